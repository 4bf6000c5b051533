import { type Instance, mayTrim } from "../../core/instance.js";
import { hasMinRuns } from "../../core/min-runs.js";
import { CutstockError } from "../../errors.js";
import { keepsValue } from "../../model/costs.js";
import { creditsOf } from "../../model/credits.js";
import { longestFor, type Material } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import { isAngled } from "../../model/mitres.js";
import type { Pausing } from "../../model/pauses.js";
import { allowsExtras, isWanted, limitOf } from "../../model/quantities.js";
import { divideDown, divideUp } from "../../model/whole.js";
import { itemsToldApart } from "./items.js";
import { reachOf } from "./mitred-leftovers.js";
import { type Mitred, mitredSizing } from "./mitred-sizing.js";
import type { Prices } from "./prices.js";
import { type Sizing, squareSizing } from "./sizing.js";
import { kindsOfBar, type MaterialTerms, stockTypesOf } from "./stock-types.js";

/** One material's instance, and the way back from it to the job. */
export interface Problem extends Prices {
  readonly material: Material;
  readonly instance: Instance;
  readonly grid: Sizing["grid"];
  /** Only where one of its items has an angle. */
  readonly mitred: Mitred | undefined;
  /** The rows of `job.pieces` behind each item, ascending. */
  readonly itemRows: readonly (readonly number[])[];
  /** The rows of `job.stock` behind each stock type, in the order to use them: those with a quantity first. */
  readonly stockRows: readonly (readonly number[])[];
}

/**
 * Leaves out the pieces that fit no bar on hand, and is undefined where that is all of them. Once it `isLate`, mitred
 * ends are blunted where they would need large tables.
 */
export function* problemOf(
  measured: MeasuredJob,
  material: Material,
  isLate = (): boolean => false,
): Pausing<Problem | undefined> {
  const { job, pieces, stock } = measured;
  const longest = longestFor(measured, material);
  const rows = material.pieces.filter((row) => isWanted(job.pieces[row]) && pieces[row] <= longest(row));
  if (rows.length === 0) return undefined;
  const kinds = yield* kindsOfBar(measured, material, rows);
  const barRows = kinds.map(({ row }) => row);
  const terms = { measured, material, kinds, credits: creditsOf(measured, material) };
  // Extras may be needed to meet a rule about leftovers or a minRun, so the search must know them.
  const possibleRows = (): number[] =>
    material.pieces.filter((row) => limitOf(job.pieces[row]) > 0 && pieces[row] <= longest(row));
  if (measured.mitres) {
    const needsExtras = reachOf(measured, barRows) !== undefined || barRows.some((row) => stock[row].minRun > 1);
    const known = needsExtras ? possibleRows() : rows;
    if (known.some((row) => isAngled(job.pieces[row]))) {
      checkNoOffcutEarns(terms);
      const { sizing, mitred } = yield* mitredSizing(measured, material, known, barRows, isLate);
      const withExtras = needsExtras && known.some((row) => allowsExtras(job.pieces[row]));
      return problemFrom(terms, known, sizing, withExtras, mitred);
    }
  }
  const hasValues = Boolean(terms.credits?.extras.length);
  const ordered = problemFrom(terms, rows, yield* squareSizing(measured, rows, barRows, hasValues), false);
  if (mayTrim(ordered.instance)) return ordered;
  const possible = possibleRows();
  if (!possible.some((row) => allowsExtras(job.pieces[row]))) return ordered;
  return problemFrom(terms, possible, yield* squareSizing(measured, possible, barRows, true), true);
}

/** `sizing` is of these `rows`. Extras of value count even without `withExtras`. */
function problemFrom(
  terms: MaterialTerms,
  rows: readonly number[],
  sizing: Sizing,
  withExtras: boolean,
  mitred?: Mitred,
): Problem {
  const { measured, material, credits } = terms;
  const { lengths, demands, itemRows, extraValues: values } = itemsToldApart(measured, material, rows, sizing);
  const limits = withExtras || values ? limitsOf(measured, itemRows) : undefined;
  const mostCut = demands.reduce((sum, demand, item) => sum + (limits && values?.[item] ? limits[item] : demand), 0);
  const { stocks, stockRows, prices } = stockTypesOf(terms, { ...sizing, lengths, demands, itemRows }, mostCut, mitred);
  // Where a value must be rounded it is up, so that bounds stay true.
  const extraValues = credits && values?.map((value) => Number(divideUp(value, prices.costStep)));
  const stacks = hasMinRuns({ stocks }) ? sharedStacksOf(measured, itemRows) : undefined;
  const grain = credits ? divideDown(credits.step, prices.costStep) : 1;
  const instance = {
    lengths,
    demands,
    stocks,
    limits,
    extraValues,
    stacks,
    costGrain: grain > 1 ? BigInt(grain) : undefined,
  };
  return { material, instance, grid: sizing.grid, mitred, itemRows, stockRows, ...prices };
}

/** The leftover of a mitred bar depends on the order of its pieces, which the search does not price. */
function checkNoOffcutEarns({ measured, material }: MaterialTerms): void {
  const { job, stock, minOffcut } = measured;
  const earns = (row: number): boolean => keepsValue(stock[row]) && stock[row].quantity > 0;
  const row = minOffcut === undefined ? undefined : material.stock.find(earns);
  if (row === undefined) return;
  const path = job.stock[row].offcutValue === undefined ? "offcutValue" : `stock[${row}].offcutValue`;
  const message =
    `${path}: expected 0 for the stock of pieces with angles, since offcuts of mitred bars cannot be credited. ` +
    `Give stock[${row}] an offcutValue of 0, or leave out minOffcut.`;
  throw new CutstockError("INVALID_JOB", message, { path });
}

/** For other demands or costs. The job without sharing knows nothing of those. */
export function withInstance(problem: Problem, instance: Instance): Problem {
  return { ...problem, instance, mitred: problem.mitred && { ...problem.mitred, unshared: undefined } };
}

/** The most that may be cut of each item, extras included. */
export function limitsOf({ job }: MeasuredJob, itemRows: Problem["itemRows"]): number[] {
  return itemRows.map((rows) => rows.reduce((sum, row) => sum + limitOf(job.pieces[row]), 0));
}

/** The stack of each item. Undefined where each is a stack of its own. */
export function sharedStacksOf({ stacks }: MeasuredJob, itemRows: Problem["itemRows"]): number[] | undefined {
  const names = itemRows.map(([row]) => stacks[row]);
  return new Set(names).size < names.length ? names : undefined;
}
