// Makes a checkout ready to run: installs and builds whatever is missing or stale, and nothing else.
// With --need-addon it fails where the addon cannot be built; without, it goes on with the TypeScript backend.
const { rmSync, utimesSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const { join } = require("node:path");
const { ADDON, ROOT, run, hasTool, isFresh, installPackages, fail } = require("./checkout.js");

// Written last, and only after the compiler has found no error.
const LAST_OF_DIST = "dist/plan.schema.json";

function buildAddon() {
  if (isFresh(ADDON, ["native"])) return;
  // On Windows the build tools find Visual Studio themselves.
  const compilers = process.env.CXX ? [process.env.CXX] : ["c++", "g++", "clang++"];
  const hasCompiler = process.platform === "win32" || compilers.some(hasTool);
  const env = { ...process.env, CMAKE_BUILD_PARALLEL_LEVEL: String(availableParallelism()) };
  if (hasCompiler && run(hasTool("cmake") ? "npm run build:native" : "npm run build:addon", { env })) {
    // A change that needs no new link would leave it looking stale for ever.
    utimesSync(join(ROOT, ADDON), new Date(), new Date());
    return;
  }
  // An addon of older sources must not load in its place.
  rmSync(join(ROOT, ADDON), { force: true });
  const trouble = hasCompiler ? "The addon did not build." : "There is no C++ compiler to build the addon with.";
  if (process.argv.includes("--need-addon")) fail(`${trouble} The tests need it: see docs/install.md.`);
  console.error(`${trouble} Going on without it.`);
}

function buildTypeScript() {
  if (isFresh(LAST_OF_DIST, ["src", "tsconfig.json", "scripts"])) return;
  if (!run("npm run --silent build:ts")) fail("The TypeScript did not compile.");
}

installPackages();
buildAddon();
buildTypeScript();
