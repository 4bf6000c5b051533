import { EventEmitter } from "node:events";
import type { Redis } from "ioredis";
import { loadBullmq } from "./bullmq.js";
import { unfitness } from "./fitness.js";
import { LONGEST_TIMER_MS, repeat, waitAtMost } from "./patience.js";
import type { QueueAddress } from "./redis.js";
import { isDemotion } from "./replies.js";
import { NoAnswer, Silence } from "./silence.js";

/** Time is counted in ticks, not read from a clock, so that a stall of this process is not taken for one of Redis. */
export const TICK_MS = 100;
/** The longest that a command may block. Far below any silence that counts as a fault. */
export const BLOCK_MS = 1000;
/** How long a close waits for what is under way. */
export const LEAVE_TIMEOUT_MS = 2000;

const LEAST_SILENCE_MS = 5000;
const MAX_RECONNECT_DELAY_MS = 1000;
/** Until the address leads to the new master, every new connection is turned away too. */
const MOVE_INTERVAL_MS = 1000;
const FITNESS_INTERVAL_MS = 1000;

/** A BullMQ queue or worker. */
interface Part {
  waitUntilReady(): Promise<unknown>;
  on(event: "error", listener: (error: Error) => void): unknown;
  close(force: boolean): Promise<void>;
}

/** The connections of a client or a worker. They come back after any fault, and leave a demoted or silent server. */
export class Link extends EventEmitter<{ trouble: [error: Error]; unfit: [error: Error]; tick: [] }> {
  readonly address: QueueAddress;
  /** What BullMQ puts before every key of the queue. */
  readonly prefix: string;
  readonly commands: Redis;
  /** For commands that block. */
  readonly listener: Redis;
  readonly #closing = new AbortController();
  readonly closed: AbortSignal = this.#closing.signal;
  readonly #silences = new Map<Redis, Silence>();
  readonly #silenceMs: number;
  readonly #timer: NodeJS.Timeout;
  /** Why the server must not be given jobs, since a change of its settings or a failover. */
  unfit: Error | undefined;
  #sinceMoveMs = Infinity;
  #part: Part | undefined;

  /** `listenerName` shows in Redis's list of clients. */
  constructor(address: QueueAddress, listenerName?: string) {
    super();
    this.address = address;
    this.prefix = `bull:${address.name}:`;
    // A call then has time for several new connections.
    this.#silenceMs = Math.min(Math.max(LEAST_SILENCE_MS, address.timeoutMs / 4), LONGEST_TIMER_MS);
    this.commands = this.connect();
    this.listener = this.connect(listenerName);
    // A BullMQ worker would open one more connection, which nothing here watches.
    this.commands.duplicate = (() => this.listener) as Redis["duplicate"];
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
  }

  /** A command or its answer may be on its way over a slow line, and no other connection shows Redis to be silent. */
  get isTransferring(): boolean {
    const isAnySilent = [...this.#silences.values()].some(({ ms }) => ms > 2 * BLOCK_MS);
    return (
      this.commands.status === "ready" && !isAnySilent && (this.#silences.get(this.commands) as Silence).isTransferring
    );
  }

  /** Rejects at the first error, so that a wrong address or password shows at the start and not as silence. */
  async start<T extends Part>(create: (connection: Redis) => T): Promise<T> {
    const { timeoutMs } = this.address;
    let waitedMs = 0;
    let fail = (_: Error): void => {};
    const failed = new Promise<never>((_, reject) => (fail = reject));
    const count = (): void => {
      waitedMs += TICK_MS;
      if (waitedMs >= timeoutMs) fail(new NoAnswer(timeoutMs));
    };
    this.on("trouble", fail).on("tick", count);
    try {
      await Promise.race([failed, Promise.all([...this.#silences.keys()].map(whenReady))]);
      const unfit = await Promise.race([failed, unfitness(this.commands, this.prefix)]);
      if (unfit) throw unfit;
      const part = create(this.commands);
      this.#part = part;
      // This listener stays: without one, BullMQ prints every later error whole.
      part.on("error", fail);
      await Promise.race([failed, part.waitUntilReady()]);
      void repeat(() => this.#checkFitness(), { everyMs: FITNESS_INTERVAL_MS, signal: this.closed });
      return part;
    } catch (error) {
      // BullMQ 5 throws out of reach if it is closed first, and its own start fails afterwards.
      this.#disconnect();
      if (this.#part) await waitAtMost(TICK_MS, this.#part.waitUntilReady());
      await this.close();
      throw this.address.failure(error);
    } finally {
      this.off("trouble", fail).off("tick", count);
    }
  }

  /** Drops whatever is under way. It never rejects. */
  async close(): Promise<void> {
    const closing = this.#part?.close(true);
    this.#disconnect();
    if (closing) await waitAtMost(LEAVE_TIMEOUT_MS, closing);
  }

  #disconnect(): void {
    this.#closing.abort();
    clearInterval(this.#timer);
    for (const connection of this.#silences.keys()) {
      connection.disconnect();
      connection.stream?.destroy();
    }
  }

  /** Opens a connection that is watched, moved and closed with the others. Call it before `start`. */
  connect(connectionName?: string): Redis {
    const { url, options } = this.address.connection;
    const retryStrategy = (attempt: number): number | null =>
      this.closed.aborted ? null : Math.min(attempt * 100, MAX_RECONNECT_DELAY_MS);
    const connection = new (loadBullmq().Redis)(url, {
      ...options,
      connectionName,
      connectTimeout: this.#silenceMs,
      disconnectTimeout: TICK_MS,
      maxRetriesPerRequest: null,
      maxLoadingRetryTime: MAX_RECONNECT_DELAY_MS,
      retryStrategy,
      sentinelRetryStrategy: retryStrategy,
      reconnectOnError: (error) => {
        if (isDemotion(error) && this.#sinceMoveMs >= MOVE_INTERVAL_MS) this.#move(error);
        return false;
      },
    });
    connection.on("error", (error) => this.#report(error));
    this.#silences.set(connection, new Silence(connection));
    return connection;
  }

  async #checkFitness(): Promise<void> {
    this.unfit = await unfitness(this.commands, this.prefix);
    if (this.unfit) this.emit("unfit", this.unfit);
  }

  #tick(): void {
    this.#sinceMoveMs += TICK_MS;
    for (const [connection, silence] of this.#silences) {
      silence.pass(TICK_MS);
      if (silence.ms >= this.#silenceMs) this.#move(new NoAnswer(this.#silenceMs));
      // ioredis gives up for good where a Sentinel tells of a failover while it looks for the master.
      if (connection.status === "end") connection.connect().catch(() => {});
    }
    this.emit("tick");
  }

  /** All at once, or the one that only reads would stay behind. ioredis sends again what was not answered. */
  #move(reason: Error): void {
    this.#sinceMoveMs = 0;
    this.#report(reason);
    for (const connection of this.#silences.keys()) connection.stream?.destroy();
  }

  #report(error: Error): void {
    if (!this.closed.aborted) this.emit("trouble", error);
  }
}

function whenReady(connection: Redis): Promise<void> {
  return new Promise((resolve) => connection.once("ready", resolve));
}
