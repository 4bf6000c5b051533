// What the routes take. What is inside a job, its options or a plan is checked by whoever reads them.

import * as v from "valibot";
import { CutstockError, type ErrorCode } from "../errors.js";
import { FORMAT_NAMES } from "../io/formats.js";
import { explain, fieldError, isObject, keysOf, pathOf } from "../model/explain.js";
import { adviceOnKey } from "../model/suggest.js";

export const solveBody = v.strictObject({ job: v.unknown(), options: v.nullish(v.unknown()) });
export const planBody = v.strictObject({ job: v.unknown(), plan: v.unknown() });

export const reportQuery = v.strictObject({
  format: v.optional(v.picklist(FORMAT_NAMES, `one of ${FORMAT_NAMES.join(", ")}`), "html"),
  title: v.optional(v.string()),
  sheet: v.optional(v.string()),
  chart: v.optional(v.picklist(["true", "false"], "true or false")),
});

type Schema = typeof solveBody | typeof planBody | typeof reportQuery;

const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** Any content type will do, since `curl -d` and many small clients send a wrong one. */
export function parseBody<Body extends Schema>(bytes: Uint8Array, schema: Body): v.InferOutput<Body> {
  const body = parseJson(bytes);
  if (isObject(body) && ("job" in body || !("pieces" in body))) return checked(schema, body, "INVALID_JOB");
  const form = `{ ${Object.keys(schema.entries).join(", ")} }`;
  if (!isObject(body)) throw fieldError("INVALID_JOB", "body", form, body);
  throw new CutstockError("INVALID_JOB", `job: expected the body ${form}, but got a job by itself.`, { path: "job" });
}

export function checked<Shape extends Schema>(schema: Shape, input: object, code: ErrorCode): v.InferOutput<Shape> {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const known = Object.keys(schema.entries);
  // A misspelt key also shows as a missing one, and the misspelling is what to report.
  const unknown = Object.keys(input).find((key) => !known.includes(key));
  if (unknown === undefined) throw new CutstockError(code, explain(issue, "body"), { path: pathOf(keysOf(issue)) });
  const path = pathOf([unknown]);
  throw new CutstockError(code, `${path}: unknown key. ${adviceOnKey(unknown, known)}`, { path });
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(UTF8.decode(bytes));
  } catch (error) {
    throw new CutstockError("INVALID_JOB", `Expected a body of JSON in UTF-8: ${(error as Error).message}.`);
  }
}
