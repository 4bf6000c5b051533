// Builds the C++ without Node-API and tests each instruction set: on this processor under the sanitizers, and NEON
// under emulation. A missing tool skips its build, except in CI, where it fails.
const { execFile, spawnSync } = require("node:child_process");
const { mkdtempSync, readdirSync, rmSync } = require("node:fs");
const { availableParallelism, tmpdir } = require("node:os");
const { basename, join } = require("node:path");
const { promisify } = require("node:util");

const run = promisify(execFile);
const NATIVE = join(__dirname, "..");
const COMMON_FLAGS = ["-std=c++17", "-ffp-contract=off", "-Wall", "-Wextra", "-Werror", `-I${NATIVE}`];
const SANITIZERS = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"];

const BUILDS = [
  {
    name: "sanitizers",
    compiler: "clang++",
    flags: ["-O1", "-gline-tables-only", "-D_GLIBCXX_ASSERTIONS", ...SANITIZERS],
  },
  {
    name: "arm64",
    compiler: "aarch64-linux-gnu-g++",
    flags: ["-O2", "-static"],
    emulator: "qemu-aarch64",
    sets: ["neon"],
  },
];

const SOURCES = ["kernels", "knapsack", "patterns", "simd", "test"].flatMap((folder) =>
  readdirSync(join(NATIVE, folder))
    .filter((file) => file.endsWith(".cpp"))
    .map((file) => join(NATIVE, folder, file)),
);

async function compile({ compiler, flags }, folder) {
  const objectOf = (source) => join(folder, `${SOURCES.indexOf(source)}-${basename(source)}.o`);
  const waiting = [...SOURCES];
  const compileRest = async () => {
    for (let source = waiting.pop(); source !== undefined; source = waiting.pop()) {
      await run(compiler, [...COMMON_FLAGS, ...flags, "-c", source, "-o", objectOf(source)]);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, compileRest));
  const program = join(folder, "tests");
  await run(compiler, [...flags, ...SOURCES.map(objectOf), "-o", program]);
  return program;
}

async function test(build, folder) {
  const missing = [build.compiler, build.emulator].find((tool) => tool && spawnSync(tool, ["--version"]).error);
  if (missing && process.env.CI) throw new Error(`${build.name}: ${missing} is not installed`);
  if (missing) return console.log(`${build.name}: SKIPPED, since ${missing} is not installed`);

  const [command, ...args] = [build.emulator, await compile(build, folder)].filter(Boolean);
  const sets = build.sets ?? (await run(command, [...args, "--list"])).stdout.trim().split("\n");
  for (const set of sets) {
    const { stdout } = await run(command, args, { env: { ...process.env, CUTSTOCK_SIMD: set } });
    console.log(`${build.name}: ${stdout.trim()}`);
  }
}

async function main() {
  const folder = mkdtempSync(join(tmpdir(), "cutstock-kernels-"));
  try {
    for (const build of BUILDS) await test(build, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
