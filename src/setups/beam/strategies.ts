import type { PatternUse, Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Work } from "../../core/work.js";
import { Random } from "../../kernels/random.js";
import type { Steps } from "../../steps.js";
import { amount, fraction } from "../draws.js";
import { improveBest } from "../improve.js";
import { barsInUse, compareScores, costStepOf, scoreOf } from "../objective.js";
import { inWhole, RunList } from "../run-list.js";
import type { Setups } from "../stage.js";
import { BeamSearch } from "./beam-search.js";
import type { Order } from "./order.js";
import { Outlook, P } from "./outlook.js";
import { inMoney, type Valuation } from "./valuation.js";

const MOST_WIDTH = 4096;
/** Stock types that a beam may use beside those of the runs that it replaces. */
const OTHER_STOCKS = 4;

/** Builds the whole plan afresh, with ever wider beams. */
export function* searchByBeams(context: Context, setups: Setups): Steps {
  const beams = new Beams(context, setups, new Random());
  for (let width = 2; ; width = Math.min(MOST_WIDTH, Math.ceil(P.grow * width))) {
    const list = new RunList(setups.problem.instance, context.incumbent.solution as Solution);
    if (yield* beams.rebuild(list, list.runs.slice(), width, width === MOST_WIDTH ? 0.3 : P.wn))
      context.incumbent.offer(list.solution(), context.by);
    yield;
  }
}

/** Builds some runs of the best plan afresh, again and again. */
export function rebuildByBeams(context: Context, setups: Setups): Steps {
  const random = new Random();
  const beams = new Beams(context, setups, random);
  return improveBest(context, beams.work, (plan) => {
    const list = new RunList(setups.problem.instance, plan);
    const attempt = (): Steps<boolean> => {
      const most = Math.min(P.mostRuns, list.runs.length);
      const count = Math.max(2, Math.round(most * (P.least + (1 - P.least) * fraction(random))));
      return beams.rebuild(list, list.draw(count, random), amount(random, P.width), P.noise);
    };
    return { list, attempt };
  });
}

class Beams {
  readonly work: Work;
  private readonly valuation: Valuation;
  private readonly costStep: number;

  constructor(
    context: Context,
    private readonly setups: Setups,
    private readonly random: Random,
  ) {
    this.work = context.work.budget();
    this.costStep = Number(costStepOf(setups.problem.prices));
    this.valuation = inMoney(setups.problem, setups.duals);
  }

  /** Replaces some runs of the list by others that cost no more, if it finds any. Says whether the plan got better. */
  *rebuild(list: RunList, old: readonly PatternUse[], width: number, noise: number): Steps<boolean> {
    const { random, work } = this;
    const { prices } = this.setups.problem;
    const { order, items, stocks } = this.orderFor(list, old);
    const outlook = new Outlook(order, () => 1 + noise * (2 * fraction(random) - 1));
    const score = scoreOf(prices, old);
    work.spend(2000 + 100 * old.length + 50 * items.length * stocks.length);
    const found = yield* new BeamSearch(order, outlook, width, Number(score.cost), work).run();
    const runs = found && inWhole(found, items, stocks);
    if (runs === undefined) return false;
    const change = compareScores(scoreOf(prices, runs), score);
    if (change <= 0) list.replace(old, runs);
    return change < 0;
  }

  private orderFor(list: RunList, runs: readonly PatternUse[]): { order: Order; items: number[]; stocks: number[] } {
    const { instance, prices } = this.setups.problem;
    const { values, barPrices } = this.valuation;
    const { items, demands, limits } = list.lackWithout(runs);
    const own = barsInUse(runs);
    const types = instance.stocks.length;
    const others = Array.from({ length: OTHER_STOCKS }, (_, at) => (types > OTHER_STOCKS ? this.random.below(types) : at % types));
    const stocks = [...new Set([...own.keys(), ...others])];
    const order = {
      lengths: items.map((item) => instance.lengths[item]),
      demands,
      limits,
      stocks: stocks.map((stock) => ({
        ...instance.stocks[stock],
        cost: Number(prices.bars[stock].cost),
        supply: list.spare[stock] + (own.get(stock) ?? 0),
      })),
      setupCost: Number(prices.setup),
      costStep: this.costStep,
      values: items.map((item) => values[item]),
      barPrices: stocks.map((stock) => barPrices[stock]),
    };
    return { order, items, stocks };
  }
}
