import { type Cell, isBlank, type Reading } from "../listing.js";
import { rowText } from "./asides.js";
import { countIn, isNumeric } from "./numbers.js";
import { type Columns, cellAt, type Row } from "./table.js";
import { mentionsTotal } from "./totals.js";

/**
 * An assembly's count is often written once: on a row of its own, or beside its first piece. Copies it to the pieces
 * below, and gives the rows that hold nothing else.
 */
export function assemblyRows(
  rows: readonly Row[],
  { times, length, quantity }: Columns,
  { findings }: Reading,
): Set<Row> {
  const headings = new Set<Row>();
  if (!times) return headings;
  let above: { count: Cell; isHeading: boolean } | undefined;
  for (const row of rows) {
    if (mentionsTotal(row.cells)) continue;
    const count = cellAt(row, times);
    if (isNumeric(count)) {
      above = { count, isHeading: isBlank(cellAt(row, length)) && isBlank(cellAt(row, quantity)) };
      if (!above.isHeading) continue;
      headings.add(row);
      findings.noteRow("read as the count of an assembly", row.number, rowText(row.cells));
    } else if (count === "" && isNumeric(cellAt(row, quantity))) {
      if (above) row.cells[times.index] = above.count;
      if (!above?.isHeading)
        findings.warnRow(
          `${times.name} is empty, and taken to be ${above ? "as above" : "1"}`,
          [{ edit: "fill it in" }],
          row.number,
          undefined,
          times,
        );
    }
  }
  return headings;
}

/**
 * A parts list may head each assembly with a row that has a quantity and no length. A column that is filled in just
 * those rows, or in just the others, tells them from pieces whose length was forgotten.
 */
export function assemblyLeads(rows: readonly Row[], columns: Columns): Set<Row> | undefined {
  const { times, length, quantity, materials, section } = columns;
  const isLead = (row: Row): boolean => isBlank(cellAt(row, length)) && countIn(cellAt(row, quantity)) !== undefined;
  if (times || rows.length < 2 || !isLead(rows[0])) return undefined;
  if (rows.some((row, at) => isLead(row) && (at === rows.length - 1 || isLead(rows[at + 1])))) return undefined;
  const marksLeads = (_: Cell, at: number): boolean =>
    [length, ...materials, ...section].every(({ index }) => index !== at) &&
    rows.every((row) => isBlank(row.cells[at]) || !isNumeric(row.cells[at])) &&
    new Set(rows.map((row) => isBlank(row.cells[at]) === isLead(row))).size === 1;
  return rows[0].cells.some(marksLeads) ? new Set(rows.filter(isLead)) : undefined;
}
