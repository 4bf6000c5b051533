import { columnSpecOf } from "../columns/named-columns.js";
import type { Reading } from "../listing.js";
import { checkCount } from "../source.js";
import { readGrid } from "../table/grid.js";
import { readBpplib } from "./bpplib.js";
import { SEPARATOR_NAMES, splitCells, UNSPLIT } from "./delimited.js";
import { isQuotedWhole, separatorOf } from "./separator.js";
import { readTyped } from "./typed.js";
import { withSpacedItems } from "./typed-items.js";

/** Tells which layout a text has, and adds it to the listing. */
export function readText(written: string, reading: Reading): void {
  // An East Asian keyboard types wide commas.
  const text = /[,;\t]/.test(written) ? written : written.replace(/[，；、]/g, (mark) => (mark === "；" ? ";" : ","));
  const { options, findings, kind } = reading;
  checkCount(text, /\n/g, "rows", findings.name);
  checkCount(text, /\w.*/g, "filledRows", findings.name);
  const spec = columnSpecOf(reading);
  const mayBeBpplib = options.inputFormat === "bpplib" || (options.inputFormat === undefined && !spec);
  if (kind === "pieces" && mayBeBpplib && readBpplib(text, reading)) return;
  const declared = /^"?sep=([^\w\n])"?[,;\t]*(?=\n)/i.exec(text);
  const body = isQuotedWhole(text) ? splitCells(text, UNSPLIT).rows.join("\n") : text.slice(declared?.[0].length);
  const oneLine = spec || declared ? undefined : withSpacedItems(body);
  const separator = oneLine ? undefined : (declared?.[1] ?? separatorOf(body, spec, options));
  if (separator === undefined) {
    readTyped(oneLine ?? body, reading);
    return;
  }
  checkCount(text, separator.startsWith(" ") ? / \S/g : /[\t;,|]/g, "cells", findings.name);
  if (separator === UNSPLIT)
    findings.note(`read as one column${/\d,\d/.test(body) ? ", with commas inside its numbers" : ""}`);
  else findings.note(`read as ${SEPARATOR_NAMES[separator] ?? "delimited"} columns`);
  readGrid(splitCells(body, separator, findings), reading);
}
