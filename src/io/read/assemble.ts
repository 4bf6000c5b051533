import { CutstockError } from "../../errors.js";
import { BAR_LENGTHS, STOCK_NUMBERS } from "../../model/bar-fields.js";
import type { Job, Length, Piece, Stock, Unit } from "../../model/job.js";
import type { ParsedLength } from "../../model/length.js";
import { inUnit } from "../../model/length.js";
import { validateJob } from "../../model/validate.js";
import { counted } from "../wording.js";
import { convertAmounts } from "./amounts-of-cost.js";
import { settleAngles } from "./angles/settle.js";
import { settleParts } from "./detailers/settle.js";
import { type Findings, listed, quoted } from "./findings.js";
import { type Entry, type Listing, multiplied, type Reading, SETTINGS } from "./listing.js";
import { nameMaterials } from "./materials.js";
import type { ReadOptions } from "./options.js";
import type { Order } from "./order/inputs.js";
import { ownStockOf } from "./order/own-stock.js";
import { checkMaterials, hasAngles, inOwnTerms, type OwnList, unitOfOrder } from "./order/own-terms.js";
import { countsOf, refuseConflict } from "./order/settings.js";
import { checkScale } from "./scale.js";
import { settlePriorities } from "./settle-priorities.js";
import { dropRepeatedIds, settleSubstitutes } from "./settle-terms.js";
import { lengthIn, readsTwoWays } from "./table/numbers.js";
import { entryOf } from "./text/job-json.js";
import { sizeIn } from "./units.js";

/** Makes one job of an order's cut lists, its stock files, and the options. `stock` is what `job.stock` is made of. */
export function assemble(order: Order, stockFiles: readonly Reading[]): { job: Job; stock: Entry[] } {
  const { options, findings } = order;
  const lists: OwnList[] = order.lists.length > 1 ? order.lists.map(inOwnTerms) : order.lists;
  const readings = [...lists, ...stockFiles];
  const given = (options.stock ?? []).map((row) =>
    entryOf(row, (length, field) => optionLength(length, `stock ${field}`, options)),
  );
  for (const list of given.length > 0 ? lists : [])
    if (list.listing.stock.length > 0) list.findings.note(`its own stock is replaced by ${findings.option("stock")}`);
  const racked = stockFiles.flatMap(({ listing }) => listing.stock).map((entry, rackRow) => ({ ...entry, rackRow }));
  const listing: Listing = {
    ...(lists.length === 1 && lists[0].listing),
    pieces: lists.flatMap((list) => list.listing.pieces),
    stock: [...(given.length > 0 ? given : lists.flatMap((list) => list.listing.stock)), ...racked],
    settings: settingsOf(readings, options),
    json: jsonOf(lists),
  };
  if (options.times !== undefined) multiply(listing.pieces, options.times, findings);
  const unit = options.unit ?? unitOfOrder(lists, listing, findings);
  for (const setting of SETTINGS) if (options[setting] === undefined) refuseConflict(setting, readings, unit);
  if (given.length === 0) listing.stock = [...ownStockOf(lists, unit), ...racked];
  if (lists.length > 1) checkMaterials(lists);
  settleParts(lists, listing);
  // Each file has its own way to write angles. One without any is no news beside one that has them.
  const angled = lists.filter((list) => list.listing.slantedTitle || list.listing.pieces.some(hasAngles));
  for (const list of angled.length > 0 ? angled : [{ listing, findings }])
    settleAngles({ listing: { ...list.listing, settings: listing.settings }, unit, options, findings: list.findings });
  for (const list of lists) convertAmounts(list, { stock: listing.stock, unit });
  const stock = nameMaterials(listing, findings);
  if (!listing.json) settleSubstitutes(listing.pieces, stock, findings);
  settlePriorities(listing.pieces, findings);
  dropRepeatedIds(listing.pieces, "pieces", findings);
  dropRepeatedIds(stock, "stock", findings);
  const { setupCost, ...counts } = countsOf(lists, stock, unit);
  const job: Job = withoutBlanks({
    id: options.id ?? (lists.length === 1 ? listing.json?.id : undefined),
    unit,
    ...Object.fromEntries(SETTINGS.map((key) => [key, listing.settings[key] && inUnit(listing.settings[key], unit)])),
    ...counts,
    turnable: options.turnable ?? listing.json?.turnable,
    setupCost,
    stock: stock.map((entry) => stockRowOf(entry, unit)),
    pieces: listing.pieces.map((entry) => rowOf(entry, unit)),
    cutSoFar: lists.find((list) => list.listing.json?.cutSoFar)?.listing.json?.cutSoFar,
  });
  validateJob(job.stock.length > 0 ? job : { ...job, stock: [{ length: 1 }] });
  const bars = lists.length > 1 ? longestOf(listing.stock, unit) : listing.stock;
  for (const [at, list] of order.lists.entries())
    if (!list.listing.json) checkScale({ ...list.listing, stock: bars }, lists[at].unit ?? unit, list);
  if (!listing.json || lists.length > 1) findings.note(summaryOf(job));
  return { job, stock };
}

