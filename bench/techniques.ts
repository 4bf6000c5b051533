import { parse } from "node:path";
import { Command, Option } from "commander";
import { Random } from "../src/kernels/random.js";
import { TECHNIQUES, type Technique } from "../src/solver/task.js";
import type { Case } from "./everyday/dice.js";
import { rounded, sum } from "./figures.js";
import { readJsonLines, SHARED } from "./shared.js";
import { fromLibrary, GROUPS } from "./techniques/groups.js";
import { type Outcome, searchWithout } from "./techniques/run.js";

const flags = new Command("bench:techniques")
  .description(
    "Solves samples of BPPLIB and generated jobs with each technique of the default method left out in turn.",
  )
  .option("--time-limit <seconds>", "for each instance", Number, 2)
  .addOption(new Option("--group <names...>").choices(Object.keys(GROUPS)).default(Object.keys(GROUPS)))
  .option("--class <names>", "these classes of BPPLIB in place of the groups")
  .option("--sample <count>", "instances of each of those classes", Number, 10)
  .option("--file <paths...>", "JSON lines, each with a job, in place of the groups")
  .option("--without <techniques...>", 'only these, and several at once as "cuts+dives"', [...TECHNIQUES])
  .parse()
  .opts<{ timeLimit: number; group: string[]; class?: string; sample: number; file?: string[]; without: string[] }>();
const VARIANTS: Technique[][] = [[], ...flags.without.map((names) => names.split("+").map(techniqueNamed))];

function techniqueNamed(name: string): Technique {
  const technique = TECHNIQUES.find((known) => known === name);
  if (technique === undefined) throw new Error(`Expected some of: ${TECHNIQUES.join(", ")}.`);
  return technique;
}

function chosenGroups(): [string, () => Case[]][] {
  const { file, class: classes, sample, group } = flags;
  if (file) return file.map((path) => [parse(path).name, () => readJsonLines<Case>(path)]);
  return classes ? [["chosen", () => fromLibrary(classes, sample)]] : group.map((name) => [name, GROUPS[name]]);
}

async function main(): Promise<void> {
  const table: Record<string, Record<string, number>> = {};
  const random = new Random();
  for (const [group, read] of chosenGroups()) {
    const entries = read();
    if (entries.length === 0) {
      console.log(`Skipped ${group}: it needs bpplib in ${SHARED}.`);
      continue;
    }
    for (const entry of entries) await searchWithout([], entry, 1000 * flags.timeLimit);

    // Each instance meets every variant in a row, in a random order, since one runs faster after its like.
    const outcomes: Outcome[][] = VARIANTS.map(() => []);
    for (const entry of entries) {
      for (const waiting = [...VARIANTS.keys()]; waiting.length > 0; ) {
        const [at] = waiting.splice(random.below(waiting.length), 1);
        outcomes[at].push(await searchWithout(VARIANTS[at], entry, 1000 * flags.timeLimit));
      }
    }
    const meanLog = (runs: Outcome[]): number => sum(runs, ({ ms }) => Math.log(ms)) / runs.length;
    const total = (runs: Outcome[]): number => sum(runs, ({ ms }) => ms);
    outcomes.forEach((runs, at) => {
      const name = VARIANTS[at].join("+") || "nothing";
      table[name] = {
        ...table[name],
        [`${group}: of ${runs.length}`]: runs.filter(({ settled }) => settled).length,
        [`${group}: mean`]: rounded(Math.exp(meanLog(runs) - meanLog(outcomes[0])), 2),
        [`${group}: total`]: rounded(total(runs) / total(outcomes[0]), 2),
      };
    });
  }
  console.log("With each technique left out: jobs settled, and the geometric mean and the total of times, as ratios.");
  console.table(table);
}

void main();
