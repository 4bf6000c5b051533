import { boughtBars, hasPacks, withFreeStock } from "../../core/cost.js";
import { Incumbent } from "../../core/incumbent.js";
import type { Instance } from "../../core/instance.js";
import { type Context, innerContext } from "../../core/strategy.js";
import { sumOf } from "../../groups.js";
import { toNumber } from "../../model/fraction.js";
import { type KeepingProblem, solveKeepingLp } from "../../solver/relaxation/keeping-lp.js";
import { NOISE } from "../../solver/relaxation/restricted-master.js";
import { wholeProblem } from "../../solver/subproblem.js";
import type { Steps } from "../../steps.js";
import { limitsOf } from "../prepare/problem.js";
import type { Keeping } from "./keeping.js";
import { packPurchase, settlesByPurchase } from "./pack-purchase.js";
import { leastWorthFirst, openFewest, withOpened } from "./reopening.js";
import { patternsIn, solutionIn } from "./solution-of.js";
import { tryKeeping } from "./try-keeping.js";

const SHARE_PER_TRY = 0.5;
/** Shares of the bars that are kept. Above the first, a second LP seldom gains one. Below the other, it gets more work. */
const OTHER_PURCHASE = { soughtBelow: 0.95, pressingBelow: 0.9 };

/**
 * Opens the bars that an LP gives up, within the purchase of the best plan. Any way to fit the other pieces then has the
 * right cost, and there nearly always is one.
 */
export function* reopenWithinPurchase(context: Context, keeping: Keeping): Steps {
  if (!settlesByPurchase(context, keeping)) return;
  yield* reopenByLp(context, keeping, true);
  // Where stock is priced alike, the search's purchase is one of many, and may be far from the earlier one.
  const needed = sumOf(keeping.earlier.needed);
  if (mayBuyOtherwise(context, keeping) && keeping.best.keptBars < OTHER_PURCHASE.pressingBelow * needed)
    keeping.hopedFor = needed;
}

/** The same for any purchase within the budget. That keeps more bars, where the solver finds one that fits. */
export function* reopenWithinBudget(context: Context, keeping: Keeping): Steps {
  const hasRoom = keeping.gap > 0 || keeping.best.keptBars < OTHER_PURCHASE.soughtBelow * sumOf(keeping.earlier.needed);
  if (keeping.worth === undefined || (hasRoom && mayBuyOtherwise(context, keeping)))
    yield* reopenByLp(context, keeping, false);
}

function mayBuyOtherwise({ instance }: Context, { gap }: Keeping): boolean {
  return gap > 0 || instance.stocks.filter(({ cost }) => cost > 0).length > 1;
}

function* reopenByLp(outer: Context, keeping: Keeping, buysTheSame: boolean): Steps {
  const { whole } = keeping;
  const context = innerContext(outer, new Incumbent(keeping.leftOut ? whole.instance : withFreeStock(whole.instance)));
  const asked = keepingProblemOf(keeping, context.instance, buysTheSame);
  if (asked === undefined || context.traits.tooManyForLp) return;
  const advice = yield* solveKeepingLp(context, asked);
  if (advice === undefined) return;
  const counts = keeping.earlier.withinLimits(advice.kept.map((bars) => Math.floor(bars + NOISE)));
  // Of the patterns that the LP keeps in part, those that it keeps most of come first.
  keeping.worth = advice.worth.map((worth, at) => worth + advice.kept[at] / keeping.earlier.patterns[at].count);
  const isRelaxation = !hasPacks(whole.instance) && !keeping.search.setups && !asked.earlier.includes(undefined);
  if (!buysTheSame && isRelaxation && advice.mostKept !== undefined)
    keeping.mostKept = Math.floor(advice.mostKept + NOISE);
  keeping.hopedFor = Math.min(keeping.hopedFor, sumOf(counts));
  const order = leastWorthFirst(keeping, counts);
  yield* openFewest(keeping, counts, (bars) => {
    const trial = { counts: withOpened(counts, order, bars), limit: SHARE_PER_TRY * keeping.workLeft };
    if (!buysTheSame) return tryKeeping(outer, keeping, trial);
    const opened = asked.earlier.flatMap((use, at) => {
      const bars = advice.kept[at] - trial.counts[at];
      return use && bars > NOISE ? [{ pattern: use.pattern, bars }] : [];
    });
    return packPurchase(outer, keeping, trial, advice.added.concat(opened));
  });
  keeping.hopedFor = keeping.best.keptBars;
}

/** Undefined where the instance lacks a bar of the best plan. */
function keepingProblemOf(keeping: Keeping, instance: Instance, buysTheSame: boolean): KeepingProblem | undefined {
  const { earlier, best, leftOut, whole } = keeping;
  const { pieces, toCost } = earlier.measured;
  const start = solutionIn(whole, best.patterns);
  const isShort = keeping.search.bars.problem !== whole && best.unplaced.length > 0;
  if (start === undefined || (leftOut && isShort)) return undefined;
  const patternOf = patternsIn(whole);
  const uses = earlier.patterns.map((bars) => {
    const pattern = patternOf(bars);
    return pattern && { pattern, bars: bars.count };
  });
  const problem = wholeProblem(instance);
  const limits = limitsOf(earlier.measured, whole.itemRows);
  if (buysTheSame) {
    const mostBars = boughtBars(instance, start).map((bars, k) =>
      instance.stocks[k].cost > 0 ? bars : problem.mostBars[k],
    );
    return { problem: { ...problem, mostBars }, limits, earlier: uses, start, spare: Infinity };
  }
  const spare = (keeping.budget - toNumber(best.cost)) / toCost(whole.costStep);
  const lengths = whole.itemRows.map(([row]) => Number(pieces[row]));
  const shortfallCosts = leftOut ? undefined : lengths.map((length) => length / lengths[0]);
  return { problem, limits, earlier: uses, start, spare, shortfallCosts };
}
