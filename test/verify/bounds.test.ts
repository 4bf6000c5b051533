import fc from "fast-check";
import { expect, it } from "vitest";
import { cheapestCovering } from "../../src/model/covering.js";
import { byDensity, Knapsack } from "../../src/verify/knapsack.js";
import { randomFrom } from "../planner/checked.js";

const from1 = (max: number) => fc.integer({ min: 1, max });
const plenty = () => ({ left: 2 ** 32 });
const checkBar = (items, bar, allowance) => new Knapsack(items, bar, allowance).check(bar);

function bestValue([item, ...rest], room: number, pieces: number): number {
  let best = 0;
  for (let n = 0; item && n <= Math.min(item.count, pieces) && n * item.length <= room; n++) {
    best = Math.max(best, n * item.value + bestValue(rest, room - n * item.length, pieces - n));
  }
  return best;
}

function expectBest(items, capacity: number, copies: number, best: number) {
  const findingAt = (value: number) => checkBar(byDensity([...items]), { capacity, copies, value }, plenty());
  expect(findingAt(best)).toBe("holds");
  if (best > 0) expect(findingAt(best - 1)).toBe("fails");
}

it("a bar's value holds from the best pattern's on, and fails below it", () => {
  const item = fc.record({ length: from1(40), value: from1(30), count: from1(5) });
  const limit = fc.oneof(from1(5), fc.constant(Infinity));
  const scale = fc.constantFrom(1, 2 ** 43 + 1);
  const property = fc.property(
    fc.array(item, { maxLength: 6 }),
    from1(100),
    limit,
    scale,
    (small, room, copies, times) => {
      const items = small.map(({ length, value, count }) => ({ length: length * times, value: value * times, count }));
      expectBest(items, room * times, copies, bestValue(items, room * times, copies));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

it.each([
  [3001, Infinity],
  [3001, 4],
  [1e12 + 1, Infinity],
  [1e12 + 1, 4],
])("so it does where values follow lengths, on a bar of %d with at most %d pieces", (capacity, copies) => {
  const { between } = randomFrom(5);
  for (let round = 0; round < 5; round++) {
    const items = Array.from({ length: 24 }, () => {
      const length = 2 * between(Math.floor(capacity / 18), Math.floor(capacity / 6));
      return { length, value: 1000 * length + between(0, 3), count: between(1, 2) };
    });
    expectBest(items, capacity, copies, bestValue(items, capacity, copies));
  }
});

it.each([
  [1, Infinity],
  [1, 3],
  [1e9 + 7, Infinity],
  [1e9 + 7, 3],
])("so it does for every bar that shares a knapsack, in steps of %d and with at most %d pieces", (scale, copies) => {
  const { between } = randomFrom(6);
  const items = Array.from({ length: 12 }, () => {
    const length = between(60, 300);
    return { length: length * scale, value: 10 * length + between(0, 30), count: between(1, 2) };
  });
  const knapsack = new Knapsack(byDensity([...items]), { capacity: 800 * scale, copies }, plenty());
  for (let capacity = 800 * scale; capacity >= 400 * scale; capacity -= scale) {
    const best = bestValue(items, capacity, copies);
    expect([best, best - 1].map((value) => knapsack.check({ capacity, copies, value }))).toEqual(["holds", "fails"]);
  }
});

it("a knapsack that is too hard for its allowance is unknown", () => {
  const items = Array.from({ length: 200 }, (_, at) => ({ length: 2e10 + 2 * at, value: 2e10 + 2 * at, count: 1 }));
  const bar = { capacity: 1e12 + 10_001, copies: Infinity, value: 1e12 + 10_000 };
  expect(checkBar(byDensity(items), bar, { left: 2 ** 20 })).toBe("unknown");
});

it("the cheapest covering is that of brute force", () => {
  function cheapest([offer, ...rest], need: number): number {
    if (need <= 0) return 0;
    let best = Infinity;
    for (let n = 0; offer && n <= offer.quantity && (n - 1) * offer.value < need; n++) {
      best = Math.min(best, n * offer.cost + cheapest(rest, need - n * offer.value));
    }
    return best;
  }
  const offer = fc.record({ cost: fc.nat(12), value: from1(15), quantity: fc.oneof(from1(4), fc.constant(Infinity)) });
  const property = fc.property(fc.array(offer, { maxLength: 4 }), fc.nat(60), (offers, need) => {
    const cost = cheapest(offers, need);
    expect(cheapestCovering(offers, need, 1e6)).toEqual(cost === Infinity ? undefined : { cost, isExact: true });
    expect(cheapestCovering(offers, need, 2)?.cost ?? Infinity).toBeLessThanOrEqual(cost);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
