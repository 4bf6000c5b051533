import type { Steps } from "../../steps.js";

/** How often a solve that waits, as for HiGHS to load, looks at the clock and its signals. */
export const POLL_MS = 5;

/** A moment on the clock of `performance.now()`, which a signal can bring forward. */
export class Deadline {
  constructor(
    readonly at: number,
    private readonly stopSignal?: AbortSignal,
  ) {}

  get passed(): boolean {
    return performance.now() >= this.at || this.stopSignal?.aborted === true;
  }

  /** Runs the first step, and further ones until the deadline has passed. Undefined where that cut the work short. */
  *limit<Result>(steps: Steps<Result>): Steps<{ value: Result } | undefined> {
    try {
      for (;;) {
        const step = steps.next();
        if (step.done) return step;
        if (this.passed) return undefined;
        if (step.value) yield* this.waitFor(step.value);
        else yield;
        if (this.passed) return undefined;
      }
    } finally {
      steps.return(undefined as Result);
    }
  }

  /** Ends when the promise has settled, or else at the deadline. */
  *waitFor(promise: Promise<unknown>): Steps {
    let settled = false;
    const watched = promise.finally(() => {
      settled = true;
    });
    while (!settled && !this.passed) {
      yield new Promise((resolve, reject) => {
        const timer = setTimeout(resolve, POLL_MS);
        watched.then(resolve, reject).finally(() => clearTimeout(timer));
      });
    }
  }
}
