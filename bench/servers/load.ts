import type { Job, Plan } from "../../src/index.js";
import { randomJob } from "../../test/support/servers/jobs.js";
import { millisecondsOf, percentile, report } from "./figures.js";

export type Solve = (job: Job, options?: { timeLimitMs: number }) => Promise<Plan>;

/** Calls `request` with 0 to `count - 1` from `clients` loops, each of which waits for one answer before its next. */
export async function closedLoop(
  clients: number,
  count: number,
  request: (index: number) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const client = async (): Promise<void> => {
    while (next < count) await request(next++);
  };
  await Promise.all(Array.from({ length: clients }, client));
}

const MEDIUM_MS = { least: 50, most: 250 };
const ROUND_MS = 2500;
const ROUNDS = 5;
/** For each solver. */
const WARM_UP_MS = 7500;

/**
 * Jobs that each take at least 50 ms of work, about `ROUND_MS` in all. They end in a proof: jobs that ran to a time
 * limit would seem to scale on any machine.
 */
async function mediumJobs(solve: Solve): Promise<Job[]> {
  const jobs: { job: Job; ms: number }[] = [];
  let lengthCount = 60;
  for (let seed = 0, totalMs = 0; jobs.length < 6 || totalMs < ROUND_MS / 4; seed++) {
    const job = randomJob(seed, lengthCount);
    const { status, stats } = await solve(job, { timeLimitMs: MEDIUM_MS.most });
    const tooHard = status !== "optimal" || stats.elapsedMs >= MEDIUM_MS.most;
    // The margin is for code that is still warming up.
    const tooEasy = stats.elapsedMs < 1.5 * MEDIUM_MS.least;
    if (tooHard) lengthCount = Math.max(lengthCount - 5, 10);
    else if (tooEasy) lengthCount += 15;
    else {
      jobs.push({ job, ms: stats.elapsedMs });
      totalMs += stats.elapsedMs;
    }
  }
  // Longest first, so that a round does not end with one solver idle beside a long job, as steady work never would.
  return jobs.sort((a, b) => b.ms - a.ms).flatMap(({ job }) => [job, job, job, job]);
}

/**
 * Gives the same jobs to one solver and to two in turns, after warming them all. `apart` is two processes that share
 * nothing, and so shows what the machine's second core is worth.
 */
export async function compareOneWithTwo(unit: string, one: Solve, two: Solve, apart?: Solve): Promise<void> {
  await closedLoop(1, 20, (seed) => one(randomJob(seed, 60), { timeLimitMs: 100 }));
  const jobs = await mediumJobs(one);
  const jobMs: number[] = [];
  const rate = async (solve: Solve): Promise<number> => {
    const timed = async (job: Job): Promise<number> => jobMs.push((await solve(job)).stats.elapsedMs);
    return (1000 * jobs.length) / (await millisecondsOf(() => Promise.all(jobs.map(timed))));
  };
  // All get the same work. Until V8 has done compiling, it takes a core that only one solver leaves free.
  const warmAt = performance.now() + WARM_UP_MS * (apart ? 5 : 3);
  while (performance.now() < warmAt) await Promise.all([one, two, two, ...(apart ? [apart, apart] : [])].map(rate));
  jobMs.length = 0;
  const rounds: { one: number; two: number; apart: number }[] = [];
  while (rounds.length < ROUNDS)
    rounds.push({ one: await rate(one), two: await rate(two), apart: apart ? await rate(apart) : 0 });
  const medianOf = (figure: (round: (typeof rounds)[number]) => number): number => percentile(rounds.map(figure), 50);
  report("shortest job, ms", Math.min(...jobMs));
  report("median job, ms", percentile(jobMs, 50));
  report(
    `jobs a second, one ${unit}`,
    medianOf((round) => round.one),
  );
  report(
    `jobs a second, two ${unit}s`,
    medianOf((round) => round.two),
  );
  report(
    `two to one, median of ${ROUNDS} rounds`,
    medianOf((round) => round.two / round.one),
  );
  if (apart)
    report(
      "two processes to one thread",
      medianOf((round) => round.apart / round.one),
    );
}
