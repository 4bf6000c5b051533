import { longestCapacity, type PatternUse, type Solution } from "../../core/instance.js";
import { shortestRunOf } from "../../core/min-runs.js";
import type { Work } from "../../core/work.js";
import type { Random } from "../../kernels/random.js";
import type { Steps } from "../../steps.js";
import { fittingCounts, RunPricer } from "../run-pricer.js";
import type { Order, Rest } from "./order.js";
import type { Outlook } from "./outlook.js";

/** Of the counts in which an item fits, the greatest so many are tried. */
const MOST_COUNTS = 12;
/** For the pattern of one run. */
const SEARCH = { choices: 128, work: 1500 };
/**
 * The numbers of bars that are tried: those that end an item with up to so many on a bar, and so many differences of two
 * quantities. A narrow beam is for a quick plan, and draws only a few of all those.
 */
const RUN_LENGTHS = { endingCounts: 3, differences: 8, least: 8, perWidth: 8 };
/** As a share of a plan's cost, more than its sums can be off. It only steers. */
const ROUNDING = 1e-9;

/** A run that may follow a rest, and what that would leave. `estimate` is that of the whole plan. */
interface Candidate extends Omit<Rest, "demands" | "supplies"> {
  readonly last: NonNullable<Rest["last"]>;
  readonly estimate: number;
}

/** Builds many plans side by side, a run at a time. After each run it keeps those with the best outlook. */
export class BeamSearch {
  private readonly pricer: RunPricer;
  private readonly hashes: number[];
  private readonly fitting: number[][];
  private readonly longest: number;
  private readonly shortestRun: number;
  /** By hash. */
  private readonly candidates = new Map<number, Candidate>();
  /** A candidate with this estimate would not be kept. */
  private worstKept = Infinity;
  private best: Candidate | undefined;

  /** @param mostCost No dearer plan is wanted. */
  constructor(
    private readonly order: Order,
    private readonly outlook: Outlook,
    private readonly width: number,
    private mostCost: number,
    private readonly random: Random,
    private readonly work: Work,
  ) {
    const { lengths } = order;
    this.pricer = new RunPricer(lengths, MOST_COUNTS * lengths.length, SEARCH.choices);
    this.hashes = lengths.map(() => random.below(2 ** 30));
    this.fitting = fittingCounts(order);
    this.longest = longestCapacity(order);
    this.shortestRun = shortestRunOf(order);
  }

  /** The cheapest plan that it finds. */
  *run(): Steps<Solution | undefined> {
    let beam = [this.wholeOrder()];
    while (beam.length > 0) {
      this.outlook.scaleTo(beam[0]);
      this.candidates.clear();
      this.worstKept = Infinity;
      for (const rest of beam) yield* this.expand(rest);
      beam = this.keepBest().map(restAfter);
    }
    const runs: PatternUse[] = [];
    for (let last: Rest["last"] = this.best?.last; last; last = last.from.last) runs.push(last.run);
    return this.best && runs;
  }

  private wholeOrder(): Rest {
    const { lengths, demands, limits, values, stocks, barPrices } = this.order;
    let [worth, oneOfEach] = [0, 0];
    for (const [item, value] of values.entries()) {
      worth += value * (value < 0 ? limits : demands)[item];
      if (demands[item] > 0) oneOfEach += lengths[item];
    }
    for (const [at, { cost, supply }] of stocks.entries())
      if (barPrices[at] > cost) worth -= (barPrices[at] - cost) * supply;
    return { demands, supplies: stocks.map(({ supply }) => supply), cost: 0, worth, oneOfEach, hash: 0 };
  }

  /** Finds the best run of each stock type and length. */
  private *expand(rest: Rest): Steps {
    const { order, pricer } = this;
    const estimate = rest.cost + rest.worth + this.outlook.view(rest.demands);
    this.work.spend(100 + 20 * rest.demands.length);
    for (let stock = 0; stock < rest.supplies.length; stock++) {
      for (const bars of this.runLengths(rest, stock)) {
        this.allowCuts(rest, stock, bars);
        pricer.search(estimate + order.setupCosts[stock] + bars * order.barPrices[stock] - this.worstKept, SEARCH.work);
        this.work.spend(pricer.work + (rest.demands.length >> 1));
        if (pricer.size > 0) this.consider(rest, estimate, { pattern: pricer.patternOn(stock), bars });
        if (this.work.endsStep()) yield;
      }
    }
  }

