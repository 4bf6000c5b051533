import type { PurchaseQuery } from "./interface.js";

/** For each addition, several times the relative error that rounding can leave. So no purchase is lost to it. */
const ROUNDING = 2 ** -50;

/**
 * The stock types that are open, in the order of the search, and what those from each depth on can add to each
 * requirement: at most `ratio * money + extra`. That holds for any ratio, and is tightest at the LP's own.
 */
export class Outlook {
  readonly types: number[] = [];
  /** A row for each depth and one more, with an entry for each requirement. */
  readonly values: Float64Array;
  readonly ratios: Float64Array;
  readonly extras: Float64Array;
  /** What is left of each requirement, and what is spent, once the least of every type is bought. */
  readonly needs: Float64Array;
  readonly committed: number;
  /** The greatest common divisor of the open types' costs, or 0. */
  readonly costStep: number;

  constructor(private readonly query: PurchaseQuery) {
    const { costs, least, most, values, worths } = query;
    let committed = 0;
    let costStep = 0;
    for (let type = 0; type < costs.length; type++) {
      committed += costs[type] * least[type];
      if (least[type] === most[type]) continue;
      this.types.push(type);
      for (let other = costs[type]; other > 0; ) [costStep, other] = [other, costStep % other];
    }
    this.committed = committed;
    this.costStep = costStep;
    this.putDecidedFirst();

    const cells = (this.types.length + 1) * worths.length;
    this.values = new Float64Array(cells);
    this.ratios = new Float64Array(cells);
    this.extras = new Float64Array(cells);
    this.needs = worths.slice();
    for (let r = 0; r < worths.length; r++) {
      for (let type = 0; type < costs.length; type++) this.needs[r] -= values[r * costs.length + type] * least[type];
      this.fill(r);
    }
  }

  /** Types on which the first requirement has a clear opinion come first, so that the search branches late. */
  private putDecidedFirst(): void {
    const { costs, least, most, likely, values } = this.query;
    const play = (type: number): number => Math.min(likely[type] - least[type], most[type] - likely[type]);
    let freest = this.types[0];
    for (const type of this.types) if (play(type) > play(freest)) freest = type;
    const ratio = values[freest] / costs[freest];
    const loss = (type: number): number => (type === freest ? -1 : Math.abs(ratio * costs[type] - values[type]));
    this.types.sort((a, b) => loss(b) - loss(a));
  }

  /** From the last depth to the first, it keeps the best types that the likely money buys in full. */
  private fill(r: number): void {
    const { costs, least, most, likely, worths } = this.query;
    const { types } = this;
    const values = this.query.values.subarray(r * costs.length);
    const ratioAt = types.map((type) => Math.max(0, values[type]) / costs[type]);
    const ranked = [...types.keys()].sort((a, b) => ratioAt[b] - ratioAt[a]);
    const rankOf = new Int32Array(types.length);
    for (let rank = 0; rank < ranked.length; rank++) rankOf[ranked[rank]] = rank;
    let allCost = 0;
    let allValue = Math.abs(worths[r]);
    for (let type = 0; type < costs.length; type++) {
      allCost += costs[type] * most[type];
      allValue += Math.abs(values[type]) * most[type];
    }

    let money = 0;
    let spent = 0;
    let held = 0;
    let bought = 0;
    let additions = 4 * costs.length + 8;
    const spanAt = (depth: number): number => most[types[depth]] - least[types[depth]];
    for (let depth = types.length; depth >= 0; depth--) {
      const buy = (at: number, sign: number): void => {
        if (at < depth) return;
        spent += sign * costs[types[at]] * spanAt(at);
        held += sign * Math.max(0, values[types[at]]) * spanAt(at);
        additions += 2;
      };
      const cell = depth * worths.length + r;
      if (depth < types.length) {
        const type = types[depth];
        this.values[cell] = values[type];
        money += costs[type] * Math.max(0, likely[type] - least[type]);
        if (rankOf[depth] < bought) buy(depth, 1);
      }
      while (bought < ranked.length && spent <= money) buy(ranked[bought++], 1);
      while (bought > 0 && spent > money) buy(ranked[--bought], -1);
      const ratio = bought < ranked.length ? ratioAt[ranked[bought]] : 0;
      this.ratios[cell] = ratio;
      this.extras[cell] = held - ratio * spent + additions * ROUNDING * (allValue + ratio * allCost);
    }
  }
}
