import { describe, expect, it } from "vitest";
import { errorOf, solveChecked } from "./checked.js";

const ROLLS = { stock: [{ length: 2000 }], maxScrap: 100, pieces: [{ length: 650, quantity: 4 }] };

describe("a job without a plan", () => {
  it("is told which rule is at fault, and cures that work", async () => {
    const job = { ...ROLLS, maxLengths: 3 };
    const { code, path, message } = await errorOf(job);
    expect([code, path]).toEqual(["RULES_CANNOT_BE_MET", "maxScrap"]);
    expect(message).not.toMatch(/maxLengths/);
    expect(message).toMatch(/a higher maxQuantity/);
    const maxScrap = Number(/a maxScrap of (\d+)/.exec(message)[1]);
    expect((await solveChecked({ ...job, maxScrap })).barsUsed).toBe(2);
  });

  it("is told the stock row that has the rule, and the material", async () => {
    const job = { stock: [{ length: 100, minLeftover: 10 }], pieces: [{ length: 95, material: "oak" }] };
    const { code, path, message } = await errorOf(job);
    expect([code, path]).toEqual(["RULES_CANNOT_BE_MET", "stock[0].minLeftover"]);
    expect(message).toMatch(/oak.*a minLeftover of 5/);
  });

  it("is told of the stock only where no rule is at fault", async () => {
    const job = { stock: [{ length: 100, quantity: 1 }], maxLengths: 1, pieces: [{ length: 30 }, { length: 40 }] };
    expect((await errorOf(job)).message).toMatch(/maxLengths \(1\).*more of the same stock/);
    expect((await errorOf({ ...job, pieces: [{ length: 70 }, { length: 40 }] })).code).toBe("NOT_ENOUGH_STOCK");
  });

  it("is cut as far as the rules allow, with allowPartial", async () => {
    expect((await solveChecked(ROLLS, { allowPartial: true })).unplaced).toEqual([{ piece: 0, quantity: 1 }]);
  });
});

it("cuts extras of a row that was not ordered, where only they fill the bar", async () => {
  const pieces = [{ length: 1500 }, { length: 450, quantity: 0, maxQuantity: 5 }];
  expect((await solveChecked({ ...ROLLS, pieces })).surplus).toEqual([{ piece: 1, quantity: 1 }]);
});

it("adds no extra that would break a rule", async () => {
  const job = { stock: [{ length: 100 }], pieces: [{ length: 50 }, { length: 24, quantity: 0, maxQuantity: 2 }] };
  const extras = async (rules) => (await solveChecked({ ...job, ...rules })).surplus[0]?.quantity ?? 0;
  expect(await extras({})).toBe(2);
  expect(await extras({ minLeftover: 5 })).toBe(1);
  expect(await extras({ maxScrap: 1, minOffcut: 30 })).toBe(0);
  expect(await extras({ maxLengths: 1 })).toBe(0);
});

it("reads the rules as exact lengths", async () => {
  const job = { unit: "in", stock: [{ length: "8 ft" }], pieces: [{ length: `3'-11 15/16"`, quantity: 2 }] };
  expect((await solveChecked({ ...job, minLeftover: "1/8" })).barsUsed).toBe(1);
  expect((await solveChecked({ ...job, minLeftover: "3.2 mm" })).barsUsed).toBe(2);
  const metres = { stock: [{ length: 1 }], pieces: [{ length: 0.35, quantity: 2 }], maxScrap: 0.3 };
  expect((await solveChecked(metres)).barsUsed).toBe(1);
});

it("proves an order of a billion pieces", async () => {
  const pieces = [650, 480, 330].map((length) => ({ length, quantity: 333_333_333, maxQuantity: 1e9 }));
  expect((await solveChecked({ ...ROLLS, maxLengths: 2, minLeftover: 15, pieces })).status).toBe("optimal");
});

it.each([
  ["maxLengths", 0],
  ["maxLengths", 1.5],
  ["maxScrap", -1],
  ["minLeftover", "wide"],
])("refuses a %s of %j", async (rule, value) => {
  expect(await errorOf({ ...ROLLS, [rule]: value })).toMatchObject({ code: "INVALID_JOB", path: rule });
  const stock = [{ length: 2000, [rule]: value }];
  expect(await errorOf({ ...ROLLS, stock })).toMatchObject({ code: "INVALID_JOB", path: `stock[0].${rule}` });
});

it.each(["maxLengths", "maxScrap", "minLeftover"])("the classical methods refuse %s", async (rule) => {
  const { maxScrap, ...plain } = ROLLS;
  for (const job of [{ [rule]: 1 }, { stock: [{ length: 2000, [rule]: 1 }] }])
    expect((await errorOf({ ...plain, ...job }, { method: "enumeration" })).code).toBe("INVALID_OPTION");
});
