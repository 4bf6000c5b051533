import type { Portfolio } from "../core/strategy.js";
import type { Job } from "../model/job.js";
import { materialsOf } from "../model/materials.js";
import { measuring } from "../model/measure.js";
import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { validateJob, validateOptions } from "../model/validate.js";
import type { Steps } from "../steps.js";
import { buildPlan, statsOf } from "./assemble/build-plan.js";
import { addFullProofs } from "./assemble/full-proofs.js";
import { drive } from "./control/driver.js";
import { withListener } from "./control/listener.js";
import { ProgressReporter } from "./control/progress.js";
import { TimeLimit } from "./control/time-limit.js";
import { planAll } from "./plan-all.js";
import { PORTFOLIO } from "./portfolio.js";
import { checkMethodTakes, isClassical } from "./prepare/classical-jobs.js";
import { runOf } from "./run.js";
import { Team } from "./threads/team.js";

const DEFAULT_TIME_LIMIT_MS = 15_000;

/**
 * The cheapest way to cut a job's pieces from its stock, or the best found within the time limit.
 * It runs on the calling thread, with more where `threads` allows, and yields to the event loop every few milliseconds.
 */
export async function solve(job: Job, options?: SolveOptions): Promise<Plan> {
  const started = performance.now();
  const chosen = validateOptions(options);
  if (chosen.signal?.aborted) throw chosen.signal.reason;
  return solveChecked(validateJob(job), chosen, started);
}

/** For a job and options that have been validated, and that nobody will change. Benchmarks give another portfolio. */
export function solveChecked(
  job: Job,
  options: SolveOptions,
  started = performance.now(),
  portfolio = PORTFOLIO,
): Promise<Plan> {
  const timeLimit = new TimeLimit(started, options.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS, options.stopSignal);
  const { onProgress } = options;
  const steps = onProgress
    ? withListener(onProgress, timeLimit, (tell) =>
        solveInSteps(job, { ...options, onProgress: tell }, timeLimit, portfolio),
      )
    : solveInSteps(job, options, timeLimit, portfolio);
  return drive(steps, options.signal, () => timeLimit.search.passed);
}

function* solveInSteps(job: Job, options: SolveOptions, timeLimit: TimeLimit, portfolio: Portfolio): Steps<Plan> {
  const measured = yield* measuring(job);
  const materials = materialsOf(measured);
  checkMethodTakes(job, options);
  const run = runOf(measured, materials, options, timeLimit, portfolio);
  const { onProgress } = options;
  const progress = onProgress && new ProgressReporter(measured, timeLimit.started, onProgress);
  // Another thread knows only the usual portfolio.
  const mayShare = (options.threads ?? 1) > 1 && materials.length > 1 && portfolio === PORTFOLIO;
  const team = mayShare ? new Team(run, options) : undefined;
  try {
    const { warnings } = run;
    const parts = yield* planAll(run, progress, team);
    const plans = parts.map((part) => part.plan);
    const plan = yield* buildPlan(measured, plans);
    if (options.proof === "full")
      yield* addFullProofs(measured, parts, plan.status, { deadline: timeLimit.search, warnings });
    if (measured.unit !== undefined) plan.unit = measured.unit;
    if (isClassical(options)) plan.method = options.method;
    if (warnings.size > 0) plan.warnings = [...warnings];
    const stats = statsOf(plans, timeLimit.started, run.settings.backend.name);
    onProgress?.({ elapsedMs: stats.elapsedMs, cost: plan.cost, lowerBound: plan.lowerBound });
    return Object.assign(plan, { stats });
  } finally {
    team?.dismiss();
  }
}
