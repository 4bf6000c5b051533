import type { Objective } from "../core/incumbent.js";
import { type Instance, type PatternUse, pieceCount, type Solution } from "../core/instance.js";
import { joinedUses } from "../core/joined-uses.js";
import { isLonger } from "../finish/goal.js";
import { gcd, type Whole, whole } from "../model/whole.js";
import type { Stacks } from "./stacks.js";

/** What a plan's bars and setups cost, in the job's exact costs. */
export interface Prices {
  /** One for each stock type. */
  readonly bars: readonly { readonly cost: bigint; readonly length: number }[];
  /** 0 where few setups are only a preference. */
  readonly setup: bigint;
}

/** One material's problem, where a setup is one pattern on one stock type. */
export interface SetupProblem {
  /** Its limits hold every extra that may be cut, and its costs play no part. */
  readonly instance: Instance;
  readonly prices: Prices;
  /** Only where two items are of one stack. Then several patterns can be one setup. */
  readonly stacks?: Stacks;
}

/** The instance on which bounds are proved. Each setup is one of its patterns. */
export function relaxationOf({ instance, stacks }: SetupProblem): Instance {
  return stacks?.instance ?? instance;
}

/** A plan that has each pattern once, as one of `relaxationOf`. Its length is its number of setups. */
export function asSetups({ stacks }: SetupProblem, solution: Solution): Solution {
  return stacks?.setupsOf(solution) ?? solution;
}

/** A run with more bars would do as well with fewer. Where its bars can differ, each may be needed for another piece. */
export function longestRunOf({ instance, stacks }: SetupProblem): number {
  const { demands, limits = demands } = stacks?.instance ?? instance;
  const most = (amounts: readonly number[]): number => amounts.reduce((a, b) => Math.max(a, b));
  return stacks ? Math.min(most(limits), pieceCount(instance)) : most(demands);
}

/** Every purchase costs a multiple of this. */
export function costStepOf({ bars }: Prices): bigint {
  return BigInt(bars.reduce<Whole>((step, { cost }) => gcd(step, whole(cost)), 0)) || 1n;
}

export function withSetupsCounted(problem: SetupProblem): Objective {
  const score = (solution: Solution): Score => scoreOf(problem.prices, asSetups(problem, solution));
  return {
    canonical: joinedUses,
    costOf: (solution) => score(solution).cost,
    breakTie: (offered, kept) => compareScores(score(offered), score(kept)),
  };
}

/** What plans are ranked by, in this order. */
export interface Score {
  /** With the setups. */
  readonly cost: bigint;
  readonly length: number;
  readonly setups: number;
}

/** Each run counts as one setup. */
export function scoreOf(prices: Prices, runs: readonly PatternUse[]): Score {
  let cost = prices.setup * BigInt(runs.length);
  let length = 0;
  for (const [stock, bars] of barsInUse(runs)) {
    cost += prices.bars[stock].cost * BigInt(bars);
    length += prices.bars[stock].length * bars;
  }
  return { cost, length, setups: runs.length };
}

/** Negative where `a` is better, and 0 where neither is. */
export function compareScores(a: Score, b: Score): number {
  if (a.cost !== b.cost) return a.cost < b.cost ? -1 : 1;
  return isLonger(a.length, b.length) || isLonger(b.length, a.length) ? a.length - b.length : a.setups - b.setups;
}

/** Only the stock types in use, which on a rack are few of all. */
export function barsInUse(runs: readonly PatternUse[]): Map<number, number> {
  const used = new Map<number, number>();
  for (const { pattern, bars } of runs) used.set(pattern.stock, (used.get(pattern.stock) ?? 0) + bars);
  return used;
}
