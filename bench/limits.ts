// Jobs at the stated limits, each in a fresh process: the times of solve and verify, the longest stall and the peak memory.
import { execFileSync } from "node:child_process";
import { Command } from "commander";
import { type Job, type Piece, type SolveOptions, solve, verify } from "../src/index.js";

let seed = 1;
function between(least: number, most: number): number {
  seed = (seed * 48271) % 2147483647;
  return least + (seed % (most - least + 1));
}

function jobOf(rows: number, piece: (row: number) => Piece, stock: Job["stock"] = [{ length: 6000 }]): Job {
  return { kerf: 3, stock, pieces: Array.from({ length: rows }, (_, row) => piece(row)) };
}

const anyPiece = (): Piece => ({ length: between(200, 3000), quantity: between(1, 5) });
const offcut = () => ({ length: between(300, 4000), quantity: 1, cost: 0 });
const ANGLES = [0, 15, 22.5, 30, 45, -30, -45, 60];
const anyAngle = () => ANGLES[between(0, ANGLES.length - 1)];
const mitredPiece = (): Piece => ({
  length: between(300, 900),
  quantity: between(1, 5),
  angles: [anyAngle(), anyAngle()],
  depth: 50,
  turnable: true,
});
const pricedStock = (rows: number): Job["stock"] =>
  Array.from({ length: rows }, (_, row) => ({ length: 3000 + row, cost: ((3000 + row) * between(90, 110)) / 10_000 }));
const hardJob = () => jobOf(400, () => ({ length: between(1_200_000, 3_000_000) / 1000, quantity: between(1, 3) }));

interface Case {
  jobs: () => Job[];
  options?: SolveOptions;
}

const CASES: Record<string, Case> = {
  "100,000 rows": { jobs: () => [jobOf(100_000, anyPiece)] },
  "100,000 distinct lengths": { jobs: () => [jobOf(100_000, (row) => ({ length: 200 + row / 40, quantity: 3 }))] },
  "100,000 rows of stock": {
    jobs: () => [jobOf(200, anyPiece, [{ length: 6000, cost: 40 }, ...Array.from({ length: 99_999 }, offcut)])],
  },
  "10,000 materials": { jobs: () => [jobOf(100_000, (row) => ({ ...anyPiece(), material: `${row % 10_000}` }))] },
  "3,000 mitred materials": {
    jobs: () => [jobOf(30_000, (row) => ({ ...mitredPiece(), material: `${row % 3000}` }))],
  },
  "100 materials that share 1,990 rows of stock": {
    jobs: () => [jobOf(1000, (row) => ({ ...anyPiece(), material: `${row % 100}` }), pricedStock(1990))],
  },
  "20,000 priced rows of stock": { jobs: () => [jobOf(20, anyPiece, pricedStock(20_000))] },
  "5,000 rows of stock, with bar rules": {
    jobs: () => [{ ...jobOf(20, anyPiece, pricedStock(5000)), maxLengths: 2, maxScrap: 50, minOffcut: 500 }],
  },
  "5,000 rows of stock, with mitres": { jobs: () => [jobOf(20, mitredPiece, pricedStock(5000))] },
  "5,000 lengths, up to 10^9 of each": {
    jobs: () => [jobOf(5000, (row) => ({ length: 500 + row, quantity: between(1, 1e9) }), [{ length: 12_000 }])],
  },
  "5,000 lengths, too little stock": {
    jobs: () => [jobOf(5000, (row) => ({ length: 500 + row }), [{ length: 6000, quantity: 500 }])],
    options: { allowPartial: true },
  },
  "nine decimals": {
    jobs: () => [jobOf(200, () => ({ length: (between(200, 2000) * 1e9 + between(0, 1e9)) / 1e9, quantity: 40 }))],
  },
  "tiny pieces on stock of 10^9": {
    jobs: () => [jobOf(50, () => ({ length: between(1, 5000) / 1000, quantity: 1e9 }), [{ length: 1e9 }])],
  },
  "20 hard jobs at once": { jobs: () => Array.from({ length: 20 }, hardJob) },
};

async function measure({ jobs: makeJobs, options }: Case, timeLimitMs: number): Promise<object> {
  const jobs = makeJobs();
  let last = performance.now();
  let stall = 0;
  const tick = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  const plans = await Promise.all(jobs.map((job) => solve(job, { ...options, timeLimitMs })));
  tick();
  clearInterval(timer);
  const peak = process.resourceUsage().maxRSS / 1024;
  const verifying = performance.now();
  const problems = plans.flatMap((plan, at) => verify(jobs[at], plan).problems);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return {
    ms: Math.round(Math.max(...plans.map((plan) => plan.stats.elapsedMs))),
    "verify, ms": Math.round(performance.now() - verifying),
    "longest stall, ms": Math.round(stall),
    "peak MiB": Math.round(peak),
    "gap, %": Number((100 * Math.max(...plans.map((plan) => plan.gap))).toPrecision(2)),
  };
}

async function main(): Promise<void> {
  const { timeLimit, only } = new Command("bench:limits")
    .option("--time-limit <seconds>", "for each job", Number, 2)
    .option("--only <name>", "one case, as JSON")
    .parse()
    .opts<{ timeLimit: number; only?: string }>();
  if (only !== undefined) return console.log(JSON.stringify(await measure(CASES[only], 1000 * timeLimit)));
  const run = (name: string) => {
    const flags = [...process.execArgv, __filename, "--only", name, "--time-limit", String(timeLimit)];
    return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
  };
  console.table(Object.fromEntries(Object.keys(CASES).map((name) => [name, run(name)])));
}

void main();
