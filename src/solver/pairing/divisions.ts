import { Random } from "../../kernels/random.js";
import type { Levels } from "./levels.js";
import type { Option } from "./seat-lp.js";

/** A move is judged as if it changed no level's need by more than this. */
const MOST_CHANGE = 2;
const TABU = { least: 2, further: 8 };

/** The seats that an option needs: `first` at level 0, changing by `steps[k]` from level `from[k]` on. */
interface Need {
  readonly first: number;
  readonly from: readonly number[];
  readonly steps: readonly number[];
}

/**
 * A tabu search for one division of each item, so that the runs fit a given number of bars. By Hall's theorem they do
 * where no level needs more than two seats a bar: one for each short run of that level or above, one for each long run,
 * and one more where its seat is below that level. Levels that stay short of seats weigh more and more.
 */
export class DivisionSearch {
  /** The option of each item. */
  readonly chosen: number[] = [];
  private readonly needs: Need[];
  /** One entry a level, and a last one that counts the long runs alone. */
  private readonly needed: Int32Array;
  private readonly weights: Float64Array;
  /** For each change of need: what it would add to the weighted shortage, summed over the levels below each. */
  private readonly sums: Float64Array[];
  private readonly tabuUntil: number[] = [];
  private readonly random = new Random();
  private moves = 0;

  constructor(
    levels: Levels,
    private readonly options: readonly Option[],
  ) {
    this.needed = new Int32Array(levels.count + 1);
    this.weights = new Float64Array(this.needed.length).fill(1);
    this.sums = Array.from({ length: 2 * MOST_CHANGE + 1 }, () => new Float64Array(this.needed.length + 1));
    this.needs = options.map(({ item, runs }) => {
      const sorted = runs.toSorted((a, b) => levels.of(item, a) - levels.of(item, b));
      const from = sorted.map((count) => levels.of(item, count) + 1);
      return { first: runs.length, from, steps: sorted.map((count) => (levels.isLong(item, count) ? 1 : -1)) };
    });
    for (const [at, { item, share }] of options.entries())
      if (share > (options[this.chosen[item]]?.share ?? -1)) this.chosen[item] = at;
    for (const option of this.chosen) this.count(option, 1);
  }

  /** The fewest that hold the chosen runs. */
  get bars(): number {
    return Math.ceil(this.needed.reduce((most, seats) => Math.max(most, seats)) / 2);
  }

  /** Makes the best move towards so many bars, among these options. */
  move(bars: number, allowed: readonly number[]): void {
    const { options, chosen, random } = this;
    this.addUp(2 * bars);
    let [best, least, ties] = [-1, Infinity, 0];
    for (const option of allowed) {
      const { item } = options[option];
      if (chosen[item] === option || this.tabuUntil[item] > this.moves) continue;
      const rise = this.riseOf(this.needs[chosen[item]], this.needs[option]);
      if (rise < least) [least, ties] = [rise, 0];
      if (rise === least && random.below(++ties) === 0) best = option;
    }
    this.moves++;
    if (least >= 0) for (const [level, seats] of this.needed.entries()) if (seats > 2 * bars) this.weights[level]++;
    if (best < 0) return;
    const { item } = options[best];
    this.count(chosen[item], -1);
    this.count(best, 1);
    chosen[item] = best;
    this.tabuUntil[item] = this.moves + TABU.least + random.below(TABU.further);
  }

  private addUp(seats: number): void {
    const { needed, weights } = this;
    this.sums.forEach((sums, at) => {
      for (let level = 0; level < needed.length; level++) {
        const short = needed[level] - seats;
        sums[level + 1] = sums[level] + weights[level] * (Math.max(0, short + at - MOST_CHANGE) - Math.max(0, short));
      }
    });
  }

  private riseOf(old: Need, next: Need): number {
    const end = this.needed.length;
    let rise = 0;
    for (let level = 0, change = next.first - old.first, i = 0, j = 0; level < end; ) {
      const ofOld = i < old.from.length ? old.from[i] : end;
      const ofNext = j < next.from.length ? next.from[j] : end;
      const until = Math.min(ofOld, ofNext);
      const sums = this.sums[MOST_CHANGE + Math.max(-MOST_CHANGE, Math.min(MOST_CHANGE, change))];
      rise += (sums[until] - sums[level]) * Math.max(1, change - MOST_CHANGE + 1);
      if (until < end) change += ofOld < ofNext ? -old.steps[i++] : next.steps[j++];
      level = until;
    }
    return rise;
  }

  private count(option: number, times: number): void {
    const { first, from, steps } = this.needs[option];
    for (let level = 0, seats = first, k = 0; level < this.needed.length; level++) {
      while (k < from.length && from[k] === level) seats += steps[k++];
      this.needed[level] += times * seats;
    }
  }
}
