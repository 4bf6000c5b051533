import type { Redis } from "ioredis";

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
  #ms = 0;

  constructor(connection: Redis) {
    this.#connection = connection;
  }

  /** The length of the silence, now that `ms` more have passed. */
  after(ms: number): number {
    const { status, stream, commandQueue } = this.#connection;
    const isOwed = (status === "connect" || status === "ready") && commandQueue.length > 0;
    this.#ms = isOwed && stream.bytesRead === this.#bytesRead ? this.#ms + ms : 0;
    this.#bytesRead = isOwed ? stream.bytesRead : -1;
    return this.#ms;
  }
}
