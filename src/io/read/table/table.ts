import type { Unit } from "../../../model/job.js";
import { type Place, quoted } from "../findings.js";
import type { Cell, Kind } from "../listing.js";

export const FIELDS = [
  "length",
  "quantity",
  "maxQuantity",
  "label",
  "cost",
  "unit",
  "enabled",
  "trimStart",
  "trimEnd",
  "maxPieces",
] as const;
export type Field = (typeof FIELDS)[number];

export interface Column {
  index: number;
  /** What messages call it. */
  name: string;
  /** Of its header. A typed list has no columns to point at. */
  place?: Place;
  /** Of its bare numbers, or for a price, the length that it is a price of. */
  unit?: Unit;
}

export interface Columns extends Partial<Record<Field, Column>> {
  length: Column;
  /** Words that name the material: profile, species, grade. */
  materials: Column[];
  /** Measures of the cross-section. */
  section: Column[];
  /** The inches that go with a length in feet. */
  inches?: Column;
  /** Says of each row whether it is stock or a piece. */
  kind?: Column;
}

export interface Row {
  number: number;
  cells: Cell[];
  /** The material that a heading above the row names. */
  heading?: string;
  isUnderRule?: boolean;
  /** What a heading above the row says it is, where that is not what the file is. */
  kind?: Kind;
}

/** Rows under known columns: what every layout is brought to before its numbers are read. */
export interface Table {
  kind: Kind;
  columns: Columns;
  rows: Row[];
  separator?: string;
}

export function cellAt({ cells }: Row, column: Column | undefined): Cell {
  return column === undefined ? "" : (cells[column.index] ?? "");
}

export function cellsOf({ columns, rows }: Table, field: Field): Cell[] {
  return columns[field] ? rows.map((row) => cellAt(row, columns[field])) : [];
}

/** A, B, ..., Z, AA, as a spreadsheet names them. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

export function columnAt(index: number, title = "", unit?: Unit, row?: number): Column {
  const name = `column ${columnLetters(index)}${title ? ` ${quoted(title)}` : ""}`;
  return { index, unit, name, place: { row, column: index + 1 } };
}

/** The columns of a layout whose cells come in a fixed order, from the file's column `first` if it has columns. */
export function fixedColumns(order: readonly (Field | "material")[], first?: number): Columns {
  const all = Object.fromEntries(
    order.map((name, index): [string, Column] => [
      name,
      first === undefined ? { index, name } : { ...columnAt(first + index), name },
    ]),
  );
  const { material, length, ...others } = all;
  return { ...others, length, materials: material ? [material] : [], section: [] };
}

export function columnsInUse({ materials, section, ...single }: Columns): Column[] {
  return [...materials, ...section, ...Object.values(single).filter((column) => column !== undefined)];
}
