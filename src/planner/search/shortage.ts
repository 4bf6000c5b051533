// Errors that say which pieces cannot be cut, and what is missing.

import { mayTrim } from "../../core/instance.js";
import { CutstockError, type ErrorRow } from "../../errors.js";
import { describe } from "../../model/explain.js";
import { ofPiece } from "../../model/ids.js";
import { type Material, nameOf } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import { materialKeyOf, stockRowsFor } from "../../model/substitutions.js";
import { suggest } from "../../model/suggest.js";
import { add, ascending, larger, multiply, subtract, type Whole } from "../../model/whole.js";
import type { Problem } from "../prepare/problem.js";

const ROWS_NAMED = 5;
const MOST_PROBLEMS = 1000;
export const CURE = "or set allowPartial to cut what can be cut";

/** Throws where an ordered piece fits no bar on hand. */
export function checkEveryPieceFits(measured: MeasuredJob, materials: readonly Material[]): void {
  const { job, pieces } = measured;
  const tooLong = new Map<number, Whole>();
  const without: { material: Material; rows: number[] }[] = [];
  const parts: Material[] = [];
  for (const one of materials)
    for (const part of one.hasSubstitutes ? byStockAllowed(measured, one) : [one]) parts.push(part);
  for (const material of parts) {
    const onHand = longestOf(measured, material, (quantity) => quantity > 0);
    const rows = material.pieces.filter((row) => pieces[row] > onHand && job.pieces[row].quantity !== 0);
    if (rows.length === 0) continue;
    without.push({ material, rows });
    if (material.stock.length === 0) continue;
    const longest = longestOf(measured, material, () => true);
    for (const row of rows) if (pieces[row] > longest) tooLong.set(row, longest);
  }
  if (tooLong.size > 0) throw tooLongError(measured, tooLong);
  if (without.length === 0) return;
  const [{ material, rows }] = without;
  const { message, path } =
    material.stock.length === 0
      ? noStockError(measured, material, rows)
      : notEnough(measured, material, rows, "every bar that is long enough has a quantity of 0");
  const all = without.flatMap((one) => one.rows);
  const others =
    all.length > rows.length ? ` Nor is there stock for ${rowsText(measured, all.slice(rows.length))}.` : "";
  throw new CutstockError("NOT_ENOUGH_STOCK", message + others, { path, rows: rowsAsData(measured, all) });
}

/** The greatest usable length among the rows of stock whose quantity passes a test, or 0. */
function longestOf({ stock }: MeasuredJob, material: Material, counts: (quantity: number) => boolean): Whole {
  return material.stock.reduce<Whole>(
    (most, row) => (counts(stock[row].quantity) ? larger(most, stock[row].usable) : most),
    0,
  );
}

/** Parts the pieces of materials that are solved together, so that every row of a part's stock serves all its pieces. */
function byStockAllowed({ job }: MeasuredJob, { pieces }: Material): Material[] {
  const rowsFor = stockRowsFor(job);
  const parts = new Map<string, Material & { pieces: number[] }>();
  for (const row of pieces) {
    const piece = job.pieces[row];
    const part = parts.get(materialKeyOf(piece)) ?? { name: piece.material, pieces: [], stock: rowsFor(piece) };
    parts.set(materialKeyOf(piece), part);
    part.pieces.push(row);
  }
  return [...parts.values()];
}

/** For a material whose stock is proved not to hold its order. */
export function notEnoughStock(measured: MeasuredJob, { material, itemRows, mitred }: Problem): CutstockError {
  const { job, pieces, stock } = measured;
  if (material.hasSubstitutes) return notEnoughToShare(measured, material);
  const rows = itemRows.flat().filter((row) => job.pieces[row].quantity !== 0);
  if (mitred) rows.sort((a, b) => ascending(pieces[b], pieces[a]));
  const bars = material.stock.filter((row) => stock[row].quantity > 0);
  bars.sort((a, b) => ascending(stock[b].usable, stock[a].usable));
  const limited = bars.filter((row) => stock[row].quantity < Infinity);
  const unlimited = bars.find((row) => stock[row].quantity === Infinity);
  const competing = rows.filter((row) => unlimited === undefined || pieces[row] > stock[unlimited].usable);

  // The longest pieces that are more, by length alone, than the bars that could hold any of them.
  let ordered: Whole = 0;
  let usable: Whole = 0;
  let barCount = 0;
  let next = 0;
  for (const [at, row] of competing.entries()) {
    ordered = add(ordered, multiply(pieces[row], job.pieces[row].quantity ?? 1));
    for (; next < limited.length && stock[limited[next]].usable >= pieces[row]; next++) {
      usable = add(usable, multiply(stock[limited[next]].usable, stock[limited[next]].quantity));
      barCount += stock[limited[next]].quantity;
    }
    const nextPiece = competing[at + 1];
    const endsGroup =
      nextPiece === undefined || (next < limited.length && stock[limited[next]].usable >= pieces[nextPiece]);
    // Mitred pieces can add up to more than their bar.
    if (!endsGroup || ordered <= usable || mitred) continue;
    const missing = `at least ${lengthText(measured, subtract(ordered, usable))} is missing`;
    const reason = `they add up to ${lengthText(measured, ordered)}, and ${barsText(measured, barCount, usable)}, so ${missing}`;
    return notEnough(measured, material, competing.slice(0, at + 1), reason);
  }
  const reason = `${barsText(measured, barCount, usable)}, but there is no way to fit them in, so at least one more bar is needed`;
  return notEnough(measured, material, competing, reason);
}

