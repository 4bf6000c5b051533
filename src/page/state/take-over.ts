// Between the reader and the draft: what the reader is told of the shop, and what the draft takes from a list.
import type { Job, Length } from "../../model/job.js";
import {
  type Cells,
  type Fields,
  lengthIn,
  mapLengths,
  PIECE_FIELDS,
  SETTING_FIELDS,
  STOCK_FIELDS,
  withUnit,
} from "../fields.js";
import { isFilled, rowOf } from "../rows.js";
import { adoptUnit, draft, grids, hasStockOrSettings, setAside, setRows, settings, unit } from "./draft.js";

/** The reader's options, as the form has them. */
export type Options = Record<string, string>;

/** A job that the reader gave. */
export interface Read {
  job: Job;
  /** These parts of the job only repeat what the reader was told. */
  told: Options;
  /** Whether the list itself says what its figures mean. */
  hasUnit: boolean;
}

/** What bears on the reading of a list: 2.4 beside bars of 6000 is a doubt, and so is a mitre with a kerf and no depth. */
export function shopOptions(): Options {
  const { job } = draft.value;
  const isLength = (length: Length | undefined): length is Length => Boolean(lengthIn(job.unit, length, job.unit));
  // The list may be read in a unit of its own.
  const written = (length: Length): string => String(withUnit(length, job.unit));
  const lengths = new Set(job.stock.map(({ length }) => length).filter(isLength));
  return {
    ...(hasStockOrSettings() && { unit: job.unit }),
    ...(lengths.size > 0 && { stock: JSON.stringify(Array.from(lengths, (length) => ({ length: written(length) }))) }),
    ...(isLength(job.kerf) && { kerf: written(job.kerf) }),
    ...(isLength(job.depth) && { depth: written(job.depth) }),
  };
}

/** An option overrides what the list says, so those are left out that the list has itself. */
export function shopOptionsBeside(own: Job | undefined): Options {
  const hasStock = Boolean(own?.stock.length);
  const isOwn: Record<string, unknown> = {
    ...own,
    stock: hasStock || undefined,
    unit: hasStock ? own?.unit : undefined,
  };
  return Object.fromEntries(Object.entries(shopOptions()).filter(([name]) => isOwn[name] === undefined));
}

/** Figures without a unit are kept as typed ones are, and so follow the user's choice of unit. */
function cellsOf(fields: Fields, row: object, { job: { unit: own }, hasUnit }: Read): Cells {
  if (own && own !== unit.value) return mapLengths(fields, row as Cells, (length) => withUnit(length, own));
  return hasUnit ? (row as Cells) : mapLengths(fields, row as Cells, String);
}

/** The stock and the settings that the list itself has. */
export function termsOf({ job, told }: Read): Partial<Job> {
  const { pieces, unit, stock, cutSoFar, ...rest } = job;
  const terms = Object.entries({ ...rest, ...(stock.length > 0 && { stock }) });
  return Object.fromEntries(terms.filter(([name]) => !(name in told)));
}

export function takeTerms(read: Read): void {
  const { stock, ...own } = termsOf(read);
  const [before, mine] = [draft.value.job, { stock: grids.stock.value, settings: settings.value, unit: unit.value }];
  // A shop that has entered its stock keeps its unit.
  if (read.job.unit && (stock || !hasStockOrSettings())) adoptUnit(read.job.unit);
  settings.value = { ...settings.value, ...cellsOf(SETTING_FIELDS, own, read) };
  const rows = stock?.map((row) => rowOf(cellsOf(STOCK_FIELDS, row, read)));
  if (rows) setRows("stock", rows);
  if (losesAny(before, draft.value.job)) setAside.value ??= mine;
}

function losesAny({ pieces, unit, id, stock, ...settings }: Job, after: Job): boolean {
  const had = Object.entries({ ...settings, ...(stock.length > 0 && { stock }) });
  return had.some(([name, value]) => JSON.stringify(value) !== JSON.stringify(after[name as keyof Job]));
}

export function dropPieces(keys: readonly number[]): void {
  const gone = new Set(keys);
  const others = grids.pieces.value.filter((row) => isFilled(row) && !gone.has(row.key));
  setRows("pieces", others);
}

/** Gives the keys of the new rows. */
export function addPieces(read: Read): number[] {
  const rows = read.job.pieces.map((piece) => rowOf(cellsOf(PIECE_FIELDS, piece, read)));
  setRows("pieces", [...grids.pieces.value.filter(isFilled), ...rows]);
  return rows.map(({ key }) => key);
}
