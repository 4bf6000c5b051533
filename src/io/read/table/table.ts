import { BAR_LENGTHS, STOCK_NUMBERS } from "../../../model/bar-fields.js";
import type { Unit } from "../../../model/job.js";
import { columnLetters } from "../../wording.js";
import { type Findings, type Place, quoted } from "../findings.js";
import type { Cell, Entry, Kind } from "../listing.js";
import type { Basis, Weight } from "../words/measures.js";
import type { Multiplier } from "../words/remarks.js";

export const FIELDS = [
  "length",
  "quantity",
  "times",
  "maxQuantity",
  "label",
  "id",
  "order",
  "priority",
  "due",
  "alsoFrom",
  "extraValue",
  "cost",
  "unit",
  "enabled",
  "angles",
  "startAngle",
  "endAngle",
  "depth",
  "turnable",
  ...BAR_LENGTHS,
  ...STOCK_NUMBERS,
  "minTrim",
  "maxTrim",
] as const;
export type Field = (typeof FIELDS)[number];

export interface Column {
  index: number;
  /** What messages call it. */
  name: string;
  /** Its header, where that says how to read its cells. */
  title?: string;
  /** Of its header. A typed list has no columns to point at. */
  place?: Place;
  /** Of its bare numbers. */
  unit?: Unit;
  /** Of a price: what its header says that it is for. */
  basis?: Basis;
  /** Of a weight: its unit, and what it is the weight of. */
  weighs?: { weight?: Weight; per?: Basis };
  /** Of a quantity: whether its header says that it counts the pieces of one assembly, or of all. */
  counts?: "one" | "all";
  /** Of a quantity in a matrix: the material that it counts. */
  material?: string;
  /** Of angles: its header leaves open whether a single one is that of both ends. */
  mayMeanOneEnd?: boolean;
  /** Where the value is a part of the cell, or is worked out from several. */
  read?: (cells: Cell[]) => Cell;
  /** Of a quantity that may count packs: the bars that each of a row's count stands for. */
  barsEach?: (cells: Cell[]) => number;
  /** Of a quantity that is worked out: what it is before it is rounded up. */
  unrounded?: (cells: Cell[]) => number;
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
  /** The counts that `quantity` adds to its own. */
  plus?: Column[];
  /** The columns that make up `label`. */
  labelParts?: Column[];
  /** Says of each price what it is for. */
  priceBasis?: Column;
  /** For a price by weight. */
  weight?: Column;
  /** A quantity for each material, in place of one. */
  matrix?: Column[];
  /** The length of the stock that each piece is cut from. */
  bar?: Column;
  /** Angles that are not read: those of a second plane, or of something that may be no cut. */
  otherAngles?: Column[];
  /** Text that may speak of a slanted end. */
  remarks?: Column[];
  /** Those that the caller said to pass over. */
  skipped?: Column[];
}

/** A title that says how many times the rows below it are wanted. */
export interface TitleCount extends Multiplier {
  row: number;
  text: string;
  isUsed?: boolean;
}

export interface Row {
  number: number;
  cells: Cell[];
  /** The material that a heading above the row names. */
  heading?: string;
  /** The count and the unit that titles above the row give. */
  times?: TitleCount;
  unit?: Unit;
  isUnderRule?: boolean;
  /** A typed line that gives no count. */
  isUncounted?: boolean;
  /** What a heading above the row says it is, where that is not what the file is. */
  kind?: Kind;
}

/** With every field from the start, a row takes less memory than one that gains them later. */
export function rowOf(number: number, cells: Cell[], isUnderRule = false): Row {
  return { number, cells, isUnderRule, heading: undefined, times: undefined, unit: undefined, kind: undefined };
}

/** How the caller can name the columns of a table. */
export interface Naming {
  option: "columns" | "stockColumns";
  /** The items that a cure must keep: those that the caller gave, or all that a table without a header needs. */
  items: string[];
  /** Where the option reaches other tables too: the header of this one. Row 0 stands for none. */
  only?: Row;
}

/** Rows under known columns: what every layout is brought to before its numbers are read. */
export interface Table {
  kind: Kind;
  columns: Columns;
  header?: Row;
  /** Absent where the layout fixes the columns. */
  naming?: Naming;
  rows: Row[];
  separator?: string;
  sheet?: Findings["sheet"];
  /** Its rows are typed lines, in which an empty cell is only something left unsaid. */
  isTyped?: boolean;
}

/** Where an entry stands in its file: for a doubt about it, and to bring the rack up to date in place. */
export interface PlacedEntry extends Entry {
  origin?: { row: Row; table: Table };
}

export function cellAt({ cells }: Row, column: Column | undefined): Cell {
  if (column === undefined) return "";
  return column.read ? column.read(cells) : (cells[column.index] ?? "");
}

export function cellsOf({ columns, rows }: Table, field: Field | "weight"): Cell[] {
  return columns[field] ? rows.map((row) => cellAt(row, columns[field])) : [];
}

export function columnAt(index: number, title = "", unit?: Unit, row?: number): Column {
  const name = `column ${columnLetters(index)}${title ? ` ${quoted(title)}` : ""}`;
  return { index, unit, name, title, place: { row, column: index + 1 } };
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

export function columnsInUse(columns: Partial<Columns>): Column[] {
  return Object.values(columns).flatMap((some) => some ?? []);
}
