import { onAbort } from "../workers/abort.js";
import { type Link, TICK_MS } from "./link.js";
import { isPassing } from "./replies.js";
import { NoAnswer } from "./silence.js";

const RETRY_INTERVAL_MS = 5 * TICK_MS;

interface Request {
  send(): Promise<unknown>;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
  readonly timeoutMs: number;
  sinceMs: number;
  /** The socket that it went out on, while its answer is awaited. */
  sentOn?: object | undefined;
  /** The error with which Redis last put it off. */
  putOff?: unknown;
}

/**
 * A client's commands, each with a limit to its wait. One is held here while Redis is away, and not by ioredis, which
 * would send it hours after its caller had given up.
 */
export class Requests {
  readonly #link: Link;
  readonly #open = new Set<Request>();
  #nowMs = 0;
  #answeredAtMs = 0;
  /** Why the connection is down. */
  #trouble: Error | undefined;

  constructor(link: Link) {
    this.#link = link;
    link.on("trouble", (error) => (this.#trouble = error)).on("tick", () => this.#tick());
    link.commands.on("ready", () => {
      this.#trouble = undefined;
      for (const request of this.#open) this.#send(request);
    });
    onAbort(link.closed, () => {
      for (const request of this.#open) request.reject(closedError());
    });
  }

  /** `send` must be safe to repeat. Rejects with an error of ioredis, which only `QueueAddress.failure` may show. */
  ask<T>(send: () => Promise<T>, options: { signal?: AbortSignal; timeoutMs?: number } = {}): Promise<T> {
    const { signal, timeoutMs = this.#link.address.timeoutMs } = options;
    if (this.#link.closed.aborted) return Promise.reject(closedError());
    return new Promise((resolve, reject) => {
      const settle = (tell: (outcome: never) => void) => (outcome: unknown) => {
        this.#open.delete(request);
        stopListening();
        tell(outcome as never);
      };
      const sinceMs = this.#nowMs;
      const request: Request = {
        send,
        resolve: settle(resolve),
        reject: settle(reject),
        timeoutMs,
        sinceMs,
      };
      const stopListening = onAbort(signal, () => request.reject(signal?.reason));
      this.#open.add(request);
      this.#send(request);
    });
  }

  #send(request: Request): void {
    const { status, stream } = this.#link.commands;
    if (request.sentOn || status !== "ready" || !stream.writable) return;
    request.sentOn = stream;
    request.send().then(
      (reply) => {
        this.#answeredAtMs = this.#nowMs;
        request.resolve(reply);
      },
      (error) => {
        if (!isPassing(error) && this.#link.commands.status !== "end") return request.reject(error);
        request.putOff = error;
        request.sentOn = undefined;
      },
    );
  }

  #tick(): void {
    this.#nowMs += TICK_MS;
    const isRetryDue = this.#nowMs % RETRY_INTERVAL_MS === 0;
    const busyStream = this.#link.isTransferring && this.#link.commands.stream;
    for (const request of this.#open) {
      // A slow line is no silence. One that breaks again and again under the same command is.
      if (request.putOff === undefined && request.sentOn === busyStream) request.sinceMs = this.#nowMs;
      // Behind thousands of others that are being answered, it waits for its turn and not for Redis.
      if (request.putOff === undefined) request.sinceMs = Math.max(request.sinceMs, this.#answeredAtMs);
      if (this.#nowMs - request.sinceMs > request.timeoutMs) request.reject(this.#whyUnanswered(request));
      else if (isRetryDue) this.#send(request);
    }
  }

  #whyUnanswered({ putOff, timeoutMs }: Request): unknown {
    const trouble = this.#trouble instanceof NoAnswer ? undefined : this.#trouble;
    return trouble ?? putOff ?? new NoAnswer(timeoutMs);
  }
}

function closedError(): Error {
  return new Error("the client closed before Redis had answered");
}
