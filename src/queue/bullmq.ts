import { createRequire } from "node:module";
import { QueueFailure } from "./redis.js";

type Peers = Pick<typeof import("bullmq"), "Queue" | "Worker" | "UnrecoverableError"> & {
  Redis: typeof import("ioredis").Redis;
};

/** BullMQ and ioredis are optional peers, so they load only when a queue is used. */
export function loadBullmq(): Peers {
  try {
    const { Queue, Worker, UnrecoverableError } = require("bullmq");
    // BullMQ 5 brings an ioredis of its own, and is tested with no other.
    return { Queue, Worker, UnrecoverableError, Redis: createRequire(require.resolve("bullmq"))("ioredis") };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    throw new QueueFailure("The queue needs two packages that cutstock does not install: npm install bullmq ioredis");
  }
}
