import { BAR_RULES } from "../model/bar-fields.js";
import type { MeasuredJob, MeasuredStock } from "../model/measure.js";
import {
  add,
  ascending,
  compareProducts,
  divideDown,
  divideUp,
  gcd,
  larger,
  multiply,
  smaller,
  subtract,
  type Whole,
} from "../model/whole.js";
import { countsOf, limitsLeftover, ruleAgainst } from "./bar-rules.js";
import { type Allowance, byDensity, type Finding, Knapsack } from "./knapsack.js";
import { RuledKnapsack } from "./ruled-knapsack.js";

/** Pieces of one length and value, with a kerf added to the length. */
export interface Valued {
  readonly width: Whole;
  readonly value: number;
  count: number;
}

/** One material's pieces, counted in two ways. */
export interface Order {
  /** Those that are worth something, as many as were ordered. */
  readonly ordered: readonly Valued[];
  /** All, as many as may be cut. */
  readonly possible: () => readonly Valued[];
}

/** Bars in the order of `longestFirst` share the most work. */
export type Check = (bar: MeasuredStock, claimed: number) => Finding;

/** Lengths are exact in doubles up to here. */
const MOST_STEPS = 2 ** 52;
const WORTHLESS: Valued = { width: 1, value: 0, count: 0 };

/**
 * Checks that no bar holds more than its value. What counts on a bar is its ordered pieces of positive value, and all
 * of negative value. That is no more than the first alone, and no more than its whole pattern, so a bound on either does.
 */
export function barChecker(measured: MeasuredJob, order: Order, longest: Whole, allowance: Allowance): Check {
  const plain = plainChecker(order.ordered, (usable) => add(usable, measured.kerf), longest, allowance);
  let byLengths: Check | undefined;
  let byAllRules: Check | undefined;
  return remembering((bar, claimed) => {
    const checks = [plain];
    if (countsOf(bar).sizes < Infinity) {
      byLengths ??= ruledChecker(measured, order.ordered, allowance, false);
      checks.push(byLengths);
    }
    if (limitsLeftover(bar)) {
      byAllRules ??= ruledChecker(measured, order.possible(), allowance, true);
      checks.push(byAllRules);
    }
    let finding: Finding = "fails";
    for (const check of checks) {
      const own = check(bar, claimed);
      if (own !== "fails") finding = own;
      if (own === "holds") break;
    }
    return finding;
  });
}

/** Bars with equal limits on their counts are neighbours, and of those the longest goes first. */
export function longestFirst(a: MeasuredStock, b: MeasuredStock): number {
  const [own, other] = [countsOf(a), countsOf(b)];
  return ascending(own.copies, other.copies) || ascending(own.sizes, other.sizes) || ascending(b.usable, a.usable);
}

/** Many rows of a rack are the same bar. And a value that holds for one bar holds for a shorter one. */
export function remembering(check: Check): Check {
  let last: { bar: MeasuredStock; claimed: number; finding: Finding } | undefined;
  return (bar, claimed) => {
    if (last && BAR_RULES.every((rule) => bar.rules[rule] === last?.bar.rules[rule])) {
      const isSame = bar.usable === last.bar.usable && claimed === last.claimed;
      const isWeaker = bar.usable <= last.bar.usable && claimed >= last.claimed && !limitsLeftover(bar);
      if (isSame || (isWeaker && last.finding === "holds")) return last.finding;
    }
    last = { bar, claimed, finding: check(bar, claimed) };
    return last.finding;
  };
}

type Limits = { readonly capacity: number; readonly copies: number; readonly sizes?: number };

/** Whether the tables made for the `greatest` bar hold for this one, and are fine enough for it. */
function serves(greatest: Limits, { capacity, copies, sizes }: Limits): boolean {
  const isNear = capacity <= greatest.capacity && 2 * capacity >= greatest.capacity;
  return isNear && copies === greatest.copies && sizes === greatest.sizes;
}

function scaleOf(pieces: readonly Valued[]): { total: Whole; exactStep: Whole } {
  const total = pieces.reduce<Whole>((sum, { width, count }) => add(sum, multiply(width, count)), 0);
  return {
    total,
    exactStep: larger(
      1,
      pieces.reduce<Whole>((common, { width }) => gcd(common, width), 0),
    ),
  };
}

/** By capacity and the limit on pieces alone. `longest` is a usable length. */
export function plainChecker(
  pieces: readonly Valued[],
  roomOf: (usable: Whole) => Whole,
  longest: Whole,
  allowance: Allowance,
): Check {
  const { total, exactStep } = scaleOf(pieces);
  const needed = smaller(roomOf(longest), total);
  const step = divideDown(needed, exactStep) <= MOST_STEPS ? exactStep : divideUp(needed, MOST_STEPS);
  // Rounding lengths down only adds patterns: a value that holds then is right, but one that fails may be right too.
  const all = pieces.map(({ width, value, count }) => ({ length: Number(divideDown(width, step)), value, count }));
  const items = byDensity(all.filter(({ length }) => length > 0));
  const withoutLength = all.reduce((sum, { length, value, count }) => sum + (length === 0 ? value * count : 0), 0);
  const densest = pieces.reduce((a, b) => (compareProducts(b.value, a.width, a.value, b.width) > 0 ? b : a), WORTHLESS);
  const failure = step === exactStep ? "fails" : "unknown";
  let knapsack: Knapsack | undefined;

  return (stock, claimed) => {
    const room = roomOf(stock.usable);
    const { copies } = countsOf(stock);
    if (compareProducts(room, densest.value, add(claimed, 1), densest.width) < 0) return "holds";
    const bar = { capacity: Number(divideDown(smaller(room, total), step)), copies, value: claimed - withoutLength };
    if (bar.value < 0) return failure;
    if (allowance.left <= 0) return "unknown";
    if (!knapsack || !serves(knapsack.greatest, bar)) knapsack = new Knapsack(items, bar, allowance);
    const finding = knapsack.check(bar);
    return finding === "fails" ? failure : finding;
  };
}

/** By the limit on lengths too, and perhaps by the leftover. It takes exact lengths only. */
function ruledChecker(
  measured: MeasuredJob,
  pieces: readonly Valued[],
  allowance: Allowance,
  byLeftover: boolean,
): Check {
  const { total, exactStep: step } = scaleOf(pieces);
  const items = pieces.map(({ width, value, count }) => ({ length: Number(divideDown(width, step)), value, count }));
  let knapsack: RuledKnapsack | undefined;
  return (bar, value) => {
    const capacity = divideDown(smaller(add(bar.usable, measured.kerf), total), step);
    if (capacity > MOST_STEPS || allowance.left <= 0) return "unknown";
    const allows = (load: number): boolean =>
      !byLeftover || !ruleAgainst(measured, bar, larger(0, subtract(bar.usable, multiply(load, step))));
    const ruled = { capacity: Number(capacity), ...countsOf(bar), allows, value };
    if (!knapsack || !serves(knapsack.greatest, ruled)) knapsack = new RuledKnapsack(items, ruled, allowance);
    return knapsack.check(ruled);
  };
}
