import type { Job as BullJob } from "bullmq";
import type { Link } from "./link.js";
import { repeat } from "./patience.js";
import { hold } from "./scripts/hold.js";

/** How soon a worker learns that a job was aborted. */
const CHECK_INTERVAL_MS = 200;

/** Keeps a worker's jobs its own. Locks can be short because the thread that renews them never solves. */
export class Locks {
  readonly #link: Link;
  readonly #lockMs: number;
  readonly #held = new Map<BullJob, AbortController>();

  constructor(link: Link, lockMs: number, onError: (error: unknown) => void) {
    this.#link = link;
    this.#lockMs = lockMs;
    const everyMs = Math.min(CHECK_INTERVAL_MS, lockMs / 4);
    void repeat(() => this.renew([...this.#held.keys()]), { everyMs, signal: link.closed, onError });
  }

  /** The signal aborts when the job is withdrawn, or has passed to another worker. */
  hold(queued: BullJob): AbortSignal {
    const lost = new AbortController();
    this.#held.set(queued, lost);
    return lost.signal;
  }

  release(queued: BullJob): void {
    this.#held.delete(queued);
  }

  async renew(jobs: BullJob[]): Promise<void> {
    if (jobs.length === 0) return;
    const pairs = jobs.flatMap(({ id, token }) => [id, token] as string[]);
    const lost = await hold(this.#link, [this.#lockMs, ...pairs]);
    for (const queued of jobs) if (lost.includes(queued.token as string)) this.#held.get(queued)?.abort();
  }
}
