import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import type { Plan } from "../src/index.js";
import { jobOfMaterials } from "../test/support/servers/jobs.js";
import type { Case } from "./everyday/dice.js";
import { generate } from "./everyday/families.js";
import { runProgram } from "./everyday/fresh.js";
import { geometricMean, median, rounded, sum } from "./figures.js";
import { runMain } from "./main.js";
import { FILE_FLAG, namedClasses, withSetFlags } from "./sets/flags.js";

const { solve, verify }: typeof import("../src/index.js") = require("../dist/index.js");

const WEEK = ["rebar", "windows", "lumber", "yard", "free-rack", "slitter", "small-rack", "trade-lengths"];
/** Each thread compiles the solver for itself, which takes some seconds of work. */
const WARM_UP = { rounds: 2, timeLimitMs: 1000 };

const flags = withSetFlags(new Command("bench:threads"))
  .description("Solves jobs of several materials on one thread and on more, in turns, and compares the plans.")
  .option("--threads <count>", "to compare with one", Number, 2)
  .option("--count <jobs>", "generated, each with a material of eight families", Number, 6)
  .option(...FILE_FLAG)
  .option("--time-limit <seconds>", "for each job", Number, 15)
  .option("--cold", "solve each in a fresh process, and give its peak memory")
  .option("--against <folder>", "with --cold: another built copy of cutstock, on one thread")
  .parse()
  .opts();

const timeLimitMs = 1000 * flags.timeLimit;

function weeks(): Case[] {
  return Array.from({ length: flags.count }, (_, seed) => ({
    name: `week-${seed}`,
    job: jobOfMaterials(WEEK.map((family) => generate(family, seed + 1, 1)[0].job)),
  }));
}

async function warm(cases: readonly Case[]): Promise<void> {
  const { threads } = flags;
  for (let round = 0; round < WARM_UP.rounds; round++)
    for (const { job, options } of cases) await solve(job, { ...options, threads, timeLimitMs: WARM_UP.timeLimitMs });
  const rows: { name: string; one: number; more: number; isProved: boolean; isSame: boolean }[] = [];
  for (const { name, job, options } of cases) {
    const plans: Plan[] = [];
    // The second solve of a job is the faster, so the two take turns to go first.
    for (const side of rows.length % 2 === 0 ? [0, 1] : [1, 0])
      plans[side] = await solve(job, { ...options, timeLimitMs, threads: [1, threads][side] });
    const [one, more] = plans.map(({ stats }) => Math.round(stats.elapsedMs));
    const isProved = plans.every(({ status }) => status === "optimal");
    const isSame = isDeepStrictEqual({ ...plans[0], stats: 0 }, { ...plans[1], stats: 0 });
    if ((isProved && !isSame) || !plans.every((plan) => verify(job, plan).valid)) process.exitCode = 1;
    rows.push({ name, one, more, isProved, isSame });
  }
  console.table(rows);
  const proved = rows.filter(({ isProved }) => isProved);
  for (const [which, some] of Object.entries({ all: rows, proved })) {
    const mean = geometricMean(some, ({ one, more }) => one / more);
    const total = sum(some, ({ one }) => one) / sum(some, ({ more }) => more);
    console.log(
      `Times as fast, ${which} ${some.length}: ${rounded(mean, 2)} (geometric mean), ${rounded(total, 2)} in total.`,
    );
  }
}

function cold(cases: readonly Case[]): void {
  const root = join(__dirname, "..");
  const sides: [name: string, root: string, threads?: number][] = [
    ["one thread", root],
    [`${flags.threads} threads`, root, flags.threads],
  ];
  if (flags.against) sides.push(["the other copy", flags.against]);
  const runs = cases.map(({ job, options }) =>
    sides.map(([, copy, threads]) => runProgram(copy, job, { ...options, timeLimitMs, threads })),
  );
  console.table(
    sides.map(([name], side) => ({
      name,
      "mean ms": Math.round(geometricMean(runs, (run) => run[side].ms)),
      "median MiB": Math.round(median(runs, (run) => run[side].peakMib)),
      "most MiB": Math.round(Math.max(...runs.map((run) => run[side].peakMib))),
    })),
  );
}

runMain(async () => {
  const named = await namedClasses(flags);
  await (flags.cold ? cold : warm)(named ? [...named.values()].flat() : weeks());
});
