import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { CutstockError, connectQueue, load, startWorker, verify } from "../support/servers/built.js";
import { CLASSIC_JOB, endlessJob, INVALID_JOB, jobOfBars, TOO_LONG_JOB } from "../support/servers/jobs.js";
import { RedisServer, SKIP_REDIS } from "../support/servers/redis.js";
import { slowTest } from "../support/slow-test.js";
import { closedAfter, PATIENTLY } from "./support.js";

/** As the first release stored it. Never edit it: add a file for each new version. */
const STORED = JSON.parse(readFileSync(join(__dirname, "stored-v1.json"), "utf8"));

describe.skipIf(SKIP_REDIS)("the queue (needs redis-server)", () => {
  let redis: RedisServer;
  let address: { redis: string; queue: string };

  beforeAll(async () => {
    redis = await RedisServer.create();
  });
  afterAll(() => redis?.remove());
  beforeEach(() => {
    address = { redis: redis.url, queue: randomUUID() };
  });

  const openClient = async () => closedAfter(await connectQueue(address));
  const openWorker = async () => closedAfter(await startWorker({ ...address, threads: 1 }));
  const openBullmq = () => closedAfter(new (load("bullmq").Queue)(address.queue, { connection: { url: redis.url } }));

  test("carries a job and its options to a worker, and progress and the plan back", async () => {
    const [client] = [await openClient(), await openWorker()];
    const onProgress = vi.fn();
    const plan = await client.solve(CLASSIC_JOB, { backend: "typescript", timeLimitMs: Infinity, onProgress });
    expect(plan).toMatchObject({ barsUsed: 453, stats: { backend: "typescript" } });
    expect(verify(CLASSIC_JOB, plan)).toMatchObject({ valid: true, provedOptimal: true });
    expect(onProgress).toHaveBeenLastCalledWith(expect.objectContaining({ cost: plan.cost }));
  });

  test("keeps a plan and an error for a client that comes later", async () => {
    const [first] = [await openClient(), await openWorker()];
    const ids = [await first.add(TOO_LONG_JOB), await first.add(jobOfBars(3))];
    await first.result(ids[1]);
    const later = await openClient();
    await expect(later.result(ids[0])).rejects.toMatchObject({ code: "PIECE_TOO_LONG" });
    expect((await later.result(ids[1])).barsUsed).toBe(3);
    await expect(later.result("no-such-id")).rejects.toThrow("unknown, removed or expired");
  });

  test.each([
    ["an invalid job", { version: 1, job: INVALID_JOB }, { code: "INVALID_JOB", path: "pieces[1].length" }],
    ["a job that cannot be cut", { version: 1, job: TOO_LONG_JOB }, { code: "PIECE_TOO_LONG" }],
    ["an invalid option", { version: 1, job: CLASSIC_JOB, options: { gap: -1 } }, { code: "INVALID_OPTION" }],
    ["several threads", { version: 1, job: CLASSIC_JOB, options: { threads: 2 } }, { path: "threads" }],
    ["options that are no object", { version: 1, job: CLASSIC_JOB, options: 5 }, { code: "INVALID_OPTION" }],
    ["a job without its envelope", CLASSIC_JOB, { code: "INVALID_JOB", path: "version" }],
    ["a later version", { version: 2 }, { message: expect.stringContaining("Upgrade this worker") }],
  ])("never retries %s", async (_, data, expected) => {
    const [client, bullmq] = [await openClient(), openBullmq(), await openWorker()];
    const { id } = await bullmq.add("solve", data, { attempts: 5 });
    const error = await client.result(id).catch((error) => error);
    expect(error).toBeInstanceOf(CutstockError);
    expect(error).toMatchObject(expected);
    expect((await bullmq.getJob(id)).attemptsMade).toBe(1);
  });

  slowTest("retries a job whose thread died", async () => {
    const thread = new Promise((resolve) => process.once("worker", resolve));
    const [client, bullmq] = [await openClient(), openBullmq(), await openWorker()];
    const onProgress = async () => (await thread).terminate();
    const plan = await client.solve(endlessJob(), { timeLimitMs: 1500, onProgress });
    expect(verify(endlessJob(), plan).valid).toBe(true);
    expect(await bullmq.getCompleted()).toMatchObject([{ attemptsMade: 2 }]);
  });

  test("fails a job whose backoff it does not know with the job's own error, and goes on", async () => {
    const thread = new Promise((resolve) => process.once("worker", resolve));
    const [client, bullmq] = [await openClient(), openBullmq(), await openWorker()];
    const data = { version: 1, job: endlessJob() };
    const { id } = await bullmq.add("solve", data, { attempts: 3, backoff: { type: "custom" } });
    const onProgress = async () => (await thread).terminate();
    await expect(client.result(id, { onProgress })).rejects.toThrow("A worker thread exited");
    for (const bars of [1, 2]) expect((await client.solve(jobOfBars(bars))).barsUsed).toBe(bars);
  });

  test("fails a job whose plan Redis will not take, and says why", async () => {
    const client = await openClient();
    const id = await client.add(jobOfBars(1));
    await redis.command("SADD", `bull:${address.queue}:${id}:dependencies`, "a child");
    await openWorker();
    await expect(client.result(id)).rejects.toThrow(/^The plan could not be stored\. .* has pending dependencies/);
  });

  test("rejects with what an async onProgress throws, and outlives an async log that throws", async () => {
    const [client, fault] = [await openClient(), new Error("the caller's")];
    const fail = () => sleep(10).then(() => Promise.reject(fault));
    closedAfter(await startWorker({ ...address, threads: 1, log: fail }));
    await expect(client.solve(jobOfBars(1), { onProgress: fail })).rejects.toBe(fault);
    const id = await client.add(jobOfBars(2));
    expect((await client.result(id)).barsUsed).toBe(2);
    await expect(client.result(id, { onProgress: fail })).rejects.toBe(fault);
  });

  test("stores nothing that is invalid or cannot be stored", async () => {
    const [client, bullmq] = [await openClient(), openBullmq()];
    await expect(client.add({ ...CLASSIC_JOB, kerf: NaN })).rejects.toMatchObject({
      code: "INVALID_JOB",
      path: "kerf",
    });
    await expect(client.add(CLASSIC_JOB, { onProgress() {} })).rejects.toMatchObject({ code: "INVALID_OPTION" });
    for (const send of [client.add, client.solve])
      await expect(send(CLASSIC_JOB, { threads: 2 })).rejects.toMatchObject({
        code: "INVALID_OPTION",
        path: "threads",
      });
    expect(await bullmq.count()).toBe(0);
  });

  test("an abort rejects with its reason and takes a waiting job out", async () => {
    const [client, bullmq] = [await openClient(), openBullmq()];
    const controller = new AbortController();
    const plan = client.solve(CLASSIC_JOB, { signal: controller.signal });
    controller.abort("gone");
    await expect(plan).rejects.toBe("gone");
    const kept = await client.add(jobOfBars(1));
    await expect.poll(() => bullmq.getWaiting(), { timeout: 30_000 }).toMatchObject([{ id: kept }]);
  });

  test("an abort frees the thread of the worker that holds the job, even if the client then closes", async () => {
    const [client, later, bullmq] = [await openClient(), await openClient(), openBullmq(), await openWorker()];
    const controller = new AbortController();
    const onProgress = () => {
      controller.abort("gone");
      void client.close();
    };
    const plan = client.solve(endlessJob(), { timeLimitMs: 3_600_000, signal: controller.signal, onProgress });
    await expect(plan).rejects.toBe("gone");
    expect((await later.solve(jobOfBars(2))).barsUsed).toBe(2);
    expect(await bullmq.getJobs()).toMatchObject([{ returnvalue: { barsUsed: 2 } }]);
  });

  test("an abort of result leaves the job to be solved", async () => {
    const client = await openClient();
    const id = await client.add(jobOfBars(2));
    await expect(client.result(id, { signal: AbortSignal.timeout(1) })).rejects.toThrow("timeout");
    await openWorker();
    expect((await client.result(id)).barsUsed).toBe(2);
  });

  test("result rejects whatever is not the id of a job, the queue's own keys included", async () => {
    const [client] = [await openClient(), await openWorker()];
    await client.solve(jobOfBars(1));
    await client.solve(TOO_LONG_JOB).catch(() => {});
    const names = ["meta", "events", "id", "completed", "failed", "marker", "stalled-check", "", ":", null, {}];
    for (const name of names) await expect(client.result(name)).rejects.toThrow("unknown, removed or expired");
  });

  slowTest("fails a job that has lost too many workers", async () => {
    const client = await openClient();
    const id = await client.add(jobOfBars(1));
    await redis.command("HSET", `bull:${address.queue}:${id}`, "stc", 10);
    await redis.command("RPOPLPUSH", `bull:${address.queue}:wait`, `bull:${address.queue}:active`);
    await openWorker();
    await expect(client.result(id)).rejects.toThrow("stalled more than allowable limit");
  });

  test("a worker shows in BullMQ's list, solves a job on each thread, and outlives a log that throws", async () => {
    const [client, bullmq] = [await openClient(), openBullmq()];
    const log = () => JSON.parse("broken");
    closedAfter(await startWorker({ ...address, threads: 3, log }));
    expect(await bullmq.getWorkersCount()).toBe(1);
    const controller = new AbortController();
    const options = { timeLimitMs: 3_600_000, signal: controller.signal };
    const plans = Promise.allSettled([1, 2, 3, 4].map(() => client.solve(endlessJob(), options)));
    const counts = bullmq.getJobCounts.bind(bullmq, "active", "waiting");
    await expect
      .poll(counts, PATIENTLY)
      .toMatchObject({ active: 3, waiting: 1 })
      .finally(() => controller.abort());
    await plans;
  });

  test("a client that listens for BullMQ's events, as the first release did, gets the plan in one", async () => {
    const [bullmq] = [openBullmq(), await openWorker()];
    const options = { connection: { url: redis.url }, lastEventId: "0" };
    const events = closedAfter(new (load("bullmq").QueueEvents)(address.queue, options));
    await events.waitUntilReady();
    const completed = once(events, "completed");
    const { id } = await bullmq.add(STORED.name, STORED.data, { removeOnComplete: { age: 86_400 } });
    const [{ returnvalue }] = await completed;
    expect(returnvalue).toMatchObject({ cost: 55.5 });
    expect(await bullmq.getJob(id)).toMatchObject({ returnvalue });
  });

  test("closing a client rejects its waits, and leaves their jobs in the queue", async () => {
    const client = await connectQueue(address);
    const id = await client.add(jobOfBars(4));
    const waiting = client.result(id).catch((error) => error);
    await client.close();
    expect((await waiting).message).toContain("stays in the queue");
    await expect(client.add(jobOfBars(1))).rejects.toThrow("closed");
    const [later] = [await openClient(), await openWorker()];
    expect((await later.result(id)).barsUsed).toBe(4);
  });

  test("a client writes version 1 of the stored format", async () => {
    const id = await (await openClient()).add(STORED.data.job, STORED.data.options);
    const { name, data } = await openBullmq().getJob(id);
    expect({ name, data }).toEqual({ name: STORED.name, data: STORED.data });
  });

  test("a worker solves, and a client reads the failure of, what version 1 stored", async () => {
    const [client, bullmq] = [await openClient(), openBullmq()];
    const failing = await bullmq.add(STORED.name, {});
    const oldWorker = new (load("bullmq").Worker)(address.queue, () => Promise.reject(new Error(STORED.failedReason)), {
      connection: { url: redis.url },
    });
    await expect(client.result(failing.id)).rejects.toMatchObject({ code: "INVALID_JOB", path: "pieces[1].length" });
    await oldWorker.close();
    await openWorker();
    const plan = await client.result((await bullmq.add(STORED.name, STORED.data)).id);
    expect(plan).toMatchObject({ status: "optimal", cost: 55.5, barsUsed: 4 });
    expect(verify(STORED.data.job, plan).valid).toBe(true);
  });
});
