import type { Plan } from "../model/plan.js";
import { solve } from "../planner/solve.js";
import type { BackendName } from "../pricing/backend.js";
import type { Workload } from "./workloads.js";

/** A quick solve is repeated for this long, and its median counts. */
const REPEAT_MS = 120;
const MOST_REPEATS = 15;

export interface SolveFigures {
  status: Plan["status"];
  cost: number;
  lowerBound: number;
  elapsedMs: number;
  pricingMs: number;
}

export interface SolveRow {
  name: string;
  typescript: SolveFigures;
  native: SolveFigures | null;
}

/** Solves the job by the default method on each backend. Throws where one's plan is below the other's bound. */
export async function compareSolves({ name, job }: Workload, hasNative: boolean, limitMs: number): Promise<SolveRow> {
  async function solveOn(backend: BackendName): Promise<SolveFigures> {
    const runs: SolveFigures[] = [];
    for (let spent = 0; spent < REPEAT_MS && runs.length < MOST_REPEATS; ) {
      const { status, cost, lowerBound, stats } = await solve(job, { backend, timeLimitMs: limitMs });
      runs.push({ status, cost, lowerBound, elapsedMs: stats.elapsedMs, pricingMs: stats.pricingMs });
      spent += stats.elapsedMs;
    }
    return runs.sort((a, b) => a.elapsedMs - b.elapsedMs)[(runs.length - 1) >> 1];
  }
  const typescript = await solveOn("typescript");
  const native = hasNative ? await solveOn("native") : null;
  if (native !== null && (native.cost < typescript.lowerBound || typescript.cost < native.lowerBound)) {
    throw new Error(`${name}: the backends disagree, with costs of ${native.cost} and ${typescript.cost}`);
  }
  return { name, typescript, native };
}
