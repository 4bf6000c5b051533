import type { Addon } from "../pricing/addon.js";
import { type Entry, PatternStore } from "../pricing/patterns/pattern-store.js";
import type { PricingProblem, PricingRequest, PricingResult } from "../pricing/patterns/pricer.js";
import { SideRows } from "../pricing/patterns/side-rows.js";
import { plainBar } from "../rules/bar.js";
import { packBars } from "../rules/packed.js";
import { OWN_LENGTHS } from "../rules/shared-lengths.js";
import { type Figure, medianMs } from "./timing.js";

export interface StoreFigures {
  patterns: number;
  /** To store every pattern once, and reprice the store `REPRICINGS` times. */
  microseconds: { typescript: number; native: Figure };
}

export const REPRICINGS = 10;
const BARS = [plainBar(Infinity)];
const MOST_COPIES = 2 ** 31 - 1;

export function measureStores(
  name: string,
  results: readonly PricingResult[],
  request: PricingRequest,
  addon: Addon | undefined,
): StoreFigures {
  const { values, thresholds } = request;
  const { patterns, pairs } = flatten(results, values.length);
  const inTypeScript = (): number => cycleStore(pairs, request);
  const inAddon = addon && ((): number => addon.cycleStore(pairs, values, thresholds[0], REPRICINGS));
  if (inAddon && inAddon() !== inTypeScript()) throw new Error(`${name}: the two stores found different patterns`);
  const native = inAddon ? 1000 * medianMs(inAddon) : null;
  return { patterns, microseconds: { typescript: 1000 * medianMs(inTypeScript), native } };
}

/** In the layout of the addon's `cycleStore`. Other nodes of the search may have had more items, which are left out. */
function flatten(results: readonly PricingResult[], itemCount: number): { patterns: number; pairs: Float64Array } {
  const pairs: number[] = [];
  let patterns = 0;
  for (const { stocks, starts, items, counts } of results) {
    for (let p = 0; p < stocks.length; p++, patterns++) {
      for (let e = starts[p]; e < starts[p + 1]; e++) {
        if (items[e] < itemCount) pairs.push(items[e], Math.min(counts[e], MOST_COPIES));
      }
      pairs.push(0, 0);
    }
  }
  return { patterns, pairs: Float64Array.from(pairs) };
}

/** The twin of the addon's `cycleStore`. */
function cycleStore(pairs: Float64Array, request: PricingRequest): number {
  const store = new PatternStore();
  let entries: Entry[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    if (pairs[at + 1] > 0) {
      entries.push({ item: pairs[at] | 0, count: pairs[at + 1] });
    } else if (entries.length > 0) {
      store.remember({ stock: 0, entries });
      entries = [];
    }
  }
  const problem = openProblem(request.values.length);
  const sideRows = new SideRows(problem, new Float64Array(0));
  let attractive = 0;
  for (let pass = 0; pass < REPRICINGS; pass++) attractive = store.reprice(problem, BARS, request, sideRows).length;
  return attractive;
}

/** One stock type that takes any pattern. */
function openProblem(items: number): PricingProblem {
  const filled = (size: number, value: number): Float64Array => new Float64Array(size).fill(value);
  return {
    lengths: filled(items, 1),
    limits: filled(items, Infinity),
    pieces: filled(items, 1),
    lastingItems: items,
    ...packBars(BARS),
    ...OWN_LENGTHS,
    divisors: new Int32Array(0),
    counterStarts: new Int32Array(items + 1),
    counters: new Int32Array(0),
    weights: new Float64Array(0),
  };
}
