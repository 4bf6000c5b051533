import { CutstockError } from "../errors.js";
import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { verify } from "../verify/verify.js";
import { type JobFlags, readJob } from "./job-flags.js";
import { readPlan } from "./read-plan.js";

/**
 * The earlier job and its plan. The job is read as it stands, since this command's flags may be what has changed. Where
 * the plan does not fit that, it is read with those flags, as a cut list needs.
 */
export async function readStartFrom(
  [jobFile, planFile]: readonly string[],
  flags: JobFlags,
): Promise<SolveOptions["startFrom"]> {
  const plan = (await readPlan(planFile)) as Plan;
  for (const given of [{}, flags]) {
    try {
      const job = await readJob([jobFile], { ...given, quiet: true });
      if (verify(job, { ...plan, certificate: undefined }).valid) return { job, plan };
    } catch (error) {
      if (!(error instanceof CutstockError) || given === flags) throw error;
    }
  }
  const message =
    `--start-from: ${planFile} is not a plan of ${jobFile}. ` +
    "Pass the earlier job as it was solved, and then its plan. convert stores a job with its flags.";
  throw new CutstockError("INVALID_OPTION", message);
}
