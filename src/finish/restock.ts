import type { Random } from "../kernels/random.js";
import { isLonger, type StockMeasure } from "./goal.js";
import type { Group, Layout } from "./layout.js";

/** Stock for the pieces of a few bars, which costs no more than theirs. */
export interface Restocking {
  readonly stocks: readonly number[];
  /** At equal cost, stock is better where it is shorter, or else where less of it is unlimited. */
  readonly change: "cheaper" | "better" | "none" | "worse";
}

/** The stock of the bars, with up to three given back and up to three taken at random. */
export function drawStocks(layout: Layout, bars: readonly Group[], random: Random): number[] {
  const stocks = bars.map((bar) => bar.pattern.stock);
  // Only a free bar can be worth taking on top of the others.
  const fewest = layout.hasFreeAndBought ? 0 : 1;
  for (let given = fewest + random.below(4 - fewest); given > 0; given--) {
    // As `splice` does, which takes twice as long.
    for (let at = random.below(stocks.length) + 1; at < stocks.length; at++) stocks[at - 1] = stocks[at];
    stocks.pop();
  }
  for (let added = random.below(4); added > 0; added--) stocks.push(random.below(layout.spare.length));
  return stocks;
}

/** Gives `undefined` where `stocks` are too short for the bars' pieces, a loss, or not on hand. */
export function restocking(layout: Layout, bars: readonly Group[], stocks: number[]): Restocking | undefined {
  const { instance, measures } = layout;
  const capacity = stocks.reduce((sum, stock) => sum + instance.stocks[stock].capacity, 0);
  if (capacity < bars.reduce((sum, bar) => sum + bar.load, 0)) return undefined;
  const before = bars.map((bar) => bar.pattern.stock);
  const costOf = (list: number[]): number => list.reduce((sum, stock) => sum + instance.stocks[stock].cost, 0);
  const cost = costOf(stocks);
  const costBefore = costOf(before);
  // Beyond the safe integers, a dearer choice could round to the same sum.
  if (cost > costBefore || !Number.isSafeInteger(cost)) return undefined;
  if (timesOnHand(layout, bars, stocks) < 1) return undefined;
  stocks.sort((a, b) => a - b);
  if (cost < costBefore) return { stocks, change: "cheaper" };
  const growth = (counts: (measure: StockMeasure) => boolean): number => {
    const [length, lengthBefore] = [stocks, before].map((list) =>
      list.reduce((sum, stock) => sum + (counts(measures[stock]) ? measures[stock].length : 0), 0),
    );
    return Number(isLonger(length, lengthBefore)) - Number(isLonger(lengthBefore, length));
  };
  const sign = growth(() => true) || growth(({ isFree, isLimited }) => !isFree && !isLimited);
  if (sign <= 0) return { stocks, change: sign < 0 ? "better" : "none" };
  // More free stock is worth taking where it spares bought stock.
  const maySpare = layout.mixesFreeAndBought(bars, stocks) && growth(({ isFree }) => !isFree) <= 0;
  return maySpare ? { stocks, change: "worse" } : undefined;
}

/** How often one bar of each of `bars` can be exchanged for one of each of `stocks`. Both may hold repeats. */
export function timesOnHand(layout: Layout, bars: readonly Group[], stocks: readonly number[]): number {
  let times = Number.POSITIVE_INFINITY;
  for (const bar of bars) {
    let repeats = 0;
    for (const other of bars) if (other === bar) repeats++;
    times = Math.min(times, Math.floor(bar.bars / repeats));
  }
  for (const stock of stocks) {
    let taken = 0;
    for (const other of stocks) if (other === stock) taken++;
    for (const bar of bars) if (bar.pattern.stock === stock) taken--;
    if (taken > 0) times = Math.min(times, Math.floor(layout.spare[stock] / taken));
  }
  return times;
}
