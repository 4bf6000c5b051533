import { type Costs, costsOf, creditFor, hasCredits, offcutValueOf, setupCostOf } from "./costs.js";
import { toNumber } from "./fraction.js";
import { ofStock } from "./ids.js";
import { moveCounter } from "./knives.js";
import { isOffcut, overJoints, restOf } from "./leftovers.js";
import type { MeasuredJob } from "./measure.js";
import { overlapOf } from "./mitres.js";
import { orderCostsOf } from "./orders.js";
import { inBatches, type Pausing } from "./pauses.js";
import type { Bars, Offcut, PlanTotals, StockTotal } from "./plan.js";
import { sawCutsOf } from "./saw-cuts.js";
import { setupsOf } from "./setups.js";
import { openStacksOf } from "./stacks.js";
import { materialOfBars, substitutionsOf } from "./substitutions.js";
import { add, ascending, larger, multiply, ratio, subtract, type Whole } from "./whole.js";

/** What follows from a list of patterns, in exact sums. */
export interface Tally {
  readonly costs: Costs;
  readonly barsUsed: number;
  /** One for each pattern. */
  readonly leftovers: readonly number[];
  /** How many are cut of each row of pieces. */
  readonly cut: Float64Array;
  readonly totals: PlanTotals;
}

export function* tally(measured: MeasuredJob, patterns: readonly Bars[]): Pausing<Tally> {
  const { job, mitres, toUnit } = measured;
  const { cut, leftovers, offcuts, scrap, kept, overlap, sawCuts, knifeMoves } = yield* sumsOverBars(
    measured,
    patterns,
  );
  const setups = yield* setupsOf(measured.stacks, patterns);
  const costs = yield* costsOf(measured, patterns, setups);
  const bought = purchaseOf(measured, costs);
  const pieceLength = measured.pieces.reduce<Whole>((sum, length, row) => add(sum, multiply(length, cut[row])), 0);
  const taken = subtract(pieceLength, overlap);
  // The blade takes what is left: a kerf after each piece, or less after a piece that ends at the bar's end.
  const kerfLength = larger(0, subtract(bought.usable, add(taken, add(scrap, kept))));
  const totals: PlanTotals = {
    stock: bought.rows,
    stockLength: toUnit(bought.length),
    pieceLength: toUnit(pieceLength),
    kerfLength: toUnit(kerfLength),
    trimLength: toUnit(subtract(bought.length, bought.usable)),
    scrapLength: toUnit(scrap),
    offcutLength: toUnit(kept),
    yield: bought.length === 0 ? 0 : Math.min(1, ratio(taken, bought.length)),
    offcuts: joinEqual(offcuts),
    setups: setups.count,
    openStacks: yield* openStacksOf(measured.stacks, patterns),
    cuts: sawCuts,
    knifeMoves,
    paid: toNumber(costs.paid),
  };
  if (mitres) totals.overlapLength = toUnit(overlap);
  if (job.stock.some((_, row) => setupCostOf(job, row) > 0)) totals.setupCost = toNumber(costs.setups);
  if (hasCredits(job)) {
    const { offcuts, spareBars, extras } = costs.credits;
    totals.credits = { offcuts: toNumber(offcuts), spareBars: toNumber(spareBars), extras: toNumber(extras) };
  }
  if (job.pieces.some(({ alsoFrom }) => alsoFrom?.length)) totals.substitutions = substitutionsOf(job, patterns);
  if (job.pieces.some(({ order }) => order !== undefined)) {
    totals.orders = yield* orderCostsOf(measured, patterns, { costs, setups, cut });
  }
  return { costs, barsUsed: bought.bars, leftovers, cut, totals };
}

function* sumsOverBars(measured: MeasuredJob, patterns: readonly Bars[]) {
  const { job, mitres, toUnit } = measured;
  const sums = {
    cut: new Float64Array(job.pieces.length),
    leftovers: [] as number[],
    offcuts: [] as Offcut[],
    scrap: 0 as Whole,
    kept: 0 as Whole,
    overlap: 0 as Whole,
    sawCuts: 0,
    knifeMoves: 0,
  };
  const movesOf = moveCounter(measured);
  const addBars = (bars: Bars) => {
    const { count } = bars;
    const rest = restOf(measured, bars);
    const leftover = larger(0, rest);
    sums.leftovers.push(toUnit(leftover));
    sums.sawCuts += sawCutsOf(measured, bars, rest) * count;
    sums.knifeMoves += movesOf(bars);
    if (mitres) sums.overlap = add(sums.overlap, multiply(overJoints(mitres, bars, overlapOf), count));
    for (const { piece, count: each } of bars.cuts) sums.cut[piece] += each * count;
    if (isOffcut(measured, leftover)) {
      sums.kept = add(sums.kept, multiply(leftover, count));
      sums.offcuts.push(offcutOf(measured, bars, leftover));
    } else {
      sums.scrap = add(sums.scrap, multiply(leftover, count));
    }
  };
  yield* inBatches(patterns.length, (from, to) => {
    for (let at = from; at < to; at++) addBars(patterns[at]);
  });
  return sums;
}

function offcutOf(measured: MeasuredJob, bars: Bars, length: Whole): Offcut {
  const { job, toUnit } = measured;
  const offcut: Offcut = Object.assign(ofStock(job, bars.stock), { length: toUnit(length), count: bars.count });
  const material = materialOfBars(job, bars);
  if (material !== undefined) offcut.material = material;
  if (offcutValueOf(job, bars.stock) > 0) offcut.value = toNumber(creditFor(measured, bars.stock, length));
  return offcut;
}

function purchaseOf({ job, stock, toUnit }: MeasuredJob, costs: Costs) {
  const rows: StockTotal[] = [];
  const sum = { rows, bars: 0, length: 0 as Whole, usable: 0 as Whole };
  for (const { stock: row, bars, packs, spareBars, paid } of costs.stock) {
    const length = multiply(stock[row].length, bars);
    const entry = Object.assign(ofStock(job, row), { bars, length: toUnit(length), cost: toNumber(paid) });
    rows.push((job.stock[row].packSize ?? 1) > 1 ? { ...entry, packs, spareBars } : entry);
    sum.bars += bars;
    sum.length = add(sum.length, length);
    sum.usable = add(sum.usable, multiply(stock[row].usable, bars));
  }
  return sum;
}

function joinEqual(offcuts: Offcut[]): Offcut[] {
  const byName = (a?: string, b?: string) => (a === b ? 0 : a === undefined || (b !== undefined && a < b) ? -1 : 1);
  const order = (a: Offcut, b: Offcut) =>
    ascending(b.length, a.length) || a.stock - b.stock || byName(a.material, b.material);
  const joined: Offcut[] = [];
  for (const offcut of offcuts.sort(order)) {
    const last = joined.at(-1);
    if (last && order(last, offcut) === 0) last.count += offcut.count;
    else joined.push(offcut);
  }
  return joined;
}
