import { assemble } from "./assemble.js";
import { checkReadOptions } from "./check-options.js";
import { refusalOfDoubts } from "./doubts.js";
import type { CutList, ReadOptions } from "./options.js";
import { rackOf } from "./rack.js";
import { readListing, startReading } from "./read-listing.js";
import { readFileBytes } from "./source.js";
import { checkCounts, checkOffcuts } from "./stock-doubts.js";
import { readStockFiles } from "./stock-file.js";

/** Reads a cut list in any of the formats of docs/files.md. The format is told from the content, not from a name. */
export async function readCutListFile(path: string, options: ReadOptions = {}): Promise<CutList> {
  checkReadOptions(options);
  return readCutList(await readFileBytes(path), { ...options, name: options.name ?? path });
}

/** As `readCutListFile`, from a file's bytes or its text. */
export async function readCutList(input: Uint8Array | string, options: ReadOptions = {}): Promise<CutList> {
  checkReadOptions(options);
  const main = startReading("pieces", options.name ?? "input", options);
  const text = await readListing(input, main);
  if (main.listing.pieces.length === 0 && !main.listing.json) {
    const hint = main.listing.stock.length > 0 ? ", only stock" : "";
    const said = [...main.findings.notes(), ...main.findings.warnings().map(({ message }) => message)];
    const notes = said.map((note) => note.slice(main.findings.name.length + 1));
    throw main.findings.refusal(`no pieces found${hint}. Expected rows with a length and a quantity.${notes.join("")}`);
  }
  if (!options.stock?.length) checkCounts(main, text);
  const files = await readStockFiles(options);
  const { job, stock } = assemble(main, files);
  for (const file of files) checkOffcuts(file, job);
  const rack = files.length > 0 && { rack: rackOf(files, stock) };
  const all = [...files, main].map(({ findings }) => findings);
  const notes = all.flatMap((findings) => findings.notes());
  const warnings = all.flatMap((findings) => findings.warnings());
  if (warnings.length === 0) return { job, notes, ...rack };
  if (options.strict === false) return { job, notes, warnings, ...rack };
  throw refusalOfDoubts(warnings);
}
