// The contract's geometry in plain floating point, for jobs whose lengths are numbers. It uses none of the product.
import type { Job } from "../../src/model/job.js";
import type { PlanCut } from "../../src/model/plan.js";

interface End {
  readonly angle: number;
  readonly depth: number;
}

type Laid = Omit<PlanCut, "count">;

const radians = (angle: number): number => (angle * Math.PI) / 180;
const setback = (angle: number, depth: number): number => Math.max(0, depth * Math.tan(radians(angle)));
const cutAt = (job: Job, angle: number): number => Number(job.kerf ?? 0) / Math.cos(radians(angle));

function endsOf(job: Job, { piece, reversed, flipped }: Laid): End[] {
  const { angles = [0, 0], depth = job.depth ?? 0 } = job.pieces[piece];
  const ends = angles.map((angle) => ({ angle: flipped ? -angle : angle, depth: Number(depth) }));
  return reversed ? ends.reverse() : ends;
}

/** What `next` adds to the span, where it follows `before`. */
function advance(job: Job, before: Laid | undefined, next: Laid): number {
  const length = Number(job.pieces[next.piece].length);
  if (before === undefined) return length;
  const [a, b] = [endsOf(job, before)[1], endsOf(job, next)[0]];
  const top = setback(a.angle, a.depth) + setback(b.angle, b.depth);
  const bottom = setback(-a.angle, a.depth) + setback(-b.angle, b.depth);
  return length + cutAt(job, Math.max(Math.abs(a.angle), Math.abs(b.angle))) - Math.min(top, bottom);
}

/** Every way in which a piece of this row may lie. */
export function liesOf(job: Job, piece: number): Laid[] {
  if (!(job.pieces[piece].turnable ?? job.turnable)) return [{ piece }];
  return [false, true].flatMap((reversed) => [false, true].map((flipped) => ({ piece, reversed, flipped })));
}

/** From the first long point to the last. The cuts fit a bar whose length less its trims is at least this. */
export function spanOf(job: Job, cuts: readonly PlanCut[]): number {
  const laid = cuts.flatMap((cut) => Array.from({ length: cut.count }, () => cut));
  return laid.reduce((span, next, at) => span + advance(job, laid[at - 1], next), 0);
}

/** The length of a row of stock less its trims. */
export function usableOf(job: Job, stock: number): number {
  const { length, trimStart = job.trimStart ?? 0, trimEnd = job.trimEnd ?? 0 } = job.stock[stock];
  return Number(length) - Number(trimStart) - Number(trimEnd);
}

export function leftoverOf(job: Job, stock: number, cuts: readonly PlanCut[]): number {
  const lastCut = cutAt(job, endsOf(job, cuts[cuts.length - 1])[1].angle);
  return Math.max(0, usableOf(job, stock) - spanOf(job, cuts) - lastCut);
}

/** What a row of stock can be left with, over all orders and allowed lies of these pieces that fit it. */
export function leftoversOf(job: Job, stock: number, rows: readonly number[]): number[] {
  let layouts = new Map([["", { rest: rows, last: undefined as Laid | undefined, span: 0 }]]);
  for (const _ of rows) {
    const longer: typeof layouts = new Map();
    for (const { rest, last, span } of layouts.values()) {
      for (const next of [...new Set(rest)].flatMap((row) => liesOf(job, row))) {
        const own = {
          rest: rest.toSpliced(rest.indexOf(next.piece), 1),
          last: next,
          span: span + advance(job, last, next),
        };
        longer.set(`${own.rest} ${Object.values(endsOf(job, next)[1])} ${own.span.toFixed(9)}`, own);
      }
    }
    layouts = longer;
  }
  const usable = usableOf(job, stock);
  return [...layouts.values()]
    .filter(({ span }) => span <= usable + 1e-10)
    .map(({ last, span }) => Math.max(0, usable - span - cutAt(job, endsOf(job, last as Laid)[1].angle)));
}

/** The least span over all orders and allowed lies. `rows` names a row of `job.pieces` once for each piece. */
export function leastSpan(job: Job, rows: readonly number[]): number {
  const known = new Map<string, number>();
  const leastAfter = (before: Laid | undefined, rest: readonly number[]): number => {
    if (rest.length === 0) return 0;
    const key = `${before && Object.values(endsOf(job, before)[1])} ${rest}`;
    let least = known.get(key);
    if (least !== undefined) return least;
    least = Infinity;
    for (const row of new Set(rest)) {
      const others = rest.filter((_, at) => at !== rest.indexOf(row));
      for (const next of liesOf(job, row))
        least = Math.min(least, advance(job, before, next) + leastAfter(next, others));
    }
    known.set(key, least);
    return least;
  };
  return leastAfter(
    undefined,
    [...rows].sort((a, b) => a - b),
  );
}
