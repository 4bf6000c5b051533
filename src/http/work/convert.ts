import * as v from "valibot";
import { CutstockError } from "../../errors.js";
import { addTo } from "../../groups.js";
import { READ_SCHEMAS } from "../../io/read/check-options.js";
import { readCutList } from "../../io/read/cut-list.js";
import type { NamedInput, ReadOptions } from "../../io/read/options.js";
import { parseStock } from "../../io/read/parse-stock.js";
import { withoutNulls } from "../../io/report-options.js";
import { fieldError, pathOf } from "../../model/explain.js";

type Entry = string | File;

/** Reads the files of a form with the options in its other fields, or in the query. Resolves with the answer's JSON. */
export async function convert(body: Uint8Array, contentType: string, query: string): Promise<string> {
  const fields = fieldsOf([...(await formOf(body, contentType)), ...new URLSearchParams(query)]);
  const files = await Promise.all((fields.get("file") ?? []).map(inputOf));
  if (files.length === 0) throw fieldError("INVALID_FILE", "file", "a cut list in this field of the form", undefined);
  fields.delete("file");
  const options = await Promise.all([...fields].map(async ([name, entries]) => [name, await optionOf(name, entries)]));
  const { rack: _, ...cutList } = await readCutList(files, Object.fromEntries(options) as ReadOptions);
  return JSON.stringify(cutList);
}

async function formOf(body: Uint8Array, contentType: string): Promise<FormData> {
  try {
    return await new Response(body, { headers: { "content-type": contentType } }).formData();
  } catch {
    throw new CutstockError(
      "INVALID_FILE",
      "Expected a form (multipart/form-data) with the cut list in its field file.",
    );
  }
}

/** The field `options` may hold several others, as JSON. */
function fieldsOf(given: readonly [name: string, entry: Entry][]): Map<string, Entry[]> {
  const fields = new Map<string, Entry[]>();
  for (const [name, entry] of given.flatMap((field) => (field[0] === "options" ? spread(field[1]) : [field]))) {
    // A browser sends the fields that were left blank too.
    if (typeof entry === "string" ? entry === "" : entry.name === "" && entry.size === 0) continue;
    addTo(fields, name, entry);
  }
  return fields;
}

function spread(entry: Entry): [name: string, entry: Entry][] {
  const options = typeof entry === "string" ? fromJson(entry || "{}") : undefined;
  if (options?.constructor !== Object) throw fieldError("INVALID_OPTION", "options", "an object, as JSON", options);
  const given = Object.entries(withoutNulls(options));
  return given.map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]);
}

async function bytesOf(entry: Entry): Promise<Uint8Array> {
  return typeof entry === "string" ? Buffer.from(entry) : new Uint8Array(await entry.arrayBuffer());
}

async function inputOf(entry: Entry, index: number, all: readonly Entry[]): Promise<NamedInput> {
  const unnamed = all.length === 1 ? "input" : `input ${index + 1}`;
  if (typeof entry === "string") return { name: unnamed, content: entry };
  return { name: entry.name || unnamed, content: await bytesOf(entry) };
}

async function optionOf(name: string, entries: readonly Entry[]): Promise<unknown> {
  // Always as bytes: the reader would take text for a path on this machine.
  if (name === "stockFile") return Promise.all(entries.map(bytesOf));
  const texts = await Promise.all(entries.map((entry) => (typeof entry === "string" ? entry : entry.text())));
  if (name === "stock") return texts.flatMap(stockOf);
  if (texts.length > 1) throw fieldError("INVALID_OPTION", pathOf([name]), "one value", texts);
  return typed(name, texts[0]);
}

function stockOf(text: string): unknown {
  return /^\s*[[{]/.test(text) ? fromJson(text) : parseStock(text);
}

/** A form has only text. So `3` is a number where the option takes one, and stays text as the name of a sheet. */
function typed(name: string, text: string): unknown {
  const value = fromJson(text);
  const schema = Object.hasOwn(READ_SCHEMAS, name) ? READ_SCHEMAS[name] : v.unknown();
  return typeof value === "string" || (v.is(schema, text) && !v.is(schema, value)) ? text : value;
}

function fromJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
