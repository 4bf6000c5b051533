import { Ascent } from "./ascent.js";
import { BestBar } from "./best-bar.js";
import { Correction } from "./correction.js";
import type { ValuationProblem, ValuationResult } from "./interface.js";

/** Steps towards a bound, between two plans. */
const STEPS_PER_PLAN = 8;

/** Seeks values for the pieces that either lead to a better plan or show that there is none. It takes turns at both. */
export function valueOrder(problem: ValuationProblem): ValuationResult {
  const best = new BestBar(problem.lengths, problem.bar, problem.work);
  const ascent = new Ascent(problem, best);
  const correction = new Correction(problem, best);
  let runs: number[] = [];
  for (let { most } = problem; most > problem.least && best.workLeft > 0; ) {
    const plan = correction.plan();
    if (plan !== undefined && plan.bars < most) ({ bars: most, runs } = plan);
    for (let step = 0; step < STEPS_PER_PLAN && most > problem.least && best.workLeft > 0; step++)
      if (ascent.rulesOut(most - 1)) return { values: [...best.values, best.worth], runs };
  }
  return { values: [], runs };
}
