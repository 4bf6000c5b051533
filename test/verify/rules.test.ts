import fc from "fast-check";
import { expect, it } from "vitest";
import { verify } from "../../src/index.js";
import { RuledKnapsack } from "../../src/verify/ruled-knapsack.js";
import { solveChecked } from "../planner/checked.js";

const from1 = (max) => fc.integer({ min: 1, max });

/** One bar of 100, with 30, 30 and 25 on it. */
const JOB = { stock: [{ length: 100 }], pieces: [{ length: 30 }, { length: 30 }, { length: 25 }] };

it.each([
  [{ maxLengths: 2 }, undefined],
  [{ maxLengths: 1 }, /cuts: .*at most 1 different lengths/],
  [{ maxScrap: 15, minLeftover: 15 }, undefined],
  [{ maxScrap: 14 }, /leftover: .*at most 14 \(maxScrap\)/],
  [{ minLeftover: 16 }, /leftover: .*0 or at least 16 \(minLeftover\)/],
])("checks a bar against %j, on the job and on its stock row", async (rules, problem) => {
  const { certificate, ...plan } = { ...(await solveChecked(JOB)), lowerBound: 0, gap: 1, status: "feasible" };
  const expected = problem ? [expect.stringMatching(problem)] : [];
  expect(verify({ ...JOB, ...rules }, plan).problems).toEqual(expected);
  const strictest = { maxLengths: 1, maxScrap: 0, minLeftover: 99 };
  const row = { length: 100, maxLengths: 9, maxScrap: 99, minLeftover: 0, ...rules };
  expect(verify({ ...JOB, ...strictest, stock: [row] }, plan).problems).toEqual(expected);
});

it.each([{ maxLengths: 1 }, { minLeftover: 16 }, { maxScrap: 10, minOffcut: 20 }])(
  "confirms a bound that %j raises, and only under that rule",
  async (rules) => {
    const plan = await solveChecked({ ...JOB, ...rules });
    expect(plan.cost).toBe(200);
    expect(verify({ ...JOB, ...rules }, plan).provedOptimal).toBe(true);
    expect(verify({ ...JOB, minOffcut: rules.minOffcut }, plan)).toMatchObject({ valid: false, provedOptimal: false });
  },
);

it("counts a negative value for every extra that may be cut", () => {
  // A bar must be full, and holds two of 40 only beside a 20. With a single 20, two bars hold at most three.
  const jobWith = (maxQuantity) => ({
    maxScrap: 0,
    stock: [{ length: 100 }],
    pieces: [
      { length: 40, quantity: 4 },
      { length: 20, quantity: 0, maxQuantity },
      { length: 60, quantity: 0, maxQuantity: 9 },
    ],
  });
  const cuts = (...counts) => counts.flatMap((count, piece) => (count > 0 ? [{ piece, count }] : []));
  const plan = {
    status: "optimal",
    cost: 300,
    lowerBound: 300,
    gap: 0,
    barsUsed: 3,
    patterns: [
      { stock: 0, count: 1, cuts: cuts(2, 1), leftover: 0 },
      { stock: 0, count: 2, cuts: cuts(1, 0, 1), leftover: 0 },
    ],
    unplaced: [],
    surplus: [
      { piece: 1, quantity: 1 },
      { piece: 2, quantity: 2 },
    ],
    certificate: {
      version: 1,
      pieceValues: [1, -1, 0],
      materials: [{ barValues: [{ stock: 0, value: 1 }], bound: 300 }],
    },
  };
  expect(verify(jobWith(1), plan)).toEqual({ valid: true, provedOptimal: true, problems: [] });
  expect(verify(jobWith(2), plan)).toMatchObject({ valid: false, provedOptimal: false });
  expect(verify({ ...jobWith(1), maxScrap: undefined }, plan)).toMatchObject({ valid: false, provedOptimal: false });
});

function bestValue([item, ...rest], bar, taken = []) {
  const load = taken.reduce((sum, { length }) => sum + length, 0);
  const sizes = new Set(taken.map(({ length }) => length)).size;
  if (load > bar.capacity || taken.length > bar.copies || sizes > bar.sizes) return 0;
  if (item === undefined) return bar.allows(load) ? taken.reduce((sum, { value }) => sum + value, 0) : 0;
  const counts = Array.from({ length: item.count + 1 }, (_, count) => count);
  return Math.max(0, ...counts.map((count) => bestValue(rest, bar, [...taken, ...Array(count).fill(item)])));
}

it("under rules, a bar's value holds from the best allowed pattern's on, and fails below it", () => {
  const item = fc.record({ length: from1(12), value: fc.integer({ min: -10, max: 30 }), count: from1(3) });
  const limit = fc.oneof(from1(5), fc.constant(Infinity));
  const limits = fc.record({ capacity: from1(40), copies: limit, sizes: limit });
  const property = fc.property(fc.array(item, { maxLength: 7 }), limits, from1(5), (items, own, step) => {
    const bar = { ...own, allows: (load) => load % step === 0 };
    const best = bestValue(items, bar);
    const findingAt = (value) => new RuledKnapsack(items, bar, { left: 2 ** 32 }).check({ ...bar, value });
    expect(findingAt(best)).toBe("holds");
    if (best > 0) expect(findingAt(best - 1)).toBe("fails");
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("so it does for every bar that shares a knapsack, each with leftovers of its own", () => {
  const item = fc.record({ length: from1(12), value: fc.integer({ min: -10, max: 30 }), count: from1(3) });
  const limit = fc.oneof(from1(5), fc.constant(Infinity));
  const property = fc.property(fc.array(item, { maxLength: 5 }), limit, limit, (items, copies, sizes) => {
    const knapsack = new RuledKnapsack(items, { capacity: 30, copies, sizes }, { left: 2 ** 32 });
    for (let capacity = 30; capacity > 0; capacity--) {
      const bar = { capacity, copies, sizes, allows: (load) => (capacity - load) % 3 === 0 };
      const best = bestValue(items, bar);
      expect(knapsack.check({ ...bar, value: best })).toBe("holds");
      if (best > 0) expect(knapsack.check({ ...bar, value: best - 1 })).toBe("fails");
    }
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});
