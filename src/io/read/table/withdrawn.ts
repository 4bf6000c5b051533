import { skipping } from "../columns/named-columns.js";
import type { Cures } from "../cures.js";
import type { Findings } from "../findings.js";
import { type Cell, textOf } from "../listing.js";
import { ticksOff, withdraws } from "../words/remarks.js";
import { yesOrNo } from "../words/words.js";
import { columnAt, type Row, type Table } from "./table.js";

/** Raises a doubt for each piece that a cell, or a tick under a header, marks as cancelled. */
export function checkWithdrawn(rows: readonly Row[], table: Table, findings: Findings): void {
  const { columns, header } = table;
  const isPassed: boolean[] = [];
  for (const one of [columns.length, columns.quantity, ...(columns.skipped ?? [])])
    if (one && !one.read) isPassed[one.index] = true;
  const isOfTicks = header?.cells.map((title) => ticksOff(textOf(title))) ?? [];
  const marks = (cell: Cell, index: number): boolean => {
    if (cell === "" || isPassed[index]) return false;
    return isOfTicks[index]
      ? cell !== "-" && yesOrNo(textOf(cell)) !== false
      : typeof cell === "string" && withdraws(cell);
  };
  for (const { number, cells } of rows) {
    const at = cells.findIndex(marks);
    if (at < 0) continue;
    const column = table.isTyped ? undefined : columnAt(at, textOf(header?.cells[at]));
    const purpose = "to cut it all the same";
    const cures: Cures = [
      { edit: "delete the row", purpose: "to leave it out" },
      (column && skipping(table, column, purpose)) ?? { edit: "remove the mark", purpose },
    ];
    findings.warnRow(
      `${column?.name ?? "a remark"} marks a piece as not to be cut`,
      cures,
      number,
      textOf(cells[at]),
      column,
    );
  }
}
