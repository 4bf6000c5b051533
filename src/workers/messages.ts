// What passes between a dispatcher and its threads.
import type { MessagePort } from "node:worker_threads";
import type { ErrorData } from "./error-data.js";

/** A short string is the quickest, since it passes through shared memory. Anything else is cloned. */
export type Task = string | object;

export interface ThreadData {
  /** For notices and reports. Node itself posts to `parentPort` under `--watch`, and so may any preloaded module. */
  port: MessagePort;
  thread: number;
  threads: number;
  memory: SharedArrayBuffer;
}

/** To a thread: a task that it has asked for, or else a call to look at the shared queue. */
export type Notice = Task | null;

/** A `fault` is ours, and keeps its stack. A `CutstockError` would lose its code that way. */
export type Outcome = { result: unknown } | { error: ErrorData } | { fault: unknown };

/** From a thread, which first sends `null` to say that it has started. */
export type Report = { slot: number } & (Outcome | { news: unknown } | { asks: true });
