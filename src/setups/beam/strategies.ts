import type { PatternUse, Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Work } from "../../core/work.js";
import { Random } from "../../kernels/random.js";
import type { Steps } from "../../steps.js";
import { amount, fraction } from "../draws.js";
import { barsInUse, scoreOf } from "../objective.js";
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
  for (let width = 2; ; width = Math.min(MOST_WIDTH, P.grow * width)) {
    const list = new RunList(setups.problem.instance, context.incumbent.solution as Solution);
    yield* beams.rebuild(list, list.runs.slice(), width, width === MOST_WIDTH ? 0.3 : 0);
    yield;
  }
}

/** Builds some runs of the best plan afresh, again and again. */
export function* rebuildByBeams(context: Context, setups: Setups): Steps {
  const random = new Random();
  const beams = new Beams(context, setups, random);
  const { incumbent } = context;
  let followed: Solution | undefined;
  let list!: RunList;
  for (;;) {
    if (incumbent.solution !== followed) list = new RunList(setups.problem.instance, incumbent.solution as Solution);
    const most = Math.min(P.mostRuns, list.runs.length);
    const count = Math.max(2, Math.round(most * (P.least + (1 - P.least) * fraction(random))));
    followed = incumbent.solution;
    if (yield* beams.rebuild(list, list.draw(count, random), amount(random, P.width), P.noise)) followed = incumbent.solution;
    if (beams.work.endsStep()) yield;
  }
}

class Beams {
  readonly work: Work;
  private readonly valuation: Valuation;

  constructor(
    private readonly context: Context,
    private readonly setups: Setups,
    private readonly random: Random,
  ) {
    this.work = context.work.budget();
    this.valuation = inMoney(setups.problem, setups.duals);
  }

  /** Replaces some runs of the list by others that cost no more, if it finds any. Says whether the plan got better. */
  *rebuild(list: RunList, old: readonly PatternUse[], width: number, noise: number): Steps<boolean> {
    const { random, work } = this;
    const { prices } = this.setups.problem;
    const { order, items, stocks } = this.orderFor(list, old);
    (globalThis as any).spy?.(order);
    const outlook = new Outlook(order, order.setupCost * (1 + 2 * noise * (2 * fraction(random) - 1)), () => 1 + noise * (2 * fraction(random) - 1));
    const { cost } = scoreOf(prices, old);
    work.spend(2000 + 100 * old.length + 50 * items.length * stocks.length);
    const found = yield* new BeamSearch(order, outlook, width, Number(cost), work).run();
    const runs = found && inWhole(found, items, stocks);
    if (runs === undefined || scoreOf(prices, runs).cost > cost) return false;
    list.replace(old, runs);
    work.spend(100 * list.runs.length);
    return this.context.incumbent.offer(list.solution(), this.context.by);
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
      values: items.map((item) => values[item]),
      barPrices: stocks.map((stock) => barPrices[stock]),
    };
    return { order, items, stocks };
  }
}
