import type { Instance } from "../../core/instance.js";
import type { Subproblem } from "../subproblem.js";

/** A bar that costs more than the best plan is in no better one. In the LP, its price would drown out the others. */
export function withoutDearStock({ stocks }: Instance, problem: Subproblem, best: bigint | undefined): Subproblem {
  if (best === undefined || stocks.every(({ cost }) => cost <= best)) return problem;
  return { ...problem, mostBars: problem.mostBars.map((most, k) => (stocks[k].cost > best ? 0 : most)) };
}
