import type { Knapsack } from "./interface.js";
import { gcd } from "./items.js";
import { shares } from "./shares.js";

/** Up to this bound, whole values and their sums along any branch are exact in a double. */
export const MAX_EXACT_BOUND = 2 ** 51;
/**
 * A bound is a few operations on numbers of at most three times the root's bound, each wrong by 2^-53 of its result.
 * With whole values a branch is kept unless it falls short by more than this share, so no optimum is lost.
 */
export const BOUND_ERROR = 2 ** -48;
/** With real values, gains below this share of the bound are the rounding of sums, and are not searched for. */
const REAL_TIE = 2 ** -45;

export interface Item {
  readonly length: number;
  readonly value: number;
  readonly limit: number;
  readonly ratio: number;
  readonly source: number;
  /** Copies in the greedy solution, and in the best one so far. */
  greedy: number;
  best: number;
  /** Every solution better than the best has from `least` to `most` copies. */
  least: number;
  most: number;
}

/** The useful items, the linear bound, the best solution so far, and what the two leave open. */
export class Reduction {
  readonly items: Item[] = [];
  readonly capacity: number;
  /** The value of a unit of length at the margin: that of the first item, by ratio, which does not fit whole. */
  readonly rate: number;
  greedyValue = 0;
  greedySlack: number;
  bestValue = 0;
  /** A branch whose bound is no more than this holds nothing better than the best. */
  needed = 0;
  /** No better solution is worth more: the linear bound, or a tighter one. */
  ceiling: number;
  /** Values are whole, and their sums exact. */
  readonly exact: boolean;
  private readonly bound: number;
  private readonly improvement: number;
  private readonly longest: number = 0;

  constructor({ capacity, lengths, values, limits }: Knapsack) {
    const isUseful = (i: number): boolean => values[i] > 0 && lengths[i] <= capacity && limits?.[i] !== 0;
    let unit = 0;
    for (let i = 0; i < lengths.length && unit !== 1; i++) if (isUseful(i)) unit = gcd(unit, lengths[i]);
    for (let source = 0; source < lengths.length; source++) {
      if (!isUseful(source)) continue;
      const length = lengths[source] / unit;
      const value = values[source];
      const limit = Math.min(limits?.[source] ?? Infinity, Math.floor(capacity / lengths[source]));
      this.items.push({ length, value, limit, ratio: value / length, source, greedy: 0, best: 0, least: 0, most: 0 });
      this.longest = Math.max(this.longest, length);
    }
    this.capacity = Math.floor(capacity / Math.max(1, unit));
    shares.reset(this.items.length);
    for (const item of this.items) shares.add(item.ratio, item.limit * item.length);
    this.rate = shares.marginalRate(this.capacity);
    this.greedySlack = this.capacity;
    for (const item of this.items) if (item.ratio > this.rate) this.takeGreedily(item);
    for (const item of this.items) if (item.ratio === this.rate) this.takeGreedily(item);
    this.ceiling = this.bound = this.greedyValue + this.rate * this.greedySlack;
    const step = this.bound > MAX_EXACT_BOUND ? 0 : valueStep(this.items);
    this.exact = step > 0;
    this.improvement = this.exact ? step - this.bound * BOUND_ERROR : this.bound * REAL_TIE;
    this.fillSlack();
  }

  /** How far below the bound a solution may be, and still be better than the best. */
  get gap(): number {
    return this.ceiling > this.needed ? this.bound - this.needed : 0;
  }

  /** What the bound loses for each copy by which an item's count differs from the greedy one. */
  loss(item: Item): number {
    return Math.abs(item.ratio - this.rate) * item.length;
  }

  /** Declares that the items' `best` counts, worth `value`, are the best solution. */
  improveTo(value: number): void {
    this.bestValue = value;
    this.needed = value + this.improvement;
  }

  /** Narrows each item's range by the best solution so far. False once that is proved optimal. */
  narrow(): boolean {
    const allowed = this.gap;
    if (allowed <= 0) return false;
    // Some optimum is within this many copies of the greedy solution (Eisenbrand and Weismantel, 2018).
    const proximity = 2 * this.longest;
    for (const item of this.items) {
      const each = this.loss(item);
      const change = each * proximity <= allowed ? proximity : Math.floor(allowed / each);
      item.least = Math.max(0, item.greedy - change);
      item.most = Math.min(item.limit, item.greedy + change);
    }
    return true;
  }

  private takeGreedily(item: Item): void {
    item.greedy = item.best = Math.min(item.limit, Math.floor(this.greedySlack / item.length));
    this.greedySlack -= item.greedy * item.length;
    this.greedyValue += item.greedy * item.value;
  }

  private fillSlack(): void {
    let filler: Item | undefined;
    let fillerCopies = 0;
    let gain = 0;
    for (const item of this.items) {
      if (item.length > this.greedySlack) continue;
      const copies = Math.min(item.limit - item.greedy, Math.floor(this.greedySlack / item.length));
      if (copies * item.value <= gain) continue;
      filler = item;
      fillerCopies = copies;
      gain = copies * item.value;
    }
    if (filler !== undefined) filler.best += fillerCopies;
    this.improveTo(this.greedyValue + gain);
  }
}

/** What the value of every solution is a multiple of, or 0 where sums are not exact. */
function valueStep(items: readonly Item[]): number {
  let step = 0;
  for (const { value } of items) {
    if (!Number.isInteger(value)) return 0;
    step = gcd(step, value);
  }
  return step;
}
