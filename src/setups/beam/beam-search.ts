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

/** A run that may follow a rest. `estimate` is that of the whole plan. */
interface Candidate {
  readonly from: Rest;
  readonly run: PatternUse;
  readonly hash: number;
  readonly estimate: number;
}

/** Builds many plans side by side, a run at a time. After each run it keeps those with the best outlook. */
export class BeamSearch {
  private readonly pricer: RunPricer;
  private readonly hashes: number[];
  /** By stock type: the most of each item on one bar. */
  private readonly fitting: number[][];
  private readonly longest: number;
  private readonly itemCosts: Float64Array;
  /** By hash. */
  private readonly candidates = new Map<number, Candidate>();
  /** A candidate with this estimate would not be kept. */
  private worstKept = Infinity;
  private best: Rest | undefined;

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
    this.itemCosts = new Float64Array(lengths.length);
  }

  /** The cheapest plan that it finds. */
  *run(): Steps<Solution | undefined> {
    const { demands, stocks } = this.order;
    let beam: Rest[] = [{ demands, supplies: stocks.map(({ supply }) => supply), cost: 0, price: 0, hash: 0 }];
    while (beam.length > 0) {
      this.outlook.scaleTo(beam[0]);
      this.candidates.clear();
      this.worstKept = Infinity;
      for (const rest of beam) {
        this.expand(rest);
        if (this.work.endsStep()) yield;
      }
      beam = this.keepBest().map((candidate) => this.after(candidate));
    }
    const runs: PatternUse[] = [];
    for (let last = this.best?.last; last; last = last.from.last) runs.push(last.run);
    return this.best && runs;
  }

  private expand(rest: Rest): void {
    const { order, outlook, pricer, itemCosts } = this;
    const { demands, supplies } = rest;
    const estimate = rest.price + outlook.enter(rest);
    let [worth, load] = [0, 0];
    for (let item = 0; item < demands.length; item++) {
      itemCosts[item] = outlook.ofItem(item, demands[item]);
      worth += this.worthOf(item, demands[item]);
      if (demands[item] > 0) load += order.lengths[item];
    }
    for (let stock = 0; stock < supplies.length; stock++) {
      const scarcity = order.barPrices[stock] - order.stocks[stock].cost;
      if (scarcity > 0) worth -= scarcity * supplies[stock];
    }
    this.work.spend(50 + 6 * demands.length);
    const isHopeful = rest.cost + worth + order.setupCost * Math.ceil(load / this.longest) <= this.mostCost * (1 + 1e-9);
    for (let stock = 0; isHopeful && stock < supplies.length; stock++) {
      for (const bars of this.runLengths(rest, stock)) {
        const base = estimate + bars * order.barPrices[stock];
        this.allowCuts(rest, stock, bars);
        pricer.search(base - this.worstKept, P.nodes);
        this.work.spend(pricer.work);
        if (pricer.size > 0) this.consider(rest, { pattern: pricer.patternOn(stock), bars }, base);
      }
    }
    outlook.leave(rest);
  }

  private worthOf(item: number, demand: number): number {
    const { values, limits, demands } = this.order;
    return values[item] * (values[item] < 0 ? demand + limits[item] - demands[item] : Math.max(0, demand));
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
        if (ends || count === most) found.add(Math.min(supplies[stock], ends ? bars : bars - 1));
        if (count >= P.parts && count < most) count = most - 1;
      }
    }
    return found;
  }

  /** Each count of each item, with what it takes off the estimate. */
  private allowCuts({ demands }: Rest, stock: number, bars: number): void {
    const { outlook, pricer, itemCosts } = this;
    const { limits, demands: ordered, stocks } = this.order;
    const fitting = this.fitting[stock];
    pricer.open(stocks[stock]);
    for (let item = 0; item < demands.length; item++) {
      const demand = demands[item];
      const limit = demand + limits[item] - ordered[item];
      if (limit < bars) continue;
      const most = Math.min(fitting[item], Math.floor(limit / bars));
      for (let count = most; count > 0 && count > most - MOST_COUNTS; count--) {
        const left = demand - count * bars;
        const forQuantity = outlook.savedWithout(demand, left <= 0) - outlook.addedWith(left);
        pricer.allow(item, count, itemCosts[item] - outlook.ofItem(item, left) + forQuantity);
      }
    }
  }

  /** `base` is the estimate with the run's bars, but before its pieces are taken off. */
  private consider(from: Rest, run: PatternUse, base: number): void {
    const { outlook, candidates } = this;
    const { demands } = from;
    const { items, counts } = run.pattern;
    let [estimate, hash, ended] = [base, from.hash, 0];
    for (const [k, item] of items.entries()) {
      const left = demands[item] - counts[k] * run.bars;
      estimate += outlook.ofItem(item, left) - this.itemCosts[item] + outlook.move(demands[item], left);
      hash = (hash + Math.imul(this.hashes[item], counts[k] * run.bars)) & 0x3fffffff;
      if (left <= 0 && demands[item] > 0) ended++;
    }
    for (const [k, item] of items.entries()) outlook.move(demands[item] - counts[k] * run.bars, demands[item]);
    this.work.spend(60 + 15 * items.length);
    const candidate = { from, run, hash, estimate };
    if (ended > 0 && ended === demands.reduce((wanted, demand) => wanted + Number(demand > 0), 0)) {
      const plan = this.after(candidate);
      if (plan.cost > this.mostCost || (this.best && plan.cost >= this.best.cost)) return;
      this.best = plan;
      this.mostCost = plan.cost;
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

  private after({ from, run, hash }: Candidate): Rest {
    const { stocks, barPrices, setupCost } = this.order;
    const { stock, items, counts } = run.pattern;
    const demands = from.demands.slice();
    for (const [k, item] of items.entries()) demands[item] -= counts[k] * run.bars;
    return {
      demands,
      supplies: from.supplies.with(stock, from.supplies[stock] - run.bars),
      cost: from.cost + setupCost + run.bars * stocks[stock].cost,
      price: from.price + run.bars * barPrices[stock],
      hash,
      last: { run, from },
    };
  }
}
