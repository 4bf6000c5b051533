import { describe, expect, it } from "vitest";
import type { Job } from "../../src/index.js";
import { randomFrom, solveChecked } from "./checked.js";

const NO_LIMIT = { timeLimitMs: Infinity };

function piecesOf(seed: number, rows: number, [shortest, longest]: number[], quantities: number[]) {
  const { between } = randomFrom(seed);
  const lengths = new Set<number>();
  while (lengths.size < rows) lengths.add(between(shortest, longest));
  return [...lengths].map((length) => ({ length, quantity: quantities[between(0, quantities.length - 1)] }));
}

const rackOf = (rows: number) =>
  Array.from({ length: rows }, (_, at) => ({ length: 400 + 2 * at, quantity: 1, cost: 0 }));

describe("a rack whose remnants the rules seldom allow", () => {
  const rules = { kerf: 3, maxScrap: 20, minOffcut: 2900 };
  const pieces = piecesOf(1, 60, [1100, 3000], [3]);

  it("still has a first plan, since one piece a bar keeps the rules", async () => {
    const plan = await solveChecked(
      { ...rules, pieces, stock: [{ length: 6000 }, ...rackOf(900)] },
      { timeLimitMs: 1 },
    );
    expect(plan.unplaced).toEqual([]);
  });

  it("does not keep a partial plan from the full bars", async () => {
    const job = {
      kerf: 3,
      maxScrap: 30,
      pieces: piecesOf(2, 300, [300, 2900], [30]),
      stock: [{ length: 6000, quantity: 100 }, ...rackOf(1500)],
    };
    const plan = await solveChecked(job, { allowPartial: true, timeLimitMs: 1 });
    expect(plan.totals.stock[0]).toMatchObject({ stock: 0, bars: 100 });
    expect(plan.unproved).toEqual(["length", "cost"]);
  });
});

it("a rack that is too large for an LP leaves the plan of the full bars as good as it was", async () => {
  const job = { pieces: piecesOf(3, 110, [1300, 3400], [7, 20]), stock: [{ length: 6000, cost: 6000 }], maxPieces: 3 };
  const useless = Array.from({ length: 9500 }, (_, at) => ({ length: 1300 + at / 20, quantity: 1, cost: 9000 }));
  const [plain, racked] = [
    await solveChecked(job),
    await solveChecked({ ...job, stock: [...job.stock, ...useless] }, NO_LIMIT),
  ];
  expect(racked.stats.strategies).toContainEqual(
    expect.objectContaining({ name: "bulk stock", plans: expect.toSatisfy(Boolean) }),
  );
  expect([plain.status, racked.cost]).toEqual(["optimal", plain.cost]);
});

describe("a partial plan with a price on setups", () => {
  const job = {
    kerf: 1,
    setupCost: 90,
    stock: [{ length: 100, quantity: 2 }],
    pieces: [
      { length: 23, quantity: 2 },
      { length: 46, quantity: 4 },
    ],
  };

  it("takes the pieces that need the fewest, of all that are as long", async () => {
    const plan = await solveChecked(job, { allowPartial: true });
    expect([plan.totals.pieceLength, plan.cost, plan.unproved, plan.warnings]).toEqual([
      184,
      290,
      undefined,
      undefined,
    ]);
  });

  it("says that its cost is unproved where such choices are too many to try", async () => {
    const pieces = Array.from({ length: 30 }, (_, at) => ({ length: 10 + at, quantity: 2 }));
    const plan = await solveChecked(
      { ...job, kerf: 0, pieces, stock: [{ length: 100, quantity: 3 }] },
      { allowPartial: true, timeLimitMs: 500 },
    );
    expect([plan.totals.pieceLength, plan.unproved]).toEqual([300, ["cost"]]);
  });
});

describe.each([1e7, 999_999_999, 1e15])("a row priced at %d as a last resort", (cost) => {
  const job: Job = {
    pieces: piecesOf(4, 18, [300, 2900], [5, 12, 29]),
    stock: [
      { length: 4000, cost: 29.15 },
      { length: 5000, cost: 37 },
    ],
  };
  const stock = [...job.stock, { length: 6000, cost }];

  it("changes neither the cost nor its proof", async () => {
    const [without, plan] = [await solveChecked(job, NO_LIMIT), await solveChecked({ ...job, stock }, NO_LIMIT)];
    expect([plan.status, plan.cost]).toEqual(["optimal", without.cost]);
  });

  it("is bought as seldom as can be, and the other bars are still the cheapest", async () => {
    const pieces = [...job.pieces, { length: 5990, quantity: 2 }];
    const [without, plan] = [await solveChecked(job, NO_LIMIT), await solveChecked({ pieces, stock }, NO_LIMIT)];
    const cheap = plan.totals.stock.filter((row) => row.stock < 2).reduce((sum, row) => sum + row.cost, 0);
    expect([plan.status, plan.totals.stock.at(-1)?.bars]).toEqual(["optimal", 2]);
    expect(cheap).toBeCloseTo(without.cost, 6);
  });
});

it("optional pieces fill as many bars as they can, where only one row of stock must be filled", async () => {
  // Cut up from 12 fillings of 3,000, so every marker can have a cheap bar.
  const { between } = randomFrom(5);
  const fillers = Array.from({ length: 12 }, () => [between(600, 900), between(600, 900), between(400, 700)]).flatMap(
    (parts) => [...parts, parts.reduce((left, part) => left - part, 3020)],
  );
  const pieces = [
    { length: 4500, quantity: 12 },
    ...fillers.map((length) => ({ length, quantity: 0, maxQuantity: 1 })),
  ];
  const stock = [
    { length: 8999, cost: 1, maxScrap: 1499 },
    { length: 4500, cost: 2 },
  ];
  expect(await solveChecked({ pieces, stock }, NO_LIMIT)).toMatchObject({ status: "optimal", cost: 12 });
});

it.each([
  [2, "pairing"],
  [3, "annealing"],
])("hundreds of lengths, %d to a bar, are proved by %s", async (maxLengths, name) => {
  const job = { kerf: 5, maxLengths, stock: [{ length: 6450 }], pieces: piecesOf(6, 400, [380, 2600], [2, 2, 2, 4]) };
  const plan = await solveChecked(job, NO_LIMIT);
  expect(plan.status).toBe("optimal");
  expect(plan.stats.strategies.find((strategy) => strategy.name === name)?.plans).toBeGreaterThan(0);
});
