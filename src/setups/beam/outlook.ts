import { longestCapacity, type PatternUse } from "../../core/instance.js";
import { itemLimit } from "../../rules/bar.js";
import type { Order, Rest } from "./order.js";

/** In setups, and fitted on generated jobs. A share is a length as a part of the longest bar. */
const WEIGHTS = {
  /** For an item that is still wanted: by its share, and by the square of that. */
  wanted: { share: 0.75, square: 0.3 },
  /** For the fourth root of its size, which is its quantity relative to the mean. */
  root: { least: 0.15, share: 0.35 },
  size: { least: 0.09, square: 1 },
  /** In bars, for each piece and the square of its share. Long pieces go first, while there are short ones to fill up. */
  longPiece: 0.016,
  /** Where a bar takes few lengths, each counts with at least so many of its slots as its share. */
  slots: 1.2,
  /** For each different quantity, and off that for its half or its double. Each extra that items allow lessens both. */
  quantity: { each: 0.16, double: 0.11, perExtra: 0.4, mostExtras: 8 },
  waste: 15,
  /** Where setups are cheap, the last pieces cost more in waste. This much of the geometric mean with a bar is added. */
  cheapSetups: 0.12,
};

/** Quantities are told apart by their last bits. Two that collide only blur the estimate. */
const CELLS = 4096;
/** Keeps the root of a small size from being steep. */
const LEAST_SIZE = 0.05;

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
  /** In money: what the weights count in, and the longest bar. */
  private readonly unit: number;
  private readonly barCost: number;
  /** By item, drawn at random. */
  private readonly factors: number[];
  /** An item's size is its quantity times this. */
  private scale = 1;

  /** Of the rest in view: its demands, each item's part and its share of its quantity's, and how many items have each quantity. */
  private demands: readonly number[] = [];
  private readonly itemCosts: Float64Array;
  private readonly quantityCosts: Float64Array;
  private readonly holders = new Uint16Array(CELLS);
  /** Its pieces, their length in bars, and the sum of the squares of each item's length in bars. */
  private pieces = 0;
  private load = 0;
  private squares = 0;
  private waste = 0;
  /** How much the waste falls with each of those three. */
  private perPieceCut = 0;
  private perLoadCut = 0;
  private perSquareCut = 0;

  /** @param draw Gives factors near 1, so that repeated searches differ. */
  constructor(order: Order, draw: () => number) {
    const { lengths, stocks, demands, limits, setupCost } = order;
    const capacity = longestCapacity(order);
    const rate = Math.min(...stocks.map((stock, at) => order.barPrices[at] / stock.capacity));
    this.barCost = rate * capacity * draw();
    this.unit = (setupCost + WEIGHTS.cheapSetups * Math.sqrt(setupCost * this.barCost)) * draw() * draw();
    this.shares = Float64Array.from(lengths, (length) => length / capacity);
    const slot = WEIGHTS.slots / Math.max(...stocks.map(itemLimit));
    this.factors = lengths.map(draw);
    this.whileWanted = this.shares.map(
      (share, item) =>
        this.unit * this.factors[item] * Math.max(share, slot) * (WEIGHTS.wanted.share + WEIGHTS.wanted.square * share),
    );
    this.perRoot = this.shares.map(
      (share) => this.unit * draw() * (WEIGHTS.root.least + WEIGHTS.root.share * Math.max(share, slot)),
    );
    this.perPiece = new Float64Array(lengths.length);
    this.quantityCosts = new Float64Array(lengths.length);
    this.itemCosts = new Float64Array(lengths.length);
    const leeway =
      demands.reduce((sum, demand, item) => sum + Math.min(WEIGHTS.quantity.mostExtras, limits[item] - demand), 0) /
      demands.length;
    this.perQuantity = (this.unit * WEIGHTS.quantity.each) / (1 + WEIGHTS.quantity.perExtra * leeway);
    this.perDouble = (this.unit * WEIGHTS.quantity.double) / (1 + WEIGHTS.quantity.perExtra * leeway);
    this.perWaste = (WEIGHTS.waste * this.barCost * draw() * draw()) / this.unit;
  }

  /** Sizes are relative to the mean quantity of this rest. Estimates on different scales cannot be compared. */
  scaleTo({ demands }: Rest): void {
    const wanted = demands.filter((demand) => demand > 0);
    this.scale = wanted.length / wanted.reduce((sum, demand) => sum + demand, 0);
    this.shares.forEach((share, item) => {
      const perSize = this.unit * (WEIGHTS.size.least + WEIGHTS.size.square * share * share);
      this.perPiece[item] =
        this.factors[item] * (perSize * this.scale + WEIGHTS.longPiece * this.barCost * share * share);
    });
  }

  /** Puts a rest in view, and gives its estimate. */
  view(demands: readonly number[]): number {
    for (const demand of this.demands) this.holders[demand & (CELLS - 1)] = 0;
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
    // The slope of `wasteOf`, from its exponents.
    const slope = 0.75 * this.waste;
    this.perPieceCut = (-3 * slope) / this.pieces;
    this.perLoadCut = slope / this.load;
    this.perSquareCut = (1.5 * slope) / this.squares;
    for (let item = 0; item < demands.length; item++) {
      const demand = demands[item];
      this.quantityCosts[item] = demand > 0 ? this.ofQuantity(demand) / this.holders[demand & (CELLS - 1)] : 0;
    }
    return cost + this.waste;
  }

  /** About what it takes off the estimate to cut so many of one item. */
  savedByCut(item: number, cut: number): number {
    const demand = this.demands[item];
    if (demand <= 0) return 0;
    const left = cut < demand ? demand - cut : 0;
    const share = this.shares[item];
    const slope = this.perPieceCut + share * (this.perLoadCut + this.perSquareCut * (demand + left) * share);
    let saved = this.itemCosts[item] - this.ofItem(item, left) + slope * (demand - left);
    if (left === 0 || this.holders[demand & (CELLS - 1)] === 1) saved += this.quantityCosts[item];
    return left > 0 && this.holders[left & (CELLS - 1)] === 0 ? saved - this.ofQuantity(left) : saved;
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
      if (--holders[demand & (CELLS - 1)] === 0) saved += this.ofQuantity(demand);
      if (left > 0) saved -= this.hold(left);
      pieces -= demand - left;
      load -= (demand - left) * share;
      squares -= (demand * demand - left * left) * share * share;
    }
    for (let k = 0; k < items.length; k++) {
      const demand = demands[items[k]];
      if (demand > 0) holders[demand & (CELLS - 1)]++;
      if (demand > counts[k] * bars) holders[(demand - counts[k] * bars) & (CELLS - 1)]--;
    }
    return saved - this.wasteOf(pieces, load, squares);
  }

  private ofItem(item: number, demand: number): number {
    if (demand <= 0) return 0;
    const root = Math.sqrt(Math.sqrt(demand * this.scale + LEAST_SIZE));
    return this.whileWanted[item] + this.perRoot[item] * root + this.perPiece[item] * demand;
  }

  /** One more item has this quantity. Gives what that adds. */
  private hold(quantity: number): number {
    return this.holders[quantity & (CELLS - 1)]++ === 0 ? this.ofQuantity(quantity) : 0;
  }

  private ofQuantity(quantity: number): number {
    const { holders } = this;
    let cost = this.perQuantity;
    if (holders[(2 * quantity) & (CELLS - 1)] > 0) cost -= this.perDouble;
    if ((quantity & 1) === 0 && holders[(quantity >> 1) & (CELLS - 1)] > 0) cost -= this.perDouble;
    return cost;
  }

  /**
   * It grows with the load, with `(squares / load^2)^1.5`, which is great for few lengths, and with the cube of the mean
   * share, all to the power of 0.75. It is written in roots, which round alike on every machine.
   */
  private wasteOf(pieces: number, load: number, squares: number): number {
    if (pieces <= 0 || load <= 0 || squares <= 0) return 0;
    const root = Math.sqrt((this.perWaste * load * squares * Math.sqrt(squares)) / (pieces * pieces * pieces));
    return this.unit * root * Math.sqrt(root);
  }
}
