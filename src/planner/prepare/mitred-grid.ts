import { CutstockError } from "../../errors.js";
import type { End as GridEnd } from "../../mitres/index.js";
import { OVERFULL_PARTS } from "../../model/limits.js";
import type { MeasuredJob } from "../../model/measure.js";
import { type End, type Mitre, widestCut } from "../../model/mitres.js";
import { limitOf } from "../../model/quantities.js";
import {
  add,
  divideDown,
  divideUp,
  gcd,
  larger,
  multiply,
  ratio,
  smaller,
  type Whole,
  whole,
} from "../../model/whole.js";

/**
 * Mitres have no common step, so every figure is rounded in favour of a fit, to an even number of steps. No plan is
 * lost, and the steps are so fine that no bar is overfull by what the contract allows.
 */
export interface MitredGrid {
  /** Of the greatest bar, and of any bar. */
  readonly longest: number;
  readonly mostPieces: number;
  lengthOf(length: Whole): number;
  endOf(end: End): GridEnd;
  /** Not rounded, and not limited to what the order needs. */
  inSteps(length: Whole): number;
  /** The same, rounded down. */
  wholeSteps(length: Whole): Whole;
  /** Under a rule about leftovers: the most by which rounding can change the leftover of a bar of this length. */
  errorOn(length: Whole): Whole;
}

/** What rounding can take off one piece: its length, a cut and an overlap. */
const ROUNDING_STEPS = 6;
/** A gap is narrowed by the error at both its ends, and the leftover has that error too. All must fit the tolerance. */
const RULED_FINENESS = 4;
/** Leaves room for the allowances, within the solver's greatest capacity. */
const MOST_STEPS = 2 ** 48;

/** The lengths of items may then be moved by `shift` steps, so that no two are equal. */
export function mitredGrid(
  measured: MeasuredJob,
  rows: readonly number[],
  barRows: readonly number[],
  shift: number,
  isRuled: boolean,
): MitredGrid {
  const { job, pieces, stock } = measured;
  const mitres = measured.mitres as readonly Mitre[];
  const cut = widestCut(mitres, rows);
  let [total, count, leastEdge, thinnest] = [0 as Whole, 0, Infinity, rows[0]];
  for (const row of rows) {
    total = add(total, multiply(add(pieces[row], cut), limitOf(job.pieces[row])));
    count += limitOf(job.pieces[row]);
    const { start, end } = mitres[row];
    const meanEdge = Number(pieces[row]) - (Math.abs(Number(start.setback)) + Math.abs(Number(end.setback))) / 2;
    if (meanEdge < leastEdge) [leastEdge, thinnest] = [meanEdge, row];
  }
  const needed = smaller(
    total,
    barRows.reduce<Whole>((most, row) => larger(most, stock[row].usable), 0),
  );

  let mostPieces = 1;
  // The least length that must still be many times the error of one piece.
  let finest = leastEdge / 64;
  for (const row of barRows) {
    const { length, usable, rules } = stock[row];
    const held = Math.min(count, rules.maxPieces, Math.ceil(Number(usable) / leastEdge));
    mostPieces = Math.max(mostPieces, held);
    finest = Math.min(finest, Number(length) / (2 * OVERFULL_PARTS * held * (isRuled ? RULED_FINENESS : 1)));
  }
  // A power of two for each common step of the lengths, so that the pricer's table rounds little but the joints.
  const grain = rows.reduce<Whole>((common, row) => gcd(common, pieces[row]), 0);
  const bits = Math.ceil(Math.log2(((ROUNDING_STEPS + shift) * Number(grain)) / finest / 2));
  const [times, over] =
    bits >= 0 ? [whole(1n << BigInt(bits)), grain] : [1, multiply(grain, whole(1n << BigInt(-bits)))];
  const wholeSteps = (length: Whole): Whole => multiply(2, divideDown(multiply(length, times), over));
  const down = (length: Whole): number => Number(wholeSteps(length));
  const up = (length: Whole): number => 2 * Number(divideUp(multiply(length, times), over));
  if (down(add(needed, cut)) > MOST_STEPS) throw tooFine(thinnest);
  return {
    longest: down(needed) + mostPieces * (ROUNDING_STEPS + shift),
    mostPieces,
    lengthOf: (length) => down(smaller(length, needed)),
    endOf: ({ setback, cut: own }) => ({ setback: setback < 0 ? -up(-setback) : up(setback), cut: down(own) }),
    wholeSteps,
    errorOn: (length) => divideDown(wholeSteps(length), OVERFULL_PARTS * RULED_FINENESS),
    inSteps: (length) => 2 * ratio(multiply(length, times), over),
  };
}

function tooFine(row: number): CutstockError {
  const path = `pieces[${row}].length`;
  const message =
    `${path}: it is too short beside the longest bar. With mitres, that bar may hold about 5,000 of a material's ` +
    "shortest pieces, or 1,200 under a rule about leftovers. Use shorter stock, or set maxPieces.";
  return new CutstockError("LIMIT_EXCEEDED", message, { path });
}
