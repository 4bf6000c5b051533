import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { cpuQuota } from "../../src/workers/cores.js";
import { folderWith } from "../cli/run-cli.js";
import { createPool } from "../support/servers/built.js";
import { node } from "../support/servers/child.js";
import { endlessJob, jobOfBars, randomJob } from "../support/servers/jobs.js";
import { ROOT } from "../support/servers/paths.js";
import { slowTest } from "../support/slow-test.js";

/** What a program prints. It has `createPool`, and `jobOf(rows, label?)` to make a job. */
async function printedBy(program: string, flags: string[] = [], env = {}): Promise<string> {
  const script = `import { createPool } from "cutstock/pool";
    const jobOf = (rows, label) => ({ stock: [{ length: 9 }], pieces: Array.from({ length: rows }, () => ({ length: 3, label })) });
    ${program}`;
  const child = node([...flags, "--input-type=module", "--eval", script], {
    cwd: ROOT,
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill());
  const { status, stdout, stderr } = await child.finish();
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim();
}

describe("the memory of waiting jobs", () => {
  const SMALL_HEAP = ["--max-old-space-size=48"];

  slowTest.each([
    ["small jobs", "[{}]", "jobOf(1)"],
    ["long jobs", "[{}]", "jobOf(5000)"],
    ["jobs with long labels", "[{}]", "jobOf(1, '€'.repeat(100000))"],
    ["jobs for many pools", "Array(6).fill({ threads: 1 })", "jobOf(100, 'a label')"],
    ["jobs under a generous maxQueue", "[{ maxQueue: 1e6 }]", "jobOf(5000)"],
  ])("ends in QUEUE_FULL for %s, and is given back", async (_, settings, job) => {
    const program = `const [pools, kept, leave] = [${settings}.map(createPool), [], new AbortController()];
      const open = new Set(pools);
      while (open.size > 0) for (const pool of open) {
        kept.push(${job});
        pool.solve(kept.at(-1), { signal: leave.signal }).catch((error) => error.code === "QUEUE_FULL" && open.delete(pool));
        await null;
      }
      leave.abort();
      const plans = await Promise.all(Array.from({ length: 300 }, () => pools[0].solve(jobOf(6))));
      console.log(plans.filter((plan) => plan.barsUsed === 2).length);`;
    expect(await printedBy(program, SMALL_HEAP)).toBe("300");
  });

  slowTest("is freed when they abort behind jobs that stay", async () => {
    const program = `const pool = createPool({ threads: 1 });
      for (let count = 0; count < 20; count++) pool.solve(${JSON.stringify(endlessJob())});
      for (let round = 0; round < 100; round++) {
        const leave = new AbortController();
        const plans = Array.from({ length: 25 }, () => pool.solve(jobOf(1, "a".repeat(100000)), { signal: leave.signal }));
        leave.abort(round);
        for (const { reason } of await Promise.allSettled(plans)) if (reason !== round) throw reason;
      }
      process.stdout.write("alive", () => process.exit());`;
    expect(await printedBy(program, SMALL_HEAP)).toBe("alive");
  });

  test("has no limit under maxQueue: Infinity, nor for a job that need not wait", async () => {
    const program = `const large = jobOf(6, "a".repeat(200000));
      const unlimited = createPool({ threads: 1, maxQueue: Infinity });
      const plans = Array.from({ length: 12 }, () => unlimited.solve(large));
      plans.push(createPool({ threads: 1 }).solve(large));
      console.log((await Promise.all(plans)).filter((plan) => plan.barsUsed === 2).length);`;
    expect(await printedBy(program, ["--max-old-space-size=64"])).toBe("13");
  });

  slowTest("has room for 100,000 small jobs at once", async () => {
    const [pool, leave, job] = [createPool({ threads: 1 }), new AbortController(), randomJob(1, 10)];
    onTestFinished(() => pool.close());
    const plans = Array.from({ length: 100_000 }, () => pool.solve(job, { signal: leave.signal }).catch(String));
    const last = pool.solve(jobOfBars(2));
    leave.abort("left");
    expect(new Set(await Promise.all(plans))).toEqual(new Set(["left"]));
    expect((await last).barsUsed).toBe(2);
  });
});

function preloading(source: string): { NODE_OPTIONS: string } {
  const folder = folderWith({ "preload.cjs": source });
  return { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "preload.cjs"))}` };
}

test("what else a thread posts to its parent, as under node --watch, does no harm", async () => {
  const env = preloading(`const { parentPort } = require("node:worker_threads");
    for (const message of [{ "watch:require": ["a.js"] }, "text", { slot: 7 }]) parentPort?.postMessage(message);`);
  expect(await printedBy("console.log((await createPool().solve(jobOf(6))).barsUsed)", [], env)).toBe("2");
});

describe("a CPU quota", () => {
  const V1 = "5:cpuset:/\n4:cpu,cpuacct:/docker/a\n0::/\n";

  test.each([
    ["a container", "0::/\n", { "cpu.max": "150000 100000\n" }, 1.5],
    ["no quota", "0::/\n", { "cpu.max": "max 100000\n" }, Infinity],
    ["a group above", "0::/a/b\n", { "a/cpu.max": "100000 50000\n", "a/b/cpu.max": "400000 100000\n" }, 2],
    ["version 1", V1, { "cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n" }, 0.5],
    ["version 1 without one", V1, { "cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n" }, Infinity],
    ["another system", "", {}, Infinity],
  ])("is read for %s", (_, groups, files, cores) => {
    const read = (path) => (path === "/proc/self/cgroup" ? groups : (files[path.replace("/sys/fs/cgroup/", "")] ?? ""));
    expect(cpuQuota(read)).toBe(cores);
  });

  test.each([
    [350_000, "3"],
    [50_000, "1"],
  ])("of %i in 100000 gives a pool on 8 cores %s threads", async (quota, threads) => {
    const env = preloading(`const [fs, os] = [require("node:fs"), require("node:os")];
      const files = { "/proc/self/cgroup": "0::/", "/sys/fs/cgroup/cpu.max": "${quota} 100000" };
      const { readFileSync } = fs;
      fs.readFileSync = (path, options) => files[path] ?? readFileSync(path, options);
      os.availableParallelism = () => 8;`);
    const program = `let threads = 0;
      process.on("worker", () => threads++);
      await createPool().close();
      console.log(threads);`;
    expect(await printedBy(program, [], env)).toBe(threads);
  });
});
