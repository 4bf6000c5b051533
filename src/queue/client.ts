import { randomUUID } from "node:crypto";
import { CutstockError } from "../errors.js";
import type { Job } from "../model/job.js";
import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { validateJob, validateOptions, validateOptionsForOneThread } from "../model/validate.js";
import { wholeNumberFrom } from "../pool/settings.js";
import { onAbort } from "../workers/abort.js";
import { loadBullmq } from "./bullmq.js";
import { type PlainOptions, type StoredJob, toStored } from "./format.js";
import { Link } from "./link.js";
import { Outbox } from "./outbox.js";
import { QueueAddress, QueueFailure, type QueueOptions } from "./redis.js";
import { Requests } from "./requests.js";
import { Results } from "./results.js";
import { keepSweeping } from "./sweeper.js";

export interface QueueClientOptions extends QueueOptions {
  /** How long Redis keeps a finished job's plan or error. Default 86400, a day. */
  keepSeconds?: number | undefined;
}

export interface QueueClient {
  /** `add`, then `result`. An abort also takes the job out of the queue, and stops the worker that has it. */
  solve(job: Job, options?: Omit<SolveOptions, "stopSignal">): Promise<Plan>;
  /** Checks the job and stores it. Resolves with its id. */
  add(job: Job, options?: PlainOptions): Promise<string>;
  /** Waits for the plan of a job that any client added. An abort only ends the wait. */
  result(id: string, options?: Pick<SolveOptions, "signal" | "onProgress">): Promise<Plan>;
  /** Disconnects. Calls that still wait reject, and their jobs stay in the queue. */
  close(): Promise<void>;
}

/** For faults that are not the job's, such as a thread that died. */
const RETRIES = { attempts: 3, backoff: { type: "exponential", delay: 1000 } };

/** Connects to the workers' queue. Rejects if Redis is unreachable or unfit now; later it reconnects. */
export async function connectQueue(options: QueueClientOptions): Promise<QueueClient> {
  const address = new QueueAddress(options, { keepSeconds: wholeNumberFrom(1) });
  const { Queue } = loadBullmq();
  const kept = { age: options.keepSeconds ?? 86_400 };
  const defaultJobOptions = { ...RETRIES, removeOnComplete: kept, removeOnFail: kept };
  const link = new Link(address);
  const queue = await link.start((connection) => new Queue(address.name, { connection, defaultJobOptions }));
  keepSweeping(link);
  const requests = new Requests(link);
  const outbox = new Outbox(link, requests, queue);
  const results = new Results(link, requests);

  let closed: Promise<void> | undefined;
  const checkOpen = (): void => {
    if (closed) throw new QueueFailure("The queue client is closed.");
  };

  return {
    async solve(job, given = {}) {
      const { signal, onProgress, ...plain } = validateOptionsForOneThread(given);
      const stored = prepare(job, plain);
      signal?.throwIfAborted();
      checkOpen();
      const id = randomUUID();
      const storing = outbox.store(id, stored, signal);
      // At the abort itself, so that a `close` straight after it waits for this too.
      const stopListening = onAbort(signal, () => outbox.withdraw(id, storing));
      return results.wait(id, { signal, onProgress }, storing).finally(stopListening);
    },
    async add(job, given = {}) {
      const stored = prepare(job, validateOptionsForOneThread(given));
      checkOpen();
      const id = randomUUID();
      await outbox.store(id, stored);
      return id;
    },
    async result(id, given = {}) {
      const { signal, onProgress } = validateOptions(given);
      signal?.throwIfAborted();
      checkOpen();
      return results.wait(String(id), { signal, onProgress });
    },
    close() {
      results.close();
      closed ??= outbox.flush().then(() => link.close());
      return closed;
    },
  };
}

/** Checks before storing, because JSON would turn some faults, such as a quantity of NaN, into others. */
function prepare(job: Job, options: SolveOptions): StoredJob {
  for (const path of ["signal", "stopSignal", "onProgress"] as const) {
    if (options[path] === undefined) continue;
    throw new CutstockError("INVALID_OPTION", `${path}: a queue cannot store this option.`, { path });
  }
  // A worker of an earlier release does not know `threads`, and 1 is the default.
  const { threads: _, ...stored } = options;
  return toStored(validateJob(job), stored);
}
