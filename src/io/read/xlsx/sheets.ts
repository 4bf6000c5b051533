import { quoted } from "../findings.js";
import { filledCells, isBlank, type Reading } from "../listing.js";
import { rowText } from "../table/asides.js";
import { readGrid } from "../table/grid.js";
import { isNumeric } from "../table/numbers.js";
import { readTyped } from "../text/typed.js";
import { chooseSheets, headerOf, namesOf } from "./choose-sheets.js";
import { openWorkbook, type Sheet } from "./workbook.js";

/** Adds the sheet of pieces and the sheets of stock of a workbook to the listing. */
export async function readWorkbook(bytes: Buffer, reading: Reading): Promise<void> {
  const { findings } = reading;
  const sheets = await openWorkbook(bytes, findings);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const chosen = chooseSheets(sheets, reading);
  for (const kind of ["pieces", "stock"] as const) {
    for (const sheet of chosen[kind]) {
      findings.note(`read sheet ${quoted(sheet.name)} as the ${kind}`);
      findings.sheet = { name: sheet.name, isOneOfSeveral: filled.length > 1 };
      readSheet(sheet, { ...reading, kind });
      findings.sheet = undefined;
    }
  }
  const others = filled.filter((sheet) => !chosen.pieces.includes(sheet) && !chosen.stock.includes(sheet));
  if (others.length > 0) findings.note(`sheets not read: ${namesOf(others)}; --sheet and --stock-sheet choose`);
}

function readSheet(sheet: Sheet, reading: Reading): void {
  const { rows } = sheet;
  for (const row of sheet.hiddenRows) {
    if (rows[row - 1]) reading.findings.warnRow("hidden or filtered out, but read all the same", row);
  }
  // A cell merged down a column stands for each of its rows that has numbers of its own.
  for (const { column, top, bottom } of sheet.merges) {
    const value = rows[top]?.[column];
    if (isBlank(value)) continue;
    for (const cells of rows.slice(top + 1, bottom + 1)) {
      if (cells && isBlank(cells[column]) && cells.some(isNumeric)) cells[column] = value;
    }
  }
  const oneColumn = rows.every((cells) => filledCells(cells).length <= 1);
  const typed = oneColumn && rows.some((cells) => /\d\s*\S*\s*[x×@]\s*\d/.test(rowText(cells))) && !headerOf(sheet);
  if (typed) readTyped(Array.from(rows, (cells) => rowText(cells).replaceAll("\n", " ")).join("\n"), reading);
  else readGrid({ rows }, reading);
}
