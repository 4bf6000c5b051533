// What the runs of a plan cost: bars in whole packs and setups, less credits.

import { costOfSpareBar, creditOf, hasCredits, hasPacks, inWholePacks, offcutCredit } from "../core/cost.js";
import { divideUp, exactDot } from "../core/exact-dot.js";
import { leastOf } from "../core/incumbent.js";
import { type Instance, loadOf, type Pattern, type PatternUse, pieceCount } from "../core/instance.js";
import { gcd, type Whole, whole } from "../model/whole.js";

export interface Prices {
  /** One for each stock type. `setup` is the price of one setup on it. */
  readonly bars: readonly { readonly cost: bigint; readonly length: number; readonly setup: bigint }[];
  /** What one unit of the instance's credits is worth. */
  readonly creditUnit: bigint;
}

/** An instance whose own costs give way to these prices. It still has the packs and the credits. */
export interface Priced {
  readonly instance: Instance;
  readonly prices: Prices;
}

/** One bar's offcut earns a whole number of such parts of a unit, rounded up. Doubles add those up exactly. */
const CREDIT_PARTS = 1024;

/** Of a whole plan, which has these setups. Of some of its runs only where `addsUp`. */
export function costOfRuns({ instance, prices }: Priced, runs: readonly PatternUse[], setups = runs): bigint {
  let cost = hasCredits(instance) ? -creditOf(instance, runs) * prices.creditUnit : 0n;
  for (const { pattern } of setups) cost += prices.bars[pattern.stock].setup;
  for (const [stock, bars] of barsInUse(runs))
    cost += prices.bars[stock].cost * BigInt(inWholePacks(instance.stocks[stock], bars));
  return cost;
}

/** A plan costs the sum of what each of its runs would cost alone. */
export function addsUp(instance: Instance): boolean {
  return !hasPacks(instance) && !hasCredits(instance);
}

/**
 * Of one bar, less its offcut, and less the value of each piece as if it were an extra. No plan costs less than the sum
 * of that over its bars, its setups and `fixedCostOf`.
 */
export function costOfBar({ instance, prices }: Priced, pattern: Pattern): number {
  const stock = instance.stocks[pattern.stock];
  const unit = Number(prices.creditUnit);
  let cost = Number(prices.bars[pattern.stock].cost);
  for (const [k, item] of pattern.items.entries())
    cost -= unit * (instance.extraValues?.[item] ?? 0) * pattern.counts[k];
  if (stock.credit === undefined) return cost;
  const { denominator } = stock.credit;
  const parts = offcutCredit(stock, loadOf(instance, pattern)) * prices.creditUnit * BigInt(CREDIT_PARTS);
  return cost - Number(divideUp(parts, denominator)) / CREDIT_PARTS;
}

/** Takes back what `costOfBar` credits for the ordered pieces. */
export function fixedCostOf({ instance: { demands, extraValues }, prices }: Priced): bigint {
  return extraValues ? exactDot(extraValues, demands) * prices.creditUnit : 0n;
}

/** Up to this size, sums of `costOfBar` are exact. */
export function largestExactSum({ stocks }: Instance): number {
  return Number.MAX_SAFE_INTEGER / 4 / (stocks.some(({ credit }) => credit?.offcut) ? CREDIT_PARTS : 1);
}

/** Of the bars that stay whole in the last pack, where so many are cut. It is rounded where they earn a credit. */
export function spareCostOf({ instance, prices }: Priced, stock: number, bars: number): number {
  const type = instance.stocks[stock];
  const share = type.credit ? costOfSpareBar(type) / type.cost : 1;
  return (inWholePacks(type, bars) - bars) * Number(prices.bars[stock].cost) * share;
}

/** Before credits, every purchase costs a multiple of this. */
export function costStepOf({ bars }: Prices): bigint {
  return commonStep(bars.map(({ cost }) => cost));
}

/** Every plan costs a multiple of this. */
export function planStepOf({ instance, prices }: Priced): bigint {
  const amounts = prices.bars.flatMap(({ cost, setup }) => [cost, setup]);
  return commonStep(hasCredits(instance) ? [...amounts, prices.creditUnit] : amounts);
}

function commonStep(amounts: readonly bigint[]): bigint {
  return BigInt(amounts.reduce<Whole>((step, amount) => gcd(step, whole(amount)), 0)) || 1n;
}

export function leastSetupPriceOf({ bars }: Prices): bigint {
  return leastOf(bars.map(({ setup }) => setup)) as bigint;
}

export function hasSetupPrice({ bars }: Prices): boolean {
  return bars.some(({ setup }) => setup > 0n);
}

/** If there is a plan, there is one that costs no more than this: it needs at most a least run for each piece. */
export function dearestPlanOf({ instance, prices }: Priced): bigint {
  let [dearestRun, packs] = [0n, 0n];
  for (const [stock, { cost, setup }] of prices.bars.entries()) {
    const { minRun = 1, packSize = 1 } = instance.stocks[stock];
    const run = setup + cost * BigInt(minRun);
    if (run > dearestRun) dearestRun = run;
    packs += cost * BigInt(packSize - 1);
  }
  return dearestRun * BigInt(pieceCount(instance)) + packs;
}

/** Only the stock types in use, which on a rack are few of all. */
export function barsInUse(runs: readonly PatternUse[]): Map<number, number> {
  const used = new Map<number, number>();
  for (const { pattern, bars } of runs) used.set(pattern.stock, (used.get(pattern.stock) ?? 0) + bars);
  return used;
}
