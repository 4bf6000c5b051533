import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { onAbort } from "../pool/abort.js";
import { followEvents, type QueueEvent } from "./events.js";
import { fromFailedReason } from "./format.js";
import type { Link } from "./link.js";
import { repeat } from "./patience.js";
import { QueueFailure } from "./redis.js";
import { isRefusal } from "./replies.js";
import type { Requests } from "./requests.js";
import { type Finding, lookUp } from "./scripts/look-up.js";

/** Events can be missed while Redis restarts or trims its stream, so the jobs waited for are looked up this often. */
const LOOK_UP_INTERVAL_MS = 1000;
/** Redis serves nobody else during a look-up. */
const LOOK_UP_SIZE = 200;

interface Waiter {
  resolve(plan: Plan): void;
  reject(reason: unknown): void;
  onProgress?: SolveOptions["onProgress"];
  lastProgress?: string;
  /** Until then, that Redis lacks the job means nothing. */
  isStored: boolean;
}

/** Turns the events of a queue into promises of plans. */
export class Results {
  readonly #link: Link;
  readonly #requests: Requests;
  readonly #waiters = new Map<string, Set<Waiter>>();
  #refusedSince: number | undefined;

  constructor(link: Link, requests: Requests) {
    this.#link = link;
    this.#requests = requests;
    followEvents(link, (event) => this.#onEvent(event));
    void repeat(() => this.#lookUpAll(), { everyMs: LOOK_UP_INTERVAL_MS, signal: link.closed });
  }

  /** Listens at once. `storing` is for a job on its way to Redis. Any other may have finished, and is looked up. */
  wait(id: string, { signal, onProgress }: SolveOptions, storing?: Promise<unknown>): Promise<Plan> {
    const waiters = this.#waiters.get(id) ?? new Set();
    this.#waiters.set(id, waiters);
    let forget = (): void => {};
    return new Promise<Plan>((resolve, reject) => {
      const waiter = { resolve, reject, onProgress, isStored: false };
      waiters.add(waiter);
      const stopListening = onAbort(signal, () => reject(signal?.reason));
      forget = () => {
        stopListening();
        waiters.delete(waiter);
        if (waiters.size === 0) this.#waiters.delete(id);
      };
      const stored = storing ?? this.#lookUp([id]).catch((error) => Promise.reject(this.#link.address.failure(error)));
      stored.then(() => (waiter.isStored = true), reject);
    }).finally(() => forget());
  }

  close(): void {
    for (const id of this.#waiters.keys()) {
      this.#reject(id, new QueueFailure(`The client closed before job ${id} finished. The job stays in the queue.`));
    }
  }

  #onEvent({ event, jobId = "", data = "", returnvalue = "", failedReason = "" }: QueueEvent): void {
    if (event === "progress") this.#report(jobId, data);
    else if (event === "completed") this.#settle([jobId, event, returnvalue, ""]);
    else if (event === "failed") this.#settle([jobId, event, failedReason, ""]);
  }

  /** A wait outlasts a Redis that is away, but not one that goes on refusing this client. */
  async #lookUpAll(): Promise<void> {
    const ids = [...this.#waiters].filter(([, all]) => [...all].some((each) => each.isStored)).map(([id]) => id);
    const start = performance.now();
    try {
      for (let from = 0; from < ids.length; from += LOOK_UP_SIZE) {
        await this.#lookUp(ids.slice(from, from + LOOK_UP_SIZE));
      }
      this.#refusedSince = undefined;
    } catch (error) {
      this.#refusedSince = isRefusal(error) ? (this.#refusedSince ?? start) : undefined;
      const { address } = this.#link;
      if (this.#refusedSince === undefined || performance.now() - this.#refusedSince < address.timeoutMs) return;
      for (const id of ids) this.#reject(id, address.failure(error));
    }
  }

  async #lookUp(ids: string[]): Promise<void> {
    for (const finding of await this.#requests.ask(() => lookUp(this.#link, ids))) this.#settle(finding);
  }

  #settle([id, state, outcome, progress]: Finding): void {
    if (!this.#waiters.has(id)) return;
    if (progress !== "") this.#report(id, progress);
    if (state === "completed") this.#tell(id, (waiter) => waiter.resolve(JSON.parse(outcome)));
    else if (state === "failed") this.#reject(id, fromFailedReason(outcome));
    else this.#reject(id, new QueueFailure(`No job ${id}: it is unknown, removed or expired.`));
  }

  #report(id: string, progress: string): void {
    this.#tell(id, (waiter) => {
      if (progress !== waiter.lastProgress) waiter.onProgress?.(JSON.parse(progress));
      waiter.lastProgress = progress;
    });
  }

  #reject(id: string, reason: Error): void {
    this.#tell(id, (waiter) => waiter.reject(reason));
  }

  #tell(id: string, news: (waiter: Waiter) => void): void {
    for (const waiter of this.#waiters.get(id) ?? []) {
      try {
        news(waiter);
      } catch (error) {
        waiter.reject(error);
      }
    }
  }
}
