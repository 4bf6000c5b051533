// The fields of a job as the page shows them, and the way between a field's value and its text.
import { shortLength } from "../io/report/lengths.js";
import { toNumber } from "../model/fraction.js";
import type { Job, Length, Piece, Stock, Unit } from "../model/job.js";
import { convert, parseLength } from "../model/length.js";

export interface Field {
  title: string;
  kind: "length" | "count" | "amount" | "text" | "names" | "angles" | "yesOrNo";
  /** What holds where the field is left empty. */
  empty?: string;
  hint?: string;
}

export type Fields = Record<string, Field>;

/** A value that came from a job stays as it is until it is edited. What the user typed is text. */
export type Cells = Readonly<Record<string, unknown>>;

const BAR_FIELDS = {
  trimStart: { title: "Trim at start", kind: "length", hint: "Off every bar, with its cut" },
  trimEnd: { title: "Trim at end", kind: "length", hint: "Off every bar, with its cut" },
  maxPieces: { title: "Most pieces", kind: "count", hint: "From one bar" },
  maxLengths: { title: "Most lengths", kind: "count", hint: "Different ones from one bar" },
  maxScrap: { title: "Longest scrap", kind: "length", hint: "A longer leftover must be an offcut" },
  minLeftover: { title: "Shortest leftover", kind: "length", hint: "What the clamp needs, unless none is left" },
  minPieceLength: { title: "Shortest piece", kind: "length", hint: "That the machine can cut" },
  minRun: { title: "Least run", kind: "count", hint: "Bars cut with one setup" },
  setupCost: { title: "Setup cost", kind: "amount", hint: "For each setup; a length if stock has no price" },
  offcutValue: { title: "Offcut value", kind: "amount", hint: "Share of its price, such as 0.5" },
} satisfies Fields;

const MITRE_FIELDS = {
  depth: { title: "Mitre depth", kind: "length", hint: "Of the section, in the plane of the angles" },
  turnable: { title: "Turnable", kind: "yesOrNo", empty: "no", hint: "Mitred pieces may be turned" },
} satisfies Fields;

const NAMES = {
  label: { title: "Label", kind: "text" },
  material: { title: "Material", kind: "text" },
} satisfies Fields;

const ID: Field = { title: "Id", kind: "text" };

// Each of these three lists every field of its type, so a field that a job gains is a type error here.
export const PIECE_FIELDS: Record<keyof Piece, Field> = {
  length: { title: "Length", kind: "length" },
  quantity: { title: "Qty", kind: "count", empty: "1" },
  ...NAMES,
  order: { title: "Order", kind: "text" },
  priority: { title: "Priority", kind: "count" },
  maxQuantity: { title: "Most qty", kind: "count" },
  extraValue: { title: "Extra's value", kind: "amount" },
  alsoFrom: { title: "Also from", kind: "names" },
  angles: { title: "Angles", kind: "angles", empty: "0 / 0" },
  ...MITRE_FIELDS,
  id: ID,
};

export const STOCK_FIELDS: Record<keyof Stock, Field> = {
  length: { title: "Length", kind: "length" },
  quantity: { title: "Qty", kind: "count", empty: "any" },
  cost: { title: "Price", kind: "amount" },
  material: { ...NAMES.material, empty: "any" },
  label: NAMES.label,
  packSize: { title: "Pack size", kind: "count" },
  ...BAR_FIELDS,
  id: ID,
};

export const SETTING_FIELDS: Record<Exclude<keyof Job, "pieces" | "stock" | "unit" | "cutSoFar">, Field> = {
  kerf: { title: "Kerf", kind: "length", hint: "Width of the blade" },
  minOffcut: { title: "Shortest offcut", kind: "length", hint: "Shorter leftovers are scrap" },
  ...BAR_FIELDS,
  ...MITRE_FIELDS,
  id: { title: "Job name", kind: "text", hint: "For the printed plan and the files" },
};

export const isImperial = (unit: Unit): boolean => unit === "in" || unit === "ft";

export function isBlank(cell: unknown): boolean {
  return cell === undefined || cell === null || (typeof cell === "string" && cell.trim() === "");
}

export function textOf({ kind }: Field, cell: unknown, unit: Unit): string {
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  if (Array.isArray(cell)) return cell.join(kind === "angles" ? " / " : ", ");
  // A price reads as 46.50.
  if (kind === "amount" && typeof cell === "number") return String(cell).replace(/\.\d$/, "$&0");
  if (kind !== "length" || typeof cell !== "number" || !isImperial(unit)) return String(cell ?? "");
  const text = shortLength(cell, unit);
  return lengthIn(unit, text, unit) === cell ? text : String(cell);
}

/** Text that is no value of its kind stays text. The service then names the field, and says what it expected. */
function parsed({ kind }: Field, text: string): unknown {
  switch (kind) {
    case "length":
      return /^\d+(\.\d+)?$/.test(text) ? Number(text) : text;
    case "count":
      return /^-?\d+$/.test(text) ? Number(text) : text;
    case "amount": {
      // A comma before three digits could mark thousands or decimals.
      const digits = /^\p{Sc}? ?(\d*\.?\d+|\d+,\d{1,2}) ?\p{Sc}?$/u.exec(text)?.[1];
      return digits === undefined ? text : Number(digits.replace(",", "."));
    }
    case "names":
      return text.split(/\s*,\s*/).filter(Boolean);
    case "angles": {
      const ends = /^(-?\d+(?:\.\d+)?)°?(?:\s*[/;]\s*|,?\s+)(-?\d+(?:\.\d+)?)°?$/.exec(text);
      return ends ? [Number(ends[1]), Number(ends[2])] : text;
    }
    case "yesOrNo":
      return /^(yes|no|y|n)$/i.test(text) ? /^y/i.test(text) : text;
    case "text":
      return text;
  }
}

/** The cells as a job has them. */
export function valuesOf<Values>(fields: Record<keyof Values, Field>, cells: Cells): Values {
  const values: Record<string, unknown> = {};
  for (const name in fields) {
    const cell = cells[name];
    if (!isBlank(cell)) values[name] = typeof cell === "string" ? parsed(fields[name], cell.trim()) : cell;
  }
  return values as Values;
}

/** A length in the unit `wanted`, where a bare number is in `bare`. */
export function lengthIn(wanted: Unit, length: Length | undefined, bare: Unit): number | undefined {
  const read = length === undefined ? undefined : parseLength(length);
  return read && toNumber(convert(read.value, read.unit ?? bare, wanted));
}

export function mapLengths(fields: Fields, cells: Cells, change: (length: Length) => Length): Cells {
  const entries = Object.entries(cells);
  return Object.fromEntries(
    entries.map(([name, cell]) => [
      name,
      fields[name]?.kind === "length" && !isBlank(cell) ? change(cell as Length) : cell,
    ]),
  );
}

/** Writes the unit after a bare length, which then means the same under any other. */
export function withUnit(length: Length, unit: Unit): Length {
  const read = parseLength(length);
  return read && !read.unit ? `${length} ${unit}` : length;
}
