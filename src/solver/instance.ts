import type { RuledBar } from "../rules/bar.js";

/** One material's problem in integers. Units, kerf, trims and labels end before this point. */
export interface Instance {
  /** One entry an item: distinct, descending, from 1 to `MAX_CAPACITY`. Every item fits some stock type. */
  readonly lengths: readonly number[];
  /** Each at least 1. Their sum is a safe integer. */
  readonly demands: readonly number[];
  readonly stocks: readonly StockType[];
}

/** Its capacity is from 1 to `MAX_CAPACITY`. */
export interface StockType extends RuledBar {
  /** Of one bar: a safe integer, 0 or more. */
  readonly cost: number;
  /** Bars on hand: at least 1, or `Infinity`. */
  readonly supply: number;
}

/** Leaves room to add a few lengths in a double without rounding. */
export const MAX_CAPACITY = 2 ** 50;

/** One way to cut one bar: `counts[k]` pieces of item `items[k]`. Items ascend, and counts are positive. */
export interface Pattern {
  readonly stock: number;
  readonly items: readonly number[];
  readonly counts: readonly number[];
}

export interface PatternUse {
  readonly pattern: Pattern;
  readonly bars: number;
}

/** The bars of a plan. */
export type Solution = readonly PatternUse[];

export function longestCapacity({ stocks }: Instance): number {
  return stocks.reduce((most, { capacity }) => Math.max(most, capacity), 0);
}

export function barsByStock({ stocks }: Instance, uses: readonly PatternUse[]): number[] {
  const bars = stocks.map(() => 0);
  for (const use of uses) bars[use.pattern.stock] += use.bars;
  return bars;
}

export function costOf(instance: Instance, solution: Solution): bigint {
  const bars = barsByStock(instance, solution);
  return instance.stocks.reduce((sum, stock, k) => sum + BigInt(stock.cost) * BigInt(bars[k]), 0n);
}

/** The pattern without the pieces that go past `demands`. It may come out empty. */
export function withinDemands(pattern: Pattern, demands: ArrayLike<number>): Pattern {
  const { items, counts } = pattern;
  if (items.every((item, k) => counts[k] <= demands[item])) return pattern;
  return withCounts(
    pattern,
    counts.map((count, k) => Math.min(count, demands[items[k]])),
  );
}

/** The same items in other counts, of which some may be 0. */
export function withCounts({ stock, items }: Pattern, counts: readonly number[]): Pattern {
  return { stock, items: items.filter((_, k) => counts[k] > 0), counts: counts.filter((count) => count > 0) };
}
