import * as v from "valibot";
import { CutstockError } from "../../errors.js";
import { BAR_AMOUNTS, BAR_COUNTS, JOB_FIELDS } from "../../model/bar-fields.js";
import { explain, fieldError, isObject, keysOf, pathOf } from "../../model/explain.js";
import { UNITS } from "../../model/length.js";
import { adviceOnKey } from "../../model/suggest.js";
import { validateJob } from "../../model/validate.js";
import type { ReadOptions } from "./options.js";

const A_COUNT = "a whole number from 1";
const A_FILE = "a path or bytes, or an array of them";

const text = v.string("text");
const file = v.union([text, v.custom(ArrayBuffer.isView)], A_FILE);
const choice = (...values: (string | number)[]) =>
  v.picklist(values, `one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);
const all = (names: readonly string[], schema: v.GenericSchema) =>
  Object.fromEntries(names.map((name) => [name, schema]));

export const READ_SCHEMAS: Record<string, v.GenericSchema> = {
  ...all([...JOB_FIELDS, "lap", "minPart"], v.union([v.number(), text], "a length")),
  // These go into the job as they are, and are checked with it.
  ...all(["id", "stock", ...BAR_COUNTS, ...BAR_AMOUNTS, "turnable"], v.unknown()),
  ...all(["columns", "stockColumns", "skipRows", "sheet", "stockSheet", "encoding", "name"], text),
  stockFile: v.union([file, v.array(file)], A_FILE),
  unit: choice(...UNITS),
  times: v.pipe(v.number(A_COUNT), v.safeInteger(A_COUNT), v.minValue(1, A_COUNT)),
  ...all(["strict", "preview"], v.boolean("true or false")),
  decimal: choice("point", "comma"),
  square: choice(0, 90),
  angleSigns: choice("piece", "saw"),
  mostUrgent: choice("lowest", "highest"),
  dateOrder: choice("dmy", "mdy"),
  inputFormat: choice("bpplib", "list"),
};

const INPUT = v.union([file, v.object({ name: text, content: file })]);

export const READ_OPTIONS = Object.keys(READ_SCHEMAS);

/** A copy without nulls. An option that is dropped, such as a misspelt kerf, would give a plan for another job. */
export function checkReadOptions(options: ReadOptions): ReadOptions {
  if (!isObject(options as unknown)) throw fieldError("INVALID_OPTION", "options", "an object", options);
  const checked: ReadOptions = {};
  for (const [key, given] of Object.entries(options)) {
    if (!READ_OPTIONS.includes(key)) throw unknownOption(key);
    if (given === undefined || given === null) continue;
    const value = key === "unit" && typeof given === "string" ? given.toLowerCase() : given;
    Object.assign(checked, { [key]: value });
    const [issue] = v.safeParse(v.object({ [key]: READ_SCHEMAS[key] }), { [key]: value }).issues ?? [];
    if (issue) throw new CutstockError("INVALID_OPTION", explain(issue, key), { path: pathOf(keysOf(issue)) });
  }
  const { stock = [], lap, minPart } = checked;
  if (!Array.isArray(stock) || stock.length > 0) checked.stock = validateJob({ stock, pieces: [] }).stock;
  if (minPart !== undefined && lap === undefined)
    throw fieldError("INVALID_OPTION", "lap", "the overlap of two parts, or 0, since minPart is given", lap);
  return checked;
}

export function checkPaths(paths: readonly unknown[]): void {
  const at = paths.findIndex((path) => typeof path !== "string");
  if (at >= 0) throw fieldError("INVALID_OPTION", paths.length > 1 ? `path[${at}]` : "path", "a path", paths[at]);
}

export function checkInputs(inputs: readonly unknown[]): void {
  const at = inputs.findIndex((input) => !v.is(INPUT, input));
  const expected = "text, bytes, or { name, content }";
  if (at >= 0) throw fieldError("INVALID_OPTION", inputs.length > 1 ? `input[${at}]` : "input", expected, inputs[at]);
}

function unknownOption(key: string): CutstockError {
  const path = pathOf([key]);
  return new CutstockError("INVALID_OPTION", `${path}: unknown key. ${adviceOnKey(key, READ_OPTIONS)}`, { path });
}
