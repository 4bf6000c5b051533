import { deserialize, serialize } from "node:v8";
import type { Job } from "../model/job.js";
import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";

export interface Task {
  job: Job;
  options: SolveOptions;
  /** The caller can abort or stop it. */
  hasSignals: boolean;
  reportsProgress: boolean;
}

/** A task as it waits. This takes less memory than its objects, and its size is known. */
export type PackedTask = string | Uint8Array;

export type PackedPlan = string | Plan;

/** JSON crosses threads in half the time of a structured clone. Undefined where it may have lost an `Infinity`. */
export function asJson(data: Task | Plan): string | undefined {
  const text = JSON.stringify(data);
  return text.includes("null") ? undefined : text;
}

export function pack(job: Job, { signal, stopSignal, onProgress, ...options }: SolveOptions): PackedTask {
  // Progress can abort a job too, by throwing.
  const hasSignals = (signal ?? stopSignal ?? onProgress) !== undefined;
  const task: Task = { job, options, hasSignals, reportsProgress: onProgress !== undefined };
  return asJson(task) ?? serialize(task);
}

export function unpack(packed: PackedTask): Task {
  return typeof packed === "string" ? JSON.parse(packed) : deserialize(packed);
}

export function unpackPlan(packed: PackedPlan): Plan {
  return typeof packed === "string" ? JSON.parse(packed) : packed;
}
