// What a plan costs: its bars in whole packs, less the credits for its extras, its offcuts and its spare bars.
import { divideUp, exactDot } from "./exact-dot.js";
import {
  barsByStock,
  cutOf,
  type Instance,
  loadOf,
  mayTrim,
  type Pattern,
  type Solution,
  type StockType,
} from "./instance.js";

/** Without credits, a plan's cost depends only on its numbers of bars. Purchases and set partitioning rest on that. */
export function hasCredits({ stocks, extraValues }: Instance): boolean {
  return extraValues !== undefined || stocks.some(({ credit }) => credit !== undefined);
}

/** The same plans, at what is paid for them. */
export function withoutCredits(instance: Instance): Instance {
  if (!hasCredits(instance)) return instance;
  const stocks = instance.stocks.map((stock) => ({ ...stock, credit: undefined }));
  return {
    ...instance,
    limits: mayTrim(instance) ? undefined : instance.limits,
    extraValues: undefined,
    costGrain: undefined,
    stocks,
  };
}

/** The same plans, at no cost. */
export function withFreeStock(instance: Instance): Instance {
  const plain = withoutCredits(instance);
  return { ...plain, stocks: plain.stocks.map((stock) => ({ ...stock, cost: 0, packSize: undefined })) };
}

export function hasPacks({ stocks }: Instance): boolean {
  return stocks.some(({ packSize }) => packSize !== undefined);
}

/** No plan costs less: every extra is cut, from no bars. */
export function leastCostOf({ demands, limits = demands, extraValues }: Instance): bigint {
  return extraValues ? exactDot(extraValues, demands) - exactDot(extraValues, limits) : 0n;
}

export function costOf(instance: Instance, solution: Solution): bigint {
  return inWholeGrains(
    instance,
    costOfPurchase(instance, boughtBars(instance, solution)) - creditOf(instance, solution),
  );
}

/** Rounds a cost, or a bound on one, up to the next that a plan can have. */
export function inWholeGrains({ costGrain }: Instance, cost: bigint): bigint {
  return costGrain === undefined ? cost : divideUp(cost, costGrain) * costGrain;
}

/** Of bars that are paid for, whether or not they are cut. */
export function costOfPurchase({ stocks }: Instance, bars: readonly number[]): bigint {
  let cost = 0n;
  for (let k = 0; k < stocks.length; k++) if (bars[k] > 0) cost += BigInt(stocks[k].cost) * BigInt(bars[k]);
  return cost;
}

export function boughtBars(instance: Instance, solution: Solution): number[] {
  return barsByStock(instance, solution).map((bars, k) => inWholePacks(instance.stocks[k], bars));
}

/** The bars that must be bought to cut so many, which may be `Infinity`. */
export function inWholePacks({ packSize = 1 }: Pick<StockType, "packSize">, bars: number): number {
  return Math.ceil(bars / packSize) * packSize;
}

/**
 * The credits for kept material are added up exactly, and then rounded down once. So a plan's cost is its exact cost
 * rounded up, and an LP's bound may be rounded up too.
 */
export function creditOf(instance: Instance, solution: Solution): bigint {
  if (!hasCredits(instance)) return 0n;
  const { stocks, demands, limits = demands, extraValues } = instance;
  const kept = barsByStock(instance, solution).map(
    (bars, k) => BigInt(inWholePacks(stocks[k], bars) - bars) * (stocks[k].credit?.wholeBar ?? 0n),
  );
  for (const { pattern, bars } of solution)
    kept[pattern.stock] += BigInt(bars) * offcutCredit(stocks[pattern.stock], loadOf(instance, pattern));
  let [sum, denominator] = [0n, 1n];
  stocks.forEach(({ credit }, k) => {
    if (credit === undefined || kept[k] === 0n) return;
    sum = sum * credit.denominator + kept[k] * denominator;
    denominator *= credit.denominator;
  });
  if (extraValues === undefined) return sum / denominator;
  const extras = cutOf(demands.length, solution).map((cut, i) => Math.max(0, Math.min(cut, limits[i]) - demands[i]));
  return sum / denominator + exactDot(extraValues, extras);
}

/** `lengths` may go on past the instance's own. */
export function leavesOffcut({ stocks }: Instance, lengths: readonly number[], pattern: Pattern): boolean {
  const offcut = stocks[pattern.stock].credit?.offcut;
  return offcut !== undefined && !pattern.isScrapped && loadOf({ lengths }, pattern) <= offcut.mostLoad;
}

/** In the steps of the stock type's own credit. */
export function offcutCredit({ credit }: StockType, load: number): bigint {
  const offcut = credit?.offcut;
  return offcut && load <= offcut.mostLoad ? offcut.whenEmpty - offcut.perLoad * BigInt(load) : 0n;
}

/**
 * As an LP sees it: the bar, less its offcut, less the value of each piece as if it were an extra. That is off by a
 * constant over a whole plan. `lengths` may go on past the instance's own.
 */
export function costOfPattern({ stocks, extraValues }: Instance, lengths: readonly number[], pattern: Pattern): number {
  const stock = stocks[pattern.stock];
  let { cost } = stock;
  if (stock.credit?.offcut && !pattern.isScrapped)
    cost -= inUnits(stock, offcutCredit(stock, loadOf({ lengths }, pattern)));
  if (extraValues)
    for (const [k, item] of pattern.items.entries()) cost -= (extraValues[item] ?? 0) * pattern.counts[k];
  return cost;
}

/** Of a bar that is bought and stays whole. No use of a bar costs less, before its extras. */
export function costOfSpareBar(stock: StockType): number {
  return stock.credit ? stock.cost - inUnits(stock, stock.credit.wholeBar) : stock.cost;
}

/** An amount of the stock type's credit in units of cost, as a double. */
export function inUnits({ credit }: StockType, amount: bigint): number {
  return credit ? Number(amount) / Number(credit.denominator) : 0;
}
