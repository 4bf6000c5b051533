import { longestCapacity, type PatternUse, type Solution } from "../../core/instance.js";
import type { Work } from "../../core/work.js";
import { Random } from "../../kernels/random.js";
import { OpenBar } from "../../rules/open-bar.js";
import type { Steps } from "../../steps.js";
import { RunPricer } from "../run-pricer.js";
import type { Order, Rest } from "./order.js";
import { type Outlook, P } from "./outlook.js";

/** Of the counts in which an item fits, the greatest so many are tried. */
const MOST_COUNTS = 12;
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
  /** By stock type: the most of each item on one bar. */
  private readonly fitting: number[][];
  private readonly longest: number;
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
    private readonly work: Work,
  ) {
    const { lengths, limits, stocks } = order;
    const random = new Random();
    this.pricer = new RunPricer(lengths, MOST_COUNTS * lengths.length);
    this.hashes = lengths.map(() => random.below(2 ** 30));
    this.fitting = stocks.map((stock) => {
      const bar = new OpenBar().open(stock);
      return lengths.map((length, item) => bar.mostCopies(length, limits[item]));
    });
    this.longest = longestCapacity(order);
  }

  /** The cheapest plan that it finds. */
  *run(): Steps<Solution | undefined> {
    let beam = [this.wholeOrder()];
    while (beam.length > 0) {
      this.outlook.scaleTo(beam[0]);
      this.candidates.clear();
      this.worstKept = Infinity;
      for (const rest of beam) {
        this.expand(rest);
        if (this.work.endsStep()) yield;
      }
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
    for (const [at, { cost, supply }] of stocks.entries()) if (barPrices[at] > cost) worth -= (barPrices[at] - cost) * supply;
    return { demands, supplies: stocks.map(({ supply }) => supply), cost: 0, worth, oneOfEach, hash: 0 };
  }

  /** Finds the best run of each stock type and length. */
  private expand(rest: Rest): void {
    const { order, pricer } = this;
    const estimate = rest.cost + rest.worth + this.outlook.view(rest.demands);
    this.work.spend(100 + 20 * rest.demands.length);
    for (let stock = 0; stock < rest.supplies.length; stock++) {
      for (const bars of this.runLengths(rest, stock)) {
        this.allowCuts(rest, stock, bars);
        pricer.search(estimate + order.setupCost + bars * order.barPrices[stock] - this.worstKept, P.nodes);
        this.work.spend(pricer.work);
        if (pricer.size > 0) this.consider(rest, estimate, { pattern: pricer.patternOn(stock), bars });
      }
    }
  }

  /** Those that end an item, or nearly so, or use up the stock. */
  private runLengths({ demands, supplies }: Rest, stock: number): Set<number> {
    const { limits, demands: ordered } = this.order;
    const found = new Set<number>();
    for (let item = 0; item < demands.length && supplies[stock] > 0; item++) {
      const demand = demands[item];
      const most = Math.min(demand, this.fitting[stock][item]);
      for (let count = 1; count <= most; count++) {
        const bars = Math.ceil(demand / count);
        const ends = bars * count - demand <= limits[item] - ordered[item];
        if (ends || (count === most && (P.fb || demands.filter((d) => d > 0).length < 8))) found.add(Math.min(supplies[stock], ends ? bars : bars - 1));
        if (count >= P.parts && count < most) count = most - 1;
      }
    }
    return found;
  }

  /** Each count of each item, with what it takes off the estimate. */
  private allowCuts({ demands }: Rest, stock: number, bars: number): void {
    const { outlook, pricer } = this;
    const { limits, demands: ordered, stocks, values } = this.order;
    const fitting = this.fitting[stock];
    pricer.open(stocks[stock]);
    for (let item = 0; item < demands.length; item++) {
      const demand = demands[item];
      const limit = demand + limits[item] - ordered[item];
      if (limit < bars) continue;
      const most = Math.min(fitting[item], Math.floor(limit / bars));
      for (let count = most; count > 0 && count > most - MOST_COUNTS; count--) {
        const cut = count * bars;
        pricer.allow(item, count, worthOfCut(values[item], cut, demand) + outlook.savedByCut(item, cut));
      }
    }
  }

  private consider(from: Rest, estimateBefore: number, run: PatternUse): void {
    const { candidates } = this;
    const { lengths, values, stocks, barPrices, setupCost, costStep } = this.order;
    const { stock, items, counts } = run.pattern;
    const cost = from.cost + setupCost + run.bars * stocks[stock].cost;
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
    if (cost + forBars + setupCost * Math.ceil(oneOfEach / this.longest) > this.mostCost) return;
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
  return { demands, supplies: from.supplies.with(stock, from.supplies[stock] - run.bars), cost, worth, oneOfEach, hash, last };
}

/** Extras are worth nothing, unless the value is negative: then they are scarce fillers. */
function worthOfCut(value: number, cut: number, demand: number): number {
  return value * (value < 0 || cut <= demand ? cut : Math.max(0, demand));
}
