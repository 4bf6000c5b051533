import { CutstockError } from "../../errors.js";
import { targetOf } from "../replace-file.js";
import { counted } from "../wording.js";
import { assemble } from "./assemble.js";
import { Findings } from "./findings.js";
import type { Kind, Reading } from "./listing.js";
import type { CutList, ReadOptions } from "./options.js";
import { digestOf, rackOf, type StockFile } from "./rack.js";
import { FILE_LIMITS, isWorkbook, pastLimit, readFileBytes } from "./source.js";
import { decode, tidyText } from "./text/decode.js";
import { readJobJson } from "./text/job-json.js";
import { looksLikeJson } from "./text/json.js";
import { readText } from "./text/layout.js";

/** Reads a cut list in any of the formats of docs/files.md. The format is told from the content, not from a name. */
export async function readCutListFile(path: string, options: ReadOptions = {}): Promise<CutList> {
  return readCutList(await readFileBytes(path), { ...options, name: options.name ?? path });
}

/** As `readCutListFile`, from a file's bytes or its text. */
export async function readCutList(input: Uint8Array | string, options: ReadOptions = {}): Promise<CutList> {
  const main = await readListing(input, "pieces", options.name ?? "input", options);
  if (main.listing.pieces.length === 0 && !main.listing.json) {
    const hint = main.listing.stock.length > 0 ? ", only stock" : "";
    const notes = main.findings.notes().map((note) => note.slice(main.findings.name.length + 1));
    throw main.findings.refusal(`no pieces found${hint}. Expected rows with a length and a quantity.${notes.join("")}`);
  }
  const files = await readStockFiles(options);
  const moreStock = files.flatMap(({ listing }) => listing.stock).map((entry, rackRow) => ({ ...entry, rackRow }));
  const { job, stock } = assemble(main.listing, moreStock, options, main.findings);
  const rack = files.length > 0 && { rack: rackOf(files, stock) };
  const all = [...files, main].map(({ findings }) => findings);
  const notes = all.flatMap((findings) => findings.notes());
  const warnings = all.flatMap((findings) => findings.warnings());
  if (warnings.length === 0) return { job, notes, ...rack };
  if (options.strict === false) return { job, notes, warnings, ...rack };
  const heading = `The input leaves ${counted(warnings.length, "doubt")} that could change the order or the stock:`;
  const lines = [heading, ...warnings.map(({ message }) => `  ${message}`)];
  throw new CutstockError("INVALID_FILE", lines.join("\n"), { problems: warnings });
}

async function readStockFiles(options: ReadOptions): Promise<StockFile[]> {
  const files: StockFile[] = [];
  for (const given of [options.stockFile ?? []].flat()) {
    const file = await readStockFile(given, options);
    if (file.path !== undefined && files.some(({ path }) => path === file.path))
      throw file.findings.refusal("it is given twice, so its stock would count twice.", {}, "INVALID_OPTION");
    files.push(file);
  }
  return files;
}

async function readStockFile(file: string | Uint8Array, options: ReadOptions): Promise<StockFile> {
  const [name, bytes] = typeof file === "string" ? [file, await readFileBytes(file)] : ["stock file", file];
  const reading = await readListing(bytes, "stock", name, options);
  const { listing, findings } = reading;
  if (listing.stock.length === 0) findings.note("no stock found");
  if (listing.pieces.length + Object.keys(listing.settings).length > 0) findings.note("only its stock is used");
  const path = typeof file === "string" ? await targetOf(file).catch(() => file) : undefined;
  return { ...reading, path, digest: await digestOf(bytes) };
}

async function readListing(
  input: Uint8Array | string,
  kind: Kind,
  name: string,
  options: ReadOptions,
): Promise<Reading> {
  if (input.length > FILE_LIMITS.bytes) throw pastLimit(name, "bytes");
  const findings = new Findings(name);
  const reading: Reading = { kind, options, findings, listing: { pieces: [], stock: [], settings: {} } };
  const source = typeof input === "string" ? input : Buffer.from(input.buffer, input.byteOffset, input.length);
  if (typeof source !== "string" && isWorkbook(source)) {
    const { readWorkbook } = await import("./xlsx/sheets.js");
    await readWorkbook(source, reading);
  } else {
    const text = typeof source === "string" ? tidyText(source) : await decode(source, findings, options.encoding);
    if (text.trim() === "" && kind === "pieces") throw findings.refusal("the file is empty.");
    if (kind === "pieces" && options.sheet !== undefined) findings.note("this is no workbook, so --sheet does nothing");
    if (looksLikeJson(text)) readJobJson(text, reading);
    else readText(text, reading);
  }
  findings.throwProblems();
  return reading;
}
