import type { PatternUse } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Steps } from "../../steps.js";
import { NOISE } from "../relaxation/restricted-master.js";
import { type Subproblem, separated, withBarsFixed } from "../subproblem.js";
import { completeSequentially } from "./sequential.js";

/** Tries to fill each further bar. They are few, since rounding follows every LP. */
const TRIES = 30;

/** The whole bars of an LP solution. */
export function wholeBars(uses: readonly PatternUse[]): PatternUse[] {
  return uses
    .filter(({ bars }) => bars >= 1 - NOISE)
    .map(({ pattern, bars }) => ({ pattern, bars: Math.floor(bars + NOISE) }));
}

/** Offers the plans that keep the LP's whole bars, and those over a half too, and pack the rest by a heuristic. */
export function* offerRounded(
  context: Context,
  { problem, uses }: { problem: Subproblem; uses: readonly PatternUse[] },
): Steps {
  const fractions = uses.map(({ pattern, bars }) => ({ pattern, fraction: bars - Math.floor(bars + NOISE) }));
  if (!context.settings.portfolio.uses("rounding") && fractions.some(({ fraction }) => fraction > NOISE)) return;
  const whole = wholeBars(uses);
  yield* offerCompleted(context, problem, whole);
  const overHalf = fractions
    .filter(({ fraction }) => fraction > 0.5 + NOISE)
    .sort((a, b) => b.fraction - a.fraction)
    .map(({ pattern }) => ({ pattern, bars: 1 }));
  if (overHalf.length === 0 || context.incumbent.settled) return;
  yield* offerCompleted(context, withBarsFixed(context.instance, problem, [...whole, ...overHalf]));
}

/** Offers the plan of the fixed bars, these further ones, and a heuristic packing of the rest. */
export function* offerCompleted(context: Context, problem: Subproblem, uses: readonly PatternUse[] = []): Steps {
  const start = [...problem.fixed, ...uses].map(({ pattern, bars }) => ({
    pattern: separated(problem, pattern),
    bars,
  }));
  const solution = yield* completeSequentially(context.instance, start, TRIES);
  if (solution !== undefined) context.incumbent.offer(solution, context.by);
}
