import { getEventListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Board } from "../../src/core/board.js";
import { OpenSearches, takeTurnsInMemory } from "../../src/core/memory.js";
import { Work } from "../../src/core/work.js";
import { type Plan, type Progress, solve } from "../../src/index.js";
import { Deadline } from "../../src/planner/control/deadline.js";
import { drive } from "../../src/planner/control/driver.js";
import { CLASSIC_JOB, jobOfMaterials } from "../support/servers/jobs.js";
import { endlessJob, randomFrom, solveChecked } from "./checked.js";

const NO_LIMIT = { timeLimitMs: Infinity };
const withoutStats = (plan: Plan) => ({ ...plan, stats: undefined });

describe("a search without an end", () => {
  it("gives its best plan when the time is up", async () => {
    for (const timeLimitMs of [0, 200]) {
      const plan = await solveChecked(endlessJob(), { timeLimitMs });
      expect(plan.status).toBe("feasible");
      expect(plan.lowerBound).toBeGreaterThan(0.8 * plan.cost);
    }
  });

  it("stops at the gap", async () => {
    expect((await solveChecked(endlessJob(), { ...NO_LIMIT, gap: 0.2 })).gap).toBeLessThanOrEqual(0.2);
  });

  it("lets a timer abort it, and rejects with the reason", async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort("enough"), 30);
    await expect(solve(endlessJob(), { ...NO_LIMIT, signal: controller.signal })).rejects.toBe("enough");
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  it("gives its best plan on stopSignal", async () => {
    const plan = await solveChecked(endlessJob(), { ...NO_LIMIT, stopSignal: AbortSignal.timeout(30) });
    expect(plan.status).toBe("feasible");
  });

  it("does not keep another material from its proof", async () => {
    const job = endlessJob("hard");
    const easy = CLASSIC_JOB.pieces.map(({ length, quantity }) => ({ length: length * 10_000, quantity }));
    const controller = new AbortController();
    const hardAlone = await solve(job, { timeLimitMs: 0 });
    const onProgress = ({ lowerBound }: Progress) => {
      if (lowerBound >= hardAlone.lowerBound + 453e6) controller.abort();
    };
    const both = { ...job, pieces: [...job.pieces, ...easy] };
    const plan = await solveChecked(both, { ...NO_LIMIT, stopSignal: controller.signal, onProgress });
    expect(plan.certificate?.materials[1].bound).toBe(453e6);
  });
});

describe("solve", () => {
  it("rejects at once where the signal has fired", async () => {
    await expect(solve(CLASSIC_JOB, { signal: AbortSignal.abort(42) })).rejects.toBe(42);
  });

  it("reports costs that fall and bounds that rise, up to the plan's", async () => {
    const seen: Progress[] = [];
    const plan = await solve(CLASSIC_JOB, { onProgress: (progress) => seen.push(progress) });
    expect(seen[0].cost).toBeGreaterThan(plan.cost);
    expect(seen.at(-1)).toMatchObject({ cost: plan.cost, lowerBound: plan.lowerBound });
    expect(seen.toSorted((a, b) => b.cost - a.cost || a.elapsedMs - b.elapsedMs)).toEqual(seen);
    expect(seen.toSorted((a, b) => a.lowerBound - b.lowerBound)).toEqual(seen);
  });

  it("rejects with what onProgress throws", async () => {
    const onProgress = () => {
      throw new RangeError("mine");
    };
    await expect(solve(CLASSIC_JOB, { onProgress })).rejects.toThrow("mine");
  });

  it.each([
    ["at once, in a search that has no end", () => endlessJob(), async () => {}],
    ["later, in a search that has no end", () => endlessJob(), () => delay(30)],
    ["at once, in the last call", () => ({ ...CLASSIC_JOB, pieces: [] }), async () => {}],
    ["later, in the last call", () => ({ ...CLASSIC_JOB, pieces: [] }), () => delay(30)],
  ])("rejects where an async onProgress throws %s", async (_, job, wait) => {
    const onProgress = async () => {
      await wait();
      throw new RangeError("mine");
    };
    await expect(solve(job(), { ...NO_LIMIT, onProgress })).rejects.toThrow("mine");
  });

  it("waits for an async onProgress only until the time limit, or a signal", async () => {
    const never = () => new Promise(() => {});
    expect((await solve(CLASSIC_JOB, { timeLimitMs: 0, onProgress: never })).unplaced).toEqual([]);
    const stopped = await solve(CLASSIC_JOB, { ...NO_LIMIT, onProgress: never, stopSignal: AbortSignal.timeout(50) });
    expect(stopped.unplaced).toEqual([]);
    const aborted = solve(CLASSIC_JOB, { ...NO_LIMIT, onProgress: never, signal: AbortSignal.timeout(50) });
    await expect(aborted).rejects.toMatchObject({ name: "TimeoutError" });
  });

  it("reads the job at the call, so the caller may change it", async () => {
    const job = structuredClone(CLASSIC_JOB);
    const solving = solve(job);
    job.pieces[0].quantity = 1;
    job.stock[0].length = 50;
    expect((await solving).barsUsed).toBe(453);
  });

  it("gives the same plans one at a time and all at once", async () => {
    const { between } = randomFrom(3);
    const piece = (_: unknown, row: number) => ({
      length: between(150, 600),
      quantity: between(1, 20),
      material: `m${row % 6}`,
    });
    const jobs = Array.from({ length: 10 }, () => ({
      stock: [{ length: 1000 }],
      pieces: Array.from({ length: 60 }, piece),
    }));
    const alone: Plan[] = [];
    for (const job of jobs) alone.push(await solveChecked(job, NO_LIMIT));
    const together = await Promise.all(jobs.map((job) => solve(job, NO_LIMIT)));
    expect(together.map(withoutStats)).toEqual(alone.map(withoutStats));
  });

  it("serves timers between quick solves", async () => {
    let fired = false;
    setTimeout(() => {
      fired = true;
    }, 1);
    for (let count = 0; count < 100_000 && !fired; count++)
      await solve({ stock: [{ length: 9 }], pieces: [{ length: 3 }] });
    expect(fired).toBe(true);
  });
});

