// What a test starts through these is stopped when the test ends.
import { onTestFinished } from "vitest";
import type { Plan } from "../../src/model/plan.js";
import type { QueueClient, QueueClientOptions, QueueWorkerOptions } from "../../src/queue/index.js";
import { connectQueue, load, startWorker } from "../support/servers/built.js";
import { endlessJob } from "../support/servers/jobs.js";
import { RedisServer } from "../support/servers/redis.js";
import type { Own } from "../support/servers/replicas.js";

/** For `expect.poll`: only a fault makes a test wait this long. */
export const PATIENTLY = { timeout: 40_000 };

export const own: Own = (started) => {
  onTestFinished(async () => void (await started.remove()));
  return started;
};

export function closedAfter<T extends { close(): Promise<void> }>(opened: T): T {
  onTestFinished(() => opened.close());
  return opened;
}

export async function startRedis(): Promise<RedisServer> {
  return own(await RedisServer.create());
}

export async function openClient(options: QueueClientOptions): Promise<QueueClient> {
  return closedAfter(await connectQueue(options));
}

/** A worker with one thread, and its log after the line that says it has started. */
export async function openWorker(options: QueueWorkerOptions): Promise<{ lines: string[]; close(): Promise<void> }> {
  const lines: string[] = [];
  const { close } = closedAfter(await startWorker({ threads: 1, ...options, log: (line) => lines.push(line) }));
  lines.shift();
  return { lines, close };
}

export function openBullmq(redis: RedisServer, queue = "cutstock"): import("bullmq").Queue {
  return closedAfter(new (load("bullmq").Queue)(queue, { connection: { url: redis.url } }));
}

/** `started` resolves once a worker is in the middle of the job. */
export async function addSlowJob(client: QueueClient, timeLimitMs = 1000) {
  const id = await client.add(endlessJob(), { timeLimitMs });
  let plan!: Promise<Plan>;
  const started = new Promise((onProgress) => (plan = client.result(id, { onProgress })));
  return { id, plan, started };
}
