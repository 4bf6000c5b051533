import { exactDot } from "../../core/exact-dot.js";
import type { PatternUse } from "../../core/instance.js";
import { shortestRunOf } from "../../core/min-runs.js";
import type { Work } from "../../core/work.js";
import { dualValueOfOrder } from "../../solver/bounds/certify.js";
import type { Steps } from "../../steps.js";
import { fittingCounts, RunPricer } from "../run-pricer.js";
import { coefficientOf, type RoundingCut } from "./rounding-cuts.js";
import { hasOnePrice, type RunDuals, type RunProblem } from "./run-master.js";
import type { TradeOff } from "./trade-off.js";

/** The scaled terms of one run add up to at most this, so that every sum of them is exact in a double. */
const LARGEST_SUM = 2 ** 50;
/** A run is added only where its reduced cost is below minus this share of a setup. It can only weaken the bound. */
const GAIN_WANTED = 1e-4;

export interface PricedRuns {
  /** Those with a negative reduced cost, the best first. */
  readonly runs: PatternUse[];
  /** Both are exact, however wrong the duals are. The trade-off holds only where all setups have one price. */
  readonly tradeOff: TradeOff;
  readonly leastCost: bigint;
  /** What that gives for fractions of setups, to compare with the LP's objective. */
  readonly bound: number;
  /** No search was cut short. */
  readonly isComplete: boolean;
}

/** Scales the duals to integers, and finds for those the best pattern of each stock type and number of bars. */
export class RunPricing {
  private readonly pricer: RunPricer;
  private readonly fitting: number[][];
  /** Of each item, by one run. */
  private readonly mostCut: number[];
  private readonly shortestRun: number;

  constructor(
    private readonly problem: RunProblem,
    private readonly work: Work,
  ) {
    this.fitting = fittingCounts(problem);
    this.shortestRun = shortestRunOf(problem);
    this.mostCut = problem.limits.map((limit, item) =>
      Math.min(
        limit,
        problem.stocks.reduce((most, { longestRun }, at) => Math.max(most, longestRun * this.fitting[at][item]), 0),
      ),
    );
    const choices = this.fitting.reduce(
      (most, counts) =>
        Math.max(
          most,
          counts.reduce((a, b) => a + b),
        ),
      0,
    );
    this.pricer = new RunPricer(problem.lengths, choices);
  }

  *price(duals: RunDuals, cuts: readonly RoundingCut[], workPerSearch: number): Steps<PricedRuns> {
    const { problem, pricer, work } = this;
    const { demands, limits, stocks, setupCost, leastBarCost, mostRuns } = problem;
    const scale = this.scaleFor(duals, cuts);
    if (!(scale >= 1))
      return {
        runs: [],
        tradeOff: { perSetup: 1n, perCost: 0n, least: 0n },
        leastCost: 0n,
        bound: 0,
        isComplete: true,
      };
    const scaled = (dual: number): number => Math.floor(dual * scale);
    const [values, premiums, ofCuts] = [duals.values, duals.premiums, duals.ofCuts].map((own) => own.map(scaled));
    const sunk = scaled(duals.sunk);
    const cutsOf = limits.map((): number[] => []);
    for (const [at, { item }] of cuts.entries()) if (ofCuts[at] > 0) cutsOf[item].push(at);

    const margin = Math.ceil(GAIN_WANTED * setupCost * scale);
    const found: { run: PatternUse; gain: number }[] = [];
    let [mostGain, isComplete] = [margin, true];
    for (const [stock, fitting] of this.fitting.entries()) {
      const barPrice = (scale - sunk) * stocks[stock].cost + premiums[stock];
      for (let bars = stocks[stock].minRun ?? 1; bars <= stocks[stock].longestRun; bars++) {
        pricer.open(stocks[stock], bars * barPrice);
        for (let item = 0; item < limits.length; item++) {
          for (let count = 1; count <= fitting[item] && count * bars <= limits[item]; count++) {
            // It would leave some that are wanted, but too few for any run.
            if (count * bars < demands[item] && limits[item] - count * bars < this.shortestRun) continue;
            let value = values[item] * count * bars;
            for (const at of cutsOf[item]) value += ofCuts[at] * coefficientOf(cuts[at], count * bars);
            pricer.allow(item, count, value);
          }
        }
        const price = scale * stocks[stock].setupCost + bars * barPrice;
        const isExact = pricer.search(price + margin, workPerSearch);
        mostGain = Math.max(mostGain, (isExact ? pricer.value : Math.min(LARGEST_SUM, pricer.roughBound)) - price);
        isComplete &&= isExact;
        if (pricer.size > 0)
          found.push({ run: { pattern: pricer.patternOn(stock), bars }, gain: pricer.value - price });
        work.spend(pricer.work + 2 * cuts.length);
        if (work.endsStep()) yield;
      }
    }

    const supplies = stocks.map(({ supply }) => (supply === Infinity ? 0 : supply));
    const rightSides = cuts.map((cut) => coefficientOf(cut, cut.demand));
    const least = dualValueOfOrder(values, problem) + exactDot(ofCuts, rightSides) - exactDot(premiums, supplies);
    // Summed over the runs of a plan, "no run gains more than `mostGain`" gives the trade-off.
    const [perSetup, perCost] = [scale * setupCost + mostGain, scale - sunk];
    const leastCost =
      (least + BigInt(sunk) * BigInt(leastBarCost) - BigInt(mostGain) * BigInt(mostRuns)) / BigInt(scale);
    const traded = leastBarCost + (setupCost * (Number(least) - perCost * leastBarCost)) / perSetup;
    return {
      runs: found.sort((a, b) => b.gain - a.gain).map(({ run }) => run),
      tradeOff: { perSetup: BigInt(perSetup), perCost: BigInt(perCost), least },
      leastCost,
      bound: hasOnePrice(problem) ? traded : Number(leastCost),
      isComplete,
    };
  }

  /** A power of two. Below 1, the costs are too large for exact sums. */
  private scaleFor({ values, premiums, ofCuts }: RunDuals, cuts: readonly RoundingCut[]): number {
    const { stocks, setupCost } = this.problem;
    let sum = setupCost;
    for (const [stock, { cost, longestRun }] of stocks.entries()) sum += longestRun * (cost + premiums[stock]);
    for (const [item, value] of values.entries()) sum += (Math.abs(value) + 1) * this.mostCut[item];
    for (const [at, cut] of cuts.entries()) sum += (ofCuts[at] + 1) * coefficientOf(cut, cut.demand);
    return 2 ** Math.floor(Math.log2(LARGEST_SUM / sum));
  }
}
