import { BAR_WORTH, type BestBar } from "./best-bar.js";
import type { ValuationProblem } from "./interface.js";

/** Each step aims this many bars past the bound that is wanted. */
const OVERSHOOT = 0.08;
/** How much of the space a step takes away, along the last change of direction. */
const DILATION = 0.75;
const LEAST_CURVATURE = 1e-14;

/** Subgradient steps on the Lagrangian bound, of Polyak's length (1969) and in a dilated space (Shor, 1970). */
export class Ascent {
  private readonly shares: number[];
  private readonly slope: number[];
  private readonly change: number[];
  private readonly direction: number[];
  /** A square, row by row. */
  private readonly metric: number[];
  /** The bars that the last slope was for. */
  private bars = 0;

  constructor(
    private readonly problem: ValuationProblem,
    private readonly best: BestBar,
  ) {
    const { lengths, bar } = problem;
    this.shares = lengths.map((length) => length / bar.capacity);
    this.slope = lengths.map(() => 0);
    this.change = lengths.map(() => 0);
    this.direction = lengths.map(() => 0);
    this.metric = new Array<number>(lengths.length ** 2).fill(0);
    for (let item = 0; item < lengths.length; item++) this.metric[item * (lengths.length + 1)] = 1;
  }

  /** Takes a step, unless the values of `best` show that so many bars cannot hold the order. */
  rulesOut(bars: number): boolean {
    const { shares, slope, change, direction, metric, best } = this;
    const { demands } = this.problem;
    const items = demands.length;
    const scale = bars / dot(shares, demands);
    for (let item = 0; item < items; item++) shares[item] *= scale;
    if (!best.find(shares, demands, BAR_WORTH)) return false;
    if (best.worth <= BAR_WORTH && dot(best.values, demands) > bars * best.worth) return true;

    for (let item = 0; item < items; item++) {
      const lack = demands[item] / bars - best.counts[item];
      const next = shares[item] <= 0 && lack < 0 ? 0 : lack;
      change[item] = next - slope[item];
      slope[item] = next;
    }
    const curvature = bars === this.bars ? this.aim(change) : 0;
    this.bars = bars;
    for (let row = 0; row < items && curvature > LEAST_CURVATURE; row++) {
      const part = (DILATION * direction[row]) / curvature;
      for (let item = 0; item < items; item++) metric[row * items + item] -= part * direction[item];
    }
    const step = (best.worth / BAR_WORTH - 1 + OVERSHOOT / bars) / this.aim(slope);
    if (!(step > 0 && step < Infinity)) return false;
    for (let item = 0; item < items; item++) shares[item] = Math.max(0, shares[item] + step * direction[item]);
    best.workLeft -= (items * items) >> 2;
    return false;
  }

  /** Sets the direction for a slope, and gives the rise along it. */
  private aim(slope: readonly number[]): number {
    const { direction, metric } = this;
    for (let row = 0, cell = 0; row < slope.length; row++) {
      let sum = 0;
      for (let item = 0; item < slope.length; item++) sum += metric[cell++] * slope[item];
      direction[row] = sum;
    }
    return dot(direction, slope);
  }
}

function dot(first: readonly number[], second: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}
