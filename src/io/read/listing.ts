import { type BarCount, type BarLength, JOB_FIELDS, type StockNumber } from "../../model/bar-fields.js";
import type { Job, Piece } from "../../model/job.js";
import type { ParsedLength } from "../../model/length.js";
import type { Cures } from "./cures.js";
import { Findings, type Place } from "./findings.js";
import type { Asking } from "./options.js";

export type Kind = "pieces" | "stock";

/** The fields of a piece that an entry holds just as a job does. */
export const PIECE_TERMS = ["id", "order", "priority", "extraValue", "alsoFrom"] as const;
type PieceTerm = (typeof PIECE_TERMS)[number];

/** What a row says of when it is wanted. A `priority` and a `level` such as "high" count up to the most urgent. */
export interface Urgency {
  by: "priority" | "level" | "rank" | "due";
  value: number;
  source: UrgencyColumn;
}

/** A column of priorities or dates. Its `doubt` is raised only if the order of the rows comes to depend on it. */
export interface UrgencyColumn {
  doubt?: ColumnDoubt;
  warn: (doubt: ColumnDoubt) => void;
}

export interface ColumnDoubt {
  fact: string;
  cures: Cures;
}

/** A row of pieces or of stock, before the job's unit and the names of its materials are settled. */
export interface Entry
  extends Partial<Record<BarLength, ParsedLength> & Record<StockNumber, number>>,
    Pick<Piece, PieceTerm> {
  length: ParsedLength;
  quantity?: number;
  maxQuantity?: number;
  cost?: number;
  /** Profile, grade, cross-section and so on. Together they name the material. */
  traits?: string[];
  /** Set last, from the traits of all rows. */
  material?: string;
  label?: string;
  /** Its place among the rows of the stock files. */
  rackRow?: number;
  /** It becomes a `priority` last, beside that of all other rows. */
  due?: Urgency;
  urgency?: Urgency;
  ends?: WrittenEnds;
  /** Set last, from the ends of all rows. */
  angles?: Piece["angles"];
  depth?: ParsedLength;
  turnable?: boolean;
}

/** What a row says of its piece's ends. Only the whole file and the job's depth tell what becomes of it. */
export interface WrittenEnds {
  /** Absent where the row has a slant that is not read. A square end may show no figure. */
  figures?: [start: number | undefined, end: number | undefined];
  /** One figure stands for both ends, and may be meant for one. */
  isLone?: boolean;
  /** The length is an inside or a centre measure. */
  isShort?: boolean;
  text: string;
  column: { name: string; place?: Place };
  row: number;
  sheet: Findings["sheet"];
}

export function multiplied(piece: Entry, times: number): Entry {
  piece.quantity = (piece.quantity ?? 1) * times;
  if (piece.maxQuantity !== undefined) piece.maxQuantity *= times;
  return piece;
}

export const SETTINGS = JOB_FIELDS;
export type Setting = (typeof SETTINGS)[number];

/** What a file holds. */
export interface Listing extends Record<Kind, Entry[]> {
  settings: Partial<Record<Setting, ParsedLength>>;
  /** The first title or heading that speaks of slanted ends. */
  slantedTitle?: { row: number; text: string };
  /** The fields that only job JSON has. Its materials stand as they are written. */
  json?: Pick<Job, "id" | "cutSoFar" | "unit" | "setupCost" | "offcutValue" | "turnable" | BarCount> & {
    /** What a plan for the file as it stands would be in. */
    planUnit?: Job["unit"];
  };
}

/** The state of reading one file. */
export interface Reading {
  /** What its rows are, unless it says otherwise. */
  kind: Kind;
  options: Asking;
  findings: Findings;
  listing: Listing;
  /** Gets the cells of each sheet or text that is read as a table, before the reader changes any. */
  onGrid?: (grid: Grid) => void;
}

export function startReading(kind: Kind, name: string, options: Asking): Reading {
  return {
    kind,
    options,
    findings: new Findings(name, options.audience, options.preview),
    listing: { pieces: [], stock: [], settings: {} },
  };
}

/** Only a workbook gives numbers, and those need no decimal mark. Text is trimmed. */
export type Cell = string | number;

export interface Grid {
  /** Row `n` is at index `n - 1`. Both rows and cells may have holes. */
  rows: (Cell[] | undefined)[];
  /** What parted the cells of a text file. */
  separator?: string;
  /** Of a sheet, counted from 0. */
  hiddenColumns?: Set<number>;
}

/** Empties the rows that the option `skipRows` names. */
export function skipRows(rows: Grid["rows"], { kind, options, findings }: Reading): void {
  if (kind !== "pieces") return;
  options.skipped?.leaveOut(findings, rows.length, (at) => {
    const wasFilled = filledCells(rows[at]).length > 0;
    rows[at] = undefined;
    return wasFilled;
  });
}

export function textOf(cell: Cell | undefined): string {
  return cell === undefined ? "" : String(cell);
}

export function isBlank(cell: Cell | undefined): cell is undefined | "" {
  return cell === undefined || cell === "";
}

export function filledCells(cells: readonly Cell[] | undefined): Cell[] {
  return cells?.filter((cell) => cell !== "") ?? [];
}
