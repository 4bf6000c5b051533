import type { Board } from "../../core/board.js";
import type { Steps } from "../../steps.js";
import type { Run } from "../run.js";
import type { Attempts } from "../search/attempts.js";
import type { MaterialSearch } from "../search/material-search.js";
import { finishAll } from "./finish-all.js";
import { type MaterialPlan, materialPlanOf } from "./material-plan.js";

/** What one thread has made of one material, as plain data. */
export interface Conclusion {
  readonly index: number;
  readonly hasEnded: boolean;
  readonly work: number;
  readonly verdict: "has a plan" | "has none" | "unknown";
  /** Why the search ended early, where it did. */
  readonly warning: string | undefined;
  /** Not written where the job has failed. */
  plan?: MaterialPlan;
}

/** Of two for one material. The search that has come further has all that the other found. */
export function isFurther(one: Conclusion, other: Conclusion | undefined): boolean {
  return other === undefined || (!other.hasEnded && (one.hasEnded || one.work > other.work));
}

/**
 * Closes this thread's searches, and writes the plans of those that no other thread has taken further. `materials`
 * counts those that the job has searches for.
 */
export function* conclude(
  run: Run,
  all: readonly Attempts[],
  board: Board | undefined,
  materials: number,
): Steps<Conclusion[]> {
  const conclusions: Conclusion[] = [];
  const planned: Conclusion[] = [];
  const searches: MaterialSearch[] = [];
  for (const attempts of all) {
    attempts.close();
    const { index, search, work, hasEnded } = attempts;
    const isBehind = !hasEnded && board && (board.hasEnded(index) || !board.isFurthest(index, work));
    if (search === undefined || isBehind) continue;
    if (run.allowPartial) {
      search.followChoice();
      search.account.searches.closeAll();
      yield;
    }
    const { incumbent, solution, warning } = search.bars;
    const verdict = incumbent.infeasible ? "has none" : solution ? "has a plan" : "unknown";
    const conclusion: Conclusion = { index, hasEnded, work, verdict, warning };
    conclusions.push(conclusion);
    if (verdict !== "has a plan") continue;
    planned.push(conclusion);
    searches.push(search);
  }
  if (board?.hasFailed || conclusions.some(({ verdict }) => verdict === "has none")) return conclusions;
  const patterns = yield* finishAll(run.measured, searches, run, materials);
  for (const [at, search] of searches.entries()) planned[at].plan = materialPlanOf(run.measured, search, patterns[at]);
  return conclusions;
}
