import type { SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { ProgressListener } from "../pool/progress-listener.js";
import { isAfter, type QueueEvent } from "./events.js";
import { fromFailedReason } from "./format.js";
import { QueueFailure } from "./redis.js";
import type { Finding } from "./scripts/look-up.js";

/** One call's wait for one job. An id can be used again, so it believes only what is about the job that it first saw. */
export class Waiter {
  readonly plan: Promise<Plan>;
  reject!: (reason: unknown) => void;
  /** Until then, that Redis lacks the job means nothing. */
  isStored = false;
  #resolve!: (plan: Plan) => void;
  readonly #id: string;
  readonly #listener: ProgressListener | undefined;
  /** The id is new, so every event is about this job, the one that says "added" included. */
  readonly #isIdNew: boolean;
  #addedAt: string | undefined;
  /** The last event that came before the first look-up. */
  #since: string | undefined;
  /** Events that overtook the answer to that look-up. */
  readonly #early: QueueEvent[] = [];
  #lastProgress = "";
  #isOver = false;

  constructor(id: string, isIdNew: boolean, onProgress: SolveOptions["onProgress"]) {
    this.plan = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.reject = reject;
    });
    this.#id = id;
    this.#isIdNew = isIdNew;
    this.#since = isIdNew ? "0-0" : undefined;
    this.#listener = onProgress && new ProgressListener(onProgress, this.reject);
  }

  onEvent(news: QueueEvent): void {
    if (this.#since === undefined) return void this.#early.push(news);
    if (!isAfter(news.eventId, this.#since)) return;
    const { event, data = "", returnvalue = "", failedReason = "" } = news;
    if (event === "progress") this.#report(data);
    else if (event === "completed") this.#end(event, returnvalue);
    else if (event === "failed") this.#end(event, failedReason);
    else if (event === "removed" || (event === "added" && !this.#isIdNew)) this.#end("unknown", "");
  }

  onFinding([, state, outcome, progress, addedAt]: Finding, lastEventId: string): void {
    this.#addedAt ??= addedAt;
    if (addedAt !== this.#addedAt) return void this.#end("unknown", "");
    const isFirst = this.#since === undefined;
    this.#since ??= lastEventId;
    // In between, the events may be ahead of a look-up, and progress must not go back.
    if (isFirst || state !== "pending") this.#report(progress);
    if (state !== "pending") this.#end(state, outcome);
    for (const event of this.#early.splice(0)) this.onEvent(event);
  }

  #report(progress: string): void {
    if (this.#isOver || progress === "" || progress === this.#lastProgress) return;
    this.#lastProgress = progress;
    this.#listener?.tell(JSON.parse(progress));
  }

  #end(state: "completed" | "failed" | "unknown", outcome: string): void {
    if (this.#isOver) return;
    this.#isOver = true;
    if (state === "failed") return void this.reject(fromFailedReason(outcome));
    if (state === "unknown") {
      return void this.reject(new QueueFailure(`No job ${this.#id}: it is unknown, removed or expired.`));
    }
    const plan: Plan = JSON.parse(outcome);
    if (this.#listener) this.#listener.afterAnswers(() => this.#resolve(plan));
    else this.#resolve(plan);
  }
}
