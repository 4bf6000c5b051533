// What the commands that take JOB and PLAN share.
import type { Command } from "commander";
import { type CheckedPlan, type StoredPlan, withTotals } from "../io/checked-plan.js";
import type { CutList } from "../io/read/options.js";
import { safeLine } from "../io/safe-text.js";
import type { Job } from "../model/job.js";
import { verify } from "../verify/verify.js";
import { PlanFailure } from "./exit.js";
import { addJobFlags, bothFromInput, type JobFlags, readList, requireStock } from "./job-flags.js";
import { readPlan } from "./read-plan.js";

export function addJobAndPlan(command: Command): Command {
  return addJobFlags(
    command
      .argument("<job>", "job JSON, or the cut list with the job flags that solve was given")
      .argument("<plan>", "what solve --format json printed, or - for standard input"),
  );
}

export async function readJobAndPlan(
  jobFile: string,
  planFile: string,
  flags: JobFlags,
): Promise<{ list: CutList; plan: unknown }> {
  if (planFile === "-" && (jobFile === "-" || flags.stockFile?.includes("-"))) throw bothFromInput();
  const list = await readList([jobFile], flags);
  requireStock(list.job);
  return { list, plan: await readPlan(planFile) };
}

/** Throws unless the plan passes `verify`. A proof can take long to check, and no cut depends on it. */
export function verified(job: Job, plan: unknown, { withProof }: { withProof: boolean }): CheckedPlan {
  const hasProof = typeof plan === "object" && plan !== null && "certificate" in plan;
  const { valid, problems } = verify(job, hasProof && !withProof ? { ...plan, certificate: undefined } : plan);
  if (valid) return withTotals(job, plan as StoredPlan);
  const heading = "The plan does not fit the job. Pass the job that was solved, with the same job flags:";
  throw new PlanFailure([heading, ...problems.map(safeLine)].join("\n  "));
}
