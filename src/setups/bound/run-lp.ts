import type { Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import { Master } from "../../master/master.js";
import { HighsFailure } from "../../master/runtime.js";
import { mostPiecesOn } from "../../rules/bar.js";
import type { Steps } from "../../steps.js";
import { asSetups, costStepOf, longestRunOf, relaxationOf } from "../objective.js";
import type { Setups } from "../stage.js";
import { deepestCuts } from "./rounding-cuts.js";
import { RunMaster, type RunProblem } from "./run-master.js";
import { RunPricing } from "./run-pricing.js";
import { leastCostBy, leastSetupsBy } from "./trade-off.js";

/** A round has one search for each stock type and number of bars, with a choice for each count of each length. */
const MOST = { lengths: 300, searches: 20_000, choices: 10_000 };
/** One search is one step. Its allowance grows whenever that is all that holds the bound back. */
const WORK_PER_SEARCH = { first: 30_000, growth: 8, most: 2_000_000 };
/** In setups: cuts are added once the bound is this near the LP's objective, and until a few rounds of them gain less. */
const CUTTING = { nearness: 0.5, rounds: 3, leastGain: 0.03 };

/** Raises the bound by column generation on the LP of runs, with rounding cuts. */
export function* boundByRuns(context: Context, setups: Setups): Steps {
  try {
    // The LP has a row for the least cost of the bars, which the search for those may raise meanwhile.
    for (let known: bigint | undefined; known !== setups.bound.leastBarCost; ) {
      known = setups.bound.leastBarCost;
      yield* context.searches.run(() => generateRuns(context, setups));
    }
  } catch (error) {
    // The bounds so far still hold, and the other strategies need no LP.
    if (!(error instanceof HighsFailure)) throw error;
  }
}

function* generateRuns(context: Context, setups: Setups): Steps {
  const { incumbent, by } = context;
  const problem = runProblemOf(setups, incumbent.cost as bigint);
  if (problem === undefined) return;
  const { prices } = setups.problem;
  const terms = { setupCost: prices.setup, leastBarCost: setups.bound.leastBarCost, step: costStepOf(prices) };
  const work = context.work.budget();
  const pricing = new RunPricing(problem, work);
  const master = yield* Master.open(context.stats, work);
  try {
    const lp = new RunMaster(master, problem, asSetups(setups.problem, incumbent.solution as Solution), work);
    const cutAt: number[] = [];
    for (let allowance = WORK_PER_SEARCH.first; ; ) {
      const duals = yield* lp.solve();
      const { runs, tradeOff, bound, isComplete } = yield* pricing.price(duals, lp.cuts, allowance);
      incumbent.raiseSearchBound(leastCostBy(tradeOff, terms), by);
      setups.bound.raiseSetups(Number(leastSetupsBy(tradeOff, terms, incumbent.cost as bigint)));

      const isNear = runs.length === 0 || lp.objective - bound < CUTTING.nearness * problem.setupCost;
      const hasStalled = lp.objective - (cutAt.at(-CUTTING.rounds) ?? 0) < CUTTING.leastGain * problem.setupCost;
      const cuts = isNear && !hasStalled ? deepestCuts(problem.demands, lp.amounts()) : [];
      if (cuts.length > 0) cutAt.push(lp.objective);
      if (runs.length + cuts.length > 0) lp.extend(runs, cuts);
      else if (isComplete || allowance >= WORK_PER_SEARCH.most) return;
      else allowance = Math.min(WORK_PER_SEARCH.most, allowance * WORK_PER_SEARCH.growth);
      yield;
    }
  } finally {
    master.dispose();
  }
}

/** It has every run of a plan that costs less than `cost`. Undefined where it is too large. */
function runProblemOf({ problem, bound }: Setups, cost: bigint): RunProblem | undefined {
  const { lengths, demands, limits = demands, stocks: types } = relaxationOf(problem);
  const longest = longestRunOf(problem);
  const stocks = types.map((type, at) => {
    const price = problem.prices.bars[at].cost;
    const affordable = price > 0n ? Number(cost / price) : Infinity;
    return { ...type, cost: Number(price), longestRun: Math.min(type.supply, longest, affordable) };
  });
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
    setupCost: Number(problem.prices.setup),
    leastBarCost: Number(bound.leastBarCost),
  };
}
