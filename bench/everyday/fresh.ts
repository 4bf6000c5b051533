// Runs one job in a process of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Job, SolveOptions } from "../../src/index.js";

export interface Usage {
  /** From the start of the process to its end. */
  readonly ms: number;
  readonly peakMib: number;
}

const FILES = {
  "peak.cjs": `process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));`,
  "empty.cjs": "",
  "program.cjs": `const [root, options] = process.argv.slice(2);
    require(root).solve(require("./job.json"), JSON.parse(options)).then(({ cost }) => console.log(cost));`,
};

const folder = mkdtempSync(join(tmpdir(), "cutstock-bench-"));
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
process.on("exit", () => rmSync(folder, { recursive: true }));

/** What Node takes with nothing to do. */
export function runNothing(): Usage {
  return runNode(["empty.cjs"]);
}

/** `root` is a built copy of cutstock. */
export function runCommand(root: string, job: Job, options: SolveOptions, env = {}): Usage {
  writeFileSync(join(folder, "job.json"), JSON.stringify(job));
  const flags = ["--format", "json", "--time-limit", String((options.timeLimitMs ?? 15_000) / 1000)];
  if (options.allowPartial) flags.push("--allow-partial");
  if (options.prefer) flags.push("--prefer", options.prefer);
  return runNode([resolve(root, "dist/cli/main.js"), "solve", "job.json", ...flags], env);
}

export function runProgram(root: string, job: Job, options: SolveOptions, nodeFlags: readonly string[] = []): Usage {
  writeFileSync(join(folder, "job.json"), JSON.stringify(job));
  return runNode([...nodeFlags, "program.cjs", resolve(root), JSON.stringify(options)]);
}

function runNode(args: readonly string[], more = {}): Usage {
  // With this set, Node 20 parses every root certificate at start-up.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...more };
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", "./peak.cjs", ...args], {
    cwd: folder,
    env,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const ms = performance.now() - start;
  // The command gives 3 for a partial plan.
  if (status !== 0 && status !== 3) throw new Error(`node ${args.join(" ")} failed: ${output[2]}`);
  return { ms, peakMib: Number(output[3]) / 1024 };
}
