import type { Job } from "../model/job.js";
import type { Progress, SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import type { ErrorData } from "./error-data.js";

export interface Task {
  job: Job;
  options: SolveOptions;
  /** The caller can abort or stop it. */
  heedsMarks: boolean;
  reportsProgress: boolean;
}

export interface ThreadData {
  thread: number;
  threads: number;
  memory: SharedArrayBuffer;
}

/** To a thread: a task that it has asked for, or else a call to look at the tray. */
export type Notice = Task | null;

/** A `fault` is ours, and keeps its stack. A `CutstockError` would lose its code that way. */
export type Outcome = { plan: Plan } | { error: ErrorData } | { fault: unknown };

/** From a thread, which first sends `null` to say that it has started. A plan goes as JSON where it can. */
export type Report = { slot: number } & (Outcome | { progress: Progress } | { asks: true });

/** JSON crosses threads in half the time of a structured clone. Undefined where it may have lost an `Infinity`. */
export function asJson(data: Task | Report): string | undefined {
  const text = JSON.stringify(data);
  return text.includes("null") ? undefined : text;
}
