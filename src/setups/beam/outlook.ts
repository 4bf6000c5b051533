import type { Order, Rest } from "./order.js";

export const P: Record<string, number> = {
  a0: 0.05, a1: 0.5, a2: 0.5, b0: 0, b1: 0.6, b2: 0.5, c0: 0, c1: 0.1, c2: 0.1, off: 0.05, dist: 0.15, dist2: 0.05, dbl: 0.03, cheap: 0.1, nodes: 1500, parts: 3, slack: 0.3, grow: 3, mostRuns: 20, least: 0.3, width: 32, noise: 0.15,
};

/** Quantities are told apart by their last bits. Two that collide only blur the estimate. */
const SLOTS = 4096;

/**
 * Estimates what the rest of an order will cost: its bars by the duals, and its setups by how many pieces are left of
 * each length, and by how many different quantities there are, since one run can end all the items of one quantity.
 */
export class Outlook {
  /** By item, in money: for being wanted at all, and for the fourth root and the square of its quantity. */
  private readonly whileWanted: Float64Array;
  private readonly perRoot: Float64Array;
  private readonly perPiece: Float64Array;
  private readonly perQuantity: number;
  private readonly perQuantityRoot: number;
  private readonly perDouble: number;
  private scale = 1;
  /** How many items of the rest in view have each quantity. */
  private readonly holders = new Uint16Array(SLOTS);

  constructor(
    private readonly order: Order,
    setup: number,
    draw: () => number,
  ) {
    const { lengths, stocks, barPrices, demands, limits } = order;
    const capacity = Math.max(...stocks.map((stock) => stock.capacity));
    const unit = setup + P.cheap * Math.sqrt(setup * Math.max(...barPrices));
    const by = (a: number, b: number, c: number): Float64Array =>
      Float64Array.from(lengths, (length) => unit * draw() * (a + (length / capacity) * (b + (c * length) / capacity)));
    this.whileWanted = by(P.a0, P.a1, P.a2);
    this.perRoot = by(P.b0, P.b1, P.b2);
    this.perPiece = by(P.c0, P.c1, P.c2);
    const leeway = demands.reduce((sum, demand, item) => sum + Math.min(8, limits[item] - demand), 0) / demands.length;
    const exactness = unit / (1 + P.slack * leeway);
    this.perQuantity = exactness * P.dist;
    this.perQuantityRoot = exactness * P.dist2;
    this.perDouble = exactness * P.dbl;
  }

  /** Quantities count relative to those of this rest. Estimates on different scales cannot be compared. */
  scaleTo({ demands }: Rest): void {
    const wanted = demands.filter((demand) => demand > 0);
    this.scale = wanted.length / wanted.reduce((sum, demand) => sum + demand);
  }

  /** Puts a rest in view, and gives its estimate. */
  enter({ demands }: Rest): number {
    let cost = 0;
    for (let item = 0; item < demands.length; item++) cost += this.ofItem(item, demands[item]) + this.add(demands[item]);
    return cost;
  }

  leave({ demands }: Rest): void {
    for (const demand of demands) this.holders[demand & (SLOTS - 1)] = 0;
  }

  /** Without the part for its quantity. `demand` is below 0 where extras were cut. */
  ofItem(item: number, demand: number): number {
    const value = this.order.values[item];
    if (demand <= 0) return value < 0 ? value * demand : 0;
    const size = demand * this.scale;
    return (
      value * demand + this.whileWanted[item] + this.perRoot[item] * Math.sqrt(Math.sqrt(size + P.off)) + this.perPiece[item] * size
    );
  }

  /** About what it saves that an item no longer has this quantity. With `all`, the others of it may go too. */
  savedWithout(quantity: number, all: boolean): number {
    if (quantity <= 0) return 0;
    const holders = this.holders[quantity & (SLOTS - 1)];
    return holders === 1 || all ? this.ofQuantity(quantity) / holders : 0;
  }

  addedWith(quantity: number): number {
    return quantity <= 0 || this.holders[quantity & (SLOTS - 1)] > 0 ? 0 : this.ofQuantity(quantity);
  }

  /** Changes the quantity of one item in view. Gives the change in the part for quantities. */
  move(from: number, to: number): number {
    const saved = from > 0 && --this.holders[from & (SLOTS - 1)] === 0 ? this.ofQuantity(from) : 0;
    return this.add(to) - saved;
  }

  private add(quantity: number): number {
    const cost = this.addedWith(quantity);
    if (quantity > 0) this.holders[quantity & (SLOTS - 1)]++;
    return cost;
  }

  /** It costs less beside its half or its double, which the same run can end. */
  private ofQuantity(quantity: number): number {
    const { holders } = this;
    let cost = this.perQuantity + this.perQuantityRoot * Math.sqrt(quantity * this.scale);
    if (holders[(2 * quantity) & (SLOTS - 1)] > 0) cost -= this.perDouble;
    if ((quantity & 1) === 0 && holders[(quantity >> 1) & (SLOTS - 1)] > 0) cost -= this.perDouble;
    return cost;
  }
}
