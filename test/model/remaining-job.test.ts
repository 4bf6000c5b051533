import { describe, expect, test } from "vitest";
import { remainingJob, solve, verify } from "../../src/index.js";

const planOf = (patterns, more = {}) => ({
  patterns: patterns.map(([stock, count, leftover, ...cuts]) => ({
    stock,
    count,
    leftover,
    cuts: cuts.map(([piece, count]) => ({ piece, count })),
  })),
  unplaced: [],
  surplus: [],
  ...more,
});

const job = {
  id: "day 1",
  stock: [
    { id: "new", length: 1000, cost: 10, material: "oak" },
    { id: "rack", length: 700, quantity: 2, cost: 0, material: "oak", maxPieces: 3 },
  ],
  pieces: [
    { id: "a", length: 300, quantity: 6, material: "oak" },
    { id: "b", length: 400, quantity: 2, material: "oak" },
  ],
  kerf: 5,
  trimStart: 10,
  trimEnd: 20,
  minOffcut: 200,
};
const plan = planOf([
  [0, 2, 55, [0, 3]],
  [1, 2, 265, [1, 1]],
]);

test("takes off what is cut, and adds the offcuts after the other rows", () => {
  const before = structuredClone({ job, plan });
  const cut = [
    { pattern: 0, bars: 1 },
    { pattern: 1, bars: 1 },
    { pattern: 1, bars: 1 },
  ];
  expect(remainingJob(job, plan, { cut, spoiled: [{ piece: 0, quantity: 1 }] })).toEqual({
    ...job,
    stock: [
      job.stock[0],
      { ...job.stock[1], quantity: 0 },
      { length: 265, quantity: 2, cost: 0, material: "oak", maxPieces: 3, trimEnd: 0, label: "offcut" },
    ],
    pieces: [
      { ...job.pieces[0], quantity: 4 },
      { ...job.pieces[1], quantity: 0 },
    ],
    cutSoFar: [
      { pattern: 0, bars: 1 },
      { pattern: 1, bars: 2 },
    ],
  });
  expect({ job, plan }).toEqual(before);
  expect(remainingJob(job, plan, { cut: [] })).toEqual(job);
});

test("lists no bars of a plan that is cut in its order, and forgets those of an older plan", () => {
  const cut = [
    { pattern: 0, bars: 2 },
    { pattern: 1, bars: 1 },
  ];
  expect(remainingJob({ ...job, cutSoFar: cut }, plan, { cut })).not.toHaveProperty("cutSoFar");
});

test("extras count against maxQuantity, and unplaced pieces stay", () => {
  const pieces = [
    { length: 30, quantity: 2, maxQuantity: 5 },
    { length: 200, quantity: 4 },
  ];
  const partial = planOf([[0, 1, 10, [0, 3]]], {
    surplus: [{ piece: 0, quantity: 1 }],
    unplaced: [{ piece: 1, quantity: 4 }],
  });
  const rest = remainingJob({ stock: [{ length: 100 }], pieces }, partial, { cut: [{ pattern: 0, bars: 1 }] });
  expect(rest.pieces).toEqual([{ length: 30, quantity: 0, maxQuantity: 2 }, pieces[1]]);
});

test.each([
  ["text in several units", { stock: [{ length: "12 ft" }], kerf: "3 mm", minOffcut: "1 ft" }, { length: `4' 1 1/3"` }],
  ["mitres", { stock: [{ length: 6000 }], kerf: 3, depth: 60, minOffcut: 300 }, { length: 2500, angles: [45, 30] }],
])("what is left of a job with %s can be solved", async (_, settings, piece) => {
  const whole = { ...settings, pieces: [{ ...piece, quantity: 4 }] };
  const solved = await solve(whole);
  const rest = remainingJob(whole, solved, { cut: [{ pattern: 0, bars: 1 }] });
  expect(rest.stock[1].length).toBe(solved.patterns[0].leftover);
  const next = await solve(rest);
  expect(verify(rest, next).problems).toEqual([]);
  expect([next.unit, next.cost]).toEqual([solved.unit, solved.cost / 2]);
});

describe("packs", () => {
  const packed = { stock: [{ id: 1, length: 100, packSize: 5, quantity: 10 }], pieces: [{ length: 60, quantity: 7 }] };
  const done = { cut: [{ pattern: 0, bars: 2 }] };
  const sevenBars = planOf([[0, 7, 40, [0, 1]]]);

  test("the bars of an opened pack are on hand and paid for", () => {
    expect(remainingJob(packed, sevenBars, done).stock).toEqual([
      { ...packed.stock[0], quantity: 5 },
      { length: 100, quantity: 3, cost: 0 },
    ]);
  });

  test("new rows cost what they were credited, and the others then get their price", () => {
    expect(remainingJob({ ...packed, offcutValue: 0.5, minOffcut: 40 }, sevenBars, done).stock).toEqual([
      { ...packed.stock[0], quantity: 5, cost: 100 },
      { length: 100, quantity: 3, cost: 50 },
      { length: 40, quantity: 2, cost: 20, label: "offcut" },
    ]);
  });
});

test.each([
  [undefined, undefined, "The third argument: expected an object such as"],
  [{}, "cut", "missing"],
  [{ cut: [], spoilt: [] }, "spoilt", "unknown key"],
  [{ cut: [{ pattern: 2, bars: 1 }] }, "cut[0].pattern", "below 2"],
  [{ cut: [{ pattern: 0, bars: 0.5 }] }, "cut[0].bars", "a whole number"],
  [{ cut: [{ pattern: 0, count: 1 }] }, "cut[0].bars", "missing"],
  [{ cut: [2, 1].map((bars) => ({ pattern: 0, bars })) }, "cut[1].bars", "at most 0"],
  [{ cut: [], spoiled: [{ piece: 2, quantity: 1 }] }, "spoiled[0].piece", "below 2"],
  [{ cut: [{ pattern: 0, bars: 1 }], spoiled: [{ piece: 0, quantity: 4 }] }, "spoiled[0].quantity", "at most 3"],
])("refuses %j", (done, path, words) => {
  expect(() => remainingJob(job, plan, done)).toThrow(
    expect.objectContaining({ code: "INVALID_OPTION", path, message: expect.stringContaining(words) }),
  );
});

test.each([
  ["no plan", job, null, "expected a plan"],
  ["another kerf", { ...job, kerf: 4 }, plan, "patterns[0].leftover"],
  ["a shorter bar", { ...job, trimStart: 200 }, plan, "overfull"],
  ["fewer rows", { ...job, pieces: job.pieces.slice(0, 1) }, plan, "patterns[1].cuts[0].piece"],
  ["another quantity", { ...job, pieces: job.pieces.with(1, { ...job.pieces[1], quantity: 3 }) }, plan, "3 ordered"],
  ["less stock", { ...job, stock: job.stock.with(1, { ...job.stock[1], quantity: 1 }) }, plan, "1 on hand"],
])("refuses a plan that is not the job's: %s", (_, other, given, words) => {
  expect(() => remainingJob(other, given, { cut: [] })).toThrow(
    expect.objectContaining({ code: "INVALID_JOB", path: "plan", message: expect.stringContaining(words) }),
  );
});
