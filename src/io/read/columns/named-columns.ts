import { CutstockError } from "../../../errors.js";
import { columnLetters } from "../../wording.js";
import { endsHeaderOf } from "../angles/headers.js";
import type { Cure } from "../cures.js";
import { listed, quoted } from "../findings.js";
import { type Cell, filledCells, isBlank, type Reading, textOf } from "../listing.js";
import {
  type Column,
  type Columns,
  columnAt,
  columnsInUse,
  FIELDS,
  type Field,
  type Naming,
  type Row,
  type Table,
} from "../table/table.js";
import { readHeader } from "../words/headers.js";
import { is, isAmong } from "../words/topics.js";
import { plainWords } from "../words/words.js";

/** The meanings that several columns may have, with the list that each adds to. */
const LISTS = { material: "materials", skip: "skipped", plus: "plus", label: "labelParts" } as const;

type Meaning = Field | keyof typeof LISTS;

const isOfList = (field: string): field is keyof typeof LISTS => Object.hasOwn(LISTS, field);

/** Each field with the header, letter or number of its column. With a `row`, it is for the table headed there. */
export type ColumnSpec = { field: Meaning; place: string; inOrder: boolean; row?: number }[];

/** The items of the option that hold for every table: `quantity,length,-,label` or `length=B,quantity=Pcs`. */
export function columnSpecOf(reading: Reading): ColumnSpec | undefined {
  const spec = itemsOf(reading).filter((item) => item.row === undefined && !isNoAngles(item));
  return spec.length > 0 ? spec : undefined;
}

/** Adds to `general` the items that are for this table alone. */
export function specOfTable(
  general: ColumnSpec | undefined,
  { header, rows }: { header?: Row; rows: Row[] },
  reading: Reading,
): ColumnSpec | undefined {
  const has = (place: string): boolean =>
    /^\d+$/.test(place)
      ? [header, ...rows].some((row) => !isBlank(row?.cells[Number(place) - 1]))
      : place === "none" || titleIndex(place, header?.cells ?? []) >= 0;
  const own = itemsOf(reading).filter(({ row, place }) => row === (header?.number ?? 0) && has(place));
  return own.length > 0 ? [...(general ?? []), ...own] : general;
}

/** Whether the caller says that every end is cut square, whatever the file says. */
export function cutsSquare(options: Reading["options"]): boolean {
  return itemsOf({ kind: "pieces", options }).some(isNoAngles);
}

function isNoAngles({ field, place }: ColumnSpec[number]): boolean {
  return field === "angles" && place === "none";
}

function itemsOf(reading: Pick<Reading, "kind" | "options">): ColumnSpec {
  const spec = namingOf(reading).items.flatMap((item, index, all): ColumnSpec => {
    const [name, written] = item.split(/=(.*)/s).map((part) => part.trim());
    if (written === undefined) return [{ field: fieldNamed(name), place: String(index + 1), inOrder: true }];
    // The cures of two doubts may have an item in common.
    if (all.indexOf(item) < index) return [];
    const [, place = written, row] = /^(.+)@(\d+)$/.exec(written) ?? [];
    return [{ field: fieldNamed(name), place, inOrder: false, row: row === undefined ? undefined : Number(row) }];
  });
  const twice = spec.find(
    ({ field, row }, index) =>
      !isOfList(field) &&
      field !== "depth" &&
      row === undefined &&
      spec.findIndex((other) => other.field === field && other.row === undefined) < index,
  );
  if (twice) throw invalid(`The columns name the ${twice.field} twice. Name it once.`);
  return spec;
}

export function namingOf({ kind, options }: Pick<Reading, "kind" | "options">, only?: Row): Naming {
  const option = kind === "stock" ? "stockColumns" : "columns";
  const text = options[option]?.replace(/,\s*$/, "");
  return { option, items: text ? text.split(",") : [], only };
}

/** What a cure makes of each column. */
export type Meanings = Partial<Record<Meaning, Column | readonly Column[] | "none">>;

/** The option's items for these meanings. */
export function itemsFor({ only }: Naming, meanings: Meanings): string[] {
  const placeOf = (column: Column | "none"): string => {
    if (column === "none") return column;
    // A header tells the table from one that starts in the same row of another file.
    const words = plainWords(textOf(only?.cells[column.index])).replaceAll(" ", "_");
    const isOwn = /\p{L}/u.test(words) && words !== "none" && titleIndex(words, only?.cells ?? []) === column.index;
    return isOwn ? words : String(column.index + 1);
  };
  return Object.entries(meanings).flatMap(([field, columns = []]) =>
    [columns].flat().map((column) => `${field}=${placeOf(column)}${only ? `@${only.number}` : ""}`),
  );
}

/** The cure that gives columns these meanings, and keeps those that other columns were given. */
export function byNaming({ naming }: { naming: Naming }, meanings: Meanings, purpose: string): Cure {
  const added = itemsFor(naming, meanings);
  const isReplaced = (item: string): boolean => {
    const [field, place] = item.split("=");
    const isSole = !naming.only && !isOfList(field);
    return added.some(
      (other) =>
        (isSole && place && other.startsWith(`${field}=`)) || (place !== "none" && other.endsWith(`=${place}`)),
    );
  };
  return {
    options: { [naming.option]: [...naming.items.filter((item) => !isReplaced(item)), ...added].join() },
    purpose,
  };
}

