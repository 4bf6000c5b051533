import type { QueueAddress } from "./redis.js";
import { kindOf } from "./replies.js";

/** A trouble that has not shown for this long is news again. */
const MEMORY_MS = 60_000;

/** Says each of a worker's troubles with Redis once, however many commands meet it. */
export class TroubleLog {
  readonly #address: QueueAddress;
  readonly #log: (line: string) => void;
  readonly #lastSeen = new Map<string, number>();

  constructor(address: QueueAddress, log: (line: string) => void) {
    this.#address = address;
    this.#log = log;
  }

  readonly report = (error: unknown): void => {
    const [kind, now] = [kindOf(error), performance.now()];
    const isNews = now - (this.#lastSeen.get(kind) ?? -Infinity) > MEMORY_MS;
    this.#lastSeen.set(kind, now);
    if (isNews) this.#log(this.#address.failure(error).message);
  };

  end(): void {
    if (this.#lastSeen.size > 0) this.#log(`Redis at ${this.#address.server} works again`);
    this.#lastSeen.clear();
  }
}
