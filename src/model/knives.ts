import type { MeasuredJob } from "./measure.js";
import { type End, endsAsLaid, jointOf } from "./mitres.js";
import type { Bars } from "./plan.js";
import { add, divideDown, gcd, inverseOf, multiply, remainder, smaller, subtract, type Whole } from "./whole.js";

/** Evenly spaced knives, from `first` to `last`. A run of equal pieces is one of these, however long it is. */
export interface Knives {
  readonly first: Whole;
  readonly last: Whole;
  readonly spacing: Whole;
  readonly count: number;
}

/** A knife stands at the far end of each piece. Places are from the start of the untrimmed bar. One entry for each cut. */
export function knivesOf({ stock, pieces, kerf, mitres }: MeasuredJob, bars: Bars): Knives[] {
  let last = stock[bars.stock].trimStart;
  let before: End | undefined;
  const knives: Knives[] = [];
  for (const cut of bars.cuts) {
    const ends = mitres && endsAsLaid(mitres[cut.piece], cut);
    const joint = knives.length === 0 ? 0 : ends && before ? jointOf(before, ends[0]) : kerf;
    const first = add(add(last, joint), pieces[cut.piece]);
    const spacing = add(pieces[cut.piece], ends ? jointOf(ends[1], ends[0]) : kerf);
    last = add(first, multiply(spacing, cut.count - 1));
    before = ends?.[1];
    knives.push({ first, last, spacing, count: cut.count });
  }
  return knives;
}

/** Whether one of a pattern's knives stands at this place. */
export function hasKnifeAt(knives: readonly Knives[], place: Whole): boolean {
  return knives.some((run) => includes(run, place));
}

/** The knives of `next` that stand where `standing` has none. */
export function movesBetween(standing: readonly Knives[], next: readonly Knives[]): number {
  let moves = 0;
  let from = 0;
  for (const run of next) {
    moves += run.count;
    while (from < standing.length && standing[from].last < run.first) from++;
    for (let at = from; at < standing.length && standing[at].first <= run.last; at++)
      moves -= shared(standing[at], run);
  }
  return moves;
}

/** Gives the moves of each pattern in turn. Each row of stock is a machine of its own, and all knives of its first pattern count. */
export function moveCounter(measured: MeasuredJob): (bars: Bars) => number {
  const standing = new Map<number, Knives[]>();
  return (bars) => {
    const knives = knivesOf(measured, bars);
    const moves = movesBetween(standing.get(bars.stock) ?? [], knives);
    standing.set(bars.stock, knives);
    return moves;
  };
}

function includes({ first, last, spacing }: Knives, place: Whole): boolean {
  if (place <= first || place >= last) return place === first || place === last;
  return remainder(subtract(place, first), spacing) === 0;
}

/** The places that two runs have in common, by the Chinese remainder theorem, since a run may have a billion knives. */
function shared(a: Knives, b: Knives): number {
  if (a.count > b.count) return shared(b, a);
  if (a.count <= 2) return Number(includes(b, a.first)) + Number(a.count === 2 && includes(b, a.last));
  const [early, late] = a.first <= b.first ? [a, b] : [b, a];
  const divisor = gcd(a.spacing, b.spacing);
  const offset = subtract(late.first, early.first);
  if (remainder(offset, divisor) !== 0) return 0;
  const period = divideDown(early.spacing, divisor);
  const behind = subtract(period, remainder(divideDown(offset, divisor), period));
  const inverse = inverseOf(divideDown(late.spacing, divisor), period) as Whole;
  const skipped = remainder(multiply(behind, inverse), period);
  const beyondFirst = subtract(smaller(a.last, b.last), add(late.first, multiply(late.spacing, skipped)));
  return beyondFirst < 0 ? 0 : Number(divideDown(beyondFirst, multiply(late.spacing, period))) + 1;
}
