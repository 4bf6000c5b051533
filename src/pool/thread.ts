import type { MessagePort } from "node:worker_threads";
import { CutstockError } from "../errors.js";
import type { SolveOptions } from "../model/options.js";
import { solve } from "../planner/solve.js";
import { errorToData } from "./error-data.js";
import type { Order, Outcome, Task } from "./task.js";

/** Runs on a worker thread. */
export async function runTask({ job, options, port, reportsProgress }: Task): Promise<Outcome> {
  try {
    return { plan: await solve(job, { ...options, ...(port && controlsOver(port, reportsProgress)) }) };
  } catch (error) {
    // Thrown, a fault of ours keeps its stack across threads, whereas a CutstockError would lose its code.
    if (error instanceof CutstockError) return { error: errorToData(error) };
    throw error;
  }
}

function controlsOver(port: MessagePort, reportsProgress: boolean): SolveOptions {
  const controllers = { abort: new AbortController(), stop: new AbortController() };
  port.on("message", (order: Order) => controllers[order].abort());
  return {
    signal: controllers.abort.signal,
    stopSignal: controllers.stop.signal,
    onProgress: reportsProgress ? (progress) => port.postMessage(progress) : undefined,
  };
}
