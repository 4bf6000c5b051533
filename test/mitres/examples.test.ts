import { describe, expect, it } from "vitest";
import { generate } from "../../bench/everyday/families.js";
import { type Job, solve, verify } from "../../src/index.js";
import { verifiedPlan } from "../properties/outcome.js";
import { spanOf, usableOf } from "../support/mitres.js";

const sides = (quantity: number, length = 1000): Job["pieces"] => [{ length, quantity, angles: [45, 45] }];
const PAIR: Job = { stock: [{ length: 1900 }], depth: 100, turnable: true, pieces: sides(2) };

/** Square ends, with the cut of the steepest angle between all pieces. */
function withoutSharing(job: Job): Job {
  const steepest = Math.max(...job.pieces.flatMap(({ angles = [] }) => angles.map(Math.abs)));
  const kerf = Math.ceil((1000 * Number(job.kerf)) / Math.cos((steepest * Math.PI) / 180)) / 1000;
  return { ...job, kerf, pieces: job.pieces.map(({ length, quantity }) => ({ length, quantity })) };
}

describe("two sides of a frame", () => {
  it("share a cut where one is rolled over, to the last millimetre", async () => {
    const plan = await verifiedPlan(PAIR);
    expect(plan.patterns).toHaveLength(1);
    expect(plan.patterns[0].cuts.map(({ flipped }) => flipped ?? false).sort()).toEqual([false, true]);
    expect([plan.barsUsed, plan.patterns[0].leftover, plan.totals.overlapLength]).toEqual([1, 0, 100]);
  });

  it.each<[string, Partial<Job>]>([
    ["they may not turn", { turnable: false }],
    ["the bar is a hundredth too short", { stock: [{ length: 1899.99 }] }],
    ["the bar has room for a square cut only", { stock: [{ length: 1904 }], kerf: 3 }],
  ])("take two bars where %s", async (_, change) => {
    expect(await verifiedPlan({ ...PAIR, ...change })).toMatchObject({ barsUsed: 2, status: "optimal" });
  });
});

it("a plan's size does not follow its quantities", async () => {
  const job = { ...PAIR, kerf: 3, stock: [{ length: 6000 }], pieces: [...sides(1e9), ...sides(12_345_678, 777)] };
  const plan = await verifiedPlan(job);
  expect(plan.status).toBe("optimal");
  expect(plan.patterns.length).toBeLessThan(8);
});

it("a bar may hold 4,000 pieces, and one of 40,000 is refused", async () => {
  const jobOn = (length: number): Job => ({ ...PAIR, depth: 2, stock: [{ length }], pieces: sides(40_000, 10) });
  expect(await verifiedPlan(jobOn(32_002))).toMatchObject({ barsUsed: 10, status: "optimal" });
  await expect(solve(jobOn(320_002))).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", path: "pieces[0].length" });
});

