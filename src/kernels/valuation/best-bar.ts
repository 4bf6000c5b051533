import type { RuledBar } from "../../rules/bar.js";
import { OpenBar } from "../../rules/open-bar.js";

/** A whole bar is worth about this. No sum of a thousand such values is rounded by as much as 1. */
export const BAR_WORTH = 2 ** 30;

/** After this much work for each item, a pattern that is good enough ends the search. */
const PATIENCE = 6;

/** The pattern of the greatest worth, by a depth-first search in order of worth for length. */
export class BestBar {
  /** What the last search took the pieces to be worth, in whole numbers, and what it found. */
  readonly values: number[];
  readonly counts: number[];
  worth = 0;
  private readonly bar = new OpenBar();
  private readonly path: number[];
  private readonly ratios: number[];
  private readonly ranked: number[] = [];
  private size = 0;
  private limits: readonly number[] = [];
  private enough = 0;
  private patientUntil = 0;

  constructor(
    private readonly lengths: readonly number[],
    private readonly rules: RuledBar,
    public workLeft: number,
  ) {
    this.values = lengths.map(() => 0);
    this.counts = lengths.map(() => 0);
    this.path = lengths.map(() => 0);
    this.ratios = lengths.map(() => 0);
  }

  /** `shares` are of a bar's worth. False where the work ran out. Otherwise it has the best, or one worth over `enough`. */
  find(shares: readonly number[], limits: readonly number[], enough: number): boolean {
    const { lengths, values, ratios, ranked } = this;
    this.size = 0;
    for (let item = 0; item < lengths.length; item++) {
      values[item] = shares[item] > 0 ? Math.floor(Math.min(1, shares[item]) * BAR_WORTH) : 0;
      ratios[item] = values[item] / lengths[item];
      this.counts[item] = 0;
      if (values[item] === 0 || limits[item] === 0) continue;
      let at = this.size++;
      for (; at > 0 && ratios[ranked[at - 1]] < ratios[item]; at--) ranked[at] = ranked[at - 1];
      ranked[at] = item;
    }
    this.limits = limits;
    this.worth = 0;
    this.workLeft -= lengths.length;
    this.enough = enough;
    this.patientUntil = this.workLeft - PATIENCE * lengths.length;
    this.bar.open(this.rules);
    this.extend(0, 0);
    return this.workLeft > 0;
  }

  private extend(from: number, worth: number): void {
    const { lengths, bar, path } = this;
    if (worth > this.worth) {
      this.worth = worth;
      for (let item = 0; item < path.length; item++) this.counts[item] = path[item];
    }
    const { room } = bar;
    if (room < lengths[lengths.length - 1]) return;
    for (let at = from; at < this.size; at++) {
      const item = this.ranked[at];
      if (lengths[item] > room) continue;
      if (worth + room * this.ratios[item] <= this.worth) return;
      if (this.workLeft < this.patientUntil && this.worth > this.enough) return;
      for (let count = bar.mostCopies(lengths[item], this.limits[item]); count > 0 && --this.workLeft > 0; count--) {
        path[item] = count;
        bar.put(lengths[item], count);
        this.extend(at + 1, worth + count * this.values[item]);
        bar.takeOff(lengths[item], count);
      }
      path[item] = 0;
    }
  }
}
