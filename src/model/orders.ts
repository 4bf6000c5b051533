import { type Costs, creditFor, setupCostOf } from "./costs.js";
import { toNumber } from "./fraction.js";
import { isOffcut, restOf } from "./leftovers.js";
import type { MeasuredJob } from "./measure.js";
import { inBatches, type Pausing } from "./pauses.js";
import type { Bars, OrderCost } from "./plan.js";
import { runLengthsOf, type Setups } from "./setups.js";
import { materialOfBars } from "./substitutions.js";

/** Enough for any money, and few enough to drop the noise of sums of doubles. */
const DIGITS = 14;

/** What `tally` has worked out already. */
interface Sums {
  readonly costs: Costs;
  readonly setups: Setups;
  readonly cut: Float64Array;
}

interface MaterialUse {
  cost: number;
  length: number;
  readonly lengthOfOrder: Map<string, number>;
}

/**
 * Shares each material's cost among the pieces cut from it, by length, so that no order gains by landing on a free
 * remnant. Pieces without an order bear their share too, and it is not listed. Orders are in the job's order.
 */
export function* orderCostsOf(measured: MeasuredJob, patterns: readonly Bars[], sums: Sums): Pausing<OrderCost[]> {
  const { job, pieces, toUnit } = measured;
  const costOf = patternCosts(measured, patterns, sums);
  const materials = new Map<string | undefined, MaterialUse>();
  yield* inBatches(patterns.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const material = materialOfBars(job, patterns[at]);
      const use = materials.get(material) ?? { cost: 0, length: 0, lengthOfOrder: new Map() };
      materials.set(material, use);
      use.cost += costOf(at);
      for (const { piece, count } of patterns[at].cuts) {
        const { order } = job.pieces[piece];
        const length = toUnit(pieces[piece]) * count * patterns[at].count;
        use.length += length;
        if (order !== undefined) use.lengthOfOrder.set(order, (use.lengthOfOrder.get(order) ?? 0) + length);
      }
    }
  });
  const costs = new Map<string, number>();
  for (const { order } of job.pieces) if (order !== undefined) costs.set(order, 0);
  for (const { cost, length, lengthOfOrder } of materials.values()) {
    for (const [order, own] of lengthOfOrder) costs.set(order, (costs.get(order) ?? 0) + (cost * own) / length);
  }
  return Array.from(costs, ([order, cost]) => ({ order, cost: Number(cost.toPrecision(DIGITS)) }));
}

/** Each pattern's part of the plan's cost. What belongs to a pack, a setup or a row of pieces is spread over its bars. */
function patternCosts(measured: MeasuredJob, patterns: readonly Bars[], { costs, setups, cut }: Sums) {
  const { job } = measured;
  const ofBar = new Map(
    costs.stock.map((row) => [row.stock, (toNumber(row.paid) - toNumber(row.spareCredit)) / row.bars]),
  );
  const barsOfSetup = runLengthsOf(setups, patterns);
  return (at: number): number => {
    const { stock, count, cuts } = patterns[at];
    let cost = (ofBar.get(stock) ?? 0) + setupCostOf(job, stock) / barsOfSetup[setups.ofPattern[at]];
    const leftover = restOf(measured, patterns[at]);
    if (isOffcut(measured, leftover)) cost -= toNumber(creditFor(measured, stock, leftover));
    for (const { piece, count: each } of cuts) {
      const { quantity = 1, extraValue = 0 } = job.pieces[piece];
      cost -= (each * extraValue * Math.max(0, cut[piece] - quantity)) / cut[piece];
    }
    return cost * count;
  };
}
