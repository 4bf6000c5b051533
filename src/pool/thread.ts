// What each worker thread runs.
import { getPriority, setPriority } from "node:os";
import { workerData } from "node:worker_threads";
import { CutstockError } from "../errors.js";
import { solveChecked } from "../planner/solve.js";
import { errorToData } from "./error-data.js";
import {
  asJson,
  type Notice,
  type Outcome,
  type PackedTask,
  type Report,
  type Task,
  type ThreadData,
  unpack,
} from "./task.js";
import { MARKS, Tray } from "./tray.js";

const NICENESS = { more: 5, most: 19 };

const { port, thread, threads, memory } = workerData as ThreadData;
const tray = new Tray(threads, memory);
let isBusy = false;
/** Of the job under way. */
let readMarks: (() => void) | undefined;
let receive: ((task: PackedTask) => void) | undefined;

async function work(): Promise<void> {
  isBusy = true;
  for (let slot = tray.take(thread); slot !== undefined; slot = tray.take(thread)) {
    const outcome = await run(unpack(tray.textOf(slot) ?? (await askFor(slot))), slot);
    // This thread is about to be ended, and must not take another job with it.
    if (tray.mark(slot, MARKS.done) & MARKS.abandoned) return;
    const report: Report = { slot, ...outcome };
    port.postMessage(("plan" in outcome && asJson(report)) || report);
  }
  isBusy = false;
}

function askFor(slot: number): Promise<PackedTask> {
  port.postMessage({ slot, asks: true } satisfies Report);
  return new Promise((resolve) => {
    receive = resolve;
  });
}

async function run({ job, options, heedsMarks, reportsProgress }: Task, slot: number): Promise<Outcome> {
  if (reportsProgress) options.onProgress = (progress) => port.postMessage({ slot, progress } satisfies Report);
  if (heedsMarks) {
    const [abort, stop] = [new AbortController(), new AbortController()];
    options.signal = abort.signal;
    options.stopSignal = stop.signal;
    readMarks = () => {
      const marks = tray.mark(slot, 0);
      if (marks & MARKS.abort) abort.abort();
      if (marks & MARKS.stop) stop.abort();
    };
    readMarks();
  }
  try {
    return { plan: await solveChecked(job, options) };
  } catch (error) {
    return error instanceof CutstockError || options.signal?.aborted ? { error: errorToData(error) } : { fault: error };
  } finally {
    readMarks = undefined;
  }
}

/** With every core solving, the main thread must still run at once. Only Linux lowers one thread alone. */
function giveWay(): void {
  try {
    if (process.platform === "linux") setPriority(Math.min(NICENESS.most, getPriority() + NICENESS.more));
  } catch {
    // A sandbox may forbid it, and the pool works without.
  }
}

port.on("message", (notice: Notice) => {
  if (notice !== null) receive?.(notice);
  else if (isBusy) readMarks?.();
  else void work();
});
giveWay();
port.postMessage(null);
void work();
