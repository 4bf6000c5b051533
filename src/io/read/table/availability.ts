import { byNaming, skipping } from "../columns/named-columns.js";
import type { Cures } from "../cures.js";
import { type Reading, textOf } from "../listing.js";
import { type Status, statusHeaderOf, statusIn } from "../words/status.js";
import { yesOrNo } from "../words/words.js";
import { rowText } from "./asides.js";
import { countIn } from "./numbers.js";
import { type Column, cellAt, columnAt, type Row, type Table } from "./table.js";

const NOTHING = /^([-–—]+|n\/?a|none|keine?|aucune?)$/i;

/**
 * Whether a row of stock may be cut. One that is plainly reserved, sold or the like is left out with a note. One that
 * may be is left out with a doubt.
 */
export function isAvailable(row: Row, table: Table, { findings }: Reading): boolean {
  const statuses = row.cells.map((_, at) => statusAt(row, at, table));
  if (statuses.includes("held")) {
    findings.noteRow("skipped as not available", row.number, rowText(row.cells));
    return false;
  }
  const at = statuses.indexOf("unclear");
  if (at < 0) return true;
  const column = table.isTyped ? undefined : columnAt(at, textOf(table.header?.cells[at]));
  const fact = `${column?.name ?? "a remark"} leaves open how much of this stock may be cut`;
  findings.warnRow(fact, curesOf(column, table), row.number, textOf(row.cells[at]), column);
  return false;
}

function curesOf(column: Column | undefined, table: Table): Cures {
  const role = column && statusHeaderOf(textOf(table.header?.cells[column.index]));
  const { naming } = table;
  if (column && naming && role === "free") return [byNaming({ naming }, { quantity: column }, "to cut only those")];
  const marks = role === "held" ? '"yes" or "no"' : '"reserved" or "available"';
  const edit = { edit: `write only ${marks} there, with a row for each if the bars differ` };
  // Passing the column over would also free the bars that it marks plainly.
  const skip = column && !marksAny(table, column.index) && skipping(table, column, "to cut all of it");
  return skip ? [edit, skip] : [edit];
}

/** For each table, whether a column marks any row as held. It is asked for each doubtful row. */
const marking = new WeakMap<Table, boolean[]>();

function marksAny(table: Table, at: number): boolean {
  const known = marking.get(table) ?? [];
  marking.set(table, known);
  known[at] ??= table.rows.some((row) => statusAt(row, at, table) === "held");
  return known[at];
}

function statusAt(row: Row, at: number, { columns, header }: Table): Status | undefined {
  const text = textOf(row.cells[at]);
  if (text === "" || at === columns.length.index || at === columns.quantity?.index) return undefined;
  if (NOTHING.test(text) || columns.skipped?.some(({ index }) => index === at)) return undefined;
  const role = statusHeaderOf(textOf(header?.cells[at]));
  const said = /\p{L}/u.test(text) ? statusIn(text) : undefined;
  if (role === undefined) return said;
  const count = countIn(text, "point");
  const answer = count === undefined ? yesOrNo(text) : count > 0;
  if (role === "status") return said ?? (count === undefined && answer === false ? "held" : "unclear");
  if (role === "present" && count !== undefined) return count === 0 ? "held" : "free";
  if ((role === "free" || role === "present") && count === undefined)
    return said ?? (answer ? "free" : answer === false ? "held" : undefined);
  const quantity = countIn(cellAt(row, columns.quantity), "point");
  if (role === "free") return count === 0 ? "held" : (count ?? 0) < (quantity ?? 0) ? "unclear" : "free";
  if (answer === false || (said === "free" && !answer)) return "free";
  if (count === undefined) return said === "unclear" ? said : "held";
  const isNet = columns.quantity && statusHeaderOf(textOf(header?.cells[columns.quantity.index])) === "free";
  if (role === "awaited" || isNet) return "free";
  // A job's number is seldom less than the count of bars, and a count that covers them all is as plain.
  return count >= (quantity ?? 1) ? "held" : "unclear";
}
