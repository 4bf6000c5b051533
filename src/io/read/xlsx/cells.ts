import type { Cell, Grid } from "../listing.js";
import { FILE_LIMITS, pastLimit } from "../source.js";
import { RichText, type SharedString } from "./rich-text.js";
import type { Style } from "./styles.js";
import { walkXml } from "./xml.js";

interface Book {
  name: string;
  strings: SharedString[];
  styles: Style[];
  /** Its writer left the formulas for the spreadsheet to work out, and stored 0 for each. */
  isUncalculated: boolean;
  cellCount: number;
}

/** Rows and columns are counted from 0. */
export interface SheetCells extends Grid {
  hiddenRows: number[];
  hiddenColumns: Set<number>;
  /** Cells merged down several rows, by the column that holds their value. */
  merges: { column: number; top: number; bottom: number }[];
  /** The columns of each row that are struck out, and the rows in which a part of a cell is. */
  struck: Map<number, number[]>;
  amended: Set<number>;
  hasFormatRules: boolean;
}

const MOST_COLUMNS = 16_384;

/** A failed formula, or one never worked out, comes as text, so that it is reported and not taken for an empty cell. */
export function sheetCells(xml: string, book: Book): SheetCells {
  const sheet: SheetCells = {
    rows: [],
    hiddenRows: [],
    hiddenColumns: new Set(),
    merges: [],
    struck: new Map(),
    amended: new Set(),
    hasFormatRules: false,
  };
  let [row, column, filledRows] = [-1, -1, 0];
  let cell: Record<string, string | undefined> = {};
  let [value, formula, within] = ["", "", ""];
  const inline = new RichText();
  const store = (): void => {
    const style = book.styles[Number(cell.s ?? 0)];
    const string = cell.t === "s" && value !== "" ? book.strings[Number(value)] : inline;
    if (!string) throw new Error("a cell's text is missing");
    const standing = string.standing.trim();
    const isUnworked = (value === "" && cell.t !== "str") || (value === "0" && formula !== "" && book.isUncalculated);
    let content: Cell = standing || string.text.trim();
    if (content === "" && cell.t !== "s") content = isUnworked ? formula : contentOf(value, cell.t, style);
    if (content === "") return;
    if (string.standing !== string.text && standing) sheet.amended.add(row);
    else if (style?.isStruck || string.standing !== string.text)
      sheet.struck.set(row, [...(sheet.struck.get(row) ?? []), column]);
    if (!sheet.rows[row] && ++filledRows > FILE_LIMITS.filledRows) throw pastLimit(book.name, "filledRows");
    sheet.rows[row] ??= [];
    const cells = sheet.rows[row] as Cell[];
    countCells(Math.max(1, column + 1 - cells.length), book);
    while (cells.length < column) cells.push("");
    cells[column] = content;
  };
  walkXml(xml, {
    open(name, attributes) {
      within = name;
      if (name === "c") {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        value = "";
        formula = "";
        inline.clear();
      } else if (name === "f") formula = "=";
      else if (name === "row") {
        const { r, hidden, ht } = attributes();
        [row, column] = [r ? Number(r) - 1 : row + 1, -1];
        if (!(row < FILE_LIMITS.rows)) throw pastLimit(book.name, "rows");
        if (isTrue(hidden) || ht === "0") sheet.hiddenRows.push(row);
      } else if (name === "col") hideColumns(attributes(), sheet, book);
      else if (name === "mergeCell") addMerge(attributes().ref ?? "A1", sheet, book);
      else if (name === "cfRule") sheet.hasFormatRules = true;
      else inline.open(name, attributes);
    },
    text(text) {
      if (within === "v") value += text;
      else if (within === "f") formula += text;
      else inline.add(text);
    },
    close(name) {
      within = "";
      inline.close(name);
      if (name === "c") store();
    },
  });
  return sheet;
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

function hideColumns(
  { hidden, width, min, max }: Record<string, string | undefined>,
  sheet: SheetCells,
  book: Book,
): void {
  if (!isTrue(hidden) && Number(width) !== 0) return;
  const [first, last] = [Math.max(1, Number(min)), Math.min(Number(max), MOST_COLUMNS)];
  countCells(Math.max(0, last - first) || 0, book);
  for (let at = first; at <= last; at++) sheet.hiddenColumns.add(at - 1);
}

function addMerge(range: string, sheet: SheetCells, book: Book): void {
  const [from, to = from] = range.split(":");
  const [top, bottom] = [from, to].map((address) => Number(address.replace(/\D/g, "")) - 1);
  if (!(bottom > top)) return;
  countCells(Math.max(0, Math.min(bottom, sheet.rows.length) - top), book);
  sheet.merges.push({ column: columnOf(from), top, bottom });
}

function countCells(count: number, book: Book): void {
  book.cellCount += count;
  if (book.cellCount > FILE_LIMITS.cells) throw pastLimit(book.name, "cells");
}

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

function contentOf(value: string, type: string | undefined, style: Style | undefined): Cell {
  if (type === "b") return isTrue(value) ? "true" : "false";
  const number = Number(value);
  if ((type ?? "n") !== "n" || !Number.isFinite(number)) return value.trim();
  return style?.show ? style.show(number) : number;
}
