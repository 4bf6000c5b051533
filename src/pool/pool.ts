import { availableParallelism } from "node:os";
import { CutstockError } from "../errors.js";
import type { Job } from "../model/job.js";
import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { validateJob, validateOptions } from "../model/validate.js";
import { loadBackend } from "../pricing/load-backend.js";
import { Dispatcher } from "./dispatcher.js";
import { type JobListener, PooledJob } from "./pooled-job.js";
import { checkSettings, type Rule, wholeNumberFrom } from "./settings.js";

export interface PoolOptions {
  /** Worker threads, each solving one job at a time. Default: one a core. */
  threads?: number;
  /** Jobs that may wait for a thread. One more rejects with `QUEUE_FULL`. Default: no limit. */
  maxQueue?: number;
}

export interface Pool {
  /** As `solve` from `cutstock`, on a worker thread. The time limit starts when a thread takes the job. */
  solve(job: Job, options?: SolveOptions): Promise<Plan>;
  /** Refuses new jobs, finishes those running and waiting, and ends the threads. */
  close(): Promise<void>;
}

/** Far more than any machine has cores: beyond it a slip of the finger would only exhaust memory. */
const MAX_THREADS = 1024;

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
  const pool = new ThreadPool(options.threads ?? availableParallelism(), options.maxQueue ?? Infinity);
  return { solve: (job, options) => pool.solve(job, options), close: () => pool.close() };
}

/** Checks each job, and holds their number to the limit. */
class ThreadPool implements JobListener {
  readonly #dispatcher: Dispatcher;
  readonly #size: number;
  readonly #maxQueue: number;
  /** Waiting or running and not aborted, so that an abort makes room at once. */
  #unsettled = 0;
  #closed: Promise<void> | undefined;

  constructor(size: number, maxQueue: number) {
    this.#size = size;
    this.#maxQueue = maxQueue;
    this.#dispatcher = new Dispatcher(size);
  }

  async solve(givenJob: Job, givenOptions?: SolveOptions): Promise<Plan> {
    const options = withBackendChosen(validateOptions(givenOptions));
    if (options.signal?.aborted) throw options.signal.reason;
    // Copied here: the caller may change the job while it waits, and cloning alone would drop a class's getters.
    const job = validateJob(givenJob);
    if (this.#closed) throw new Error("The pool is closed.");
    if (this.#unsettled >= this.#size + this.#maxQueue) {
      throw new CutstockError("QUEUE_FULL", `Every thread is busy and the queue is full (maxQueue ${this.#maxQueue}).`);
    }
    const pooled = new PooledJob(job, options, this);
    this.#unsettled++;
    this.#dispatcher.add(pooled);
    return pooled.plan;
  }

  close(): Promise<void> {
    this.#closed ??= this.#dispatcher.close();
    return this.#closed;
  }

  onSettled(): void {
    this.#unsettled--;
  }

  onAborted(job: PooledJob): void {
    this.#dispatcher.abort(job);
  }

  onStopped(job: PooledJob): void {
    this.#dispatcher.stop(job);
  }
}

/** Where the addon is missing, the warning comes once from here, not once from each thread. */
function withBackendChosen(options: SolveOptions): SolveOptions {
  const fallsBack = (options.backend ?? "auto") === "auto" && loadBackend("auto").name === "typescript";
  return fallsBack ? { ...options, backend: "typescript" } : options;
}
