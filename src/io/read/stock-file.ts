import { BAR_COUNTS } from "../../model/bar-fields.js";
import { identityOf, targetOf } from "../file-target.js";
import type { Cell, Reading } from "./listing.js";
import type { ReadOptions } from "./options.js";
import { readListing, startReading } from "./read-listing.js";
import { readFileBytes } from "./source.js";
import { checkCounts } from "./stock-doubts.js";

export interface StockFile extends Reading {
  /** Where it was read from a path. */
  path?: string;
  bytes: Uint8Array;
  /** Of a workbook, its sheets of stock as CSV. */
  text: string;
}

export async function readStockFiles(options: ReadOptions): Promise<StockFile[]> {
  const files: StockFile[] = [];
  const identities = new Set<string>();
  for (const given of [options.stockFile ?? []].flat()) {
    const file = await readStockFile(given, options);
    files.push(file);
    if (file.path === undefined) continue;
    const identity = await identityOf(file.path);
    if (identities.has(identity))
      throw file.findings.refusal("it is given twice, so its stock would count twice.", {}, "INVALID_OPTION");
    identities.add(identity);
  }
  return files;
}

export async function readStockFile(file: string | Uint8Array, options: ReadOptions): Promise<StockFile> {
  const [name, bytes] = typeof file === "string" ? [file, await readFileBytes(file)] : ["stock file", file];
  const reading = startReading("stock", name, options);
  const sheets: Cell[][][] = [];
  reading.onGrid = ({ rows, separator }) => {
    if (separator === undefined) sheets.push(Array.from(rows, (cells = []) => [...cells]));
  };
  const text = await readListing(bytes, reading);
  const { listing, findings } = reading;
  for (const field of BAR_COUNTS) for (const row of listing.stock) row[field] ??= listing.json?.[field];
  if (listing.stock.length === 0) findings.note("no stock found");
  if (listing.pieces.length > 0) findings.note("its pieces are not used");
  checkCounts(reading, text);
  const path = typeof file === "string" ? await targetOf(file).catch(() => file) : undefined;
  return { ...reading, path, bytes, text: text ?? (await import("../csv-text.js")).csvText(sheets.flat()) };
}
