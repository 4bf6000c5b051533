// What `solveRelaxation` does not take.

import type { Traits } from "../../core/traits.js";
import { CutstockError } from "../../errors.js";
import { fieldError, isObject } from "../../model/explain.js";
import type { Job } from "../../model/job.js";
import type { RelaxationOptions } from "../../model/relaxation.js";
import { adviceOnKey } from "../../model/suggest.js";
import { validateOptions } from "../../model/validate.js";
import { fieldInUse, type JobField } from "../prepare/fields-in-use.js";

/** Each makes a plan's cost more than the sum of its bars, or its pricing inexact. */
const BEYOND_THE_LP: readonly JobField[] = ["setupCost", "minRun", "packSize", "offcutValue", "extraValue", "angles"];

const OPTIONS = ["pricer", "backend", "onRound", "signal"];

export function checkedOptions(options: RelaxationOptions): RelaxationOptions {
  if (!isObject(options as unknown)) {
    throw fieldError("INVALID_OPTION", "options", "an object", options);
  }
  const path = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (path !== undefined) {
    throw new CutstockError("INVALID_OPTION", `${path}: unknown key. ${adviceOnKey(path, OPTIONS)}`, { path });
  }
  const { onRound, ...shared } = options;
  if (onRound && typeof onRound !== "function") throw fieldError("INVALID_OPTION", "onRound", "a function", onRound);
  const { pricer, backend, signal } = validateOptions({ ...shared, method: "column-generation" });
  return { pricer, backend, signal, onRound: onRound || undefined };
}

export function checkRelaxationTakes(job: Job): void {
  const path = fieldInUse(job, BEYOND_THE_LP);
  if (path === undefined) return;
  const message = `${path}: solveRelaxation has no LP for this field. Leave it out, or take the lowerBound of solve.`;
  throw new CutstockError("INVALID_JOB", message, { path });
}

export function checkLpCanBeSolved({ tooManyForLp, hasNoRules }: Traits, hasOutsidePricer: boolean): void {
  if (tooManyForLp) {
    const what = tooManyForLp === "items" ? "distinct lengths" : "distinct lengths and kinds of stock";
    throw new CutstockError("LIMIT_EXCEEDED", `One material has too many ${what} for an LP.`);
  }
  if (hasOutsidePricer && !hasNoRules) {
    const message =
      "pricer: a function gets a plain knapsack, so it cannot keep to this job's bar rules. Name a pricer.";
    throw new CutstockError("INVALID_OPTION", message, { path: "pricer" });
  }
}
