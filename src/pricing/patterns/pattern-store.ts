import type { RuledBar } from "../../rules/bar.js";
import { OpenBar } from "../../rules/open-bar.js";
import type { PricingProblem, PricingRequest } from "./pricer.js";
import type { SideRows } from "./side-rows.js";

export interface Entry {
  readonly item: number;
  readonly count: number;
}

export interface StoredPattern {
  readonly stock: number;
  /** Items ascend. */
  readonly entries: readonly Entry[];
}

interface Stored extends StoredPattern {
  lastUsed: number;
}

/** Keeps repricing the whole store under a millisecond. */
const MOST_ENTRIES = 100_000;

/** The patterns found so far, each once. The master drops columns freely, since they can be found here again. */
export class PatternStore {
  private patterns: Stored[] = [];
  private readonly byHash = new Map<number, Stored[]>();
  private entryCount = 0;
  private clock = 0;

  /** Stores the pattern, or marks it as recently used where it is there already. */
  remember({ stock, entries }: StoredPattern): void {
    const hash = hashOf(stock, entries);
    const bucket = this.byHash.get(hash) ?? [];
    const known = bucket.find((other) => other.stock === stock && sameEntries(other.entries, entries));
    if (known !== undefined) {
      known.lastUsed = this.clock++;
      return;
    }
    const stored = { stock, entries, lastUsed: this.clock++ };
    bucket.push(stored);
    this.byHash.set(hash, bucket);
    this.patterns.push(stored);
    this.entryCount += entries.length;
  }

  /** Forgets the less recently used half once the store is full. */
  ageOut(): void {
    if (this.entryCount <= MOST_ENTRIES) return;
    const byAge = this.patterns.sort((a, b) => a.lastUsed - b.lastUsed);
    this.patterns = [];
    this.byHash.clear();
    this.entryCount = 0;
    for (const pattern of byAge.slice(Math.ceil(byAge.length / 2))) this.remember(pattern);
  }

  /** The patterns that the problem allows and that beat their threshold, best first. */
  reprice(
    problem: PricingProblem,
    bars: readonly RuledBar[],
    request: PricingRequest,
    sideRows: SideRows,
  ): StoredPattern[] {
    const priced: { pattern: StoredPattern; gain: number }[] = [];
    const bar = new OpenBar();
    for (const pattern of this.patterns) {
      if (pattern.stock >= bars.length) continue;
      let gain = worthOf(problem, request, bar.open(bars[pattern.stock]), pattern) - request.thresholds[pattern.stock];
      if (!(gain > 0)) continue;
      for (const { item, count } of pattern.entries) gain -= sideRows.add(item, count);
      for (const { item, count } of pattern.entries) sideRows.remove(item, count);
      if (gain > 0) priced.push({ pattern, gain });
    }
    return priced.sort((a, b) => b.gain - a.gain).map(({ pattern }) => pattern);
  }
}

function hashOf(stock: number, entries: readonly Entry[]): number {
  const oddMultiplier = 0x9e3779b1;
  let hash = stock;
  for (const { item, count } of entries) hash = Math.imul(Math.imul(hash, oddMultiplier) + item, oddMultiplier) + count;
  return hash >> 1;
}

function sameEntries(a: readonly Entry[], b: readonly Entry[]): boolean {
  return a.length === b.length && a.every(({ item, count }, at) => item === b[at].item && count === b[at].count);
}

/** What the pattern is worth before penalties, or minus infinity where the problem does not allow it. */
function worthOf(problem: PricingProblem, request: PricingRequest, bar: OpenBar, { entries }: StoredPattern): number {
  let value = 0;
  for (const { item, count } of entries) {
    if (item >= problem.lastingItems || count > problem.limits[item]) return -Infinity;
    value += count * request.values[item];
    bar.put(problem.lengths[item], count, problem.pieces[item]);
  }
  return bar.isComplete ? value : -Infinity;
}
