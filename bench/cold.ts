import { join } from "node:path";
import { Command, Option } from "commander";
import type { Job, SolveOptions } from "../src/index.js";
import { generate, USUAL_FAMILIES } from "./everyday/families.js";
import { runCommand, runNothing, runProgram, type Usage } from "./everyday/fresh.js";
import { geometricMean, median, rounded } from "./figures.js";
import { runMain } from "./main.js";
import { FILE_FLAG, namedClasses, withSetFlags } from "./sets/flags.js";

type Way = (root: string, job: Job, options: SolveOptions) => Usage;

const WAYS: Record<string, Way> = {
  command: runCommand,
  "command-uncached": (...given) => runCommand(...given, { NODE_DISABLE_COMPILE_CACHE: "1" }),
  program: runProgram,
  "program-with-flag": (...given) => runProgram(...given, ["--wasm-tiering-budget=100000000"]),
};

const flags = withSetFlags(new Command("bench:cold"))
  .description("Solves each job in a fresh process, and gives its time less that of an empty process.")
  .addOption(new Option("--way <names...>").choices(Object.keys(WAYS)).default(Object.keys(WAYS), "all"))
  .option("--count <jobs>", "of each generated family", Number, 2)
  .option(...FILE_FLAG)
  .option("--time-limit <seconds>", "for each job", Number, 2)
  .option("--against <folder>", "another built copy of cutstock, to run beside each solve")
  .parse()
  .opts();

async function main(): Promise<void> {
  const named = await namedClasses(flags);
  const cases = named ? [...named.values()].flat() : USUAL_FAMILIES.flatMap((name) => generate(name, 1, flags.count));
  const roots: string[] = [join(__dirname, ".."), ...(flags.against ? [flags.against] : [])];
  const table: Record<string, object> = {};
  for (const way of flags.way as string[]) {
    // This brings the files into memory, and lets the command keep its compiled code.
    for (const root of roots) WAYS[way](root, cases[0].job, { ...cases[0].options, timeLimitMs: 200 });
    const runs = cases.map(({ job, options }) => ({
      nothing: runNothing(),
      sides: roots.map((root) => WAYS[way](root, job, { ...options, timeLimitMs: 1000 * flags.timeLimit })),
    }));
    const nodeMs = median(runs, ({ nothing }) => nothing.ms);
    const [own, other] = roots.map((_, side) => ({
      ms: geometricMean(runs, ({ sides }) => sides[side].ms - nodeMs),
      mib: median(runs, ({ sides }) => sides[side].peakMib),
      mostMib: Math.max(...runs.map(({ sides }) => sides[side].peakMib)),
    }));
    table[way] = {
      jobs: runs.length,
      "Node's ms": Math.round(nodeMs),
      "mean ms": Math.round(own.ms),
      "median, most MiB": [own.mib, own.mostMib].map(Math.round).join(", "),
      ...(other && {
        "other: mean ms": Math.round(other.ms),
        "other: MiB": [other.mib, other.mostMib].map(Math.round).join(", "),
        "times faster": rounded(other.ms / own.ms, 2),
      }),
    };
  }
  console.table(table);
}

runMain(main);
