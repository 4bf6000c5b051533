import { whichIsLength } from "../columns/headerless.js";
import { columnSpecOf } from "../columns/named-columns.js";
import { quoted } from "../findings.js";
import type { Kind, Reading } from "../listing.js";
import { readAside, readMaterialHeading, readSetting } from "../table/asides.js";
import { countIn } from "../table/numbers.js";
import { readTable } from "../table/rows.js";
import { Scope } from "../table/scope.js";
import { fixedColumns, type Row, rowOf } from "../table/table.js";
import { besideTotal } from "../table/totals.js";
import { changesOrder } from "../words/remarks.js";
import { kindNamed } from "../words/words.js";
import { isHeading, type Line, roleOf } from "./typed-headings.js";
import { itemsOf } from "./typed-items.js";
import type { TypedLine } from "./typed-line.js";
import { rebarIn } from "./typed-section.js";

type Placed = TypedLine & { row: Row };

/** Reads a list as people type it: `12 x 1450mm`, `820 mm x 30 rung`, `(4) 2x4 @ 29"`, or one length a line. */
export function readTyped(text: string, reading: Reading): void {
  const { findings } = reading;
  const scope = new Scope(reading);
  const pieces = placedPieces(linesOf(text, reading), scope, reading);
  if (pieces.length === 0) return;
  findings.note(pieces.some(({ quantity }) => quantity) ? "read as a typed list" : "read as one length a line");
  refuseSpacedThousands(pieces, reading);
  settleFeetAndCounts(pieces, reading);
  const swap = bareLengthsComeFirst(pieces, reading);
  const doubtful = pieces.some(({ quantity, isDoubtful }) => quantity || !isDoubtful);
  const rows: Record<Kind, Row[]> = { pieces: [], stock: [] };
  for (const piece of pieces) {
    const { row, label, material } = piece;
    if (piece.isDoubtful && doubtful) {
      const cure = 'Write "1 x" before a piece, # before a title.';
      findings.problem(row.number, `${quoted(`${label} ${piece.length}`)} could be a piece or a title. ${cure}`);
    }
    const [length, quantity] = piece.isBare && swap ? [piece.quantity, piece.length] : [piece.length, piece.quantity];
    const kind = label && kindNamed(label) === "stock" ? "stock" : (row.kind ?? reading.kind);
    if (material) findings.noteRow("the material is read from the line", row.number, material);
    if (label && changesOrder(label))
      findings.warnRow("a remark may change the order, and is not acted on", row.number, label);
    // A line's own section stands in place of a heading's.
    if (material && /\d/.test(material) && /\d/.test(row.heading ?? "")) row.heading = undefined;
    row.cells = [length, quantity || (kind === "pieces" ? "1" : ""), label, material];
    row.kind = kind;
    rows[kind].push(row);
  }
  const columns = fixedColumns(["length", "quantity", "label", "material"]);
  for (const kind of ["pieces", "stock"] as const)
    readTable({ kind, columns, rows: rows[kind], isTyped: true }, reading);
  scope.close();
}