/** The cure that passes a column of a table over, unless the order needs it or no option can name it. */
export function skipping({ naming, columns, header }: Table, column: Column, purpose: string): Cure | undefined {
  const isUsed = columnsInUse({
    ...columns,
    id: undefined,
    order: undefined,
    due: undefined,
    label: undefined,
    labelParts: [],
    remarks: [],
  }).some(({ index }) => index === column.index);
  const isInOrder = naming?.items.some((item) => !item.includes("="));
  return naming && header && !isUsed && !isInOrder ? byNaming({ naming }, { skip: column }, purpose) : undefined;
}

/** What each column is read as, in the words of the option. One that serves twice has the first of its meanings. */
export function meaningsOf(columns: Columns, width: number): (Meaning | null)[] {
  const meanings = new Array<Meaning | null>(width).fill(null);
  const give = (meaning: Meaning, some: readonly (Column | undefined)[] = []): void => {
    for (const column of some) if (column) meanings[column.index] ??= meaning;
  };
  give("length", [columns.length, columns.inches]);
  give("material", [...columns.materials, ...columns.section]);
  for (const field of FIELDS) give(field, [columns[field]]);
  give("quantity", columns.matrix);
  give("plus", columns.plus);
  give("label", columns.labelParts);
  return meanings;
}

function fieldNamed(name: string): Meaning {
  if (/^(|-|_|skip|ignore)$/.test(name)) return "skip";
  const exact = [...FIELDS, "plus" as const].find(
    (known) => known.toLowerCase() === name.replace(/[-_ ]/g, "").toLowerCase(),
  );
  if (exact) return exact;
  const { topic } = readHeader(name);
  const ends = topic === "angle" ? endsHeaderOf(name) : undefined;
  if (ends) return ends.side ? `${ends.side}Angle` : "angles";
  if (is(topic, "material") || isAmong(topic, "width", "thickness", "height")) return "material";
  if (topic === "minQuantity") return "quantity";
  const field = FIELDS.find((known) => known === topic);
  if (field) return field;
  throw invalid(
    `Unknown column ${quoted(name)}. Expected ${FIELDS.join(", ")}, plus, material, or skip or - to pass one over.`,
  );
}

/** Whether a row has every header that the spec asks for by name, and it asks for some. */
export function hasNamedHeaders(spec: ColumnSpec, cells: readonly Cell[] | undefined): boolean {
  const names = spec.filter(({ place }) => !/^([A-Z]|\d+|none)$/i.test(place));
  return names.length > 0 && names.every(({ place }) => titleIndex(place, cells ?? []) >= 0);
}

/** A field that is `none` is present as undefined, so that no header fills it. */
export function namedColumns(
  spec: ColumnSpec,
  header: readonly Cell[],
  width: number,
  readsDepth: boolean,
): Partial<Columns> {
  const named: Partial<Columns> = {};
  for (const { field: given, place, inOrder } of spec) {
    // Of pieces without angles, a depth only tells one section from another.
    const field = given === "depth" && !readsDepth ? "material" : given;
    if (field === "depth" && named.depth) throw invalid("The columns name the depth twice. Name it once.");
    const column = place === "none" ? undefined : locate(place, header, inOrder ? Number.POSITIVE_INFINITY : width);
    if (isOfList(field)) named[LISTS[field]] = [...(named[LISTS[field]] ?? []), ...(column ? [column] : [])];
    else named[field] = column;
  }
  // An id or an order may be the label too.
  const indexes = columnsInUse({ ...named, depth: undefined, id: undefined, order: undefined }).map(
    ({ index }) => index,
  );
  if (named.angles && (named.startAngle || named.endAngle))
    throw invalid("The columns name the angles twice. Name one column for both ends, or one for each.");
  if (new Set(indexes).size < indexes.length) throw invalid("The columns give one column two meanings. Give it one.");
  if (spec.some(({ inOrder, field }) => inOrder && field !== "skip") && !named.quantity) named.quantity = undefined;
  return named;
}

function titleIndex(title: string, header: readonly Cell[]): number {
  const exact = header.indexOf(title);
  const words = plainWords(title);
  return exact >= 0 || !words ? exact : header.findIndex((cell) => plainWords(textOf(cell)) === words);
}

function locate(place: string, header: readonly Cell[], width: number): Column {
  let index = /^\d+$/.test(place) ? Number(place) - 1 : titleIndex(place, header);
  if (index < 0 && /^[a-z]{1,3}$/i.test(place))
    index = [...place].reduce((sum, letter) => sum * 26 + (letter.charCodeAt(0) & 31), 0) - 1;
  if (index < 0 || index >= width) {
    const titles = header.length > 0 ? `, headed ${listed(filledCells(header).map(quoted), 20)}` : "";
    throw invalid(
      `There is no column ${quoted(place)}. The file has columns A to ${columnLetters(width - 1)}${titles}.`,
    );
  }
  const title = textOf(header[index]);
  return columnAt(index, title, readHeader(title).unit);
}

function invalid(message: string): CutstockError {
  return new CutstockError("INVALID_OPTION", message, { path: "columns" });
}
