import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate } from "../../bench/everyday/families.js";
import { remainingJob } from "../../src/model/remaining-job.js";
import { keptBars } from "../support/kept-bars.js";
import { solve, verify } from "../support/servers/built.js";
import { CLASSIC_JOB, endlessJob, jobOfMaterials, randomJob } from "../support/servers/jobs.js";

const AN_HOUR = { timeLimitMs: 3_600_000 };
const solved = async (job, options) => ({ job, plan: await solve(job, { ...AN_HOUR, ...options }) });
const withPieces = (job, ...rows) => ({ ...job, pieces: [...job.pieces, ...rows] });

async function replanned(job, startFrom, options) {
  const later = await solved(job, { startFrom, ...options });
  expect(verify(job, later.plan).problems).toEqual([]);
  return { ...later.plan, kept: keptBars(startFrom, later) };
}

/** No solver would choose these bars, so they can only come from the start. */
const ODD = {
  job: {
    stock: [{ id: "s", length: 100 }],
    pieces: [
      { id: "a", length: 30, quantity: 2, label: "rail" },
      { id: "b", length: 30, quantity: 1, label: "post" },
      { id: "c", length: 20, quantity: 2 },
    ],
  },
  plan: {
    patterns: [
      { stock: 0, count: 1, leftover: 50, cuts: [2, 1].map((piece) => ({ piece, count: 1 })) },
      { stock: 0, count: 1, leftover: 20, cuts: [0, 2, 0].map((piece) => ({ piece, count: 1 })) },
    ],
    unplaced: [],
    surplus: [],
  },
};
const ODD_ORDER = [
  [2, 1],
  [0, 2, 0],
];

describe("kept bars have their rows, their cuts and their order", () => {
  const withoutIds = (job) => ({ stock: [{ length: 100 }], pieces: job.pieces.map(({ id, ...row }) => row) });
  const inMetres = (rows) => rows.map((row) => ({ ...row, length: row.length / 1000 }));

  test.each([
    ["by id", ODD.job, { ...ODD.job, pieces: ODD.job.pieces.map(({ label, ...row }) => row) }],
    ["by length and label", withoutIds(ODD.job), withoutIds(ODD.job)],
    [
      "in another unit",
      { ...ODD.job, unit: "mm" },
      { unit: "m", stock: inMetres(ODD.job.stock), pieces: inMetres(ODD.job.pieces) },
    ],
  ])("%s, wherever the rows now stand", async (_, before, job) => {
    const moved = { ...job, stock: [{ length: 1e-3 }, ...job.stock], pieces: job.pieces.toReversed() };
    const { patterns } = await replanned(moved, { ...ODD, job: before });
    expect(patterns.map(({ cuts }) => cuts.map(({ piece }) => 2 - piece))).toEqual(ODD_ORDER);
  });

  test("an id outlasts a change of length that still fits", async () => {
    const job = { ...ODD.job, pieces: ODD.job.pieces.with(2, { ...ODD.job.pieces[2], length: 21 }) };
    const { patterns } = await replanned(job, ODD);
    expect(patterns.map(({ cuts }) => cuts.map(({ piece }) => piece))).toEqual(ODD_ORDER);
  });

  test("a row that takes the place of another of its length changes no bar", async () => {
    const job = { ...ODD.job, pieces: ODD.job.pieces.with(1, { id: "new", length: 30 }) };
    expect((await replanned(job, ODD)).kept).toBe(2);
  });

  test("onPlan gets them too", async () => {
    const heard = [];
    const job = jobOfMaterials([ODD.job, endlessJob()]);
    const stop = new AbortController();
    const onPlan = (plan) => stop.abort(heard.push(plan));
    await replanned(job, { ...ODD, job: jobOfMaterials([ODD.job]) }, { onPlan, stopSignal: stop.signal });
    expect(heard[0].patterns.slice(0, 2).map(({ cuts }) => cuts.map(({ piece }) => piece))).toEqual(ODD_ORDER);
  });
});