function linesOf(text: string, reading: Reading): Line[] {
  const lines: Line[] = [];
  for (const [index, raw] of text.split("\n").entries()) {
    const [number, line] = [index + 1, raw.trim()];
    if (/^[-=_*\s]*$/.test(line) || readSetting(line, number, reading)) continue;
    if (besideTotal(line) === "") reading.findings.noteRow("skipped as a total", number, line);
    else lines.push({ number, text: line, opensGroup: (lines.at(-1)?.number ?? -1) < index, items: undefined });
  }
  const isRebar = lines.every(({ text }) => !/\d\D+\d/.test(text) || /^(# |\/\/)/.test(text) || rebarIn(text));
  for (const line of lines) {
    const isComment = /^(#|\/\/)/.test(line.text) && !(isRebar && rebarIn(line.text)?.index === 0);
    if (!isComment) line.items = itemsOf(line.text, isRebar);
  }
  return lines;
}

/** The pieces of the lines, each with what the headings above it say. */
function placedPieces(lines: Line[], scope: Scope, reading: Reading): Placed[] {
  const { findings } = reading;
  const pieces: Placed[] = [];
  for (const [at, line] of lines.entries()) {
    const { number, text, items } = line;
    const isAside = isHeading(line);
    const role = isAside ? "heading" : roleOf(line, lines[at + 1]);
    if (role === "likely heading")
      findings.warnRow(
        'read as a section, though it could be pieces. Write "Section:" before a section, and "pcs" after a count',
        number,
        text,
      );
    if (role === "likely piece")
      findings.warnRow(
        'read as pieces, though it could be a section. Write "Section:" before a section, and "pcs" after a count',
        number,
        text,
      );
    if (isAside) readAside(text, number, scope, reading);
    else if (role.endsWith("heading")) readMaterialHeading(text, number, scope, reading);
    else if (items) {
      for (const item of items)
        pieces.push(Object.assign(item, { row: scope.apply(rowOf(number, []), item.material !== "") }));
    } else if (/^(#|\/\/)|^\D*$|:$/.test(text)) readAside(text, number, scope, reading);
    else
      findings.problem(
        number,
        `expected a line such as "12 x 1450 mm rail", got ${quoted(text)}. Start a remark with #.`,
      );
  }
  return pieces;
}

/** `8' - 6` is six of eight feet, or eight feet six. A count of a dozen or more tells. */
function settleFeetAndCounts(pieces: Placed[], { findings }: Reading): void {
  const dashed = pieces.filter(({ quantity, length }) => !quantity && /^\d+ ?(['’′]|ft) - \d+$/.test(length));
  const areCounts = dashed.some(({ length }) => Number(length.split(" - ")[1]) >= 12);
  for (const piece of dashed) {
    if (areCounts) [piece.length, piece.quantity] = piece.length.split(" - ");
    else
      findings.warnRow(
        'read as feet and inches. Write " after inches, or "x" before a count',
        piece.row.number,
        piece.length,
      );
  }
}

/** `1 450` is one piece of 450, or 1450 as it is written in France. Only other lines can tell. */
function refuseSpacedThousands(lines: Placed[], reading: Reading): void {
  const counted = lines.filter(({ quantity }) => quantity);
  const couldBeOne = ({ quantity, length, lacksSign }: TypedLine): boolean =>
    lacksSign && /^\d \d{3}(?!\d)/.test(`${quantity} ${length}`);
  if (columnSpecOf(reading) || !counted.every(couldBeOne)) return;
  for (const { row, quantity, length } of counted) {
    const cure = "Pass --columns length or --columns quantity,length.";
    reading.findings.problem(
      row.number,
      `"${quantity} ${length}" could be one length, or a quantity and a length. ${cure}`,
    );
  }
}

/** `12 x 1450` or `1450 x 12`: the lines without a unit must agree on one order. */
function bareLengthsComeFirst(lines: Placed[], reading: Reading): boolean {
  const bare = lines.filter(({ isBare }) => isBare);
  if (bare.length === 0) return false;
  const [firsts, seconds] = [bare.map(({ quantity }) => quantity), bare.map(({ length }) => length)];
  const size = (text: string): number => countIn(text, "point") ?? countIn(text, "comma") ?? 0;
  const named = columnSpecOf(reading)?.find(({ field }) => field !== "skip");
  let lengthAt = whichIsLength(firsts, seconds, reading);
  if (named) lengthAt = named.field === "length" && named.place === "1" ? 0 : 1;
  // The usual way to write it needs no great difference in size.
  else if (bare.every(({ quantity, length, lacksSign }) => !lacksSign && size(quantity) <= size(length))) lengthAt = 1;
  if (lengthAt !== undefined) {
    reading.findings.note(`of two bare numbers the ${lengthAt === 0 ? "first" : "second"} is taken as the length`);
    return lengthAt === 0;
  }
  for (const { row, quantity, length } of bare) {
    const cure = "Give the length a unit, or pass --columns quantity,length or --columns length,quantity.";
    reading.findings.problem(row.number, `either ${quantity} or ${length} could be the length. ${cure}`);
  }
  return false;
}
