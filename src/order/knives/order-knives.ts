import { addTo } from "../../groups.js";
import { knivesOf } from "../../model/knives.js";
import type { MeasuredJob } from "../../model/measure.js";
import { isAngled } from "../../model/mitres.js";
import { inBatches, type Pausing } from "../../model/pauses.js";
import type { Bars, PlanCut } from "../../model/plan.js";
import { setupsOf } from "../../model/setups.js";
import { add, subtract } from "../../model/whole.js";
import { priorityOf } from "../priorities.js";
import type { Layout } from "./annealing.js";
import { type KnifeAllowance, orderForFewMoves } from "./few-moves.js";

/** For all machines together: about a tenth of a second. */
const SEARCH_WORK = 40_000_000;
/** More than any slitter has. A pattern with more keeps the order of its cuts, and only its first knives are compared. */
const MOST_KNIVES = 256;

/** The patterns of one setup and one priority, which follow each other. */
interface Run extends Layout {
  readonly patterns: Bars[];
}

/** The patterns, which are given by priority, and the cuts within each, in an order that moves few knives. */
export function* orderKnives(
  measured: MeasuredJob,
  patterns: readonly Bars[],
  deadline: KnifeAllowance["deadline"],
): Pausing<Bars[]> {
  const machines = yield* runsByMachine(measured, patterns);
  const runCount = machines.reduce((sum, runs) => sum + runs.length, 0);
  for (const [at, runs] of machines.entries()) {
    const allowance = { work: (SEARCH_WORK * runs.length) / runCount, deadline };
    const order = runs.length > 1 ? yield* orderForFewMoves(runs, allowance) : undefined;
    if (order === undefined) continue;
    machines[at] = order.map((place) => runs[place]);
    yield* inBatches(runs.length, (from, to) => {
      for (const { patterns: own, widths, isFixed } of runs.slice(from, to)) {
        for (let k = 0; k < own.length && !isFixed; k++) own[k] = inOrderOf(measured, own[k], widths);
      }
    });
  }
  return oneMachineAtATime(machines).flatMap((run) => run.patterns);
}

/** Each row of stock is a machine. */
function* runsByMachine(measured: MeasuredJob, patterns: readonly Bars[]): Pausing<Run[][]> {
  const { ofPattern } = yield* setupsOf(measured.stacks, patterns);
  const latest: Run[] = [];
  const machines = new Map<number, Run[]>();
  yield* inBatches(patterns.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const bars = patterns[at];
      const priority = priorityOf(measured.job, bars);
      if (latest[ofPattern[at]]?.priority === priority) {
        latest[ofPattern[at]].patterns.push(bars);
        continue;
      }
      const run = { widths: widthsOf(measured, bars), isFixed: isFixed(measured, bars), priority, patterns: [bars] };
      latest[ofPattern[at]] = run;
      addTo(machines, bars.stock, run);
    }
  });
  return [...machines.values()];
}

/** A mitred bar may fit only in the order that it has. */
function isFixed({ job, mitres }: MeasuredJob, { cuts }: Bars): boolean {
  const isMitred = mitres !== undefined && cuts.some(({ piece }) => isAngled(job.pieces[piece]));
  return isMitred || cuts.reduce((sum, { count }) => sum + count, 0) > MOST_KNIVES;
}

/** With square ends each is a piece and a kerf. Rounding a huge one can only miss a knife that could have stayed. */
function widthsOf(measured: MeasuredJob, bars: Bars): number[] {
  const widths: number[] = [];
  let place = subtract(measured.stock[bars.stock].trimStart, measured.kerf);
  for (const { first, last, spacing, count } of knivesOf(measured, bars)) {
    for (let k = 0; k < count && widths.length < MOST_KNIVES; k++) {
      widths.push(Number(k === 0 ? subtract(first, place) : spacing));
    }
    place = last;
  }
  return widths;
}

function inOrderOf({ pieces, kerf }: MeasuredJob, bars: Bars, widths: readonly number[]): Bars {
  const left = bars.cuts.map(({ count }) => count);
  const own = bars.cuts.map(({ piece }) => Number(add(pieces[piece], kerf)));
  const cuts: PlanCut[] = [];
  let before = -1;
  for (const width of widths) {
    const at = own.findIndex((each, cut) => each === width && left[cut] > 0);
    left[at]--;
    const { piece } = bars.cuts[at];
    if (piece === before) cuts[cuts.length - 1].count++;
    else cuts.push({ piece, count: 1 });
    before = piece;
  }
  return { ...bars, cuts };
}

/** Within one priority. The machine that ends one goes on with the next, and one that has more to come is put last. */
function oneMachineAtATime(machines: readonly Run[][]): Run[] {
  const turns = new Map<number, Map<number, Run[]>>();
  for (const [machine, runs] of machines.entries()) {
    for (const run of runs) {
      const byMachine = turns.get(run.priority) ?? new Map<number, Run[]>();
      turns.set(run.priority, byMachine);
      addTo(byMachine, machine, run);
    }
  }
  const levels = [...turns].sort(([a], [b]) => b - a).map(([, byMachine]) => byMachine);
  let running: number | undefined;
  return levels.flatMap((byMachine, level) => {
    const rank = (machine: number): number => (machine === running ? -1 : Number(levels[level + 1]?.has(machine) ?? 0));
    const order = [...byMachine.keys()].sort((a, b) => rank(a) - rank(b));
    running = order.at(-1);
    return order.flatMap((machine) => byMachine.get(machine) as Run[]);
  });
}
