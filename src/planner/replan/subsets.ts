import { neverOver, runUntil } from "../../core/scheduler.js";
import type { Context } from "../../core/strategy.js";
import { sumOf } from "../../groups.js";
import type { Steps } from "../../steps.js";
import type { Keeping } from "./keeping.js";
import { packPurchase, settlesByPurchase } from "./pack-purchase.js";
import { leastWorthFirst } from "./reopening.js";
import { solutionIn } from "./solution-of.js";
import { type Trial, tryKeeping } from "./try-keeping.js";

/** So many patterns that the best plan keeps whole take part, and so many others. The rest stay as they are in it. */
const MOST_PATTERNS = 20;
/** There it gains only a bar or two, so it gets little work, and adds few bars to each pattern. */
const LARGE_JOB = { ofSearch: 0.1, fixed: 200_000, moreBars: 1 };
const SHARE_PER_TRY = 0.2;
const WORK_PER_NODE_AND_PATTERN = 5;

/**
 * Branch and bound over the numbers of earlier bars to keep. Its first path is the best plan, so it first tries to add
 * one bar to that, and then to trade one for two. Given the work, it finds the most that a small job can keep.
 */
export function searchSubsets(context: Context, keeping: Keeping): Steps {
  const limit = keeping.isSmall ? Infinity : LARGE_JOB.ofSearch * keeping.searchWork + LARGE_JOB.fixed;
  return runUntil(neverOver, branchOnCounts(context, keeping), context.work, limit);
}

function* branchOnCounts(context: Context, keeping: Keeping): Steps {
  const { earlier } = keeping;
  const { kept } = keeping.best;
  const all = earlier.patterns.map((_, at) =>
    Math.min(earlier.mostOf(at), keeping.isSmall ? Infinity : kept[at] + LARGE_JOB.moreBars),
  );
  const byWorth = leastWorthFirst(keeping, all).reverse();
  const order = [
    ...byWorth.filter((at) => kept[at] >= all[at]).slice(-MOST_PATTERNS),
    ...byWorth.filter((at) => kept[at] < all[at]).slice(0, MOST_PATTERNS),
  ];
  const first = [...kept];
  for (const at of order) first[at] = 0;

  const { whole } = keeping;
  // Only a small job can afford to seek other purchases.
  const buysTheSame = !keeping.isSmall && settlesByPurchase(context, keeping);
  const start = buysTheSame && solutionIn(whole, (yield* earlier.restored(keeping.best))[1]);
  const attempt = (trial: Trial): Steps<boolean> =>
    start ? packPurchase(context, keeping, trial, start) : tryKeeping(context, keeping, trial);

  function* branch(depth: number, counts: number[]): Steps {
    const at = order[depth];
    const left = earlier.leftBy(counts);
    const fitting = (own: number): number => Math.min(all[own], earlier.mostOf(own, left));
    context.work.spend(WORK_PER_NODE_AND_PATTERN * all.length);
    const beyond = sumOf(counts) + sumOf(order.slice(depth + 1).map(fitting));
    for (const count of countsToTry(fitting(at), kept[at])) {
      if (beyond + count <= keeping.best.keptBars) return;
      const next = counts.with(at, count);
      const isKnown = count === 0 || next.every((bars, own) => bars <= keeping.best.kept[own]);
      const trial = { counts: next, limit: SHARE_PER_TRY * keeping.workLeft };
      if (isKnown) yield;
      if ((isKnown || (yield* attempt(trial))) && depth + 1 < order.length) yield* branch(depth + 1, next);
    }
  }
  if (order.length > 0) yield* branch(0, first);
}

/** Descending: every count if there are few, and otherwise ever fewer of them, with those next to the best plan's. */
function countsToTry(most: number, kept: number): number[] {
  const counts = [0, kept, kept + 1, kept - 1];
  for (let fewer = 0; fewer < most; fewer = Math.max(fewer + 1, Math.floor(1.5 * fewer))) counts.push(most - fewer);
  return [...new Set(counts)].filter((count) => count >= 0 && count <= most).sort((a, b) => b - a);
}
