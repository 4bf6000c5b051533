import { longestCapacity, type PatternUse } from "../../core/instance.js";
import type { Order, Rest } from "./order.js";

export const P: Record<string, number> = {
  a1: 0.8, a2: 0.5, b0: 0.12, b1: 0.5, c0: 0.08, c2: 0.7, dist: 0.16, dbl: 0.11, cheap: 0.07, slack: 0.35, rho: 15, convex: 0.012,
  nodes: 1500, parts: 3, grow: 3, mostRuns: 20, least: 0.3, width: 32, noise: 0.15, lns: 1, wn: 0, old: 0.3, fb: 1,
};

/** Quantities are told apart by their last bits. Two that collide only blur the estimate. */
const SLOTS = 4096;

/**
 * Estimates what the rest of an order will cost beyond the duals of its pieces. It has three parts:
 *
 * - Items. Long ones and numerous ones need more setups.
 * - Quantities. One run can end all the items of one quantity, and those of its double, so each different one counts.
 * - Waste. Bars are hard to fill where much is left, of few lengths, and those are long.
 */
export class Outlook {
  /** By item: its length as a share of the bar, and the factors of 1, of the fourth root of its size, and of its quantity. */
  private readonly shares: Float64Array;
  private readonly whileWanted: Float64Array;
  private readonly perRoot: Float64Array;
  private readonly perPiece: Float64Array;
  private readonly perQuantity: number;
  private readonly perDouble: number;
  private readonly perWaste: number;
  private readonly unit: number;
  private readonly barCost: number;
  private readonly factors: number[];
  /** An item's size is its quantity times this. */
  private scale = 1;

  /** Of the rest in view: its demands, each item's part, and how many items have each quantity. */
  private demands: readonly number[] = [];
  private readonly itemCosts: Float64Array;
  private readonly holders = new Uint16Array(SLOTS);
  /** Its pieces, their length in bars, and the sum of the squares of each item's length in bars. */
  private pieces = 0;
  private load = 0;
  private squares = 0;
  private waste = 0;

  /** @param draw Gives factors near 1, so that repeated searches differ. */
  constructor(order: Order, draw: () => number) {
    const { lengths, stocks, demands, limits, setupCost } = order;
    const capacity = longestCapacity(order);
    const rate = Math.min(...stocks.map((stock, at) => order.barPrices[at] / stock.capacity));
    this.barCost = rate * capacity * draw();
    this.unit = (setupCost + P.cheap * Math.sqrt(setupCost * this.barCost)) * draw() * draw();
    this.shares = Float64Array.from(lengths, (length) => length / capacity);
    this.factors = lengths.map(draw);
    this.whileWanted = this.shares.map((share, item) => this.unit * this.factors[item] * share * (P.a1 + P.a2 * share));
    this.perRoot = this.shares.map((share) => this.unit * draw() * (P.b0 + P.b1 * share));
    this.perPiece = new Float64Array(lengths.length);
    this.itemCosts = new Float64Array(lengths.length);
    const leeway = demands.reduce((sum, demand, item) => sum + Math.min(8, limits[item] - demand), 0) / demands.length;
    this.perQuantity = (this.unit * P.dist) / (1 + P.slack * leeway);
    this.perDouble = (this.unit * P.dbl) / (1 + P.slack * leeway);
    this.perWaste = (P.rho * this.barCost * draw() * draw()) / this.unit;
  }

  /** Sizes are relative to the mean quantity of this rest. Estimates on different scales cannot be compared. */
  scaleTo({ demands }: Rest): void {
    const wanted = demands.filter((demand) => demand > 0);
    this.scale = wanted.length / wanted.reduce((sum, demand) => sum + demand, 0);
    this.shares.forEach((share, item) => {
      const perSize = this.unit * (P.c0 + P.c2 * share * share);
      this.perPiece[item] = this.factors[item] * (perSize * this.scale + P.convex * this.barCost * share * share);
    });
  }

