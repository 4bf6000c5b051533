import type { Steps } from "../../steps.js";
import type { PricerName } from "../pricer-name.js";
import { narrowByCount } from "./cardinality.js";
import type { Knapsack, KnapsackBackend, KnapsackSolution } from "./interface.js";
import { MEMORY_CAPS, type MemoryCaps, solutionOf, tableTooLarge } from "./items.js";
import { Reduction } from "./reduction.js";
import { searchRound } from "./search.js";
import { planTable, tabulate } from "./table.js";

/** In nanoseconds: about what it costs to list and sort an item's moves. */
const FIRST_BUDGET_PER_ITEM = 400;
/** Rounds with a smaller budget do without the bound on the number of copies. */
const COUNTING_COST_PER_ITEM = 15_000;
/** Each round starts afresh from a better solution. With this growth the earlier ones add a third to the last. */
const BUDGET_GROWTH = 4;
/** "auto" starts no round that may cost more than this share of the table, so it never takes much longer than "dp". */
const SEARCH_SHARE = 0.25;

export const typescriptKnapsackBackend: KnapsackBackend = { solveKnapsack };

export function* solveKnapsack(
  knapsack: Knapsack,
  pricer: PricerName,
  caps: MemoryCaps = MEMORY_CAPS,
): Steps<KnapsackSolution> {
  const reduction = new Reduction(knapsack);
  let budget = FIRST_BUDGET_PER_ITEM * reduction.items.length;
  let mayIgnoreLimits = true;
  for (let proved = false; !proved && reduction.narrow(); ) {
    if (budget > COUNTING_COST_PER_ITEM * reduction.items.length && !narrowByCount(reduction)) break;
    const plan = pricer === "branch-and-bound" ? undefined : planTable(reduction, mayIgnoreLimits, caps.cells);
    if (plan !== undefined && (pricer === "dp" || budget > plan.cost * SEARCH_SHARE)) {
      proved = yield* tabulate(reduction, plan, caps.cells);
      mayIgnoreLimits = false;
    } else {
      if (pricer === "dp") throw tableTooLarge(knapsack);
      proved = yield* searchRound(reduction, budget, caps.states);
      budget *= BUDGET_GROWTH;
    }
  }
  const counts = new Array<number>(knapsack.lengths.length).fill(0);
  for (const item of reduction.items) counts[item.source] = item.best;
  return solutionOf(knapsack, counts);
}
