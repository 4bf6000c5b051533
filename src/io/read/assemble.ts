import { CutstockError } from "../../errors.js";
import { BAR_COUNTS, BAR_LENGTHS } from "../../model/bar-fields.js";
import { toNumber } from "../../model/fraction.js";
import type { Job, Length, Piece, Stock, Unit } from "../../model/job.js";
import { convert, type ParsedLength } from "../../model/length.js";
import { validateJob } from "../../model/validate.js";
import { counted, dashed } from "../wording.js";
import { settleAngles } from "./angles/settle.js";
import { type Findings, listed, quoted } from "./findings.js";
import { type Entry, type Listing, multiplied, type Reading, SETTINGS, type Setting } from "./listing.js";
import { nameMaterials } from "./materials.js";
import type { ReadOptions } from "./options.js";
import { checkScale } from "./scale.js";
import { setupCostOf } from "./setup-cost.js";
import { lengthIn, readsTwoWays } from "./table/numbers.js";
import { entryOf } from "./text/job-json.js";
import { inUnit, isSame, unitOf } from "./units.js";

/** Makes one job of a cut list, its stock files, and the options. `stock` is what `job.stock` is made of. */
export function assemble(main: Reading, stockFiles: readonly Reading[]): { job: Job; stock: Entry[] } {
  const { listing: file, options, findings } = main;
  const given = (options.stock ?? []).map((row) =>
    entryOf(row, (length, field) => optionLength(length, `stock ${field}`, options)),
  );
  if (given.length > 0 && file.stock.length > 0) findings.note("its own stock is replaced by --stock");
  const racked = stockFiles.flatMap(({ listing }) => listing.stock).map((entry, rackRow) => ({ ...entry, rackRow }));
  const listing: Listing = { ...file, stock: [...(given.length > 0 ? given : file.stock), ...racked], settings: {} };
  const readings = [main, ...stockFiles];
  for (const setting of SETTINGS) {
    const stating = readings.filter((one) => one.listing.settings[setting]);
    const override = options[setting];
    for (const one of override === undefined ? [] : stating)
      one.findings.note(`its own ${setting} is replaced by ${override}`);
    const length =
      override === undefined ? stating[0]?.listing.settings[setting] : optionLength(override, setting, options);
    if (length) listing.settings[setting] = length;
  }
  if (options.times !== undefined) multiply(listing.pieces, options.times, findings);
  const unit = options.unit ?? unitOf(listing, findings);
  for (const setting of SETTINGS) if (options[setting] === undefined) refuseConflict(setting, readings, unit);
  settleAngles({ listing, unit, options, findings });
  const stock = nameMaterials(listing, findings);
  const job: Job = withoutBlanks({
    unit,
    ...Object.fromEntries(SETTINGS.map((key) => [key, listing.settings[key] && inUnit(listing.settings[key], unit)])),
    ...Object.fromEntries(BAR_COUNTS.map((key) => [key, options[key] ?? file.json?.[key]])),
    turnable: options.turnable ?? file.json?.turnable,
    setupCost: setupCostOf(file, { given: options.setupCost, stock, unit }, findings),
    stock: stock.map((entry) => rowOf(entry.depth ? { ...entry, depth: undefined } : entry, unit)),
    pieces: listing.pieces.map((entry) => rowOf(entry, unit)),
  });
  validateJob(job.stock.length > 0 ? job : { ...job, stock: [{ length: 1 }] });
  if (!file.json) checkScale(listing, unit, main);
  if (!file.json) findings.note(summaryOf(job));
  return { job, stock };
}

function refuseConflict(setting: Setting, readings: readonly Reading[], unit: Unit | undefined): void {
  const stated = readings.flatMap(({ listing, findings }) => {
    const length = listing.settings[setting];
    return length ? [{ findings, value: convert(length.value, length.unit ?? unit ?? "mm", unit ?? "mm") }] : [];
  });
  const other = stated.find(({ value }) => !isSame(value, stated[0].value));
  if (!other) return;
  const [first, second] = [stated[0], other].map(({ value }) => `${toNumber(value)}${unit ? ` ${unit}` : ""}`);
  throw other.findings.refusal(
    `its ${setting} is ${second}, but that of ${stated[0].findings.name} is ${first}. ` +
      `Make them agree, or pass --${dashed(setting)}.`,
  );
}

function multiply(pieces: Entry[], times: number, findings: Findings): void {
  for (const piece of pieces) multiplied(piece, times);
  if (times > 1) findings.note(`every quantity is multiplied by ${times}`);
}

function optionLength(written: Length, field: string, { decimal }: ReadOptions): ParsedLength {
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
  for (const field of BAR_LENGTHS) if (entry[field]) row[field] = inUnit(entry[field], unit);
  for (const field of BAR_COUNTS) if (entry[field] !== undefined) row[field] = entry[field];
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