describe.each(["lumber", "slitter", "free-rack"])("a day's work of %s", async (family) => {
  const earlier = await solved(generate(family, 11, 1)[0].job);
  const { job, plan } = earlier;

  test("keeps most bars at the same proved cost when two rows are added", async () => {
    const added = withPieces(job, ...job.pieces.slice(0, 2).map((row) => ({ ...row, length: row.length - 1 })));
    const later = await replanned(added, earlier);
    expect([later.status, later.cost]).toEqual(["optimal", (await solve(added, AN_HOUR)).cost]);
    expect(later.kept).toBeGreaterThan(0.85 * plan.barsUsed);
  });

  test("changes no bar of its uncut half", async () => {
    const half = plan.patterns.length >> 1;
    const cut = plan.patterns.slice(0, half).map(({ count }, pattern) => ({ pattern, bars: count }));
    const later = await replanned(remainingJob(job, plan, { cut }), earlier);
    expect(later.patterns).toEqual(plan.patterns.slice(half));
  });

  test.each([
    ["every other pattern", (count, at) => (at % 2) * count],
    ["half of each pattern", (count) => count >> 1],
  ])("changes no uncut bar once %s is cut", async (_, cutOf) => {
    const cut = plan.patterns.map(({ count }, pattern) => ({ pattern, bars: cutOf(count, pattern) }));
    const later = await replanned(JSON.parse(JSON.stringify(remainingJob(job, plan, { cut }))), earlier);
    const uncut = plan.patterns.map((bars, at) => ({ ...bars, count: bars.count - cut[at].bars }));
    expect(later.patterns).toEqual(uncut.filter(({ count }) => count > 0));
  });

  test("passes over a cutSoFar that is of another plan", async () => {
    const cutSoFar = [0, 1e6].map((pattern) => ({ pattern, bars: 1 }));
    expect((await replanned({ ...job, cutSoFar }, earlier)).patterns).toEqual(plan.patterns);
  });

  test.each([0, 3_600_000])("puts a piece on a leftover for nothing, within %i ms", async (timeLimitMs) => {
    const length = Math.max(...plan.patterns.map(({ leftover }) => leftover)) / 2;
    const later = await replanned({ ...withPieces(job, { length }), maxPieces: undefined }, earlier, { timeLimitMs });
    expect(later.cost).toBeLessThanOrEqual(plan.cost);
    if (later.cost === plan.cost) expect(later.kept).toBeGreaterThanOrEqual(plan.barsUsed - 1);
  });
});

test("the cost comes first, and a gap lets it keep more", async () => {
  const before = { stock: [{ length: 100 }], pieces: [60, 40].map((length) => ({ length, quantity: 10 })) };
  const plan = {
    patterns: [
      { stock: 0, count: 8, leftover: 0, cuts: [0, 1].map((piece) => ({ piece, count: 1 })) },
      { stock: 0, count: 2, leftover: 40, cuts: [{ piece: 0, count: 1 }] },
      { stock: 0, count: 1, leftover: 20, cuts: [{ piece: 1, count: 2 }] },
    ],
    unplaced: [],
    surplus: [],
  };
  expect(await replanned(before, { job: before, plan })).toMatchObject({ cost: 1000, kept: 8 });
  expect(await replanned(before, { job: before, plan }, { gap: 0.09 })).toMatchObject({ cost: 1000, kept: 8 });
  expect(await replanned(before, { job: before, plan }, { gap: 0.1 })).toMatchObject({ cost: 1100, kept: 11 });
});

test.each([
  [
    "rows of one length",
    [{ length: 2500, quantity: 3, cost: 0 }],
    [
      [2400, 3],
      [1300, 8],
      [2400, 8, 10],
    ],
  ],
  [
    "extras",
    [],
    [
      [700, 4, 6],
      [3000, 4],
    ],
  ],
  [
    "limited stock",
    [{ length: 4700, quantity: 3, cost: 0 }],
    [
      [2100, 2],
      [1700, 9],
      [2300, 6],
      [2300, 2],
    ],
  ],
])("each bar that is left alone uncut stays as it is, with %s", async (_, rack, rows) => {
  const pieces = rows.map(([length, quantity, maxQuantity]) => ({ length, quantity, maxQuantity }));
  const earlier = await solved({ stock: [{ length: 6000, cost: 40 }, ...rack], pieces, kerf: 3 });
  const { patterns } = earlier.plan;
  for (const [left, bars] of patterns.entries()) {
    const cut = patterns.map(({ count }, pattern) => ({ pattern, bars: count - Number(pattern === left) }));
    const later = await replanned(remainingJob(earlier.job, earlier.plan, { cut }), earlier);
    if (later.barsUsed > 0) expect(later.patterns.map(({ cuts }) => cuts)).toEqual([bars.cuts]);
  }
});