describe("under a rule about leftovers", () => {
  it("two sides give up their shared cut where it would leave too much scrap", async () => {
    const job = { ...PAIR, stock: [{ length: 2020 }] };
    expect((await verifiedPlan(job)).patterns[0].leftover).toBe(120);
    expect(await verifiedPlan({ ...job, maxScrap: 50 })).toMatchObject({
      status: "optimal",
      patterns: [{ leftover: 20 }],
    });
    await expect(solve({ ...job, maxScrap: 10 })).rejects.toMatchObject({ code: "RULES_CANNOT_BE_MET" });
  });

  it("an optional piece with angles fills a bar of square ones", async () => {
    const pieces = [{ length: 900 }, { ...sides(0)[0], maxQuantity: 1 }];
    const plan = await verifiedPlan({ ...PAIR, pieces, maxScrap: 0 });
    expect([plan.status, plan.surplus]).toEqual(["optimal", [{ piece: 1, quantity: 1 }]]);
  });

  const frames = (angleOf: (row: number) => number[]): Job => ({
    stock: [{ length: 6000 }],
    kerf: 4,
    depth: 60,
    pieces: Array.from({ length: 24 }, (_, row) => ({
      length: 310 + 67 * row,
      quantity: 2,
      maxQuantity: 3,
      angles: angleOf(row),
    })),
  });
  const fewAngles = frames(
    (row) =>
      [
        [45, 45],
        [45, 0],
        [30, -30],
        [0, 0],
        [22.5, 45],
      ][row % 5],
  );
  const manyAngles = frames((row) => [10 + row, 50 - 4 * row]);

  it.each([
    ["too many layouts", { ...fewAngles, turnable: true, maxScrap: 80 }],
    ["too many layouts, and offcuts", { ...fewAngles, maxScrap: 40, minOffcut: 700, minLeftover: 15 }],
    ["too many kinds of end", { ...manyAngles, maxScrap: 40, minOffcut: 300, minLeftover: 15 }],
  ])("a job with %s keeps to the rule, near its bound", async (_, job) => {
    expect((await verifiedPlan(job, { gap: 0.12 })).gap).toBeLessThanOrEqual(0.12);
  });

  it("too many kinds of end are refused where every bar must be filled", async () => {
    await expect(solve({ ...manyAngles, maxScrap: 80 })).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
      path: "maxScrap",
    });
  });
});

it("pieces that differ in depth alone share a setup, in the plan and in its bound", async () => {
  const pieces = [1, 2, 3].map((depth) => ({ ...sides(1)[0], depth }));
  const plan = await verifiedPlan({ stock: [{ length: 1000 }], pieces, setupCost: 60 });
  expect([plan.cost, plan.lowerBound, plan.totals.setups]).toEqual([3060, 3060, 1]);
});

it("a classical method refuses angles", async () => {
  await expect(solve(PAIR, { method: "column-generation" })).rejects.toMatchObject({ code: "INVALID_OPTION" });
});

it.each(["mitres-frames", "mitres-one-face"])(
  "a plant's day of %s is proved, and verify confirms it",
  async (family) => {
    const [{ job }] = generate(family, 1, 1);
    const plan = await solve(job, { timeLimitMs: Infinity });
    expect(verify(job, plan)).toEqual({ valid: true, provedOptimal: true, problems: [] });
    expect(plan.cost).toBeLessThanOrEqual((await solve(withoutSharing(job))).cost);
  },
);

it("the first plan already fits, and has a bound", async () => {
  const [{ job }] = generate("mitres-both-hands", 1, 1);
  const plan = await verifiedPlan(job, { timeLimitMs: 0 });
  expect(plan.gap).toBeLessThan(0.1);
  for (const { stock, cuts } of plan.patterns)
    expect(spanOf(job, cuts)).toBeLessThanOrEqual(usableOf(job, stock) + 1e-6);
});

it("too many kinds of end give a warning, and a bound that holds for the real ends", async () => {
  // Each cut has an angle of its own, so only an order that matches every end again fits the same bars.
  const [bars, perBar, depth] = [12, 8, 100];
  const setback = (angle: number) => depth * Math.abs(Math.tan((angle * Math.PI) / 180));
  const pieces = Array.from({ length: bars * perBar }, (_, at): Job["pieces"][number] => {
    const [start, end] = [at, at + 1].map((cut) => (cut % perBar === 0 ? 0 : 10 + cut / 2));
    return { length: Math.floor(750 + (setback(start) + setback(end)) / 2), angles: [-start + 0, end] };
  });
  const job = { stock: [{ length: 6000 }], depth, kerf: 0, pieces };
  const plan = await verifiedPlan(job, { timeLimitMs: 300 });
  expect(plan.lowerBound).toBe(bars * 6000);
  expect(plan.status).toBe("feasible");
  expect(plan.warnings).toEqual([expect.stringContaining("too many kinds of mitred end")]);
});
