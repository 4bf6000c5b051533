import fc from "fast-check";
import { expect, it } from "vitest";
import { loadBackend } from "../../../src/pricing/load-backend.js";
import { patternsOf, pricingProblemOf } from "../../../src/solver/relaxation/pricing-problem.js";
import { separated, wholeProblem, withPairsJoined } from "../../../src/solver/subproblem.js";
import { keepsRules } from "../../support/brute-force.js";
import { rounds } from "../../support/hunt.js";
import { mixedInstances, plainInstance, ruledInstances } from "../../support/instances.js";

const numbers = (length, number) => fc.array(number, { minLength: length, maxLength: length });

function sideRowOn(items) {
  const weights = fc.subarray([...Array(items).keys()]).map((members) => new Map(members.map((item) => [item, 1])));
  return fc.record({ divisor: fc.constantFrom(0, 2, 3), first: weights, second: weights });
}

/** Values and thresholds are negative only under a leftover rule. */
const upTo = (max, { stocks }) => fc.integer({ min: stocks.some(({ gaps }) => gaps) ? -max / 2 : 0, max });

const cases = fc.oneof(mixedInstances, ruledInstances).chain((instance) =>
  fc.record({
    instance: fc.constant(instance),
    sideRows: fc.array(sideRowOn(instance.lengths.length), { maxLength: 3 }),
    join: fc.boolean(),
    values: numbers(instance.lengths.length + 1, upTo(30, instance)),
    penalties: numbers(3, fc.oneof(fc.nat(20), fc.constant(Infinity))),
    thresholds: numbers(instance.stocks.length, upTo(70, instance)),
    maxCells: fc.constantFrom(8, 64, 2 ** 20),
  }),
);

/** What a pattern is worth, or minus infinity where it is not allowed. */
function worthOf({ instance, values, penalties }, problem, stock, counts) {
  const total = (weightOf) => counts.reduce((sum, count, item) => sum + count * weightOf(item), 0);
  const { capacity, maxPieces } = instance.stocks[stock];
  const room = capacity - total((item) => problem.lengths[item]);
  if (room < 0 || total((item) => problem.pieces[item]) > maxPieces) return -Infinity;
  if (counts.some((count, item) => count > problem.limits[item])) return -Infinity;
  const items = [...counts.keys()].filter((item) => counts[item] > 0);
  const own = separated(problem, { stock, items, counts: items.map(() => 1) }).items;
  if (items.length === 0 || !keepsRules(instance.stocks[stock], own, room)) return -Infinity;
  return problem.sideRows.reduce(
    (worth, { divisor, first, second }, row) => {
      const [a, b] = [first, second].map((weights) => total((item) => weights.get(item) ?? 0));
      const coefficient = divisor === 0 ? Math.min(a, b) : Math.floor(a / divisor);
      return coefficient === 0 ? worth : worth - coefficient * penalties[row];
    },
    total((item) => values[item]),
  );
}

function allCounts([demand, ...rest]) {
  if (demand === undefined) return [[]];
  return allCounts(rest).flatMap((tail) => Array.from({ length: demand + 1 }, (_, count) => [count, ...tail]));
}

function priceOn(backend, given, problem) {
  const pricer = loadBackend(backend).createPatternPricer();
  pricer.setProblem(pricingProblemOf(given.instance, problem));
  let result = pricer.price({
    values: Float64Array.from(problem.lengths, (_, item) => given.values[item]),
    penalties: Float64Array.from(problem.sideRows, (_, row) => given.penalties[row]),
    thresholds: Float64Array.from(given.thresholds),
    maxPatterns: 4,
    maxUses: 2,
    maxCells: given.maxCells,
  });
  while (result.paused) result = pricer.resume();
  pricer.dispose();
  return result;
}

it("finds a wanted pattern wherever there is one, bounds all patterns, and does the same on both backends", () => {
  const property = fc.property(cases, (given) => {
    const { instance, sideRows, thresholds } = given;
    let problem = { ...wholeProblem(instance), sideRows };
    const last = instance.lengths.length - 1;
    if (given.join && last > 0) problem = withPairsJoined(problem, last - 1, last, 1);
    const result = priceOn("native", given, problem);
    expect(priceOn("typescript", given, problem)).toEqual(result);

    const best = thresholds.map((_, stock) =>
      Math.max(...allCounts(problem.limits).map((counts) => worthOf(given, problem, stock, counts))),
    );
    for (const [stock, worth] of best.entries()) expect(result.barValues[stock]).toBeGreaterThanOrEqual(worth);
    expect(result.stocks.length > 0).toBe(best.some((worth, stock) => worth > thresholds[stock]));
    for (const { stock, items, counts } of patternsOf(result, [...thresholds.keys()])) {
      const dense = problem.lengths.map((_, item) => counts[items.indexOf(item)] ?? 0);
      expect(worthOf(given, problem, stock, dense)).toBeGreaterThan(thresholds[stock]);
    }
    if (result.stocks.length > 0) return;
    for (const [stock, threshold] of thresholds.entries())
      expect(result.barValues[stock]).toBeLessThanOrEqual(threshold);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(700, 2500) });
});

it.each(["native", "typescript"])(
  "%s fills a large table over several calls, and claims no bound meanwhile",
  (backend) => {
    const long = plainInstance(1_000_000, [300_007, 200_003, 100_003, 50_021, 20_011], [3, 3, 3, 3, 3]);
    const pricer = loadBackend(backend).createPatternPricer();
    pricer.setProblem(pricingProblemOf(long, wholeProblem(long), Infinity));
    const values = Float64Array.of(1, 1, 1, 1, 1);
    let result = pricer.price({
      values,
      penalties: Float64Array.of(),
      thresholds: Float64Array.of(10),
      maxPatterns: 1,
      maxUses: 1,
      maxCells: 2 ** 24,
    });
    expect(result).toMatchObject({ paused: true, barValues: Float64Array.of(Infinity) });
    while (result.paused) result = pricer.resume();
    expect(patternsOf(result, [0])).toEqual([{ stock: 0, items: [1, 2, 3, 4], counts: [2, 3, 3, 3] }]);
  },
);

const instance = plainInstance(10, [4, 3], [2, 2]);
const row = { divisor: 2, first: new Map([[0, 1]]), second: new Map() };
const good = pricingProblemOf(instance, { ...wholeProblem(instance), sideRows: [row] }, Infinity);

it.each([
  ["lengths", Float64Array.of(4, 0)],
  ["lengths", Float64Array.of(4, Number.NaN)],
  ["lengths", [4, 3]],
  ["limits", Float64Array.of(1)],
  ["capacities", Float64Array.of()],
  ["counterStarts", Int32Array.of(0, 5, 5)],
  ["counters", Int32Array.of(2)],
  ["rules", Float64Array.of(1)],
  ["rules", new Float64Array(6)],
  ["memberStarts", Int32Array.of(0, 1, 2)],
  ["members", Int32Array.of(0)],
])("the addon refuses a problem with bad %s", (field, value) => {
  const pricer = loadBackend("native").createPatternPricer();
  expect(() => pricer.setProblem({ ...good, [field]: value })).toThrow(field);
});

it("the addon refuses values that do not match the problem", () => {
  const pricer = loadBackend("native").createPatternPricer();
  const one = Float64Array.of(1);
  const request = { values: one, penalties: one, thresholds: one, maxPatterns: 1, maxUses: 1, maxCells: 100 };
  expect(() => pricer.price(request)).toThrow("set a problem first");
  pricer.setProblem(good);
  expect(() => pricer.price(request)).toThrow("values");
});
