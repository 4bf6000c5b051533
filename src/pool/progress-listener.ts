import type { Progress } from "../model/options.js";

/** A listener that never answers must not keep the plan from its caller. */
const LAST_ANSWER_MS = 1000;

/** A user's `onProgress`, which may be async. What it throws or rejects with goes to `onError`. */
export class ProgressListener {
  #answers: Promise<unknown> | undefined;

  constructor(
    private readonly onProgress: (progress: Progress) => unknown,
    private readonly onError: (error: unknown) => void,
  ) {}

  tell(progress: Progress): void {
    try {
      const answer = this.onProgress(progress);
      if (answer !== undefined) this.#answers = Promise.all([this.#answers, answer]).then(() => {}, this.onError);
    } catch (error) {
      this.onError(error);
    }
  }

  /** Gives the calls under way a moment to end before `finish`, since the last one can fail too. */
  afterAnswers(finish: () => void): void {
    if (this.#answers === undefined) return void finish();
    const timer = setTimeout(finish, LAST_ANSWER_MS);
    void this.#answers.then(() => {
      clearTimeout(timer);
      finish();
    });
  }
}
