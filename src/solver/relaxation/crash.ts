import { loadOf, type Pattern } from "../../core/instance.js";
import type { Subproblem } from "../subproblem.js";
import type { LpLayout } from "./lp-layout.js";

/** Less of a bar than this is what rounding leaves of a demand that is met. */
const NOTHING = 1e-6;

/** A pattern that is basic, and the item that it uses up. Without one, it uses up its stock. */
export interface Pivot {
  readonly pattern: number;
  readonly item: number | undefined;
}

/**
 * A first basis, which spares the simplex a pivot for most rows. It takes the patterns that are cheapest for their
 * length first, each in fractions of a bar until an item or its stock runs out. So the basis is triangular and feasible.
 */
export function crashPivots({ costs }: LpLayout, problem: Subproblem, patterns: readonly Pattern[]): Pivot[] {
  const [demands, supplies] = [[...problem.demands], [...problem.mostBars]];
  const prices = patterns.map((pattern) => costs[pattern.stock] / loadOf(problem, pattern));
  const pivots: Pivot[] = [];
  for (const pattern of [...patterns.keys()].sort((a, b) => prices[a] - prices[b])) {
    const { stock, items, counts } = patterns[pattern];
    let bars = supplies[stock];
    let item: number | undefined;
    for (let k = 0; k < items.length; k++) {
      if (demands[items[k]] / counts[k] > bars) continue;
      item = items[k];
      bars = demands[item] / counts[k];
    }
    if (bars < NOTHING) continue;
    for (let k = 0; k < items.length; k++) demands[items[k]] -= bars * counts[k];
    supplies[stock] -= bars;
    pivots.push({ pattern, item });
  }
  return pivots;
}
