import { describe, expect, it } from "vitest";
import { generate } from "../../bench/everyday/families.js";
import { solve } from "../../src/index.js";
import { rounds } from "../support/hunt.js";
import { solveChecked } from "./checked.js";

const NO_LIMIT = { timeLimitMs: Infinity };
const [{ job: rack }] = generate("huge-rack", 1, 1);
const short = { ...rack, stock: rack.stock.slice(1, 400) };

describe.each([
  ["a rack of 2,000 remnants", rack, {}, "feasible"],
  ["a rack that is too small", short, { allowPartial: true }, "partial"],
])("%s", (_, job, options, status) => {
  it("gives its best plan when the time is up", async () => {
    expect((await solveChecked(job, { ...options, timeLimitMs: 300 })).status).toBe(status);
  });

  it("rejects with the reason of an abort", async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort("enough");
    await expect(solve(job, { ...options, ...NO_LIMIT, onProgress, signal: controller.signal })).rejects.toBe("enough");
  });

  it("reports its progress while it searches, and stops when told to", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) === 3 && controller.abort();
    const plan = await solveChecked(job, { ...options, ...NO_LIMIT, onProgress, stopSignal: controller.signal });
    expect(plan.status).toBe(status);
    expect(seen.at(-1)).toMatchObject({ cost: plan.cost, lowerBound: plan.lowerBound });
  });
});

it.each(["small-rack", "trade-lengths", "small-shortage"])(
  "jobs of the family %s are proved on both backends, with the same plan every time",
  async (family) => {
    for (const { job, options } of generate(family, 1, rounds(1, 3))) {
      const plans = [];
      for (const backend of ["native", "typescript", "native", "typescript"])
        plans.push({ ...(await solveChecked(job, { ...options, ...NO_LIMIT, backend })), stats: undefined });
      for (const { cost, lowerBound, warnings } of plans)
        expect([cost, lowerBound, warnings]).toEqual([plans[0].cost, plans[0].cost, undefined]);
      expect(plans.slice(2)).toEqual(plans.slice(0, 2));
    }
  },
);