function settingsOf(readings: readonly Reading[], options: ReadOptions): Listing["settings"] {
  const settings: Listing["settings"] = {};
  for (const setting of SETTINGS) {
    const stating = readings.filter((one) => one.listing.settings[setting]);
    const override = options[setting];
    for (const one of override === undefined ? [] : stating)
      one.findings.note(`its own ${setting} is replaced by ${override}`);
    const length =
      override === undefined ? stating[0]?.listing.settings[setting] : optionLength(override, setting, options);
    if (length) settings[setting] = length;
  }
  return settings;
}

/** An order is read to the letter, as job JSON is, only where all its files are job JSON. */
function jsonOf(lists: readonly Reading[]): Listing["json"] {
  const all = lists.map(({ listing }) => listing.json);
  if (all.includes(undefined)) return undefined;
  return { ...all[0], unit: all.every((json) => json?.unit === all[0]?.unit) ? all[0]?.unit : undefined };
}

/** The longest row of stock, if there is any. It names its unit, since a file's own may not be the job's. */
function longestOf(stock: readonly Entry[], unit: Unit | undefined): Entry[] {
  if (stock.length === 0) return [];
  const row = stock.reduce((most, one) => (sizeIn(one.length, unit) > sizeIn(most.length, unit) ? one : most));
  return [{ ...row, length: { value: row.length.value, unit: row.length.unit ?? unit } }];
}

function multiply(pieces: Entry[], times: number, findings: Findings): void {
  for (const piece of pieces) multiplied(piece, times);
  if (times > 1) findings.note(`every quantity is multiplied by ${times}`);
}

export function optionLength(written: Length, field: string, { decimal }: ReadOptions): ParsedLength {
  // As in a job, a point is a decimal point unless the caller says otherwise.
  const length = lengthIn(written, decimal ?? (String(written).includes(",") ? undefined : "point"));
  if (length) return length;
  const expected = readsTwoWays(written)
    ? "a length without a comma that reads two ways"
    : `a length, such as 3, 1.45m or 1/8"`;
  throw new CutstockError("INVALID_OPTION", `${field}: expected ${expected}, got ${quoted(written)}.`, {
    path: field.split(" ")[0],
  });
}

function rowOf(entry: Entry, unit: Unit | undefined): Piece & Stock {
  const { label, material, quantity, maxQuantity, cost, angles, depth, turnable } = entry;
  const row: Piece & Stock = { length: inUnit(entry.length, unit) };
  if (quantity !== undefined) row.quantity = quantity;
  if (maxQuantity !== undefined) row.maxQuantity = maxQuantity;
  if (cost !== undefined) row.cost = cost;
  if (material !== undefined) row.material = material;
  if (label !== undefined) row.label = label;
  if (angles) row.angles = angles;
  // A piece that a list leaves square needs neither, and job JSON keeps what it has.
  if (depth && (angles || !entry.ends)) row.depth = inUnit(depth, unit);
  if (turnable !== undefined && (angles || !entry.ends)) row.turnable = turnable;
  const { id, order, priority, extraValue, alsoFrom } = entry;
  if (id !== undefined) row.id = id;
  if (order !== undefined) row.order = order;
  if (priority !== undefined) row.priority = priority;
  if (extraValue !== undefined) row.extraValue = extraValue;
  if (alsoFrom !== undefined) row.alsoFrom = alsoFrom;
  return row;
}

/** A depth has gone into the name of its material. */
function stockRowOf(entry: Entry, unit: Unit | undefined): Stock {
  const row = rowOf(entry.depth ? { ...entry, depth: undefined } : entry, unit);
  for (const field of BAR_LENGTHS) if (entry[field]) row[field] = inUnit(entry[field], unit);
  for (const field of STOCK_NUMBERS) if (entry[field] !== undefined) row[field] = entry[field];
  return row;
}

function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

function summaryOf({ pieces, unit }: Job): string {
  const count = pieces.reduce((sum, { quantity = 1 }) => sum + quantity, 0);
  const materials = [...new Set(pieces.map(({ material }) => material))];
  const names = listed(
    materials.map((name) => (name === undefined ? "none named" : quoted(name))),
    5,
  );
  const ofMaterials = materials.length > 1 ? `, of ${materials.length} materials (${names})` : "";
  return `${counted(count, "piece")} in ${counted(pieces.length, "row")}${unit ? `, in ${unit}` : ""}${ofMaterials}`;
}
