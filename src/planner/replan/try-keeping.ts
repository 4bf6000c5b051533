// The step that all strategies of the stage KEEP take: fix some earlier bars, and let the solver plan the rest.

import { hasCredits } from "../../core/cost.js";
import type { Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import { costsOf, hasSetupCosts } from "../../model/costs.js";
import { toNumber } from "../../model/fraction.js";
import type { Pausing } from "../../model/pauses.js";
import type { Bars } from "../../model/plan.js";
import type { Steps } from "../../steps.js";
import { hasExactCosts } from "../prepare/prices.js";
import type { Problem } from "../prepare/problem.js";
import { MaterialSearch } from "../search/material-search.js";
import { planSoFar } from "../search/plan-so-far.js";
import type { Counts } from "./earlier-bars.js";
import type { Keeping } from "./keeping.js";
import { Rest } from "./rest.js";

/** Costs are compared in doubles only to end a search early. This is far more than their rounding. */
const COST_TOLERANCE = 1e-11;
/** Making the job that is left, and taking its first step. */
const SET_UP_WORK = { always: 15_000, perPattern: 300, perRow: 300 };

export interface Trial {
  /** The earlier bars to fix, within the job's limits. */
  readonly counts: Counts;
  /** The work that the search of the rest may take. */
  readonly limit: number;
}

/** Says whether it found a plan with these bars that is cheap enough. Every plan that it finds is offered. */
export function* tryKeeping(context: Context, keeping: Keeping, trial: Trial): Steps<boolean> {
  const { earlier, leftOut } = keeping;
  const { measured } = earlier;
  const fixed = yield* earlier.barsOf(trial.counts);
  const rest = yield* restAfter(context, keeping, fixed);
  if (rest?.problem === undefined) return yield* offerBars(context, keeping, fixed);

  const money =
    keeping.budget -
    toNumber((yield* costsOf(measured, fixed)).net) +
    COST_TOLERANCE * (keeping.best.paid + Math.abs(keeping.budget));
  const search = searchOf(context, keeping, rest, money);
  const steps = search.proceed();
  try {
    for (let counted = 0, offered: unknown, hasEnded = false; ; ) {
      context.work.spend(search.account.work.done - counted);
      counted = search.account.work.done;
      const soFar = planSoFar(search, { isEager: true });
      if (soFar && soFar.version !== offered) {
        offered = soFar.version;
        const { bars, setups } = soFar.searches();
        const { problem, solution } = setups ?? bars;
        const added = yield* rest.barsOf(problem, solution as Solution);
        if (yield* offerBars(context, keeping, fixed.concat(added))) return true;
      }
      const isTooDear = leftOut && rest.measured.toCost((search.setups ?? search.bars).lowerBound) > money;
      if (hasEnded || isTooDear || counted > trial.limit) return false;
      const step = steps.next();
      if (step.done) hasEnded = true;
      else yield step.value;
    }
  } finally {
    steps.return();
    search.account.searches.closeAll();
  }
}

/** What is left to plan. `mostBars` may lower the quantities of the stock. */
export function* restAfter(
  { work }: Context,
  { earlier, leftOut }: Keeping,
  fixed: readonly Bars[],
  mostBars?: ReadonlyMap<number, number>,
): Pausing<Rest | undefined> {
  const rest = yield* Rest.after(earlier.measured, earlier.material, fixed, { leftOut, mostBars });
  const rows = rest ? rest.measured.pieces.length + rest.measured.stock.length : 0;
  work.spend(SET_UP_WORK.always + SET_UP_WORK.perPattern * fixed.length + SET_UP_WORK.perRow * rows);
  yield;
  return rest;
}

/** Says whether these bars make a plan that is cheap enough. */
export function* offerBars({ stats, by }: Context, keeping: Keeping, patterns: readonly Bars[]): Pausing<boolean> {
  const candidate = yield* keeping.earlier.candidateOf(patterns);
  if (candidate && keeping.offer(candidate)) stats.recordOf(by).plans++;
  return candidate !== undefined && keeping.accepts(candidate);
}

function searchOf({ settings }: Context, keeping: Keeping, { measured, problem }: Rest, money: number): MaterialSearch {
  const allowPartial = keeping.leftOut === undefined;
  const countsSetups = hasSetupCosts(measured);
  const search = new MaterialSearch(
    measured,
    problem as Problem,
    { ...settings, gap: 0 },
    { allowPartial, countsSetups },
  );
  search.prepare();
  const { incumbent, problem: own } = search.bars;
  if (allowPartial || countsSetups || hasCredits(own.instance) || !hasExactCosts(own)) return search;
  const steps = BigInt(Math.floor(Math.min(Number.MAX_SAFE_INTEGER, money / measured.toCost(own.costStep))));
  // With one stock type, the heuristics need a plan to take a bar from.
  if (own.instance.stocks.length > 1 && !incumbent.isNoGain(steps)) incumbent.restart(steps + 1n);
  // Where the whole is proved, so is its rest, and the search can go straight to that cost.
  if (keeping.budget <= keeping.lowerBound) incumbent.raiseBound(steps, "");
  return search;
}
