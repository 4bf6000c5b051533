import { Command, Option } from "commander";
import { loadBackend } from "../src/pricing/load-backend.js";
import { branchAndPriceWithout } from "../src/solver/branch-and-price.js";
import { Incumbent } from "../src/solver/incumbent.js";
import type { Instance } from "../src/solver/instance.js";
import { emptyStats } from "../src/solver/method.js";
import { TECHNIQUES, type Technique } from "../src/solver/task.js";
import { rounded, sum } from "./figures.js";
import { SHARED } from "./shared.js";
import { fromLibrary, GROUPS } from "./techniques/groups.js";

const flags = new Command("bench:techniques")
  .description(
    "Solves samples of BPPLIB and generated jobs with each technique of the default method left out in turn.",
  )
  .option("--time-limit <seconds>", "for each instance", Number, 2)
  .addOption(new Option("--group <names...>").choices(Object.keys(GROUPS)).default(Object.keys(GROUPS)))
  .option("--class <names>", "these classes of BPPLIB in place of the groups")
  .option("--sample <count>", "instances of each of those classes", Number, 10)
  .addOption(new Option("--without <techniques...>", "only these").choices(TECHNIQUES).default(TECHNIQUES))
  .parse()
  .opts<{ timeLimit: number; group: string[]; class?: string; sample: number; without: Technique[] }>();
const VARIANTS: Technique[][] = [[], ...flags.without.map((technique) => [technique])];

interface Outcome {
  readonly ms: number;
  readonly incumbent: Incumbent;
}

async function solveWithout(leftOut: Technique[], instance: Instance): Promise<Outcome> {
  const incumbent = new Incumbent(instance);
  const start = performance.now();
  const deadline = start + 1000 * flags.timeLimit;
  const context = { backend: loadBackend("auto"), pricer: "auto", stats: emptyStats(), deadline } as const;
  for (const step of branchAndPriceWithout(leftOut)(instance, incumbent, context)) {
    if (step) await step;
    if (performance.now() > deadline) break;
  }
  return { ms: performance.now() - start, incumbent };
}

/** No variant's bound may be above another's plan. */
function checkAgreement(incumbents: readonly Incumbent[]): void {
  const refutes = ({ cost }: Incumbent, { infeasible, lowerBound }: Incumbent): boolean =>
    cost !== undefined && (infeasible || lowerBound > cost);
  if (incumbents.some((one) => incumbents.some((other) => refutes(one, other)))) throw new Error("A bound is false.");
}

async function main(): Promise<void> {
  const table: Record<string, Record<string, number>> = {};
  for (const group of flags.class === undefined ? flags.group : ["chosen"]) {
    const entries = flags.class === undefined ? GROUPS[group]() : fromLibrary(flags.class, flags.sample);
    if (entries.length === 0) {
      console.log(`Skipped ${group}: it needs bpplib in ${SHARED}.`);
      continue;
    }
    for (const entry of entries) await solveWithout([], entry);

    // Each instance meets every variant in a row, in a rotating order, so that none gains from a warmer machine.
    const outcomes: Outcome[][] = VARIANTS.map(() => []);
    for (const [first, entry] of entries.entries()) {
      for (let turn = 0; turn < VARIANTS.length; turn++) {
        const at = (first + turn) % VARIANTS.length;
        outcomes[at].push(await solveWithout(VARIANTS[at], entry));
      }
      checkAgreement(outcomes.map((runs) => runs[first].incumbent));
    }
    const meanLog = (runs: Outcome[]): number => sum(runs, ({ ms }) => Math.log(ms)) / runs.length;
    const total = (runs: Outcome[]): number => sum(runs, ({ ms }) => ms);
    outcomes.forEach((runs, at) => {
      const name = VARIANTS[at][0] ?? "nothing";
      table[name] = {
        ...table[name],
        [`${group}: of ${runs.length}`]: runs.filter(({ incumbent }) => incumbent.settled).length,
        [`${group}: mean`]: rounded(Math.exp(meanLog(runs) - meanLog(outcomes[0])), 2),
        [`${group}: total`]: rounded(total(runs) / total(outcomes[0]), 2),
      };
    });
  }
  console.log(
    "With each technique left out: instances proved, and the geometric mean and the total of times, as ratios.",
  );
  console.table(table);
}

void main();
