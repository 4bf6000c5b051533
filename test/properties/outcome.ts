import { expect } from "vitest";
import { CutstockError, type Job, type Plan, type SolveOptions, solve, verify } from "../../src/index.js";
import { allowsLeftover, type WholeJob } from "../support/jobs.js";

/** Solves a job, and has `verify` check the plan. */
export async function verifiedPlan(job: Job, options: SolveOptions = {}): Promise<Plan> {
  const plan = await solve(job, options);
  expect(verify(job, plan)).toMatchObject({ valid: true, problems: [] });
  return plan;
}

/** What must not depend on how a job is written or solved: its proved cost, or why it has no plan. */
export async function outcomeOf(job: Job, options: SolveOptions = {}): Promise<number | string> {
  try {
    const plan = await verifiedPlan(job, options);
    expect(plan).toMatchObject({ status: "optimal", lowerBound: plan.cost, gap: 0 });
    return plan.cost;
  } catch (error) {
    if (
      error instanceof CutstockError &&
      ["PIECE_TOO_LONG", "NOT_ENOUGH_STOCK", "RULES_CANNOT_BE_MET"].includes(error.code)
    )
      return error.code;
    throw error;
  }
}

/** Checks the plan by the documented rules, without the product's model. Gives the pieces cut of each row. */
export function countCuts(job: WholeJob, plan: Plan): number[] {
  const kerf = job.kerf ?? 0;
  const cut = job.pieces.map(() => 0);
  const used = job.stock.map(() => 0);
  for (const pattern of plan.patterns) {
    const stock = job.stock[pattern.stock];
    const pieces = pattern.cuts.flatMap(({ piece, count }) => new Array(count).fill(job.pieces[piece]));
    const usable = stock.length - (stock.trimStart ?? job.trimStart ?? 0) - (stock.trimEnd ?? job.trimEnd ?? 0);
    const rest = pieces.reduce((room, { length }) => room - length - kerf, usable);
    expect(rest).toBeGreaterThanOrEqual(0 - kerf);
    expect(pattern.leftover).toBe(Math.max(0, rest));
    expect(pieces.length).toBeLessThanOrEqual(stock.maxPieces ?? job.maxPieces ?? Infinity);
    expect([...new Set(pieces.map(({ material }) => material))]).toEqual([stock.material ?? pieces[0].material]);
    expect(new Set(pieces.map(({ length }) => length)).size).toBeLessThanOrEqual(
      stock.maxLengths ?? job.maxLengths ?? Infinity,
    );
    expect(allowsLeftover(job, stock, pattern.leftover)).toBe(true);
    used[pattern.stock] += pattern.count;
    for (const { piece, count } of pattern.cuts) cut[piece] += count * pattern.count;
  }
  expect(job.stock.filter(({ quantity = Infinity }, row) => used[row] > quantity)).toEqual([]);
  expect(plan.cost).toBe(job.stock.reduce((sum, { length, cost = length }, row) => sum + used[row] * cost, 0));
  return cut;
}
