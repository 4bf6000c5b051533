import type { BestBar } from "./best-bar.js";
import type { ValuationProblem } from "./interface.js";

/** The longer piece is at first worth up to this much more for its length. */
const LONG_BONUS = 0.12;
/** How far each plan moves the values. */
const CORRECTION = 0.3;

/** Sequential value correction (Mukhacheva and Zalgaller, 1993): a piece that ends up in poor bars gains worth. */
export class Correction {
  private readonly shares: number[];

  constructor(
    private readonly problem: ValuationProblem,
    private readonly best: BestBar,
  ) {
    this.shares = problem.lengths.map((length) => {
      const share = length / problem.bar.capacity;
      return share * (1 - LONG_BONUS + LONG_BONUS * Math.sqrt(share));
    });
  }

  /** Undefined where the work runs out. */
  plan(): { bars: number; runs: number[] } | undefined {
    const { best, shares } = this;
    const { demands } = this.problem;
    const left = demands.slice();
    const charges = demands.map(() => 0);
    const plan = { bars: 0, runs: [] as number[] };
    while (left.some((demand) => demand > 0)) {
      if (!best.find(shares, left, 0) || best.worth === 0) return undefined;
      const { counts } = best;
      let bars = Infinity;
      for (let item = 0; item < left.length; item++)
        if (counts[item] > 0) bars = Math.min(bars, Math.floor(left[item] / counts[item]));
      plan.bars += bars;
      plan.runs.push(bars);
      for (let item = 0; item < left.length; item++) {
        if (counts[item] === 0) continue;
        plan.runs.push(item, counts[item]);
        left[item] -= bars * counts[item];
        charges[item] += (bars * counts[item] * best.values[item]) / best.worth;
      }
      plan.runs.push(-1);
    }
    for (let item = 0; item < left.length; item++)
      if (demands[item] > 0) shares[item] += CORRECTION * (charges[item] / demands[item] - shares[item]);
    return plan;
  }
}
