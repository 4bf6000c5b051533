import { createRequire } from "node:module";
import { resolve } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import type { Pool } from "../../src/pool/index.js";
import { createPool } from "../../test/support/servers/built.js";
import { endlessJob, jobOfBars, randomJob } from "../../test/support/servers/jobs.js";
import { millisecondsOf, percentile, report } from "./figures.js";
import { closedLoop, compareOneWithTwo } from "./load.js";
import { inProcesses } from "./processes.js";

export async function measureThreads(): Promise<void> {
  const [one, two] = [createPool({ threads: 1 }), createPool({ threads: 2 })];
  const apart = inProcesses(2);
  await compareOneWithTwo("thread", one.solve, two.solve, apart.solve).finally(apart.close);
  await Promise.all([one.close(), two.close()]);
}

/** `against` is another built copy of cutstock, which takes turns at the same jobs. */
export async function measureSmallJobs(against?: string): Promise<void> {
  const [warmUp, rounds, count, clients] = [20, 40, 1000, 8];
  const creators: (typeof createPool)[] = [createPool];
  if (against) creators.push(createRequire(resolve(against, "package.json"))("cutstock/pool").createPool);
  const sides = creators.map((create) => ({
    pool: create({ threads: 2 }),
    ms: 0,
    latencies: [] as number[],
    proved: 0,
  }));
  for (let round = 0; round < warmUp + rounds; round++) {
    const jobs = Array.from({ length: count }, (_, at) => randomJob(round * count + at, 10));
    for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
      if (round === warmUp) Object.assign(side, { ms: 0, latencies: [], proved: 0 });
      const request = async (index: number): Promise<void> => {
        if ((await side.pool.solve(jobs[index])).status === "optimal") side.proved++;
      };
      side.ms += await millisecondsOf(() =>
        closedLoop(clients, count, async (index) => side.latencies.push(await millisecondsOf(() => request(index)))),
      );
    }
  }
  const [{ ms, latencies, proved }, other] = sides;
  report("jobs of ten lengths a second, two threads", (1000 * rounds * count) / ms);
  report(`latency with ${clients} clients, p50, ms`, percentile(latencies, 50));
  report(`latency with ${clients} clients, p99, ms`, percentile(latencies, 99));
  report(`proved optimal, of ${rounds * count}`, proved);
  if (other) report("times as many a second as the other copy", other.ms / ms);
  await Promise.all(sides.map(({ pool }) => pool.close()));
}

export async function measureResponse(): Promise<void> {
  const pool = createPool({ threads: 2 });
  await measureLoopDelay(pool);
  await measureAborts(pool);
  await pool.close();
}

/** Jobs of 10 to 100 lengths, each with a signal and progress reports, and always more than the threads can take. */
async function measureLoopDelay(pool: Pool): Promise<void> {
  const request = (seed: number): Promise<unknown> => {
    const options = { timeLimitMs: 200, signal: new AbortController().signal, onProgress: () => {} };
    return pool.solve(randomJob(seed, 10 + 10 * (seed % 10)), options);
  };
  await closedLoop(16, 100, request);
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await closedLoop(16, 400, request);
  delay.disable();
  report("event loop delay with the pool saturated, p99, ms", delay.percentile(99) / 1e6);
  report("event loop delay, longest, ms", delay.max / 1e6);
}

/** One thread stays busy throughout, so the job after an abort can only run on the thread that the abort freed. */
async function measureAborts(pool: Pool): Promise<void> {
  const runUntil = ({ signal }: AbortController): Promise<unknown> =>
    pool.solve(endlessJob(), { timeLimitMs: Infinity, signal }).catch(() => {});
  const whole = new AbortController();
  const background = runUntil(whole);
  const [settled, freed]: number[][] = [[], []];
  for (let round = 0; round < 40; round++) {
    const controller = new AbortController();
    const running = runUntil(controller);
    await sleep(10 + 10 * round);
    const start = performance.now();
    controller.abort();
    await running;
    settled.push(performance.now() - start);
    await pool.solve(jobOfBars(1));
    freed.push(performance.now() - start);
  }
  whole.abort();
  await background;
  report(`abort to rejection, longest of ${settled.length}, ms`, Math.max(...settled));
  report("abort to the next plan from that thread, median, ms", percentile(freed, 50));
  report("abort to the next plan from that thread, longest, ms", Math.max(...freed));
}
