import { add, ascending, divideDown, gcd, multiply, type Whole } from "../../model/whole.js";

/** A smaller step between prices does the LP no harm, so it stays as it is. */
const LEAST_LEAP = 1024;

/**
 * Some rows may be priced as a last resort: a step of their prices is far more than all cheaper bars together could
 * cost. An LP cannot weigh both at once. This lowers that step to just above that sum, which ranks all plans as before.
 * No plan needs more bars of a row than `mostBars`.
 */
export function withLastResortsLowered(costs: readonly Whole[], mostBars: readonly number[]): readonly Whole[] {
  if (costs.length < 2) return costs;
  const order = [...costs.keys()].sort((a, b) => ascending(costs[a], costs[b]));
  let [cheaper, cheaperStep]: Whole[] = [0, 0];
  for (const [rank, row] of order.entries()) {
    if (cheaper > 0 && costs[row] > multiply(cheaper, LEAST_LEAP)) {
      const step = order.slice(rank).reduce<Whole>((common, dear) => gcd(common, costs[dear]), 0);
      const lowered = add(cheaper, cheaperStep);
      if (step > multiply(cheaper, LEAST_LEAP)) {
        const next = costs.map((cost) => (cost < step ? cost : multiply(divideDown(cost, step), lowered)));
        return withLastResortsLowered(next, mostBars);
      }
    }
    cheaper = add(cheaper, multiply(costs[row], mostBars[row]));
    cheaperStep = gcd(cheaperStep, costs[row]);
  }
  return costs;
}
