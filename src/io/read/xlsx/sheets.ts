import type { Cure, Cures } from "../cures.js";
import { quoted } from "../findings.js";
import { filledCells, isBlank, type Kind, type Reading } from "../listing.js";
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
  const isChosen = (reading.kind === "stock" ? reading.options.stockSheet : reading.options.sheet) !== undefined;
  const doubtful = isChosen ? [] : others.filter((sheet) => couldList(reading.kind, sheet));
  if (doubtful.length < others.length)
    findings.note(`sheets not read: ${namesOf(others)}; --sheet and --stock-sheet choose`);
  const cures: Cures = [
    { edit: `move its rows to a sheet that is read`, purpose: `if it lists ${reading.kind}` },
    confirming(chosen),
  ];
  for (const { name } of doubtful) {
    findings.sheet = { name, isOneOfSeveral: true };
    findings.warn("which has figures, is not read", cures);
  }
  findings.sheet = undefined;
}

/** An option names one sheet of each kind. */
function confirming({ pieces, stock }: Record<Kind, Sheet[]>): Cure {
  const purpose = "if it does not";
  if (pieces.length > 1 || stock.length > 1 || pieces.length + stock.length === 0) return { edit: "hide it", purpose };
  return { options: { sheet: pieces[0]?.name, stockSheet: stock[0]?.name }, purpose };
}

function couldList(kind: Kind, sheet: Sheet): boolean {
  const { rows, name } = sheet;
  return (
    !isPutAside(sheet, kind) &&
    (kindNamed(name) ?? kind) === kind &&
    rows.some((cells = []) => cells.filter(isNumeric).length > 1 || /\d ?[x×@] ?\d/.test(rowText(cells)))
  );
}

/** `material` is what the sheet's name says of its rows. */
function readSheet(sheet: Sheet, reading: Reading, material?: string): void {
  const { rows } = sheet;
  for (const row of sheet.hiddenRows) {
    if (rows[row]?.some((cell) => isNumeric(cell) && cell !== 0))
      reading.findings.warnRow(
        "a row is hidden or filtered out",
        [{ edit: "unhide it", purpose: "to read it" }, { edit: "delete it" }],
        row + 1,
        rowText(rows[row]),
      );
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
  if (mayStrike)
    findings.warn("conditional formatting may show rows struck out", [
      { edit: "delete such rows and remove the rule" },
    ]);
  for (const row of amended)
    findings.warnRow(
      "struck-out text is left out of its cell",
      [{ edit: "delete that text", purpose: "to confirm it" }],
      row + 1,
      rowText(rows[row]),
    );
  for (const [row, columns] of struck) {
    const cells = rows[row] ?? [];
    const figures = cells.filter(isNumeric).length;
    const isWithdrawn =
      columns.length === filledCells(cells).length || columns.filter((at) => isNumeric(cells[at])).length > figures / 2;
    findings.warnRow(
      isWithdrawn
        ? "a row is struck out, and taken as withdrawn"
        : "a row is partly struck out, and taken as it stands",
      [
        { edit: "delete it", purpose: "to leave it out" },
        { edit: "remove the line through it", purpose: "to read it" },
      ],
      row + 1,
      rowText(cells),
    );
    if (isWithdrawn) rows[row] = undefined;
  }
}
