import { fillLeftovers, type Leftover } from "../finish/index.js";
import type { Job } from "../model/job.js";
import { EXACT_STEPS } from "../model/limits.js";
import type { Material } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import { isPause, type Pausing } from "../model/pauses.js";
import { allowsExtras, limitOf } from "../model/quantities.js";
import { type Bars, restOf } from "../model/totals.js";
import { add, ascending, divideDown, divideUp, gcd, larger, multiply, subtract, type Whole } from "../model/whole.js";
import type { Steps } from "../steps.js";
import { countsLengths, ruledBar, rulesAfter } from "./ruled-bar.js";

/** The rows of a material of which more may be cut than was ordered. */
export function optionalRows(job: Job, material: Material): number[] {
  return material.pieces.filter((row) => allowsExtras(job.pieces[row]));
}

/** Cuts optional pieces of these rows from the leftovers of one material's bars. */
export function* withExtras(measured: MeasuredJob, optional: readonly number[], patterns: Bars[]): Steps<Bars[]> {
  const { job, pieces, stock, kerf } = measured;
  const rooms = patterns.map((bars) => larger(0, add(restOf(measured, bars), kerf)));
  const longest = rooms.reduce(larger, 0);
  const cut = yield* cutOf(patterns);
  // A row that is short has no surplus.
  const rows = optional.filter(
    (row) => add(pieces[row], kerf) <= longest && (cut.get(row) ?? 0) >= (job.pieces[row].quantity ?? 1),
  );
  if (rows.length === 0) return patterns;

  const widths = rows.map((row) => add(pieces[row], kerf));
  const exactStep = widths.reduce<Whole>((common, width) => gcd(common, width), 0);
  const step = divideDown(longest, exactStep) <= EXACT_STEPS ? exactStep : divideUp(longest, EXACT_STEPS);
  const extras = rows.map((row, at) => ({
    length: Number(divideUp(widths[at], step)),
    limit: limitOf(job.pieces[row]) - (cut.get(row) ?? 0),
    kind: pieces[row],
  }));
  const shortest = extras.reduce((least, { length }) => Math.min(least, length), Infinity);
  const leftovers = patterns.map(({ stock: row, count, cuts }, at): Leftover => {
    const capacity = Number(divideDown(rooms[at], step));
    const kinds = countsLengths(stock[row].rules) ? new Set(cuts.map(({ piece }) => pieces[piece])) : undefined;
    const held = cuts.reduce((sum, run) => sum + run.count, 0);
    const error = step === exactStep ? 0 : multiply(step, -Math.ceil(capacity / shortest));
    const on = { capacity, usable: subtract(rooms[at], kerf), step, error, shortest, items: extras.length };
    return { ...ruledBar(measured, rulesAfter(stock[row].rules, held, kinds?.size ?? 0), on), kinds, bars: count };
  });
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
