import { quoted } from "../findings.js";
import { filledCells, isBlank, type Reading } from "../listing.js";
import { rowText } from "../table/asides.js";
import { readGrid } from "../table/grid.js";
import { isNumeric } from "../table/numbers.js";
import { readTyped } from "../text/typed.js";
import { kindNamed } from "../words/words.js";
import { chooseSheets, headerOf, isPutAside, namesOf } from "./choose-sheets.js";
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
      readSheet(sheet, { ...reading, kind }, kind === "pieces" && chosen.pieces.length > 1 ? sheet.name : undefined);
      findings.sheet = undefined;
    }
  }
  const others = filled.filter((sheet) => !chosen.pieces.includes(sheet) && !chosen.stock.includes(sheet));
  if (others.length === 0) return;
  const remark = `sheets not read: ${namesOf(others)}; --sheet and --stock-sheet choose`;
  const isChosen = reading.kind === "stock" || reading.options.sheet !== undefined;
  if (!isChosen && others.some(couldListPieces)) findings.warn(remark);
  else findings.note(remark);
}

function couldListPieces(sheet: Sheet): boolean {
  const { rows, name } = sheet;
  return (
    !isPutAside(sheet) &&
    kindNamed(name) !== "stock" &&
    rows.some((cells = []) => cells.filter(isNumeric).length > 1 || /\d ?[x×@] ?\d/.test(rowText(cells)))
  );
}

/** `material` is what the sheet's name says of its rows. */
function readSheet(sheet: Sheet, reading: Reading, material?: string): void {
  const { rows } = sheet;
  for (const row of sheet.hiddenRows) {
    if (rows[row]?.some((cell) => isNumeric(cell) && cell !== 0))
      reading.findings.warnRow("hidden or filtered out, but read all the same", row + 1);
  }
  // A cell merged down a column stands for each of its rows that has numbers of its own.
  for (const { column, top, bottom } of sheet.merges) {
    const value = rows[top]?.[column];
    if (isBlank(value)) continue;
    for (const cells of rows.slice(top + 1, bottom + 1)) {
      if (cells && isBlank(cells[column]) && cells.some(isNumeric)) cells[column] = value;
    }
  }
  dropStruckRows(sheet, reading);
  const oneColumn = rows.every((cells) => filledCells(cells).length <= 1);
  const typed = oneColumn && rows.some((cells) => /\d\s*\S*\s*[x×@]\s*\d/.test(rowText(cells))) && !headerOf(sheet);
  if (typed) readTyped(Array.from(rows, (cells) => rowText(cells).replaceAll("\n", " ")).join("\n"), reading);
  else readGrid({ rows, hiddenColumns: sheet.hiddenColumns }, reading, material);
}

/** A row is withdrawn where most of its figures are struck out. One struck figure may have its successor beside it. */
function dropStruckRows({ rows, struck, amended, mayStrike }: Sheet, { findings }: Reading): void {
  if (mayStrike) findings.warn("conditional formatting may show rows struck out, and all are read");
  for (const row of amended) findings.warnRow("struck-out text is left out of its cell", row + 1, rowText(rows[row]));
  for (const [row, columns] of struck) {
    const cells = rows[row] ?? [];
    const figures = cells.filter(isNumeric).length;
    const isWithdrawn =
      columns.length === filledCells(cells).length || columns.filter((at) => isNumeric(cells[at])).length > figures / 2;
    findings.warnRow(
      isWithdrawn ? "skipped as struck out" : "partly struck out, but read all the same",
      row + 1,
      rowText(cells),
    );
    if (isWithdrawn) rows[row] = undefined;
  }
}
