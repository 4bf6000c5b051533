import * as v from "valibot";
import { CutstockError } from "../errors.js";
import { explain, fieldError, keysOf, pathOf } from "./explain.js";
import { faultInQuantities, type GivenPlan, misfitError, readGivenPlan } from "./given-plan.js";
import type { CutBars, Job, JobInput, Piece } from "./job.js";
import { measure } from "./measure.js";
import { withoutPauses } from "./pauses.js";
import type { Bars } from "./plan.js";
import { remainingStock } from "./remaining-stock.js";
import { tally } from "./totals.js";
import { validateJob } from "./validate.js";

/** How far the cutting of a plan has come. */
export interface WorkDone {
  cut: readonly CutBars[];
  /** Pieces of those bars that must be cut again. `piece` is an index into `job.pieces`. */
  spoiled?: readonly { piece: number; quantity: number }[] | null | undefined;
}

const A_COUNT = "a whole number of 0 or more";
const count = v.pipe(v.number(A_COUNT), v.safeInteger(A_COUNT), v.minValue(0, A_COUNT));
const workDoneSchema = v.strictObject(
  {
    cut: v.array(v.object({ pattern: count, bars: count }, "an object such as { pattern: 0, bars: 2 }"), "an array"),
    spoiled: v.nullish(
      v.array(v.object({ piece: count, quantity: count }, "an object such as { piece: 3, quantity: 1 }"), "an array"),
    ),
  },
  "an object such as { cut: [{ pattern: 0, bars: 2 }] }",
);

/**
 * The job that is left once some of a plan's bars are cut. Rows keep their places, used stock is taken off, and new
 * offcuts and the spare bars of opened packs are added as stock.
 */
export function remainingJob(job: JobInput, plan: GivenPlan, done: WorkDone): Job {
  const measured = measure(validateJob(job));
  const given = readGivenPlan(measured, plan, "INVALID_JOB", "plan");
  const fault = faultInQuantities(measured, given);
  if (fault !== undefined) throw misfitError("INVALID_JOB", "plan", fault);
  const { patterns } = given;
  const { cut, spoiled } = validateWorkDone(done);
  const cutBars = barsOfEachPattern(patterns, cut);
  const finished = patterns.map((bars, at) => ({ ...bars, count: cutBars[at] })).filter(({ count }) => count > 0);
  const sums = withoutPauses(tally(measured, finished));
  const good = withoutSpoiled(sums.cut, spoiled ?? []);
  const pieces = measured.job.pieces.map((piece, row) => remainingPiece(piece, good[row]));
  const { cutSoFar, ...settings } = measured.job;
  const rest: Job = { ...settings, stock: remainingStock(measured, sums.totals, pieces), pieces };
  // Other bars may cut the same pieces, so the quantities alone tell only of a plan that is cut in its order.
  const next = cutBars.findIndex((bars, at) => bars < patterns[at].count);
  if (next >= 0 && cutBars.findLastIndex((bars) => bars > 0) > next)
    rest.cutSoFar = cutBars.map((bars, pattern) => ({ pattern, bars })).filter(({ bars }) => bars > 0);
  // The new rows have bare numbers, which need a unit where the other lengths are written with one.
  return measured.unit === undefined ? rest : { ...rest, unit: measured.unit };
}

function validateWorkDone(done: unknown): WorkDone {
  const result = v.safeParse(workDoneSchema, done);
  if (result.success) return result.output;
  const unknown = result.issues.find(({ expected }) => expected === "never");
  const issue = unknown ?? result.issues[0];
  const path = pathOf(keysOf(issue)) || undefined;
  const message = unknown
    ? `${path}: unknown key. The keys are "cut" and "spoiled".`
    : explain(issue, "The third argument");
  throw new CutstockError("INVALID_OPTION", message, { path });
}

/** A pattern may be listed several times. */
function barsOfEachPattern(patterns: readonly Bars[], cut: WorkDone["cut"]): number[] {
  const done = patterns.map(() => 0);
  for (const [at, { pattern, bars }] of cut.entries()) {
    if (pattern >= patterns.length) {
      const expected = `an index into the plan's patterns, below ${patterns.length}`;
      throw fieldError("INVALID_OPTION", `cut[${at}].pattern`, expected, pattern);
    }
    const left = patterns[pattern].count - done[pattern];
    if (bars > left) {
      const expected = `at most ${left}, the uncut bars of that pattern`;
      throw fieldError("INVALID_OPTION", `cut[${at}].bars`, expected, bars);
    }
    done[pattern] += bars;
  }
  return done;
}

function withoutSpoiled(cut: Float64Array, spoiled: NonNullable<WorkDone["spoiled"]>): Float64Array {
  const good = cut.slice();
  for (const [at, { piece, quantity }] of spoiled.entries()) {
    if (piece >= good.length) {
      const expected = `an index into the job's pieces, below ${good.length}`;
      throw fieldError("INVALID_OPTION", `spoiled[${at}].piece`, expected, piece);
    }
    if (quantity > good[piece]) {
      const expected = `at most ${good[piece]}, the pieces of that row on the bars that are cut`;
      throw fieldError("INVALID_OPTION", `spoiled[${at}].quantity`, expected, quantity);
    }
    good[piece] -= quantity;
  }
  return good;
}

function remainingPiece(piece: Piece, good: number): Piece {
  if (good === 0) return piece;
  const { quantity = 1, maxQuantity } = piece;
  const left = { ...piece, quantity: Math.max(0, quantity - good) };
  return maxQuantity === undefined ? left : { ...left, maxQuantity: Math.max(0, maxQuantity - good) };
}
