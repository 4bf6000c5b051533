import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { CutstockError, type Job, type Plan, type SolveOptions, solve, verify } from "../../src/index.js";

export const SHARED = join(__dirname, "../../../shared");
const REFEREE = join(SHARED, "referee.mjs");

/** Solves, and has the plan checked by `verify`, and by the independent referee where that is present. */
export async function solveChecked(job: Job, options?: SolveOptions): Promise<Plan> {
  const plan = await solve(job, options);
  expect(verify(job, plan).problems).toEqual([]);
  // The referee reads no text, and takes quadratic time in the pieces that a plan lists.
  const isPlain = !/"(length|kerf|trim\w+|maxScrap|min\w+)":"/.test(JSON.stringify(job));
  if (isPlain && job.pieces.length <= 10_000 && existsSync(REFEREE)) {
    const { problemsOf } = await import(pathToFileURL(REFEREE).href);
    expect(problemsOf(job, plan, { anySurplus: options?.method === "column-generation" })).toEqual([]);
  }
  return plan;
}

export async function errorOf(job: unknown, options?: unknown): Promise<CutstockError> {
  const outcome = await solve(job as Job, options as SolveOptions).catch((error) => error);
  expect(outcome).toBeInstanceOf(CutstockError);
  return outcome;
}

/** Numbers from 0 to 1, the same on every run. */
export function randomFrom(seed: number) {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return { next, between: (least: number, most: number) => least + Math.floor(next() * (most - least + 1)) };
}

/** Thousands of lengths: far more than the search can finish while a test waits. */
export function endlessJob(material?: string): Job {
  const { between } = randomFrom(7);
  const pieces = Array.from({ length: 3000 }, () => ({ length: between(200_000, 500_000), quantity: 3, material }));
  return { stock: [{ length: 1_000_000 }], pieces };
}