describe("steps that are abandoned", () => {
  /** Each step of a search counts as a millisecond. */
  function interleave(starters) {
    const tenants = starters.map((start, index) => ({
      index,
      *start() {
        const [searches, work] = [new OpenSearches(), new Work()];
        const steps = searches.run(function* () {
          for (const step of start()) {
            work.spend(100_000);
            yield step;
          }
        });
        yield;
        return { steps, work, searches, mayWait: () => false };
      },
    }));
    return takeTurnsInMemory(tenants, Board.empty(tenants.length), 40_000_000, () => false);
  }

  function counted() {
    const count = { open: 0, mostOpen: 0, ended: 0 };
    function* work(steps: number, wait?: Promise<unknown>) {
      count.mostOpen = Math.max(count.mostOpen, ++count.open);
      try {
        for (let step = 0; step < steps; step++) yield wait;
        count.ended++;
      } finally {
        count.open--;
      }
    }
    return { count, work };
  }

  it("are closed on an abort", async () => {
    const { count, work } = counted();
    const steps = interleave([() => work(Infinity), () => work(Infinity)]);
    await expect(drive(steps, AbortSignal.timeout(10), () => false)).rejects.toMatchObject({ name: "TimeoutError" });
    expect(count).toEqual({ open: 0, mostOpen: 2, ended: 0 });
  });

  it("are closed in every material of a solve that is aborted before its first turn", async () => {
    const runs = vi.spyOn(OpenSearches.prototype, "run");
    onTestFinished(() => runs.mockRestore());
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort("enough") };
    await expect(solve(jobOfMaterials(Array(5).fill(CLASSIC_JOB)), options)).rejects.toBe("enough");
    expect([...new Set(runs.mock.contexts)].map(({ count }) => count)).toEqual([0, 0, 0, 0, 0]);
  });

  it("are closed at the deadline, even while they wait", async () => {
    const { count, work } = counted();
    const steps = new Deadline(performance.now() + 10).limit(work(1, new Promise(() => {})));
    expect(await drive(steps, undefined, () => false)).toBeUndefined();
    expect(count).toEqual({ open: 0, mostOpen: 1, ended: 0 });
  });

  it("are started again until all have ended, with few open at once", () => {
    const { count, work } = counted();
    Array.from(interleave(Array.from({ length: 30 }, (_, at) => () => work(100 * at))));
    expect(count).toMatchObject({ open: 0, ended: 30 });
    expect(count.mostOpen).toBe(3);
  });
});