/** The pieces at fault are those that no unlimited bar holds. */
function notEnoughToShare(measured: MeasuredJob, material: Material): CutstockError {
  const { job, pieces } = measured;
  const rows = byStockAllowed(measured, material).flatMap((part) => {
    const longest = longestOf(measured, part, (quantity) => quantity === Infinity);
    return part.pieces.filter((row) => pieces[row] > longest && job.pieces[row].quantity !== 0);
  });
  const reason = "the bars of their own materials and of those in alsoFrom do not hold them all";
  return notEnough(measured, { ...material, name: undefined }, rows.sort(ascending), reason);
}

export function noPlanInTime({ material, instance }: Problem, warning: string | undefined): CutstockError {
  const [how, cure] = mayTrim(instance)
    ? ["from the stock on hand", "add stock"]
    : ["within the rules of the stock", "loosen them"];
  const message =
    `The search ended before it found a way to cut ${subjectOf(material)} ${how}, or a proof that there is none. ` +
    `${warning === undefined ? "" : `(${warning}) `}Allow more time, ${cure}, ${CURE}.`;
  return new CutstockError("NO_PLAN_IN_TIME", message);
}

/** `longestFor` has the longest bar for each row that is too long. */
function tooLongError(measured: MeasuredJob, longestFor: ReadonlyMap<number, Whole>): CutstockError {
  const rows = [...longestFor.keys()].sort(ascending);
  const problems = rows.slice(0, MOST_PROBLEMS).map((row) => {
    const { label } = measured.job.pieces[row];
    const path = `pieces[${row}].length`;
    const message =
      `${path}: expected at most ${lengthText(measured, longestFor.get(row) ?? 0)}, the longest bar for it after trims, ` +
      `but got ${lengthText(measured, measured.pieces[row])}${label === undefined ? "" : ` (${describe(label)})`}.`;
    return { path, message };
  });
  const others = rows.length > 1 ? `Also too long: ${rowsText(measured, rows.slice(1))}. ` : "";
  const message = `${problems[0].message} ${others}Add longer stock, join it from parts with spliceLongPieces (--lap), ${CURE}.`;
  return new CutstockError("PIECE_TOO_LONG", message, {
    path: problems[0].path,
    problems,
    rows: rowsAsData(measured, rows),
  });
}

function noStockError(measured: MeasuredJob, material: Material, rows: readonly number[]): CutstockError {
  const names = [...new Set(measured.job.stock.map((stock) => stock.material ?? ""))];
  const meant = material.name === undefined ? undefined : suggest(material.name, names);
  const path = `pieces[${rows[0]}].material`;
  const message =
    `${path}: there is no stock for ${nameOf(material.name)}, needed for ${rowsText(measured, rows)}. ` +
    (meant === undefined ? `Add some, ${CURE}.` : `Did you mean ${describe(meant)}?`);
  return new CutstockError("NOT_ENOUGH_STOCK", message, { path });
}

function notEnough(measured: MeasuredJob, { name }: Material, rows: readonly number[], reason: string): CutstockError {
  const stock = name === undefined ? "stock" : `stock of ${nameOf(name)}`;
  const message = `Not enough ${stock} for ${rowsText(measured, rows)}: ${reason}. Add stock, ${CURE}.`;
  return new CutstockError("NOT_ENOUGH_STOCK", message, { rows: rowsAsData(measured, rows) });
}

function rowsAsData({ job, pieces, toUnit }: MeasuredJob, rows: readonly number[]): ErrorRow[] {
  return rows.toSorted(ascending).map((row) => {
    const { quantity = 1, material, label, order } = job.pieces[row];
    const names = Object.entries({ material, label, order }).filter(([, name]) => name !== undefined);
    return { ...ofPiece(job, row), length: toUnit(pieces[row]), quantity, ...Object.fromEntries(names) };
  });
}

export function subjectOf({ name }: Material): string {
  return name === undefined ? "the order" : nameOf(name);
}

function rowsText(measured: MeasuredJob, rows: readonly number[]): string {
  const named = rows.slice(0, ROWS_NAMED).map((row) => {
    const { quantity = 1, label } = measured.job.pieces[row];
    const size = `${quantity} x ${lengthText(measured, measured.pieces[row])}`;
    return `pieces[${row}] (${label === undefined ? size : `${size}, ${describe(label)}`})`;
  });
  return named.join(", ") + (rows.length > ROWS_NAMED ? ` and ${rows.length - ROWS_NAMED} more` : "");
}

function barsText(measured: MeasuredJob, bars: number, usable: Whole): string {
  const subject = bars === 1 ? "the one bar that is long enough has" : `the ${bars} bars that are long enough have`;
  return `${subject} ${lengthText(measured, usable)} to use`;
}

export function lengthText({ toUnit, unit }: MeasuredJob, length: Whole): string {
  return `${toUnit(length)}${unit === undefined ? "" : ` ${unit}`}`;
}
