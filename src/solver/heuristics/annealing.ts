import { exactDot } from "../../core/exact-dot.js";
import { barsByStock, type Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Steps } from "../../steps.js";
import { dualValueOfOrder } from "../bounds/certify.js";
import { cutByLength } from "../purchases/cut-pool.js";
import { listPurchases, type Purchase, withFreeBarsBought, withPurchase } from "../purchases/purchase.js";
import { type Subproblem, wholeProblem } from "../subproblem.js";
import { repack } from "./repacking.js";

/** Of the best plan's spare room, the eighths that a purchase keeps, in the order to try them. */
const EIGHTHS_KEPT = [2n, 5n, 7n, 0n];
const FIRST_WORK_PER_BAR = 3000;
const LISTING_WORK = 100_000;

/**
 * Anneals the best plan into a cheaper purchase, again and again. It needs no LP, so it gives good plans where that is
 * slow. After a round of failures, each purchase gets twice the work.
 */
export function* annealCheaper(context: Context): Steps {
  const { instance, incumbent } = context;
  const problem = withFreeBarsBought(instance, wholeProblem(instance));
  for (let workPerBar = FIRST_WORK_PER_BAR; ; workPerBar *= 2) {
    let failed: string[] = [];
    for (let at = 0; at < EIGHTHS_KEPT.length; at++) {
      const { solution } = incumbent;
      if (solution === undefined) return;
      const purchase = cheaperPurchase(context, problem, solution, EIGHTHS_KEPT[at]);
      yield;
      if (purchase === undefined || failed.includes(`${purchase.bars}`)) continue;
      const work = context.work.budget(workPerBar * solution.reduce((sum, { bars }) => sum + bars, 0));
      const isTaken = yield* repack({ ...context, work }, withPurchase(problem, purchase), solution, "Annealer");
      if (!isTaken) return;
      if (incumbent.solution === solution) failed.push(`${purchase.bars}`);
      else [at, failed] = [at - 1, []];
    }
    if (failed.length === 0) return;
  }
}

/** The cheapest that keeps a part of the plan's spare room, both by length and by the duals of the certificate. */
function cheaperPurchase(context: Context, problem: Subproblem, plan: Solution, eighths: bigint): Purchase | undefined {
  const { instance, incumbent } = context;
  const { certificate } = incumbent;
  const likely = barsByStock(instance, plan);
  const cuts = [cutByLength(instance, problem)];
  if (certificate)
    cuts.unshift({
      barValues: new Float64Array(certificate.barValues),
      orderValue: dualValueOfOrder(certificate.values, instance),
    });
  const roomy = cuts.map(({ barValues, orderValue }) => ({
    barValues,
    orderValue: orderValue + ((exactDot(barValues, likely) - orderValue) * eighths) / 8n,
  }));
  const query = { cuts: roomy, likely, taken: [], from: incumbent.lowerBound, count: 1 };
  return listPurchases(context, problem, query, LISTING_WORK).purchases[0];
}
