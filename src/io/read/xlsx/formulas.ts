import { columnLetters } from "../../wording.js";
import { type Findings, quoted } from "../findings.js";
import { isNumeric } from "../table/numbers.js";
import type { Noted, SheetCells } from "./cells.js";
import { headerOf, headingsOf, type Role } from "./column-roles.js";

const TOTAL = /^=\+?(ROUND\w*\()?(SUM\w*|SUBTOTAL|COUNT\w*)\(/i;
const TODAY = /^=(TODAY|NOW)\(\)$/i;
const REFERENCE = /(?<![A-Z])[A-Z]{1,3}\$?(\d+)(?![\d(])/gi;

/**
 * Reports each formula without a result that the order could depend on, and says whether there was one. The table
 * reader would take it for a word: its row for a title, or its column for one that has no counts.
 */
export function reportFormulas(sheet: SheetCells, findings: Findings): boolean {
  const headingAt = headingsOf(sheet);
  const hasHeader = sheet.uncalculated.length > 0 && headerOf(sheet) !== undefined;
  const figured = new Map<number, boolean>();
  const hasFigures = (row: number): boolean => {
    if (!figured.has(row)) figured.set(row, sheet.rows[row]?.some(isNumeric) ?? false);
    return figured.get(row) as boolean;
  };
  const roleAt = ({ row, column }: Noted): Role | undefined => headingAt(row, column)?.role;
  const uncalculated = sheet.uncalculated.filter((cell) => {
    const role = roleAt(cell);
    if (!sheet.rows[cell.row] || TODAY.test(cell.text) || role === "other") return false;
    if (!hasFigures(cell.row))
      return !TOTAL.test(cell.text) || isOfOwnRow(cell.text, cell.writtenIn) || cell.text.includes("!");
    // The table reader refuses a price that it needs. Under an unknown header, a row's own figures give nothing new.
    return role !== "price" && !(role === undefined && hasHeader && isOfOwnRow(cell.text, cell.writtenIn));
  });
  const failed = sheet.failed.filter(
    (cell) => sheet.rows[cell.row] && (roleAt(cell) === "length" || roleAt(cell) === "count"),
  );
  const report = ({ row, column }: Noted, text: string): void =>
    findings.problem(row + 1, text, { name: `column ${columnLetters(column)}`, place: { column: column + 1 } });
  for (const cell of failed)
    report(cell, `the formula gives ${quoted(cell.text)}. Mend it in a spreadsheet, and save it again.`);
  for (const cell of uncalculated) {
    const formula = cell.writtenIn === cell.row ? `the formula ${quoted(cell.text)}` : "the formula";
    report(cell, `${formula} has no result. Open the file in a spreadsheet, recalculate it, and save it again.`);
  }
  return failed.length + uncalculated.length > 0;
}

function isOfOwnRow(formula: string, row: number): boolean {
  const rows = Array.from(formula.matchAll(REFERENCE), ([, number]) => Number(number) - 1);
  return rows.length > 0 && rows.every((one) => one === row) && !formula.includes("!");
}
