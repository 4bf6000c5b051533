// What a plan costs: whole packs and setups, less the credits for offcuts, spare bars and extras.

import { difference, type Fraction, meant, product, scaled, total } from "./fraction.js";
import type { Job } from "./job.js";
import { isOffcut, restOf } from "./leftovers.js";
import type { MeasuredJob, MeasuredStock } from "./measure.js";
import { inBatches, type Pausing } from "./pauses.js";
import type { Bars, Credits } from "./plan.js";
import { type Setups, setupsOf } from "./setups.js";
import { add, multiply, type Whole } from "./whole.js";

/** Amounts are exact, and in the units of a plan's `cost`. */
export interface Costs {
  /** Each row of stock in use, in the job's order. */
  readonly stock: readonly StockCosts[];
  readonly paid: Fraction;
  readonly setups: Fraction;
  readonly credits: Readonly<Record<keyof Credits, Fraction>>;
  /** What is paid, plus the setups, less the credits. It may be negative. */
  readonly net: Fraction;
}

export interface StockCosts {
  /** Index into `job.stock`. */
  readonly stock: number;
  /** Bars that are cut. */
  readonly bars: number;
  readonly packs: number;
  /** Bars of the last pack that stay whole. */
  readonly spareBars: number;
  readonly paid: Fraction;
  readonly spareCredit: Fraction;
}

/** For a whole plan, or for the patterns of materials that share no pack and no piece with the rest. */
export function* costsOf(measured: MeasuredJob, patterns: readonly Bars[], known?: Setups): Pausing<Costs> {
  const { job } = measured;
  const stock = purchasesOf(measured, patterns);
  const paid = total(stock.map((row) => row.paid));
  const hasSetupCost = stock.some((row) => setupCostOf(job, row.stock) > 0);
  const setups = total(
    hasSetupCost ? setupCosts(measured, patterns, known ?? (yield* setupsOf(measured.stacks, patterns))) : [],
  );
  const hasOffcutValue = stock.some((row) => offcutValueOf(job, row.stock) > 0);
  const credits = {
    offcuts: total(hasOffcutValue ? yield* offcutCredits(measured, patterns) : []),
    spareBars: total(stock.map((row) => row.spareCredit)),
    extras: total(measured.extraValues ? extraCredits(job, patterns) : []),
  };
  const gross = hasSetupCost ? total([paid, setups]) : paid;
  const earned = [credits.offcuts, credits.spareBars, credits.extras].filter(({ numerator }) => numerator !== 0);
  return { stock, paid, setups, credits, net: earned.length > 0 ? difference(gross, total(earned)) : gross };
}

/** Of one bar of a row of stock. */
export function priceOf({ stock, costDenominator }: MeasuredJob, row: number): Fraction {
  return { numerator: stock[row].cost, denominator: costDenominator };
}

export function setupCostOf(job: Job, row: number): number {
  return job.stock[row].setupCost ?? job.setupCost ?? 0;
}

export function offcutValueOf(job: Job, row: number): number {
  return job.stock[row].offcutValue ?? job.offcutValue ?? 0;
}

/** What this much kept material of a row of stock is still worth. A whole bar has the row's own length. */
export function creditFor(measured: MeasuredJob, row: number, length: Whole): Fraction {
  const ofWholeBar = product(priceOf(measured, row), measured.stock[row].offcutValue);
  return scaled(ofWholeBar, length, measured.stock[row].length);
}

/** Whether kept material of this row of stock is worth anything. */
export function keepsValue({ offcutValue, cost }: MeasuredStock): boolean {
  return offcutValue.numerator > 0 && cost > 0;
}

export function leavesCreditedOffcut(measured: MeasuredJob, bars: Bars): boolean {
  return keepsValue(measured.stock[bars.stock]) && isOffcut(measured, restOf(measured, bars));
}

export function hasSetupCosts({ stock }: MeasuredJob): boolean {
  return stock.some(({ setupCost }) => setupCost > 0);
}

/** Whether any plan for the job can earn a credit. */
export function hasCredits(job: Job): boolean {
  return job.stock.some((_, row) => offcutValueOf(job, row) > 0) || job.pieces.some(({ extraValue }) => extraValue);
}

function purchasesOf(measured: MeasuredJob, patterns: readonly Bars[]): StockCosts[] {
  const used = new Map<number, number>();
  for (const { stock, count } of patterns) used.set(stock, (used.get(stock) ?? 0) + count);
  const rows: StockCosts[] = [];
  for (const [stock, bars] of used) {
    const { packSize } = measured.stock[stock];
    const packs = Math.ceil(bars / packSize);
    const spareBars = packs * packSize - bars;
    const paid = product(priceOf(measured, stock), meant(bars + spareBars));
    const spareLength = multiply(measured.stock[stock].length, spareBars);
    const spareCredit = spareBars > 0 ? creditFor(measured, stock, spareLength) : meant(0);
    rows.push({ stock, bars, packs, spareBars, paid, spareCredit });
  }
  return rows.sort((a, b) => a.stock - b.stock);
}

function setupCosts(
  { stock: rows, costDenominator }: MeasuredJob,
  patterns: readonly Bars[],
  { ofPattern }: Setups,
): Fraction[] {
  const costs: Fraction[] = [];
  patterns.forEach(({ stock }, at) => {
    costs[ofPattern[at]] ??= { numerator: rows[stock].setupCost, denominator: costDenominator };
  });
  return costs;
}

function* offcutCredits(measured: MeasuredJob, patterns: readonly Bars[]): Pausing<Fraction[]> {
  const kept = new Map<number, Whole>();
  yield* inBatches(patterns.length, (from, to) => {
    for (const bars of patterns.slice(from, to)) {
      const leftover = restOf(measured, bars);
      if (isOffcut(measured, leftover))
        kept.set(bars.stock, add(kept.get(bars.stock) ?? 0, multiply(leftover, bars.count)));
    }
  });
  return Array.from(kept, ([row, length]) => creditFor(measured, row, length));
}

function extraCredits({ pieces }: Job, patterns: readonly Bars[]): Fraction[] {
  const cut = new Map<number, number>();
  for (const { count, cuts } of patterns) {
    for (const { piece, count: each } of cuts) {
      if (pieces[piece].extraValue) cut.set(piece, (cut.get(piece) ?? 0) + each * count);
    }
  }
  return Array.from(cut, ([row, count]) => {
    const { quantity = 1, extraValue = 0 } = pieces[row];
    return product(meant(extraValue), meant(Math.max(0, count - quantity)));
  });
}
