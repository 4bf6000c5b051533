import type { Redis } from "ioredis";

/** 32 kbit/s. The system takes megabytes into its buffers at once, so the progress of an upload cannot be seen. */
const SLOWEST_BYTES_PER_MS = 4;

export class NoAnswer extends Error {
  constructor(ms: number) {
    super(`no answer in ${ms / 1000} s`);
  }
}

/**
 * Measures how long a connection has owed an answer without sending a byte. The system keeps the connections of a
 * frozen Redis open, and even accepts new ones, so nothing else tells of it.
 */
export class Silence {
  readonly #connection: Redis;
  #bytesRead = 0;
  #quietMs = 0;
  #uploadMs = 0;
  #isOwed = false;

  constructor(connection: Redis) {
    this.#connection = connection;
  }

  /** The length of the silence. No answer is owed while the command may still be on its way. */
  get ms(): number {
    return Math.max(0, this.#quietMs - this.#uploadMs);
  }

  /** A command may still be on its way out, or its answer is coming in. */
  get isTransferring(): boolean {
    return this.#isOwed && this.ms === 0;
  }

  pass(ms: number): void {
    const { status, stream, commandQueue } = this.#connection;
    this.#isOwed = (status === "connect" || status === "ready") && commandQueue.length > 0;
    this.#quietMs = this.#isOwed && stream.bytesRead === this.#bytesRead ? this.#quietMs + ms : 0;
    this.#bytesRead = this.#isOwed ? stream.bytesRead : -1;
    // Redis answers in order, so only the oldest command can be what it waits for.
    if (this.#quietMs === ms) this.#uploadMs = bytesOf(commandQueue.peekFront()?.command.args) / SLOWEST_BYTES_PER_MS;
  }
}

function bytesOf(args: readonly unknown[] = []): number {
  return args.reduce<number>((sum, arg) => sum + Buffer.byteLength(Buffer.isBuffer(arg) ? arg : String(arg)), 0);
}
