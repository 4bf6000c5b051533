import { CutstockError } from "../errors.js";
import type { Job, JobInput } from "../model/job.js";
import { measure } from "../model/measure.js";
import { withoutPauses } from "../model/pauses.js";
import type { Plan } from "../model/plan.js";
import { planWithoutNulls } from "../model/plan-nulls.js";
import { tally } from "../model/totals.js";
import { validateJob } from "../model/validate.js";
import { verify } from "../verify/verify.js";

/** A plan as `verify` takes it. One that was stored, or made by another program, may lack its totals and its stats. */
export type StoredPlan = Omit<Plan, "totals" | "stats"> & {
  totals?: Plan["totals"] | undefined;
  stats?: Plan["stats"] | undefined;
};

/** A plan that is known to fit its job. */
export type CheckedPlan = StoredPlan & Pick<Plan, "totals">;

const MOST_PROBLEMS_SHOWN = 5;

/** The job without its nulls, and its plan with totals. */
export type Checked = [job: Job, plan: CheckedPlan];

/** Refuses a plan that cannot be cut as it stands from this job's stock, or whose figures are not this job's. */
export function checkCuts(job: JobInput, plan: StoredPlan): Checked {
  return checkCutsAndProof(job, plan && { ...plan, certificate: undefined });
}

/** For a report that says how good the plan is. Cuts that still fit a changed job may no longer be its best. */
export function checkCutsAndProof(given: JobInput, plan: StoredPlan): Checked {
  const job = validateJob(given);
  const { valid, problems } = verify(job, plan);
  if (!valid) {
    const heading = "The plan does not fit the job. Pass the job that was solved, or solve this one:";
    throw new CutstockError("INVALID_JOB", [heading, ...problems.slice(0, MOST_PROBLEMS_SHOWN)].join("\n  "));
  }
  return [job, withTotals(job, plan)];
}

/** For a plan that has passed `verify`. */
export function withTotals(job: Job, stored: StoredPlan): CheckedPlan {
  const plan = planWithoutNulls(stored);
  return { ...plan, totals: plan.totals ?? withoutPauses(tally(measure(job), plan.patterns)).totals };
}
