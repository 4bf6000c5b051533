import { fillLeftovers } from "../finish/index.js";
import type { Job, Piece } from "../model/job.js";
import { EXACT_STEPS } from "../model/limits.js";
import type { Material } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import { isPause, type Pausing } from "../model/pauses.js";
import { type Bars, restOf } from "../model/totals.js";
import { add, ascending, divideDown, divideUp, gcd, larger, type Whole } from "../model/whole.js";
import type { Steps } from "../steps.js";
import { ruledBar } from "./ruled-bar.js";

/** The rows of a material of which more may be cut than was ordered. */
export function optionalRows(job: Job, material: Material): number[] {
  return material.pieces.filter((row) => spareOf(job.pieces[row]) > 0);
}

function spareOf({ quantity = 1, maxQuantity = quantity }: Piece): number {
  return maxQuantity - quantity;
}

/** Cuts optional pieces of these rows from the leftovers of one material's bars. */
export function* withExtras(measured: MeasuredJob, optional: readonly number[], patterns: Bars[]): Steps<Bars[]> {
  const { job, pieces, stock, kerf } = measured;
  const rooms = patterns.map((bars) => larger(0, add(restOf(measured, bars), kerf)));
  const longest = rooms.reduce(larger, 0);
  const cut = yield* cutOf(patterns);
  // A row that is short has no surplus.
  const rows = optional.filter(
    (row) => add(pieces[row], kerf) <= longest && (cut.get(row) ?? 0) === (job.pieces[row].quantity ?? 1),
  );
  if (rows.length === 0) return patterns;

  const widths = rows.map((row) => add(pieces[row], kerf));
  const exactStep = widths.reduce<Whole>((common, width) => gcd(common, width), 0);
  const step = divideDown(longest, exactStep) <= EXACT_STEPS ? exactStep : divideUp(longest, EXACT_STEPS);
  const leftovers = patterns.map(({ stock: row, count, cuts }, at) => ({
    ...ruledBar(stock[row], Number(divideDown(rooms[at], step)), cuts),
    bars: count,
  }));
  const extras = rows.map((row, at) => ({
    length: Number(divideUp(widths[at], step)),
    limit: spareOf(job.pieces[row]),
  }));
  yield;
  const fillings = yield* fillLeftovers(leftovers, extras);

  const unfilled = patterns.map(({ count }) => count);
  const filled = patterns.map((): Bars[] => []);
  for (const [at, { leftover, bars, cuts }] of fillings.entries()) {
    if (isPause(at)) yield;
    const added = cuts.map(({ extra, count }) => ({ piece: rows[extra], count }));
    const pattern = patterns[leftover];
    filled[leftover].push({ stock: pattern.stock, count: bars, cuts: merged(pieces, pattern.cuts.concat(added)) });
    unfilled[leftover] -= bars;
  }
  return patterns.flatMap((bars, at) =>
    unfilled[at] > 0 ? [...filled[at], { ...bars, count: unfilled[at] }] : filled[at],
  );
}

function* cutOf(patterns: readonly Bars[]): Pausing<Map<number, number>> {
  const cut = new Map<number, number>();
  for (const [at, bars] of patterns.entries()) {
    if (isPause(at)) yield;
    for (const { piece, count } of bars.cuts) cut.set(piece, (cut.get(piece) ?? 0) + count * bars.count);
  }
  return cut;
}

/** Longest first, and each row once. */
function merged(lengths: readonly Whole[], cuts: Bars["cuts"]): Bars["cuts"] {
  const joined: Bars["cuts"] = [];
  for (const { piece, count } of cuts.sort(
    (a, b) => ascending(lengths[b.piece], lengths[a.piece]) || a.piece - b.piece,
  )) {
    const last = joined.at(-1);
    if (last?.piece === piece) last.count += count;
    else joined.push({ piece, count });
  }
  return joined;
}
