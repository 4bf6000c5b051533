import { join } from "node:path";
import { CutstockError } from "../errors.js";
import type { Job } from "../model/job.js";
import { MAX_THREADS, type SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { validateJob, validateOptionsForOneThread } from "../model/validate.js";
import { loadBackend } from "../pricing/load-backend.js";
import { usableCores } from "../workers/cores.js";
import { Dispatcher } from "../workers/dispatcher.js";
import * as heapShare from "./heap-share.js";
import { type JobListener, PooledJob } from "./pooled-job.js";
import { checkSettings, type Rule, wholeNumberFrom } from "./settings.js";
import { type PackedTask, pack } from "./task.js";

export interface PoolOptions {
  /** Worker threads, each solving one job at a time. Default: one a core, within a container's CPU quota. */
  threads?: number | undefined;
  /**
   * Jobs that may wait for a thread. One more rejects with `QUEUE_FULL`, and so does one that would take the jobs past
   * a quarter of the heap. `Infinity` lifts both limits. Default: only the limit of memory.
   */
  maxQueue?: number | undefined;
}

export interface Pool {
  /** As `solve` from `cutstock`, on a worker thread. The time limit starts when a thread takes the job. */
  solve(job: Job, options?: SolveOptions): Promise<Plan>;
  /** Refuses new jobs, finishes those running and waiting, and ends the threads. */
  close(): Promise<void>;
}

/** The same file from dist/pool/, dist/chunks/ and dist/cli/, wherever the build puts this code. */
const THREAD_SCRIPT = join(__dirname, "..", "pool", "thread.js");

export const THREADS_RULE: Rule = {
  expected: `a whole number from 1 to ${MAX_THREADS}`,
  accepts: (value) => wholeNumberFrom(1).accepts(value) && (value as number) <= MAX_THREADS,
};

const MAX_QUEUE_RULE: Rule = {
  expected: "a whole number from 0, or Infinity",
  accepts: (value) => value === Infinity || wholeNumberFrom(0).accepts(value),
};

/** Starts warm worker threads that solve jobs, first come first served. An idle pool lets the process end. */
export function createPool(options: PoolOptions = {}): Pool {
  checkSettings(options, { threads: THREADS_RULE, maxQueue: MAX_QUEUE_RULE });
  const pool = new ThreadPool(options.threads ?? usableCores(), options.maxQueue);
  return { solve: (job, options) => pool.solve(job, options), close: () => pool.close() };
}

/** Checks each job, and holds their number and their memory to the limits. */
class ThreadPool implements JobListener {
  readonly #dispatcher: Dispatcher;
  readonly #size: number;
  readonly #maxQueue: number | undefined;
  /** Waiting or running and not aborted, so that an abort makes room at once. */
  #unsettled = 0;
  #closed: Promise<void> | undefined;

  constructor(size: number, maxQueue: number | undefined) {
    this.#size = size;
    this.#maxQueue = maxQueue;
    this.#dispatcher = new Dispatcher(THREAD_SCRIPT, size);
    this.#dispatcher.startAll();
  }

  async solve(givenJob: Job, givenOptions?: SolveOptions): Promise<Plan> {
    const options = withBackendChosen(validateOptionsForOneThread(givenOptions));
    if (options.signal?.aborted) throw options.signal.reason;
    // Copied here: the caller may change the job while it waits, and cloning alone would drop a class's getters.
    const job = validateJob(givenJob);
    if (this.#closed) throw new Error("The pool is closed.");
    const task = pack(job, options);
    this.#checkRoomFor(task);
    const pooled = new PooledJob(task, options, this);
    this.#unsettled++;
    heapShare.take(task);
    this.#dispatcher.add(pooled);
    return pooled.plan;
  }

  close(): Promise<void> {
    this.#closed ??= this.#dispatcher.close();
    return this.#closed;
  }

  onSettled({ task }: PooledJob): void {
    this.#unsettled--;
    heapShare.giveBack(task);
  }

  onAborted(job: PooledJob): void {
    this.#dispatcher.abort(job);
  }

  onStopped(job: PooledJob): void {
    this.#dispatcher.stop(job);
  }

  /** A job that need not wait is taken, however large. */
  #checkRoomFor(task: PackedTask): void {
    const waiting = this.#unsettled - this.#size;
    if (waiting < 0 || this.#maxQueue === Infinity) return;
    if (waiting === this.#maxQueue) throw queueFull(`maxQueue ${waiting}`);
    if (!heapShare.hasRoomFor(task)) throw queueFull("jobs may fill a quarter of the heap");
  }
}

function queueFull(limit: string): CutstockError {
  return new CutstockError("QUEUE_FULL", `Every thread is busy and the queue is full (${limit}).`);
}

/** Where the addon is missing, the warning comes once from here, not once from each thread. */
function withBackendChosen(options: SolveOptions): SolveOptions {
  const fallsBack = (options.backend ?? "auto") === "auto" && loadBackend("auto").name === "typescript";
  return fallsBack ? { ...options, backend: "typescript" } : options;
}
