import { MessagePort } from "node:worker_threads";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { generate } from "../../bench/everyday/families.js";
import { Board } from "../../src/core/board.js";
import { usableCores } from "../../src/workers/cores.js";
import { UNROUNDABLE } from "../support/proofs.js";
import { createPool, solve, verify } from "../support/servers/built.js";
import { node } from "../support/servers/child.js";
import { CLASSIC_JOB, endlessJob, jobOfMaterials, randomJob } from "../support/servers/jobs.js";
import { ROOT } from "../support/servers/paths.js";

const AN_HOUR = { timeLimitMs: 3_600_000, threads: 2 };
const ENDLESS = jobOfMaterials([endlessJob(), endlessJob(), CLASSIC_JOB]);
const randomJobs = (count, lengths) => Array.from({ length: count }, (_, seed) => randomJob(seed, lengths));
const generated = (family, count) => generate(family, 1, count).map(({ job }) => job);

/** All but the times. */
function repeatable({ stats: { elapsedMs, pricingMs, masterMs, strategies, ...counts }, ...plan }) {
  return { ...plan, counts, strategies: strategies.map(({ ms, ...gains }) => gains) };
}

describe.runIf(usableCores() > 1)("a job on two threads", () => {
  const threads = [];
  const addThread = (thread) => threads.push(thread);
  let onHelp: (() => void) | undefined;
  let helped = 0;

  // Holds the calling thread until the helper has begun, so that the job cannot end without it.
  beforeAll(async () => {
    process.on("worker", addThread);
    const { postMessage } = MessagePort.prototype;
    vi.spyOn(MessagePort.prototype, "postMessage").mockImplementation(function (message, ...rest) {
      postMessage.call(this, message, ...rest);
      if (!message?.board) return;
      while (new Board(message.board).helpers === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      helped++;
      onHelp?.();
    });
    await stoppedOnceHelped();
  });
  beforeEach(() => {
    [helped, onHelp] = [0, undefined];
  });
  afterAll(() => {
    vi.restoreAllMocks();
    process.off("worker", addThread);
  });

  function stoppedOnceHelped() {
    const stop = new AbortController();
    onHelp = () => stop.abort();
    return solve(ENDLESS, { ...AN_HOUR, stopSignal: stop.signal });
  }

  test.each([
    ["many materials", jobOfMaterials(randomJobs(16, 60)), {}],
    ["full proofs", jobOfMaterials([...randomJobs(10, 60), ...Array(30).fill(UNROUNDABLE)]), { proof: "full" }],
    ["priced setups", { ...jobOfMaterials(randomJobs(10, 5)), setupCost: 900 }, {}],
    ["short stock", jobOfMaterials(generated("small-shortage", 24)), { allowPartial: true }],
    ["the TypeScript backend", jobOfMaterials(randomJobs(8, 50)), { backend: "typescript" }],
  ])("has the plan and the counts that it has on one: %s", async (_, job, options) => {
    const plan = await solve(job, { ...AN_HOUR, ...options });
    expect(helped).toBe(1);
    expect(verify(job, plan).problems).toEqual([]);
    if (options.proof) expect(verify(job, plan).provedOptimal).toBe(true);
    expect(repeatable(plan)).toEqual(repeatable(await solve(job, { ...AN_HOUR, ...options, threads: 1 })));
  });

  test("names the same of two materials that have no plan, and waits for no endless one", async () => {
    const short = (scale) => ({
      stock: [{ length: 30 * scale, quantity: 5 }],
      pieces: UNROUNDABLE.pieces.map(({ length, quantity }) => ({ length: length * scale, quantity })),
    });
    const job = jobOfMaterials([endlessJob(), endlessJob(), short(2), short(1)]);
    const [one, two] = [1, 2].map((threads) => () => solve(job, { ...AN_HOUR, threads }).catch((error) => error));
    const error = await two();
    expect([helped, error.code]).toEqual([1, "NOT_ENOUGH_STOCK"]);
    expect(error.message).toBe((await one()).message);
  });

  test("gives its best plan at a stop signal, after progress that never went back", async () => {
    const [heard, stop] = [[], new AbortController()];
    const onProgress = (progress) =>
      heard.push(progress) > 4 && helped && progress.cost < heard[0].cost && stop.abort();
    const plan = await solve(ENDLESS, { ...AN_HOUR, stopSignal: stop.signal, onProgress });
    expect([plan.status, verify(ENDLESS, plan).problems]).toEqual(["feasible", []]);
    expect(heard.at(-1)).toMatchObject({ cost: plan.cost, lowerBound: plan.lowerBound });
    for (const [at, later] of heard.slice(1).entries())
      expect([later.cost <= heard[at].cost, later.lowerBound >= heard[at].lowerBound]).toEqual([true, true]);
  });

  test("gives its best plan when the time is up", async () => {
    const plan = await solve(ENDLESS, { threads: 2, timeLimitMs: 400 });
    expect([plan.status, verify(ENDLESS, plan).problems]).toEqual(["feasible", []]);
  });

  test("rejects with the reason of an abort, and frees the helper for the next job", async () => {
    const controller = new AbortController();
    onHelp = () => controller.abort("enough");
    await expect(solve(ENDLESS, { ...AN_HOUR, signal: controller.signal })).rejects.toBe("enough");
    await stoppedOnceHelped();
    expect(helped).toBe(2);
  });

  test("has the same plan though its helper dies", async () => {
    const job = jobOfMaterials(randomJobs(30, 60));
    onHelp = () => void threads.findLast(({ threadId }) => threadId > 0).terminate();
    const plan = await solve(job, AN_HOUR);
    expect(helped).toBe(1);
    expect(repeatable(plan)).toEqual(repeatable(await solve(job, { ...AN_HOUR, threads: 1 })));
  });
});

test.each([
  ["one slow material starts no thread", jobOfMaterials([endlessJob(), randomJob(1, 1)]), 600, 0],
  ["materials that need no search start none", jobOfMaterials(Array(3).fill(randomJob(1, 1))), 600, 0],
  ["two slow materials start one, which lets the process end", ENDLESS, 5000, Math.min(1, usableCores() - 1)],
])("%s", async (_, job, timeLimitMs, started) => {
  const script = `let started = 0;
    const stop = new AbortController();
    process.on("worker", () => stop.abort(started++));
    const job = JSON.parse(require("node:fs").readFileSync(0));
    require("cutstock").solve(job, { threads: 2, timeLimitMs: ${timeLimitMs}, stopSignal: stop.signal }).then(() => console.log(started));`;
  const child = node(["--eval", script], { cwd: ROOT });
  onTestFinished(() => void child.kill());
  expect(await child.finish(JSON.stringify(job))).toEqual({ status: 0, stdout: `${started}\n`, stderr: "" });
});

test("threads is a whole number from 1, and a pool takes only 1", async () => {
  const refusal = { code: "INVALID_OPTION", path: "threads" };
  for (const threads of [0, 1.5, "2", 1025])
    await expect(solve(CLASSIC_JOB, { threads })).rejects.toMatchObject(refusal);
  const pool = createPool({ threads: 1 });
  onTestFinished(() => pool.close());
  await expect(pool.solve(CLASSIC_JOB, { threads: 2 })).rejects.toMatchObject(refusal);
  expect((await pool.solve(CLASSIC_JOB, { threads: 1 })).barsUsed).toBe(453);
});
