import { type Goal, refine } from "../finish/index.js";
import type { MeasuredJob } from "../model/measure.js";
import type { Bars } from "../model/plan.js";
import { orderPatterns, searchEffort } from "../order/order-patterns.js";
import type { Solution } from "../solver/instance.js";
import type { Steps } from "../steps.js";
import { assignRows } from "./assign-rows.js";
import { optionalRows, withExtras } from "./extras.js";
import { goalOf } from "./goal.js";
import type { Mitred } from "./mitred-sizing.js";
import type { Schedule } from "./schedule.js";
import type { Searched } from "./search-all.js";

/** The first step of refining reads every pattern, so it is not begun where that would pass the deadline. */
const REFINING_MS_PER_PATTERN = 0.005;
const LAYOUTS_PER_STEP = 64;

/** From each search's solution to patterns of the job's rows. Without a preference, solutions stay as they are. */
export function* finishAll(
  measured: MeasuredJob,
  searched: readonly Searched[],
  prefer: Goal["prefer"] | undefined,
  { schedule, warnings }: { schedule: Schedule; warnings: Set<string> },
): Steps<Bars[]> {
  const searches = searched.map(({ bars, setups }) => setups ?? bars);
  const drafts = searches.map(({ solution }) => ({ solution: solution as Solution }));
  const refining = schedule.refining();
  for (const [at, { problem }] of searches.entries()) {
    if (prefer === undefined || refining.passed) break;
    if (performance.now() + REFINING_MS_PER_PATTERN * drafts[at].solution.length > refining.at) continue;
    const { bars, setups } = searched[at];
    yield* refining.limit(refine(problem.instance, drafts[at], goalOf(measured, problem, prefer), bars.context));
    // Shorter stock can take another setup, which may have a price.
    if (setups) drafts[at].solution = setups.betterOf(drafts[at].solution);
    yield;
  }

  const patterns: Bars[][] = [];
  for (const [at, { problem }] of searches.entries()) {
    patterns.push(yield* assignRows(measured.job, problem, drafts[at].solution));
    if (problem.mitred) yield* layOut(problem.mitred, patterns[at]);
    yield;
  }

  const filling = schedule.filling();
  for (const [at, { problem }] of searches.entries()) {
    const optional = optionalRows(measured.job, problem.material);
    if (optional.length === 0) continue;
    const filled = filling.passed
      ? undefined
      : yield* filling.limit(withExtras(measured, optional, patterns[at], prefer === "setups"));
    if (filled) patterns[at] = filled.value;
    else warnings.add("The time ran out before the optional pieces of maxQuantity were placed.");
    yield;
  }

  // The search for an order has the earlier deadline, so that what it has found is kept.
  const searching = prefer === "setups" ? schedule.refining() : undefined;
  const ordering = schedule.filling();
  for (let at = 0; prefer !== undefined && at < patterns.length && !ordering.passed; at++) {
    const effort = searching && searchEffort(patterns.length, searching);
    patterns[at] = (yield* ordering.limit(orderPatterns(measured.stacks, patterns[at], effort)))?.value ?? patterns[at];
    yield;
  }
  return patterns.length === 1 ? patterns[0] : patterns.flat();
}

function* layOut(mitred: Mitred, patterns: readonly Bars[]): Steps {
  for (const [at, bars] of patterns.entries()) {
    bars.cuts = mitred.layOut(bars.cuts);
    if (at % LAYOUTS_PER_STEP === LAYOUTS_PER_STEP - 1) yield;
  }
}
