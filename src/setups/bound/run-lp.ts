import { hasPacks } from "../../core/cost.js";
import { divideUp } from "../../core/exact-dot.js";
import { pieceCount, type Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Master } from "../../master/master.js";
import { mostPiecesOn } from "../../rules/bar.js";
import type { Steps } from "../../steps.js";
import { asSetups, longestRunOf, relaxationOf, type SetupProblem } from "../objective.js";
import { costStepOf, planStepOf } from "../prices.js";
import { type Runs, type SetupBound, untilThereIsAPlan } from "../stage.js";
import { withMaster } from "../with-master.js";
import { deepestCuts } from "./rounding-cuts.js";
import { hasOnePrice, RunMaster, type RunProblem } from "./run-master.js";
import { RunPricing } from "./run-pricing.js";
import { leastCostBy, leastSetupsBy } from "./trade-off.js";

/** A round has one search for each stock type and number of bars, with a choice for each count of each length. */
const MOST = { lengths: 300, searches: 20_000, choices: 10_000 };
/** One search is one step. Its allowance grows whenever that is all that holds the bound back. */
const WORK_PER_SEARCH = { first: 30_000, growth: 8, most: 2_000_000 };
/** In setups: cuts are added once the bound is this near the LP's objective, and until a few rounds of them gain less. */
const CUTTING = { nearness: 0.5, rounds: 3, leastGain: 0.03 };

/** Where no setup has a price, those figures are in this share of the dearest bar. */
const UNPRICED_SETUP = 0.1;

/** Raises the bound by column generation on the LP of runs, with rounding cuts. */
export function* boundByRuns(context: Context, runs: Runs & { readonly bound?: SetupBound }): Steps {
  yield* untilThereIsAPlan(context.incumbent);
  // The LP has a row for the least cost of the bars, which the search for those may raise meanwhile. With
  // packs, that cost has spare bars in it, of which the LP knows nothing.
  const leastBarCost = (): bigint => (hasPacks(runs.problem.instance) ? 0n : (runs.bound?.leastBarCost ?? 0n));
  for (let known: bigint | undefined; known !== leastBarCost(); ) {
    known = leastBarCost();
    const problem = runProblemOf(runs.problem, known, context.incumbent.cost as bigint);
    if (problem === undefined) return;
    const work = context.work.budget();
    yield* withMaster(context, work, (master) => generateRuns({ ...context, work }, runs, problem, master));
  }
}

function* generateRuns(
  { incumbent, work, by }: Context,
  setups: Runs & { readonly bound?: SetupBound },
  problem: RunProblem,
  master: Master,
): Steps {
  const { prices } = setups.problem;
  const terms = {
    setupCost: BigInt(problem.setupCost),
    leastBarCost: BigInt(problem.leastBarCost),
    step: costStepOf(prices),
  };
  const step = planStepOf(setups.problem);
  const pricing = new RunPricing(problem, work);
  const lp = new RunMaster(master, problem, asSetups(setups.problem, incumbent.solution as Solution), work);
  const cutAt: number[] = [];
  for (let allowance = WORK_PER_SEARCH.first; ; ) {
    const duals = yield* lp.solve();
    const { runs, tradeOff, leastCost, bound, isComplete } = yield* pricing.price(duals, lp.cuts, allowance);
    if (hasOnePrice(problem)) {
      incumbent.raiseSearchBound(leastCostBy(tradeOff, terms), by);
      setups.bound?.raiseSetups(Number(leastSetupsBy(tradeOff, terms, incumbent.cost as bigint)));
    } else if (leastCost > 0n) {
      incumbent.raiseSearchBound(divideUp(leastCost, step) * step, by);
    }

    const isNear = runs.length === 0 || lp.objective - bound < CUTTING.nearness * problem.setupCost;
    const hasStalled = lp.objective - (cutAt.at(-CUTTING.rounds) ?? 0) < CUTTING.leastGain * problem.setupCost;
    const cuts = isNear && !hasStalled ? deepestCuts(problem.demands, lp.amounts()) : [];
    if (cuts.length > 0) cutAt.push(lp.objective);
    if (runs.length + cuts.length > 0) lp.extend(runs, cuts);
    else if (isComplete || allowance >= WORK_PER_SEARCH.most) return;
    else allowance = Math.min(WORK_PER_SEARCH.most, allowance * WORK_PER_SEARCH.growth);
    yield;
  }
}

/** It has every run of a plan that costs less than `cost`. Undefined where it is too large. */
function runProblemOf(problem: SetupProblem, leastBarCost: bigint, cost: bigint): RunProblem | undefined {
  const { lengths, demands, limits = demands, stocks: types } = relaxationOf(problem);
  const longest = longestRunOf(problem);
  const stocks = types.map((type, at) => {
    const { cost: price, setup } = problem.prices.bars[at];
    const affordable = price > 0n ? Number(cost / price) : Infinity;
    // Where a setup costs nothing, a run that is twice as long as it must be counts as two.
    const split = setup === 0n ? 2 * (type.minRun ?? 1) - 1 : Infinity;
    const longestRun = Math.min(type.supply, longest, affordable, split);
    return { ...type, cost: Number(price), setupCost: Number(setup), longestRun };
  });
  const most = (amounts: number[]): number => amounts.reduce((a, b) => Math.max(a, b), 0);
  const runsWithin = stocks.map((own) => Number(cost) / (own.setupCost + own.cost * (own.minRun ?? 1)));
  const neededRuns = pieceCount({ demands });
  const searches = stocks.reduce((sum, { longestRun }) => sum + longestRun, 0);
  const pieces = types.reduce((most, type) => Math.max(most, mostPiecesOn(type, lengths[lengths.length - 1])), 0);
  const choices = limits.reduce((sum, limit) => sum + Math.min(limit, pieces), 0);
  if (lengths.length > MOST.lengths || searches > MOST.searches || choices > MOST.choices) return undefined;
  if (cost > Number.MAX_SAFE_INTEGER) return undefined;
  // A row with a vast limit would spoil the LP's numbers. Leaving out a limit is a relaxation.
  const isVast = (limit: number, item: number): boolean => limit > demands[item] + longest * pieces * lengths.length;
  return {
    lengths,
    demands,
    limits: limits.map((limit, item) => (isVast(limit, item) ? Infinity : limit)),
    stocks,
    setupCost:
      most(stocks.map((own) => own.setupCost)) || Math.ceil(UNPRICED_SETUP * most(stocks.map((own) => own.cost))) || 1,
    mostRuns: Math.ceil(Math.min(neededRuns, most(runsWithin))),
    leastBarCost: Number(leastBarCost),
  };
}
