import type { Settings } from "../../core/strategy.js";
import { patternWithIds } from "../../model/ids.js";
import type { Job } from "../../model/job.js";
import { restOf } from "../../model/leftovers.js";
import { materialsOf } from "../../model/materials.js";
import { type MeasuredJob, measuring } from "../../model/measure.js";
import type { PlanPattern } from "../../model/plan.js";
import type { Relaxation, RelaxationOptions, RelaxationRound } from "../../model/relaxation.js";
import { validateJob } from "../../model/validate.js";
import { larger } from "../../model/whole.js";
import { loadBackend } from "../../pricing/load-backend.js";
import type { LpRound } from "../../solver/classical/whole-lp.js";
import type { Steps } from "../../steps.js";
import { assignFractions } from "../assemble/assign-rows.js";
import { drive } from "../control/driver.js";
import { PORTFOLIO } from "../portfolio.js";
import { type Problem, problemOf } from "../prepare/problem.js";
import { checkEveryPieceFits } from "../search/shortage.js";
import { checkedOptions, checkRelaxationTakes } from "./checks.js";
import { solveMaterialLp } from "./material-lp.js";

export async function solveRelaxation(job: Job, options: RelaxationOptions = {}): Promise<Relaxation> {
  const chosen = checkedOptions(options);
  return drive(relaxInSteps(validateJob(job), chosen), chosen.signal, () => false);
}

function* relaxInSteps(job: Job, options: RelaxationOptions): Steps<Relaxation> {
  const measured = yield* measuring(job);
  const materials = materialsOf(measured);
  checkRelaxationTakes(job);
  checkEveryPieceFits(measured, materials);
  const problems: Problem[] = [];
  for (const material of materials) problems.push((yield* problemOf(measured, material)) as Problem);
  const settings = settingsOf(options);

  // The materials are solved one after the other. Until its turn, each counts in the rounds with its first solution.
  const latest: LpRound[] = [];
  const { onRound } = options;
  for (let at = 1; onRound && at < problems.length; at++) {
    latest[at] = yield* solveMaterialLp(measured, problems[at], settings, () => true);
  }
  for (const [at, problem] of problems.entries()) {
    latest[at] = yield* solveMaterialLp(measured, problem, settings, (round) => {
      latest[at] = round;
      onRound?.(sumOf(job, problems, latest));
      return false;
    });
  }
  const patterns = problems.flatMap((problem, at) => patternsOf(measured, problem, latest[at]));
  return { ...sumOf(job, problems, latest), patterns: patterns.map((bars) => patternWithIds(job, bars)) };
}

function settingsOf({ pricer = "auto", backend = "auto" }: RelaxationOptions): Settings {
  const pricers = typeof pricer === "function" ? { pricer: "auto" as const, outsidePricer: pricer } : { pricer };
  const rest = { method: "branch-and-price", gap: 0, deadline: Infinity } as const;
  return { portfolio: PORTFOLIO, backend: loadBackend(backend), ...pricers, ...rest };
}

function sumOf(job: Job, problems: readonly Problem[], rounds: readonly LpRound[]): RelaxationRound {
  const duals = job.pieces.map(() => 0);
  problems.forEach(({ itemRows }, at) => {
    itemRows.forEach((rows, item) => {
      for (const row of rows) duals[row] = rounds[at].duals[item];
    });
  });
  return { objective: rounds.reduce((sum, { objective }) => sum + objective, 0), duals };
}

function patternsOf(measured: MeasuredJob, problem: Problem, { uses }: LpRound): PlanPattern[] {
  const { job } = measured;
  return assignFractions(job, problem, uses).map((bars) => ({
    ...bars,
    leftover: measured.toUnit(larger(0, restOf(measured, bars))),
  }));
}
