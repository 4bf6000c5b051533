import { fillBar } from "../solver/heuristics/fill-bar.js";
import { PiecesLeft } from "../solver/heuristics/pieces-left.js";
import type { Instance, PatternUse, Solution } from "../solver/instance.js";

/** Fills the limited bars, shortest first, each with the longest pieces that fit. What they do not hold is left out. */
export function fillLimitedStock({ lengths, demands, stocks }: Instance): Solution {
  const left = new PiecesLeft(lengths, demands);
  const solution: PatternUse[] = [];
  const limited = [...stocks.keys()].filter((stock) => stocks[stock].supply < Infinity);
  for (const stock of limited.sort((a, b) => stocks[a].capacity - stocks[b].capacity)) {
    for (let { supply } = stocks[stock]; supply > 0; ) {
      const { items, counts } = fillBar(left, stocks[stock], 0);
      if (items.length === 0) break;
      const bars = items.reduce((most, item, k) => Math.min(most, Math.floor(left.demands[item] / counts[k])), supply);
      for (const [k, item] of items.entries()) left.take(item, counts[k] * bars);
      solution.push({ pattern: { stock, items, counts }, bars });
      supply -= bars;
    }
  }
  return solution;
}
