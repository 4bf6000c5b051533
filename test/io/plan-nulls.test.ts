import { expect, test } from "vitest";
import { remainingJob, solve, verify } from "../../src/index.js";
import { renderReport } from "../../src/io/index.js";

const job = {
  stock: [{ length: 6000 }],
  pieces: [
    { length: 2400, quantity: 3 },
    { length: 900, quantity: 2 },
  ],
  minOffcut: 500,
};

/** As a typed client writes it back. */
function withNulls(plan) {
  const { patterns, totals, certificate } = plan;
  return {
    ...plan,
    ...{ id: null, unit: null, method: null, sequence: null, unproved: null, warnings: null },
    patterns: patterns.map((bars) => ({
      ...bars,
      stockId: null,
      cuts: bars.cuts.map((cut) => ({ ...cut, pieceId: null, reversed: null, flipped: null })),
    })),
    totals: {
      ...totals,
      ...{ credits: null, orders: null, substitutions: null, setupCost: null, overlapLength: null },
      stock: totals.stock.map((row) => ({ ...row, packs: null, spareBars: null })),
      offcuts: totals.offcuts.map((row) => ({ ...row, material: null, value: null })),
    },
    certificate: {
      ...certificate,
      materials: certificate.materials.map((one) => ({ ...one, material: null, scale: null, proof: null })),
    },
  };
}

test("a plan with null for each absent field is the same plan", async () => {
  const plan = await solve(job);
  const stored = withNulls(plan);
  const before = structuredClone(stored);
  expect(verify(job, stored)).toEqual({ valid: true, provedOptimal: true, problems: [] });
  expect(verify(job, { ...stored, totals: null, stats: null, certificate: null }).valid).toBe(true);
  for (const format of ["text", "csv", "svg", "html", "labels", "saw"] as const)
    expect(await renderReport(job, stored, format), format).toEqual(await renderReport(job, plan, format));
  const done = { cut: [{ pattern: 0, bars: 1 }] };
  expect(remainingJob(job, stored, done)).toEqual(remainingJob(job, plan, done));
  expect((await solve(job, { startFrom: { job, plan: stored } })).patterns).toEqual(plan.patterns);
  expect(stored).toEqual(before);
});