test.each([
  ["a credited offcut", { minOffcut: 30, offcutValue: 0.5 }],
  ["a run with a priced setup", { setupCost: 1 }],
])("with no time at all, a small piece goes on a leftover that costs nothing, and not on %s", async (_, settings) => {
  const pieces = [{ length: 60, quantity: 3 }, { length: 90 }];
  const job = { stock: [{ length: 100 }], pieces, ...settings };
  const patterns = [
    { stock: 0, count: 3, leftover: 40, cuts: [{ piece: 0, count: 1 }] },
    { stock: 0, count: 1, leftover: 10, cuts: [{ piece: 1, count: 1 }] },
  ];
  const startFrom = { job, plan: { patterns, unplaced: [], surplus: [] } };
  const later = await replanned(withPieces(job, { length: 5 }), startFrom, { timeLimitMs: 0 });
  expect([later.cost, later.kept]).toEqual([(await solve(job)).cost, 3]);
});

test("the spare bars of an opened pack take the earlier bars as they are", async () => {
  const earlier = await solved({ ...randomJob(5, 8), stock: [{ length: 6000, cost: 10, packSize: 7 }] });
  const cut = [{ pattern: 0, bars: 1 }];
  const later = await replanned(remainingJob(earlier.job, earlier.plan, { cut }), earlier);
  expect([later.kept, later.cost]).toEqual([earlier.plan.barsUsed - 1, earlier.plan.cost - 70]);
});

test("a partial plan that is still the best stays as it is", async () => {
  const { job, options } = generate("small-shortage", 11, 1)[0];
  const earlier = await solved(job, options);
  const later = await replanned({ ...job, pieces: job.pieces.toReversed() }, earlier, options);
  expect([later.kept, later.unproved]).toEqual([earlier.plan.barsUsed, undefined]);
});

test("any number of threads gives the same plan", async () => {
  const parts = Array.from({ length: 8 }, (_, seed) => randomJob(seed, 40));
  const earlier = await solved(jobOfMaterials(parts));
  const job = jobOfMaterials(parts.map((part) => withPieces(part, { length: 3333, quantity: 7 })));
  const [one, two] = [await replanned(job, earlier), await replanned(job, earlier, { threads: 2 })];
  expect(two.patterns).toEqual(one.patterns);
});

test.each(["release-0.1", "release-e629488"])("a plan of %s is a start", async (release) => {
  const [job, plan] = ["job", "plan"].map((name) =>
    JSON.parse(readFileSync(`test/fixtures/${release}/${name}.json`, "utf8")),
  );
  expect((await replanned(job, { job, plan })).patterns).toEqual(plan.patterns);
});

describe("a start that is of no use", () => {
  test.each([
    ["startFrom.job.pieces[0].length", { job: { ...ODD.job, pieces: [{ length: -1 }] }, plan: ODD.plan }],
    ["startFrom.plan", { job: ODD.job, plan: {} }],
    ["startFrom.plan", { job: CLASSIC_JOB, plan: ODD.plan }],
    ["startFrom.plan", { job: ODD.job }],
  ])("is refused, naming %s", async (path, startFrom) => {
    await expect(solve(ODD.job, { startFrom })).rejects.toMatchObject({ code: "INVALID_OPTION", path });
  });

  test("is passed over with a warning where it is another job's", async () => {
    const { warnings, patterns } = await replanned(CLASSIC_JOB, ODD);
    expect(warnings).toEqual([expect.stringContaining("startFrom was passed over")]);
    expect(patterns).toEqual((await solve(CLASSIC_JOB)).patterns);
  });

  test("gives a warning and a right plan where its counts are wrong", async () => {
    const patterns = ODD.plan.patterns.map((bars) => ({ ...bars, count: 1e9 }));
    const later = await replanned(ODD.job, { ...ODD, plan: { ...ODD.plan, patterns } });
    expect([later.cost, later.warnings]).toEqual([200, [expect.stringContaining("quantities")]]);
  });
});
