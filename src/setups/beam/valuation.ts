import { dualValueOfOrder } from "../../solver/bounds/certify.js";
import type { Duals } from "../builders/remainder.js";
import type { SetupProblem } from "../objective.js";

/** Duals in money: what a piece is worth, and a bar, which is more than its cost where it is scarce. */
export interface Valuation {
  readonly values: readonly number[];
  readonly barPrices: readonly number[];
}

/** The rate is that of the last bar which the order needs, where bars are bought from the best value for money on. */
export function inMoney({ instance, prices }: SetupProblem, { values, barValues }: Duals): Valuation {
  const costs = prices.bars.map(({ cost }) => Number(cost));
  const rateOf = (stock: number): number => costs[stock] / barValues[stock];
  const offered = [...costs.keys()].filter((stock) => barValues[stock] > 0).sort((a, b) => rateOf(a) - rateOf(b));
  let [rate, lacking] = [0, Number(dualValueOfOrder(values, instance))];
  for (const stock of offered) {
    if (lacking <= 0) break;
    rate = rateOf(stock);
    lacking -= barValues[stock] * instance.stocks[stock].supply;
  }
  return {
    values: values.map((value) => rate * value),
    barPrices: costs.map((cost, stock) =>
      instance.stocks[stock].supply === Infinity ? cost : Math.max(cost, rate * barValues[stock]),
    ),
  };
}
