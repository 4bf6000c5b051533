// These count work, in place of timing it.
import { expect, it, vi } from "vitest";
import { type Job, solve, verify } from "../../src/index.js";
import { cheapestCovering } from "../../src/model/covering.js";
import { measure } from "../../src/model/measure.js";
import { gcd } from "../../src/model/whole.js";
import { barChecker } from "../../src/verify/bar-values.js";
import { randomFrom } from "../planner/checked.js";

vi.mock("../../src/model/whole.js", async (original) => {
  const whole = await original<typeof import("../../src/model/whole.js")>();
  return { ...whole, gcd: vi.fn(whole.gcd) };
});

it("the search for the cheapest purchase does not compare every two offers", () => {
  // The first 400 bars are the cheapest that reach the worth.
  const offers = Array.from({ length: 500 }, (_, at) => ({ cost: 1000 + at, value: 10, quantity: 1 }));
  vi.mocked(gcd).mockClear();
  expect(cheapestCovering(offers, 4000, 1e6)).toEqual({ cost: 400 * 1000 + (399 * 400) / 2, isExact: true });
  expect(vi.mocked(gcd).mock.calls.length).toBeLessThan(10 * offers.length);
});

it.each([{}, { maxPieces: 4 }, { maxLengths: 2 }, { maxScrap: 50, minOffcut: 900 }])(
  "3,000 lengths of bar are checked for the work of a few, under the rules %o",
  (rules) => {
    const { between } = randomFrom(2);
    const pieces = Array.from({ length: 20 }, () => ({ length: 10 * between(20, 150) + 1, quantity: 3 }));
    const stock = Array.from({ length: 3000 }, (_, at) => ({ length: 6000 - at }));
    const measured = measure({ stock, pieces, ...rules });
    const ordered = pieces.map(({ length, quantity }) => ({ width: length, value: length, count: quantity }));
    const check = barChecker(measured, { ordered, possible: () => ordered }, 6000, { left: 2 ** 24 });
    const findings = measured.stock.map((bar) => check(bar, Number(bar.usable) - 1));
    expect(new Set(findings)).toEqual(new Set(["holds", "fails"]));
  },
);

it("a false value is found in any one of many rows", async () => {
  const stock = Array.from({ length: 40 }, (_, at) => ({ length: 100 + ((at * 17) % 40), maxPieces: 2 + (at % 3) }));
  const job: Job = { stock, pieces: [{ length: 34, quantity: 100 }] };
  const plan = await solve(job);
  const withValues = (lowered: number) => {
    const barValues = stock.map(({ length, maxPieces }, row) => ({
      stock: row,
      value: Math.min(maxPieces, Math.floor(length / 34)) - Number(row === lowered),
    }));
    const materials = [{ barValues, bound: 0, searchBound: plan.lowerBound }];
    return { ...plan, certificate: { version: 1, pieceValues: [1], materials } };
  };
  expect(verify(job, withValues(-1)).problems).toEqual([]);
  for (const row of stock.keys())
    expect(verify(job, withValues(row)).problems).toEqual([expect.stringContaining(`stock[${row}] can hold more`)]);
});
