import { CutstockError } from "../../../errors.js";
import { endsHeaderOf } from "../angles/headers.js";
import { listed, quoted } from "../findings.js";
import { type Cell, filledCells, type Reading, textOf } from "../listing.js";
import {
  type Column,
  type Columns,
  columnAt,
  columnLetters,
  columnsInUse,
  FIELDS,
  type Field,
} from "../table/table.js";
import { readHeader } from "../words/headers.js";
import { plainWords } from "../words/words.js";

/** Each field with the header, letter or number of its column. */
export type ColumnSpec = { field: Field | "material" | "skip"; place: string; inOrder: boolean }[];

/** Reads the option that names the columns: `quantity,length,-,label` or `length=B,quantity=Pcs`. */
export function columnSpecOf({ kind, options }: Reading): ColumnSpec | undefined {
  const text = kind === "stock" ? options.stockColumns : options.columns;
  if (text === undefined) return undefined;
  const spec = text.split(",").flatMap((item, index) => {
    const [name, place] = item.split(/=(.*)/s).map((part) => part.trim());
    if (name === "" && place === undefined && index === text.split(",").length - 1) return [];
    return [{ field: fieldNamed(name), place: place ?? String(index + 1), inOrder: place === undefined }];
  });
  const twice = spec.find(
    ({ field }, index) =>
      !/^(material|depth|skip)$/.test(field) && spec.findIndex((other) => other.field === field) < index,
  );
  if (twice) throw invalid(`The columns name the ${twice.field} twice. Name it once.`);
  return spec;
}

function fieldNamed(name: string): Field | "material" | "skip" {
  if (/^(|-|_|skip|ignore)$/.test(name)) return "skip";
  if (name === "times" || name === "depth" || name === "turnable") return name;
  const topic = readHeader(name).topic ?? "";
  const ends = topic === "angle" ? endsHeaderOf(name) : undefined;
  if (ends) return ends.side ? `${ends.side}Angle` : "angles";
  if (["profile", "material", "grade", "width", "thickness", "height"].includes(topic)) return "material";
  const field = FIELDS.find((known) => known === topic);
  if (field) return field;
  throw invalid(
    `Unknown column ${quoted(name)}. Expected ${FIELDS.join(", ")}, material, or skip or - to pass one over.`,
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
    if (field === "material" || field === "skip") {
      const list = field === "skip" ? "skipped" : "materials";
      named[list] = [...(named[list] ?? []), ...(column ? [column] : [])];
    } else named[field] = column;
  }
  const indexes = columnsInUse({ ...named, depth: undefined }).map(({ index }) => index);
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
  if (index < 0) index = Array.from({ length: width }, (_, at) => columnLetters(at)).indexOf(place.toUpperCase());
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
