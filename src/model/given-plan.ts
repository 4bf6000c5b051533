// A plan that a caller hands back, with the job that it was made for.
import * as v from "valibot";
import { CutstockError, type ErrorCode } from "../errors.js";
import { explain, mismatch } from "./explain.js";
import { lastCutOf, restOf } from "./leftovers.js";
import { OVERFULL_PARTS } from "./limits.js";
import type { MeasuredJob } from "./measure.js";
import type { Plan } from "./plan.js";
import { planWithoutNulls } from "./plan-nulls.js";
import { planSchema } from "./schema.js";
import { add, larger } from "./whole.js";

/** All that is read of such a plan. One of any release will do, or of another program. */
export type GivenPlan = Pick<Plan, "patterns" | "unplaced" | "surplus">;

const givenPlanSchema = v.object(v.pick(planSchema, ["patterns", "unplaced", "surplus"]).entries, "an object");

/** A copy. It throws where the patterns are not those of this job. `path` names the plan in the error. */
export function readGivenPlan(measured: MeasuredJob, plan: unknown, code: ErrorCode, path: string): GivenPlan {
  const result = v.safeParse(givenPlanSchema, planWithoutNulls(plan), { abortEarly: true });
  if (!result.success) {
    const message = `${path}: expected a plan, as solve gives it. ${explain(result.issues[0], "It")}`;
    throw new CutstockError(code, message, { path });
  }
  const fault = faultInPatterns(measured, result.output);
  if (fault !== undefined) throw misfitError(code, path, fault);
  return result.output;
}

export function misfitError(code: ErrorCode, path: string, fault: string): CutstockError {
  const message = `${path}: it does not fit its job. Pass the job as it was when it was solved. ${fault}`;
  return new CutstockError(code, message, { path });
}

function faultInPatterns(measured: MeasuredJob, { patterns }: GivenPlan): string | undefined {
  const { job, toUnit } = measured;
  const aRowOf = (key: "stock" | "pieces"): string => `an index into the job's ${key}, below ${job[key].length}`;
  for (const [at, pattern] of patterns.entries()) {
    const { stock, cuts, leftover } = pattern;
    if (stock >= job.stock.length) return mismatch(`patterns[${at}].stock`, aRowOf("stock"), stock);
    if (cuts.length === 0) return mismatch(`patterns[${at}].cuts`, "at least one cut", cuts);
    const k = cuts.findIndex(({ piece }) => piece >= job.pieces.length);
    if (k >= 0) return mismatch(`patterns[${at}].cuts[${k}].piece`, aRowOf("pieces"), cuts[k].piece);

    const slack = toUnit(measured.stock[stock].length) / OVERFULL_PARTS;
    const rest = restOf(measured, pattern);
    const excess = -toUnit(add(rest, lastCutOf(measured, pattern)));
    if (excess > slack) return `patterns[${at}]: the bar is overfull by ${excess}.`;
    const expected = toUnit(larger(0, rest));
    if (Math.abs(leftover - expected) > slack) return mismatch(`patterns[${at}].leftover`, `${expected}`, leftover);
  }
  return undefined;
}

/** Undefined where the plan accounts for every piece, and uses only stock that is on hand. */
export function faultInQuantities({ job, stock }: MeasuredJob, plan: GivenPlan): string | undefined {
  const used = new Float64Array(stock.length);
  const planned = new Float64Array(job.pieces.length);
  for (const { stock: row, count, cuts } of plan.patterns) {
    used[row] += count;
    for (const cut of cuts) planned[cut.piece] += count * cut.count;
  }
  for (const { piece, quantity } of plan.unplaced) planned[piece] += quantity;
  for (const { piece, quantity } of plan.surplus) planned[piece] -= quantity;

  const piece = job.pieces.findIndex(({ quantity = 1 }, row) => planned[row] !== quantity);
  if (piece >= 0) return `pieces[${piece}]: ${job.pieces[piece].quantity ?? 1} ordered, but ${planned[piece]} planned.`;
  const row = stock.findIndex(({ quantity }, at) => used[at] > quantity);
  return row < 0 ? undefined : `stock[${row}]: ${used[row]} bars used, but ${stock[row].quantity} on hand.`;
}
