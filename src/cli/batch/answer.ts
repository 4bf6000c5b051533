import { CutstockError } from "../../errors.js";
import { safeJson } from "../../io/safe-text.js";
import type { Job } from "../../model/job.js";
import type { SolveOptions } from "../../model/options.js";
import type { Pool } from "../../pool/pool.js";
import { errorToData } from "../../workers/error-data.js";
import { EXIT, exitStatusOf } from "../exit.js";
import type { Line } from "./lines.js";

/** Room for the most rows that a job may have, with labels. */
export const MAX_LINE_LENGTH = 64 * 2 ** 20;

/** Every byte that is not UTF-8 decodes to the same mark, so two such names could become one material. */
const UNDECODED_MATERIAL = /"material"\s*:\s*"(?:[^"\\]|\\.){0,1000}\ufffd/;

export interface Answer {
  /** A line of output: the plan, or `{ line, error }`. */
  json: string;
  /** What `cutstock solve` would exit with for this job. */
  exitStatus: number;
  failed: boolean;
}

/** Never rejects: whatever goes wrong is that line's answer. */
export async function answer({ number, text }: Line, pool: Pool, options: SolveOptions): Promise<Answer> {
  try {
    const plan = await pool.solve(parseJob(text), options);
    const exitStatus = plan.status === "partial" ? EXIT.notAllCut : EXIT.complete;
    return { json: safeJson(plan), exitStatus, failed: false };
  } catch (error) {
    const json = safeJson({ line: number, error: errorToData(error) });
    return { json, exitStatus: exitStatusOf(error), failed: true };
  }
}

function parseJob(text: string | undefined): Job {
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
