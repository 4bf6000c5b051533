import { CutstockError } from "../../errors.js";
import { counted } from "../wording.js";
import { assemble } from "./assemble.js";
import { Findings } from "./findings.js";
import type { Kind, Reading } from "./listing.js";
import type { CutList, ReadOptions } from "./options.js";
import { FILE_LIMITS, pastLimit, readFileBytes } from "./source.js";
import { decode, tidyText } from "./text/decode.js";
import { readJobJson } from "./text/job-json.js";
import { looksLikeJson } from "./text/json.js";
import { readText } from "./text/layout.js";

const ZIP_SIGNATURE = "504b0304";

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
  const second = options.stockFile === undefined ? undefined : await readStockFile(options.stockFile, options);
  const job = assemble(main.listing, second?.listing.stock ?? [], options, main.findings);
  const all = second ? [second.findings, main.findings] : [main.findings];
  const notes = all.flatMap((findings) => findings.notes());
  const warnings = all.flatMap((findings) => findings.warnings());
  if (warnings.length === 0) return { job, notes };
  if (!options.strict) return { job, notes, warnings };
  const heading = `--strict allows no doubt, and the input leaves ${counted(warnings.length, "doubt")}:`;
  const lines = [heading, ...warnings.map(({ message }) => `  ${message}`)];
  throw new CutstockError("INVALID_FILE", lines.join("\n"), { problems: warnings });
}

async function readStockFile(file: string | Uint8Array, options: ReadOptions): Promise<Reading> {
  const [name, bytes] = typeof file === "string" ? [file, await readFileBytes(file)] : ["stock file", file];
  const reading = await readListing(bytes, "stock", name, options);
  const { listing, findings } = reading;
  if (listing.stock.length === 0) findings.note("no stock found");
  if (listing.pieces.length + Object.keys(listing.settings).length > 0) findings.note("only its stock is used");
  return reading;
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
  if (typeof source !== "string" && source.toString("hex", 0, 4) === ZIP_SIGNATURE) {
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
