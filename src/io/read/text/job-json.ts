import { CutstockError } from "../../../errors.js";
import { BAR_COUNTS, BAR_LENGTHS, STOCK_NUMBERS } from "../../../model/bar-fields.js";
import type { Job, Length, Piece, Stock, Unit } from "../../../model/job.js";
import { type ParsedLength, parseLength } from "../../../model/length.js";
import { measure } from "../../../model/measure.js";
import { validateJob } from "../../../model/validate.js";
import { type Entry, PIECE_TERMS, type Reading, SETTINGS } from "../listing.js";
import { checkCount } from "../source.js";
import { parseJson } from "./json.js";

/** Lets a job be checked whose stock comes from elsewhere. */
const ANY_STOCK = [{ length: 1 }];

/** Reads a job, which may lack its stock, or a bare array of its pieces or its stock. */
export function readJobJson(text: string, { kind, options, findings, listing }: Reading): void {
  // A row is one object, and seldom holds more than one array.
  checkCount(text, /[,:[]\s*\{/g, "filledRows", findings.name);
  checkCount(text, /[,:[](?=\s*\[)/g, "filledRows", findings.name);
  checkCount(text, /,/g, "cells", findings.name);
  const value = parseJson(text, findings) as Record<string, unknown>;
  if ("patterns" in value) throw findings.refusal("this is a plan, not a job.");
  const given = {
    ...(kind === "stock" && { pieces: [] }),
    ...(Array.isArray(value) ? { [kind]: value } : value),
  } as Partial<Job>;
  const hasStock =
    given.stock !== undefined && given.stock !== null && !(Array.isArray(given.stock) && given.stock.length === 0);
  let job: Job;
  let planUnit: Job["unit"];
  try {
    job = validateJob({ ...given, stock: hasStock ? given.stock : ANY_STOCK });
    const unit = job.unit ?? options.unit;
    // A depth from the options replaces the job's, so its angles cannot be checked yet.
    const pieces = options.depth === undefined ? job.pieces : job.pieces.map(({ angles, ...piece }) => piece);
    const measured = measure({ ...job, pieces, unit: unit ?? (hasStock ? undefined : "mm") });
    planUnit = hasStock ? measured.unit : unit;
  } catch (error) {
    if (!(error instanceof CutstockError)) throw error;
    const problems = error.problems?.map((problem) => ({ ...problem, file: findings.name }));
    throw new CutstockError(error.code, `${findings.name}: ${error.message}`, { path: error.path, problems });
  }
  const read = (length: Length): ParsedLength => lengthWith(length, job.unit);
  listing.pieces = job.pieces.map((row) => entryOf(row, read));
  if (hasStock) listing.stock = job.stock.map((row) => entryOf(row, read));
  for (const setting of SETTINGS) if (job[setting] !== undefined) listing.settings[setting] = read(job[setting]);
  const { id, cutSoFar, unit, setupCost, offcutValue, turnable } = job;
  listing.json = { id, cutSoFar, unit, setupCost, offcutValue, turnable, planUnit };
  for (const field of BAR_COUNTS) listing.json[field] = job[field];
}

export function entryOf(row: Stock & Piece, read: (length: Length, field: string) => ParsedLength): Entry {
  const { length, quantity, maxQuantity, cost, material, label, angles, depth, turnable } = row;
  const traits = material === undefined ? undefined : [material];
  const entry: Entry = { quantity, maxQuantity, cost, label, length: read(length, "length"), traits, angles, turnable };
  if (depth !== undefined) entry.depth = read(depth, "depth");
  for (const field of BAR_LENGTHS) if (row[field] !== undefined) entry[field] = read(row[field], field);
  for (const field of STOCK_NUMBERS) if (row[field] !== undefined) entry[field] = row[field];
  for (const field of PIECE_TERMS) if (row[field] !== undefined) Object.assign(entry, { [field]: row[field] });
  return entry;
}

/** A length that is known to be valid, with `unit` where it names none. */
export function lengthWith(length: Length, unit?: Unit): ParsedLength {
  const parsed = parseLength(length) as ParsedLength;
  return { value: parsed.value, unit: parsed.unit ?? unit };
}