  /** Puts a rest in view, and gives its estimate. */
  view(demands: readonly number[]): number {
    for (const demand of this.demands) this.holders[demand & (SLOTS - 1)] = 0;
    this.demands = demands;
    let cost = 0;
    this.pieces = this.load = this.squares = 0;
    for (let item = 0; item < demands.length; item++) {
      this.itemCosts[item] = this.ofItem(item, demands[item]);
      if (demands[item] <= 0) continue;
      cost += this.itemCosts[item] + this.hold(demands[item]);
      const load = demands[item] * this.shares[item];
      this.pieces += demands[item];
      this.load += load;
      this.squares += load * load;
    }
    this.waste = this.wasteOf(this.pieces, this.load, this.squares);
    return cost + this.waste;
  }

  /** About what it takes off the estimate to cut so many of one item. */
  savedByCut(item: number, cut: number): number {
    const demand = this.demands[item];
    if (demand <= 0) return 0;
    const left = cut < demand ? demand - cut : 0;
    const share = this.shares[item];
    // The slope of `wasteOf`, from its exponents.
    const slope = share * (1 / this.load + (1.5 * (demand + left) * share) / this.squares) - 3 / this.pieces;
    let saved = this.itemCosts[item] - this.ofItem(item, left) + 0.75 * this.waste * slope * (demand - left);
    const holders = this.holders[demand & (SLOTS - 1)];
    if (holders === 1 || left === 0) saved += this.ofQuantity(demand) / holders;
    return left > 0 && this.holders[left & (SLOTS - 1)] === 0 ? saved - this.ofQuantity(left) : saved;
  }

  /** Exactly what a run takes off the estimate. */
  savedByRun({ pattern: { items, counts }, bars }: PatternUse): number {
    const { demands, holders } = this;
    let { pieces, load, squares } = this;
    let saved = this.waste;
    for (let k = 0; k < items.length; k++) {
      const demand = demands[items[k]];
      if (demand <= 0) continue;
      const left = Math.max(0, demand - counts[k] * bars);
      const share = this.shares[items[k]];
      saved += this.itemCosts[items[k]] - this.ofItem(items[k], left);
      if (--holders[demand & (SLOTS - 1)] === 0) saved += this.ofQuantity(demand);
      if (left > 0) saved -= this.hold(left);
      pieces -= demand - left;
      load -= (demand - left) * share;
      squares -= (demand * demand - left * left) * share * share;
    }
    for (let k = 0; k < items.length; k++) {
      const demand = demands[items[k]];
      if (demand > 0) holders[demand & (SLOTS - 1)]++;
      if (demand > counts[k] * bars) holders[(demand - counts[k] * bars) & (SLOTS - 1)]--;
    }
    return saved - this.wasteOf(pieces, load, squares);
  }

  private ofItem(item: number, demand: number): number {
    if (demand <= 0) return 0;
    const root = Math.sqrt(Math.sqrt(demand * this.scale + 0.05));
    return this.whileWanted[item] + this.perRoot[item] * root + this.perPiece[item] * demand;
  }

  /** One more item has this quantity. Gives what that adds. */
  private hold(quantity: number): number {
    return this.holders[quantity & (SLOTS - 1)]++ === 0 ? this.ofQuantity(quantity) : 0;
  }

  private ofQuantity(quantity: number): number {
    const { holders } = this;
    let cost = this.perQuantity;
    if (holders[(2 * quantity) & (SLOTS - 1)] > 0) cost -= this.perDouble;
    if ((quantity & 1) === 0 && holders[(quantity >> 1) & (SLOTS - 1)] > 0) cost -= this.perDouble;
    return cost;
  }

  /** `(load * (squares / load^2)^1.5 * (load / pieces)^3)^0.75`, in roots, which round alike on every machine. */
  private wasteOf(pieces: number, load: number, squares: number): number {
    if (pieces <= 0 || load <= 0 || squares <= 0) return 0;
    const root = Math.sqrt((this.perWaste * load * squares * Math.sqrt(squares)) / (pieces * pieces * pieces));
    return this.unit * root * Math.sqrt(root);
  }
}