  private runLengths({ demands, supplies }: Rest, stock: number): Set<number> {
    const { random } = this;
    const { limits, demands: ordered } = this.order;
    const found = new Set<number>();
    const { minRun = 1 } = this.order.stocks[stock];
    if (supplies[stock] < minRun) return found;
    const add = (bars: number): unknown => found.add(Math.max(minRun, Math.min(supplies[stock], bars)));
    for (let item = 0; item < demands.length; item++) {
      const demand = demands[item];
      const most = Math.min(demand, this.fitting[stock][item]);
      for (
        let count = 1;
        count <= most;
        count = count < RUN_LENGTHS.endingCounts ? count + 1 : Math.max(count + 1, most)
      ) {
        const bars = Math.ceil(demand / count);
        const ends = bars * count - demand <= limits[item] - ordered[item];
        if (ends || count === most) add(ends ? bars : bars - 1);
      }
    }
    for (let draws = RUN_LENGTHS.differences; draws > 0; draws--) {
      const difference = Math.abs(random.pick(demands) - random.pick(demands));
      if (difference > 0) add(difference);
    }
    const wanted = RUN_LENGTHS.least + RUN_LENGTHS.perWidth * this.width;
    if (found.size <= wanted) return found;
    const all = [...found];
    return new Set(Array.from({ length: wanted }, () => random.pick(all)));
  }

  /** Each count of each item, with what it takes off the estimate. */
  private allowCuts({ demands }: Rest, stock: number, bars: number): void {
    const { outlook, pricer } = this;
    const { limits, demands: ordered, stocks, values } = this.order;
    const fitting = this.fitting[stock];
    pricer.open(stocks[stock], bars * this.order.barPrices[stock]);
    for (let item = 0; item < demands.length; item++) {
      const demand = demands[item];
      const limit = demand + limits[item] - ordered[item];
      if (limit < bars) continue;
      const most = Math.min(fitting[item], Math.floor(limit / bars));
      for (let count = most; count > 0 && count > most - MOST_COUNTS; count--) {
        const cut = count * bars;
        // It must not leave some that are wanted, but too few for any run.
        if (cut < demand && limit - cut < this.shortestRun) continue;
        pricer.allow(item, count, worthOfCut(values[item], cut, demand) + outlook.savedByCut(item, cut));
      }
    }
  }

  private consider(from: Rest, estimateBefore: number, run: PatternUse): void {
    const { candidates } = this;
    const { lengths, values, stocks, barPrices, setupCosts, leastSetupCost, costStep } = this.order;
    const { stock, items, counts } = run.pattern;
    const cost = from.cost + setupCosts[stock] + run.bars * stocks[stock].cost;
    let { worth, oneOfEach, hash } = from;
    worth += run.bars * (barPrices[stock] - stocks[stock].cost);
    for (let k = 0; k < items.length; k++) {
      const [demand, cut] = [from.demands[items[k]], counts[k] * run.bars];
      worth -= worthOfCut(values[items[k]], cut, demand);
      if (demand > 0 && cut >= demand) oneOfEach -= lengths[items[k]];
      hash = (hash + Math.imul(this.hashes[items[k]], cut)) & 0x3fffffff;
    }
    this.work.spend(60 + 15 * items.length);
    const forBars = costStep * Math.max(0, Math.ceil((worth - ROUNDING * cost) / costStep));
    if (cost + forBars + leastSetupCost * Math.ceil(oneOfEach / this.longest) > this.mostCost) return;
    const estimate = estimateBefore + (cost + worth - from.cost - from.worth) - this.outlook.savedByRun(run);
    const candidate = { cost, worth, oneOfEach, hash, last: { run, from }, estimate };
    if (oneOfEach <= 0) {
      if (cost < (this.best?.cost ?? Infinity)) this.best = candidate;
      this.mostCost = cost;
    } else if (estimate < (candidates.get(hash)?.estimate ?? this.worstKept)) {
      candidates.set(hash, candidate);
      if (candidates.size > 1.5 * this.width) this.keepBest();
    }
  }

  private keepBest(): Candidate[] {
    const kept = [...this.candidates.values()].sort((a, b) => a.estimate - b.estimate);
    this.work.spend(20 * kept.length);
    for (const { hash } of kept.splice(this.width)) this.candidates.delete(hash);
    if (kept.length === this.width) this.worstKept = kept[kept.length - 1].estimate;
    return kept;
  }
}

function restAfter({ cost, worth, oneOfEach, hash, last }: Candidate): Rest {
  const { run, from } = last;
  const { stock, items, counts } = run.pattern;
  const demands = from.demands.slice();
  for (const [k, item] of items.entries()) demands[item] -= counts[k] * run.bars;
  return {
    demands,
    supplies: from.supplies.with(stock, from.supplies[stock] - run.bars),
    cost,
    worth,
    oneOfEach,
    hash,
    last,
  };
}

/** Extras are worth nothing, unless the value is negative: then they are scarce fillers. */
function worthOfCut(value: number, cut: number, demand: number): number {
  return value * (value < 0 || cut <= demand ? cut : Math.max(0, demand));
}
