import type { Progress, SolveOptions } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { onAbort } from "../workers/abort.js";
import type { Assignment } from "../workers/dispatcher.js";
import { errorFromData } from "../workers/error-data.js";
import type { Outcome } from "../workers/messages.js";
import { ProgressListener } from "./progress-listener.js";
import { type PackedPlan, type PackedTask, unpackPlan } from "./task.js";

/** How a job reaches the pool that has it. */
export interface JobListener {
  onSettled(job: PooledJob): void;
  /** It has been rejected, and may still be under way. */
  onAborted(job: PooledJob): void;
  onStopped(job: PooledJob): void;
}

/** The caller's side of a job: it listens to the signals, passes on progress, and settles `plan` once. */
export class PooledJob implements Assignment {
  readonly plan: Promise<Plan>;
  readonly task: PackedTask;
  slot: number | undefined;
  #resolve!: (plan: Plan) => void;
  #reject!: (reason: unknown) => void;
  #settled = false;
  readonly #stopSignal: AbortSignal | undefined;
  readonly #progress: ProgressListener | undefined;
  readonly #listener: JobListener;
  readonly #stopListening: readonly (() => void)[];

  constructor(task: PackedTask, { signal, stopSignal, onProgress }: SolveOptions, listener: JobListener) {
    this.task = task;
    this.#stopSignal = stopSignal;
    this.#progress = onProgress && new ProgressListener(onProgress, (error) => this.abort(error));
    this.#listener = listener;
    this.plan = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.#stopListening = [
      onAbort(signal, () => this.abort(signal?.reason)),
      onAbort(stopSignal, () => listener.onStopped(this)),
    ];
  }

  get isStopped(): boolean {
    return this.#stopSignal?.aborted === true;
  }

  end(outcome: Outcome): void {
    const finish = (): void => {
      if (!this.#settle()) return;
      if ("result" in outcome) this.#resolve(unpackPlan(outcome.result as PackedPlan));
      else this.#reject("error" in outcome ? errorFromData(outcome.error) : outcome.fault);
    };
    if (this.#progress) this.#progress.afterAnswers(finish);
    else finish();
  }

  /** Rejects at once, and stops the solve if it has begun. */
  abort(reason: unknown): void {
    if (!this.#settle()) return;
    this.#reject(reason);
    this.#listener.onAborted(this);
  }

  report(progress: Progress): void {
    if (!this.#settled) this.#progress?.tell(progress);
  }

  /** False where the job had settled already. */
  #settle(): boolean {
    if (this.#settled) return false;
    this.#settled = true;
    for (const stopListening of this.#stopListening) stopListening();
    this.#listener.onSettled(this);
    return true;
  }
}
