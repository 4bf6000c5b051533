import { barsByStock } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Steps } from "../../steps.js";
import { repack } from "../heuristics/repacking.js";
import type { Root } from "../stages.js";
import { cutByLength } from "./cut-pool.js";
import { listPurchases, withFreeBarsBought, withPurchase } from "./purchase.js";

/** In root LPs. */
const WORK = 0.5;

/** An LP that reaches its bound early has room to spare, and then a purchase at the bound is often easy to pack. */
export function* packAtBound(context: Context, { node, work: rootWork }: Root): Steps {
  const { instance, incumbent } = context;
  const { uses, bound, duals } = node;
  if (duals !== undefined) return;
  const problem = withFreeBarsBought(instance, node.problem);
  const query = {
    cuts: [cutByLength(instance, problem)],
    likely: barsByStock(instance, uses),
    taken: [],
    from: bound,
    count: 1,
  };
  const [purchase] = listPurchases(context, problem, query, WORK * rootWork).purchases;
  if (purchase?.cost !== bound) return;
  const work = context.work.budget(WORK * rootWork);
  yield* repack({ ...context, work }, withPurchase(problem, purchase), uses, "Packer", incumbent.certificate?.values);
}
