import { type Instance, type PatternUse, pieceCount, type Solution } from "../../core/instance.js";
import { fillBar } from "../../solver/heuristics/fill-bar.js";
import { PiecesLeft } from "../../solver/heuristics/pieces-left.js";

/**
 * Pieces around which the rules allowed no bar. Each takes a short search, and this runs in one step. So the stock types
 * share these by the length that they have on hand, and each gets a few.
 */
const FAILURES = { shared: 2000, each: 1 };

/** Fills the bars, shortest first, each with the longest pieces that fit. What they do not hold is left out. */
export function fillStock({ lengths, demands, limits, stocks }: Instance): Solution {
  const left = new PiecesLeft(lengths, demands, limits);
  const solution: PatternUse[] = [];
  const pieces = pieceCount({ demands });
  const onHand = stocks.map(({ capacity, supply }) => capacity * Math.min(supply, pieces));
  const total = onHand.reduce((sum, length) => sum + length, 0);
  for (const stock of [...stocks.keys()].sort((a, b) => stocks[a].capacity - stocks[b].capacity)) {
    let { supply } = stocks[stock];
    let failuresLeft = FAILURES.each + (FAILURES.shared * onHand[stock]) / total;
    let lead = left.nextFitting(0, stocks[stock].capacity);
    while (supply > 0 && lead < lengths.length && failuresLeft >= 1) {
      const filling = fillBar(left, stocks[stock], lead, 0);
      if (filling === undefined) {
        failuresLeft--;
        lead = left.next(lead + 1);
        continue;
      }
      const pattern = { stock, items: filling.items, counts: filling.counts };
      const bars = left.cut(pattern, supply);
      solution.push({ pattern, bars });
      supply -= bars;
      lead = left.next(lead);
    }
  }
  return solution;
}
