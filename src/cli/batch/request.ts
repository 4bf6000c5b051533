import { CutstockError } from "../../errors.js";
import { withoutNulls } from "../../io/report-options.js";
import { fieldError, isObject, pathOf } from "../../model/explain.js";
import type { Job } from "../../model/job.js";
import type { SolveOptions } from "../../model/options.js";
import { adviceOnKey } from "../../model/suggest.js";
import { setApart } from "../../pool/options.js";

/** Room for the most rows that a job may have, with labels. */
export const MAX_LINE_LENGTH = 64 * 2 ** 20;

/** Every byte that is not UTF-8 decodes to the same mark, so two such names could become one material. */
const UNDECODED_MATERIAL = /"material"\s*:\s*"(?:[^"\\]|\\.){0,1000}\ufffd/;

const ENVELOPE_KEYS = ["job", "options", "id"];

export function parseLine(text: string | undefined): unknown {
  if (text === undefined) {
    throw new CutstockError("LIMIT_EXCEEDED", `The line is longer than ${MAX_LINE_LENGTH} characters.`);
  }
  if (UNDECODED_MATERIAL.test(text)) {
    throw new CutstockError("INVALID_JOB", "A material's name is not UTF-8. Save the file as UTF-8.");
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CutstockError("INVALID_JOB", `Expected a job as one line of JSON: ${(error as Error).message}.`);
  }
}

/** The line's own, or else its job's. It is found even where the rest of the line is at fault. */
export function idOf(line: unknown): string | number | undefined {
  const { id, job } = (line ?? {}) as { id?: unknown; job?: { id?: unknown } };
  const found = id ?? job?.id;
  return typeof found === "string" || typeof found === "number" ? found : undefined;
}

/** A line is a job, or `{ job, id? }`. Either may have `options`, which replace the command's one by one. */
export function requestOf(line: unknown, common: SolveOptions): { job: Job; options: SolveOptions } {
  const [own, rest] = setApart(line, "options");
  const job = isObject(rest) && "job" in rest ? jobInside(rest) : rest;
  if (own === undefined) return { job: job as Job, options: common };
  if (!isObject(own)) throw fieldError("INVALID_OPTION", "options", "an object", own);
  return { job: job as Job, options: { ...common, ...withoutNulls(own) } };
}

function jobInside({ job, id, ...others }: Record<string, unknown>): unknown {
  for (const key of Object.keys(others)) {
    const path = pathOf([key]);
    throw new CutstockError("INVALID_JOB", `${path}: unknown key. ${adviceOnKey(key, ENVELOPE_KEYS)}`, { path });
  }
  // The plan repeats its job's id.
  return isObject(job) ? { ...job, id: id ?? job.id } : job;
}
