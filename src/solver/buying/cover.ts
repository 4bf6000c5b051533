import type { CoverSearch } from "../../kernels/cover/interface.js";
import { kernelsOf } from "../../kernels/index.js";
import { requirementOf } from "../bounds/requirement.js";
import { wasteAllowed } from "../bounds/waste.js";
import { type Instance, longestCapacity } from "../instance.js";
import { pricingProblemOf } from "../relaxation/pricing-problem.js";
import type { Priced } from "../relaxation/pricing-round.js";
import { pieceCount, type Subproblem } from "../subproblem.js";
import type { Task } from "../task.js";

/** A cover goes bar by bar, so it leaves large orders to the LP. */
const MOST_PIECES = 5000;
/** It decides on each bar of a limited stock too, even one that stays unused. */
const MOST_LIMITED_BARS = 20_000;
const MOST_SPARE = 1_000_000;
const MOST_PATTERNS = 1500;
const LARGEST_LOSS = 2n ** 51n;

/**
 * At the LP's prices every pattern loses something against the best of its stock type, and a plan of a settled purchase
 * can lose only so much in all. This opens the search among the patterns within that loss.
 */
export function openCover(task: Task, problem: Subproblem, prices: Priced): CoverSearch | "none" | "too many" {
  const { instance, backend } = task;
  const { barValues, worth } = requirementOf(problem, prices);
  const pieces = pieceCount(problem);
  const loss = problem.mostBars.reduce(
    (sum, bars, stock) => sum + BigInt(barValues[stock]) * BigInt(barValues[stock] > 0 ? Math.min(bars, pieces) : bars),
    -worth,
  );
  if (loss < 0n) return "none";
  const supplies = new Float64Array(problem.mostBars.map((bars) => (bars < pieces || bars === 0 ? bars : Infinity)));
  const limitedBars = supplies.reduce((sum, bars) => (bars < Infinity ? sum + bars : sum), 0);
  const spares = new Float64Array(problem.limits.map((_, item) => usefulSpare(instance, problem, item, pieces)));
  if (pieces > MOST_PIECES || limitedBars > MOST_LIMITED_BARS || loss > LARGEST_LOSS) return "too many";
  if (spares.some((spare) => spare > MOST_SPARE)) return "too many";
  return new (kernelsOf(backend).CoverSearch)({
    ...pricingProblemOf(instance, problem),
    limits: spares.map((spare, item) => problem.demands[item] + spare),
    spares,
    values: prices.values,
    penalties: prices.penalties,
    tops: prices.barValues,
    supplies,
    // Counting a loss as less than it is rules out no plan.
    idleLosses: barValues.map((value) => Math.max(0, Math.min(value, Number(LARGEST_LOSS)))),
    maxWaste: Math.max(0, wasteAllowed(instance, problem, undefined)),
    maxLoss: Number(loss),
    maxPatterns: MOST_PATTERNS,
  });
}

/** No plan needs a bar of extras alone, which bounds how many it cuts. */
function usefulSpare(
  instance: Instance,
  { demands, limits, lengths }: Subproblem,
  item: number,
  pieces: number,
): number {
  return Math.min(limits[item] - demands[item], pieces * Math.floor(longestCapacity(instance) / lengths[item]));
}
