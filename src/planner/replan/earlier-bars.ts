// From the option `startFrom` to bars of the new job.
import { CutstockError } from "../../errors.js";
import { faultInQuantities, readGivenPlan } from "../../model/given-plan.js";
import type { Material } from "../../model/materials.js";
import { type MeasuredJob, measure } from "../../model/measure.js";
import type { SolveOptions } from "../../model/options.js";
import { isPause, type Pausing } from "../../model/pauses.js";
import type { Bars, PlanCut } from "../../model/plan.js";
import { limitOf } from "../../model/quantities.js";
import { validateJob } from "../../model/validate.js";
import { usesOf } from "./allotment.js";
import { matchRows } from "./match-rows.js";
import { mayBeCut } from "./may-be-cut.js";

/**
 * What one material has of the earlier plan, in the new job's rows and in the plan's order. Each bar may be cut, but
 * together they may take more pieces or stock than the job has. It is plain data, since it may go to another thread.
 */
export interface EarlierBars {
  readonly whole: Bars[];
  /** For each of those patterns, the bars that the job's `cutSoFar` leaves. */
  readonly uncut: number[];
  /** What is left of the bars that have lost a piece. */
  readonly changed: Bars[];
  /** For each row, by how much the earlier job's limit was above what its plan took. Cutting that plan leaves this as it is. */
  readonly unused: Record<"pieces" | "stock", Map<number, number>>;
}

/** For each pattern of the earlier plan, a number of its bars. */
export type Counts = readonly number[];

/** A copy of `startFrom` as it was at the call, since its caller may change it while the solve runs. */
export interface Start {
  readonly measured: MeasuredJob;
  readonly patterns: readonly Bars[];
  readonly warning: string | undefined;
}

const UNRELATED = "startFrom was passed over: none of its bars can be cut for this job.";

/** It throws where the earlier job is invalid, or the plan is not that job's. */
export function readStart({ job, plan }: NonNullable<SolveOptions["startFrom"]>): Start {
  let measured: MeasuredJob;
  try {
    measured = measure(validateJob(job));
  } catch (cause) {
    if (!(cause instanceof CutstockError)) throw cause;
    const path = cause.path === undefined ? "startFrom.job" : `startFrom.job.${cause.path}`;
    throw new CutstockError("INVALID_OPTION", `startFrom.job is not a valid job. ${cause.message}`, { path, cause });
  }
  const given = readGivenPlan(measured, plan, "INVALID_OPTION", "startFrom.plan");
  const fault = faultInQuantities(measured, given);
  const warning = fault && `startFrom.plan does not have its job's quantities, but its bars were used. ${fault}`;
  return { measured, patterns: given.patterns, warning };
}

/** By the index of the material. One that has no earlier bars has no entry. */
export function* earlierBarsOf(
  start: Start,
  measured: MeasuredJob,
  materials: readonly Material[],
  warnings: Set<string>,
): Pausing<Map<number, EarlierBars>> {
  const matches = yield* matchRows(start.measured, measured);
  const materialOf = new Int32Array(measured.pieces.length).fill(-1);
  for (const [index, { pieces }] of materials.entries()) for (const row of pieces) materialOf[row] = index;

  const used = usesOf(start.patterns);
  const cutSoFar = new Map<number, number>();
  for (const { pattern, bars } of measured.job.cutSoFar ?? [])
    cutSoFar.set(pattern, (cutSoFar.get(pattern) ?? 0) + bars);
  const earlier = new Map<number, EarlierBars>();
  for (const [at, { stock: row, count, cuts: all }] of start.patterns.entries()) {
    if (isPause(at)) yield;
    const stock = matches.stock[row];
    if (stock === undefined) continue;
    const cuts: PlanCut[] = [];
    for (const { piece: own, count, reversed, flipped } of all) {
      const piece = matches.pieces[own];
      if (piece !== undefined && materialOf[piece] >= 0)
        cuts.push({ piece, count, ...(reversed && { reversed }), ...(flipped && { flipped }) });
    }
    const bars = { stock, count, cuts };
    while (cuts.length > 0 && !mayBeCut(measured, bars)) cuts.pop();
    if (cuts.length === 0) continue;
    const index = materialOf[cuts[0].piece];
    const own: EarlierBars = earlier.get(index) ?? {
      whole: [],
      uncut: [],
      changed: [],
      unused: { pieces: new Map(), stock: new Map() },
    };
    earlier.set(index, own);
    if (cuts.length === all.length) {
      own.whole.push(bars);
      own.uncut.push(Math.max(0, count - (cutSoFar.get(at) ?? 0)));
    } else own.changed.push(bars);
    own.unused.stock.set(stock, start.measured.stock[row].quantity - (used.stock.get(row) as number));
    for (const { piece } of all) {
      const unused = limitOf(start.measured.job.pieces[piece]) - (used.pieces.get(piece) as number);
      if (unused > 0 && matches.pieces[piece] !== undefined) own.unused.pieces.set(matches.pieces[piece], unused);
    }
  }
  if (start.warning) warnings.add(start.warning);
  // After a plan is cut to its end, none of its bars is wanted, though its rows are all there.
  const isRelated = earlier.size > 0 || matches.pieces.some((row) => row !== undefined && materialOf[row] < 0);
  if (!isRelated && start.patterns.length > 0) warnings.add(UNRELATED);
  return earlier;
}
