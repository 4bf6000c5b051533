// What each of a pool's threads runs.
import { getPriority, setPriority } from "node:os";
import type { Progress } from "../model/options.js";
import { solveChecked } from "../planner/solve.js";
import { type Line, serve } from "../workers/serve.js";
import { asJson, type PackedPlan, type PackedTask, unpack } from "./task.js";

const NICENESS = { more: 5, most: 19 };

async function run(task: PackedTask, line: Line<Progress>): Promise<PackedPlan> {
  const { job, options, hasSignals, reportsProgress } = unpack(task);
  if (reportsProgress) options.onProgress = line.tell;
  if (hasSignals) Object.assign(options, line.signals());
  const plan = await solveChecked(job, options);
  return asJson(plan) ?? plan;
}

/** With every core solving, the main thread must still run at once. Only Linux lowers one thread alone. */
function giveWay(): void {
  try {
    if (process.platform === "linux") setPriority(Math.min(NICENESS.most, getPriority() + NICENESS.more));
  } catch {
    // A sandbox may forbid it, and the pool works without.
  }
}

giveWay();
serve(run);
