import { type Reading, textOf } from "../listing.js";
import { type Status, statusHeaderOf, statusIn } from "../words/status.js";
import { yesOrNo } from "../words/words.js";
import { rowText } from "./asides.js";
import { countIn } from "./numbers.js";
import { cellAt, columnAt, type Row, type Table } from "./table.js";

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
  const doubt =
    `${column?.name ?? "a remark"} leaves open how much of this stock may be cut. ` +
    'Write "reserved" or "available" there, with a row for each';
  findings.warnRow(doubt, row.number, textOf(row.cells[at]), column);
  return false;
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
  if (role === "free" && count === undefined) return said ?? (answer ? "free" : answer === false ? "held" : undefined);
  const quantity = countIn(cellAt(row, columns.quantity), "point");
  if (role === "free") return count === 0 ? "held" : (count ?? 0) < (quantity ?? 0) ? "unclear" : "free";
  if (answer === false || (said === "free" && !answer)) return "free";
  if (count === undefined) return said === "unclear" ? said : "held";
  const isNet = columns.quantity && statusHeaderOf(textOf(header?.cells[columns.quantity.index])) === "free";
  if (role === "awaited" || isNet) return "free";
  // A job's number is seldom less than the count of bars, and a count that covers them all is as plain.
  return count >= (quantity ?? 1) ? "held" : "unclear";
}
