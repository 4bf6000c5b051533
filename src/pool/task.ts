import { deserialize, serialize } from "node:v8";
import type { MessagePort } from "node:worker_threads";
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

/** A task as it waits. This takes less memory than its objects, and its size is known. */
export type PackedTask = string | Uint8Array;

export interface ThreadData {
  /** For notices and reports. Node itself posts to `parentPort` under `--watch`, and so may any preloaded module. */
  port: MessagePort;
  thread: number;
  threads: number;
  memory: SharedArrayBuffer;
}

/** To a thread: a task that it has asked for, or else a call to look at the tray. */
export type Notice = PackedTask | null;

/** A `fault` is ours, and keeps its stack. A `CutstockError` would lose its code that way. */
export type Outcome = { plan: Plan } | { error: ErrorData } | { fault: unknown };

/** From a thread, which first sends `null` to say that it has started. A plan goes as JSON where it can. */
export type Report = { slot: number } & (Outcome | { progress: Progress } | { asks: true });

/** JSON crosses threads in half the time of a structured clone. Undefined where it may have lost an `Infinity`. */
export function asJson(data: Task | Report): string | undefined {
  const text = JSON.stringify(data);
  return text.includes("null") ? undefined : text;
}

export function pack(job: Job, { signal, stopSignal, onProgress, ...options }: SolveOptions): PackedTask {
  // Progress can abort a job too, by throwing.
  const heedsMarks = (signal ?? stopSignal ?? onProgress) !== undefined;
  const task: Task = { job, options, heedsMarks, reportsProgress: onProgress !== undefined };
  return asJson(task) ?? serialize(task);
}

export function unpack(packed: PackedTask): Task {
  return typeof packed === "string" ? JSON.parse(packed) : deserialize(packed);
}
