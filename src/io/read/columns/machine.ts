import type { Reading } from "../listing.js";
import { textOf } from "../listing.js";
import { lengthIn } from "../table/numbers.js";
import { type Columns, cellAt } from "../table/table.js";
import { speaksOfSlant } from "../words/remarks.js";
import { figuresOf } from "./figures.js";
import { about, type Telling, warnOf } from "./titled.js";

const SQUARE =
  /^((-?0|90)([.,]0+)? ?(°|deg)?([ /-]+|$)){1,2}$|^(-|\|[-_ ]*\||square|sq|straight|gerade|droit|none|no?|false)$/i;
const SHORT_MEASURE = /\b(short|inside|inner|sight|rebate|cent(re|er)\w*|innen\w*|interi\w+)\b/;

/** The columns of a list of pieces that speak of the saw and the stock. */
export function readMachineColumns(telling: Telling, columns: Columns, reading: Reading): void {
  readKerf(telling, columns, reading);
  checkAngles(telling, columns, reading);
  for (const one of about(telling, "stockLength", "barLength")) {
    const { stock, stockFile } = reading.options;
    const isShorter = Math.max(...figuresOf(telling, one.column)) < Math.max(...figuresOf(telling, columns.length));
    const isComparable = one.column.unit === columns.length.unit;
    if (isShorter && isComparable)
      warnOf(telling, one, `is not used, and ${columns.length.name} is read as the length`);
    else if (!stock?.length && stockFile === undefined && reading.listing.stock.length === 0) columns.bar = one.column;
  }
}

/** Pieces that nest by a negative length stand that far apart, which is what a kerf does. */
function readKerf(telling: Telling, columns: Columns, { listing, findings }: Reading): void {
  for (const one of about(telling, "kerf", "nesting")) {
    const [text, other] = new Set(one.values.map(textOf));
    if (text === "0" && other === undefined) continue;
    const kerf = lengthIn(
      one.topic === "kerf" ? text : (/^-(.*)/.exec(text)?.[1] ?? ""),
      text.includes(",") ? "comma" : "point",
    );
    if (!kerf || other !== undefined) warnOf(telling, one, "is not used: all pieces have one kerf, and none overlap");
    else {
      listing.settings.kerf = { value: kerf.value, unit: kerf.unit ?? one.unit ?? columns.length.unit };
      findings.note(`${one.column.name} is read as the job's kerf`);
    }
  }
}

/** Square cuts at the long points always leave enough, unless a blade runs through them at a slant. */
function checkAngles(telling: Telling, columns: Columns, { listing, options }: Reading): void {
  const kerf = options.kerf === undefined ? listing.settings.kerf : lengthIn(options.kerf, "point");
  const hasKerf = kerf !== undefined && Number(kerf.value.numerator) > 0;
  const isShort = SHORT_MEASURE.test(telling.all[columns.length.index]?.words ?? "");
  for (const one of [...about(telling, "angle"), ...telling.all.filter(({ topic }) => topic === "remark")]) {
    const isSlanted = (text: string): boolean =>
      text !== "" && (one.topic === "angle" ? !SQUARE.test(text) : speaksOfSlant(text));
    const row = telling.rows.find((row) => isSlanted(textOf(cellAt(row, one.column))));
    if (!row) continue;
    const fact = `${one.column.name} has ends that are not square, and all cuts are planned square`;
    const place = { row: row.number, column: one.column.index + 1 };
    if (isShort) telling.findings.warn(`${fact}. Give the lengths from long point to long point`, place);
    else if (hasKerf)
      telling.findings.warn(`${fact}. A slanted cut takes more than the kerf: 1.42 times as much at 45°`, place);
    else telling.findings.note(`${fact}, with lengths from long point to long point`);
  }
}
