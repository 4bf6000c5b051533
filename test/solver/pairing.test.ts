import fc from "fast-check";
import { expect, it } from "vitest";
import { pairRuns } from "../../src/solver/pairing/pair-runs.js";
import { bruteForceCost } from "../support/brute-force.js";
import { check } from "../support/check.js";
import { rounds } from "../support/hunt.js";
import { faultsOf } from "../support/instances.js";
import { runMethod } from "../support/run.js";

const instanceOf = (capacity: number, lengths: number[], demands: number[], supply = Infinity) => ({
  lengths,
  demands,
  stocks: [{ capacity, maxPieces: Infinity, maxLengths: 2, cost: 3, supply }],
});

it("gives the least cost of small orders, and a bound that holds", () => {
  const rows = fc.uniqueArray(fc.tuple(fc.integer({ min: 6, max: 70 }), fc.integer({ min: 1, max: 4 })), {
    selector: ([length]) => length,
    minLength: 3,
    maxLength: 6,
  });
  return check(
    rounds(40, 400),
    fc.asyncProperty(rows, fc.constantFrom(99, 100), fc.constantFrom(Infinity, 4), async (given, capacity, supply) => {
      const sorted = given.toSorted((a, b) => b[0] - a[0]);
      const instance = instanceOf(
        capacity,
        sorted.map(([length]) => length),
        sorted.map(([, demand]) => demand),
        supply,
      );
      const least = bruteForceCost(instance);
      const { incumbent, solution } = await runMethod(pairRuns, instance);
      expect(incumbent.cost).toBe(least);
      if (least === undefined) return;
      expect(faultsOf(instance, solution)).toEqual([]);
      expect([incumbent.infeasible, incumbent.lowerBound <= least]).toEqual([false, true]);
    }),
  );
});

it("knows that four pieces take two runs where a bar holds only three", async () => {
  // By length, and for the LP over patterns, 3 x 4 pieces fit 4 bars. But each bar then has to hold three.
  const { incumbent } = await runMethod(pairRuns, instanceOf(100, [33, 32, 31, 1], [4, 4, 4, 1]));
  expect([incumbent.lowerBound, incumbent.cost]).toEqual([bruteForceCost(incumbent.instance), incumbent.lowerBound]);
});
