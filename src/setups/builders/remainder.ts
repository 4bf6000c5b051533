import type { Instance, PatternUse } from "../../core/instance.js";
import { shortestRunOf } from "../../core/min-runs.js";
import type { Steps } from "../../steps.js";

/** Scaled duals, as in a certificate. Here they only guide the search, and prove nothing. */
export interface Duals {
  readonly values: readonly number[];
  readonly barValues: readonly number[];
}

/** For where there is no certificate. */
export function dualsByLength({ lengths, stocks }: Instance): Duals {
  return { values: lengths, barValues: stocks.map(({ capacity }) => capacity) };
}

/** Some pieces, and the bars to cut them from. Every supply is finite. */
export interface Batch extends Instance, Duals {
  readonly limits: readonly number[];
}

/** "declined" says that the remainder is too large for this builder, which has left it as it was. */
export type Outcome = "done" | "stuck" | "declined";

/** Cuts a remainder run by run, and never goes back. */
export interface Builder {
  /** `mostRuns` includes those that are cut already. */
  complete(rest: Remainder, mostRuns: number): Steps<Outcome>;
}

/** The sums below are rounded, and a spare of exactly 0 must not come out negative. */
const LEEWAY = 1e-13;

/** What is left of a batch while runs are cut from it. */
export class Remainder {
  readonly runs: PatternUse[] = [];
  /** Below 0 where extras were cut. */
  readonly demands: number[];
  readonly limits: number[];
  readonly supplies: number[];
  bars = 0;
  /** By how much the bars that are left exceed the pieces, in length and in value. All waste comes out of these. */
  spareRoom = 0;
  spareValue = 0;
  /** The items that are still wanted. */
  wanted: number[] = [];
  readonly shortestRun: number;

  constructor(readonly batch: Batch) {
    this.demands = batch.demands.slice();
    this.limits = batch.limits.slice();
    this.supplies = batch.stocks.map(({ supply }) => supply);
    this.shortestRun = shortestRunOf(batch);
    this.measure();
  }

  /** Whether so many runs in all may still do: each wanted item must be in one of those to come. */
  mayEndWithin(mostRuns: number): boolean {
    const { lengths, stocks } = this.batch;
    let longest = 0;
    for (let k = 0; k < stocks.length; k++) if (this.supplies[k] > 0) longest = Math.max(longest, stocks[k].capacity);
    let room = longest * (mostRuns - this.runs.length);
    for (const item of this.wanted) room -= lengths[item];
    return room >= 0 && this.spareRoom >= 0;
  }

  /** After so many of the item are cut, some would still be wanted, but too few for any run. */
  strands(item: number, cut: number): boolean {
    return cut < this.demands[item] && this.limits[item] - cut < this.shortestRun;
  }

  cut(run: PatternUse): void {
    this.runs.push(run);
    this.take(run, run.bars);
    this.measure();
  }

  /** Puts back the pieces and bars of all but the first runs. */
  goBackTo(runs: number): void {
    for (const run of this.runs.splice(runs)) this.take(run, -run.bars);
    this.measure();
  }

  private take({ pattern: { stock, items, counts } }: PatternUse, bars: number): void {
    this.supplies[stock] -= bars;
    for (let k = 0; k < items.length; k++) {
      this.demands[items[k]] -= counts[k] * bars;
      this.limits[items[k]] -= counts[k] * bars;
    }
  }

  private measure(): void {
    const { lengths, values, barValues, stocks } = this.batch;
    let [bars, room, value] = [0, 0, 0];
    for (let k = 0; k < stocks.length; k++) {
      bars += this.supplies[k];
      room += this.supplies[k] * stocks[k].capacity * (1 + LEEWAY);
      value += this.supplies[k] * (barValues[k] + LEEWAY * Math.abs(barValues[k]));
    }
    this.wanted = [];
    for (let item = 0; item < lengths.length; item++) {
      const demand = Math.max(0, this.demands[item]);
      if (demand > 0) this.wanted.push(item);
      room -= demand * lengths[item];
      value -= values[item] * (values[item] < 0 ? this.limits[item] : demand);
    }
    this.bars = bars;
    this.spareRoom = room;
    this.spareValue = Math.max(0, value);
  }
}
