import type { Job as BullJob, JobsOptions } from "bullmq";
import { CutstockError } from "../errors.js";
import type { Progress } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import type { Pool } from "../pool/pool.js";
import { loadBullmq } from "./bullmq.js";
import { fromFailedReason, fromStored, toFailedReason } from "./format.js";
import type { Link } from "./link.js";
import type { Locks } from "./locks.js";
import { pause, retryDelayMs } from "./patience.js";
import { isPassing, isRefusal } from "./replies.js";
import { keep } from "./scripts/expire.js";
import { checkRights } from "./scripts/rights.js";
import type { TroubleLog } from "./trouble-log.js";

/** What the attempts of one worker share. */
export interface Workplace {
  link: Link;
  pool: Pool;
  locks: Locks;
  troubles: TroubleLog;
  log: (line: string) => void;
}

/** One try at one job, from taking it to storing its plan or error. Neither step rejects. */
export class Attempt {
  readonly #queued: BullJob;
  readonly #place: Workplace;
  readonly #lost: AbortSignal;

  constructor(queued: BullJob, place: Workplace) {
    this.#queued = queued;
    this.#place = place;
    this.#lost = place.locks.hold(queued);
    // `keep` sees to these, and to this job alone.
    for (const wish of ["removeOnComplete", "removeOnFail"] as const) {
      if (!isToGoAtOnce(queued.opts[wish])) queued.opts[wish] = false;
    }
  }

  async solve(): Promise<Plan | Error> {
    const { data, deferredFailure } = this.#queued;
    // BullMQ's verdict on a job that has lost too many workers.
    if (deferredFailure) return finalFailure(deferredFailure);
    try {
      const { job, options } = fromStored(data);
      const onProgress = (now: Progress): void => this.#report(now);
      return await this.#place.pool.solve(job, { ...options, signal: this.#lost, onProgress });
    } catch (error) {
      if (!(error instanceof CutstockError)) return error instanceof Error ? error : new Error(String(error));
      // The job itself is at fault and would fail again, whatever attempts it has left. Only the addon may differ.
      const reason = toFailedReason(error);
      return error.code === "NATIVE_UNAVAILABLE" ? new Error(reason) : finalFailure(reason);
    }
  }

  /** A fault of Redis is none of the job's: the outcome is offered until it is stored, or the job is no longer ours. */
  async store(outcome: Plan | Error): Promise<void> {
    const { link, locks, troubles, log } = this.#place;
    let line = ": no longer this worker's, as it was aborted, finished or passed on";
    for (let failures = 0; !this.#lost.aborted && !link.closed.aborted; ) {
      try {
        if (failures > 0) await Promise.all([checkRights(link, []), locks.renew([this.#queued])]);
        if (!this.#lost.aborted) line = await this.#finish(outcome);
        break;
      } catch (error) {
        // BullMQ's own errors say that the lock or the job is missing, and the renewal deals with both.
        if (isRefusal(error) || isPassing(error) || failures > 0) troubles.report(error);
        await pause(retryDelayMs(++failures), link.closed);
      }
    }
    locks.release(this.#queued);
    if (!link.closed.aborted) log(`job ${this.#queued.id}${line}`);
  }

  /** Resolves with the rest of the job's line in the log. */
  async #finish(outcome: Plan | Error): Promise<string> {
    const { id, token } = this.#queued as { id: string; token: string };
    const failed = outcome instanceof Error;
    if (failed) await this.#queued.moveToFailed(outcome, token, false);
    else await this.#queued.moveToCompleted(outcome, token, false);
    // If this is missed, the sweep makes it good.
    await keep(this.#place.link, [id, failed ? "failed" : "completed"]).catch(this.#place.troubles.report);
    if (failed) return ` failed: ${fromFailedReason(outcome.message).message}`;
    return `: ${outcome.status}, ${outcome.barsUsed} bars, ${Math.round(outcome.stats.elapsedMs)} ms`;
  }

  /** A report that Redis misses is made good by the next. */
  #report(now: Progress): void {
    if (this.#place.link.commands.status === "ready") this.#queued.updateProgress(now).catch(() => {});
  }
}

function finalFailure(reason: string): Error {
  return new (loadBullmq().UnrecoverableError)(reason);
}

function isToGoAtOnce(wish: JobsOptions["removeOnComplete"]): boolean {
  return wish === true || wish === 0 || (wish as { count?: number } | undefined)?.count === 0;
}
