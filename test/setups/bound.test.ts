import fc from "fast-check";
import { expect, it } from "vitest";
import { isAllowed, withCounts } from "../../src/core/instance.js";
import { coefficientOf } from "../../src/setups/bound/rounding-cuts.js";
import { leastCostBy, leastSetupsBy } from "../../src/setups/bound/trade-off.js";
import { fittingCounts, RunPricer } from "../../src/setups/run-pricer.js";
import { sample } from "../support/check.js";
import { mixedInstances, ruledInstances } from "../support/instances.js";

const between = (min: number, max: number) => fc.integer({ min, max });
const upTo = (most: number) => Array.from({ length: most + 1 }, (_, at) => at);

it("no amounts that meet a demand miss a rounding cut", () => {
  const amountLists = fc.array(between(1, 40), { minLength: 1, maxLength: 4 });
  for (const [amounts, extras, part, scale] of sample(
    3000,
    fc.tuple(amountLists, between(0, 2), between(1, 60), between(1, 4)),
  )) {
    const demand = Math.max(1, amounts.reduce((a, b) => a + b) - extras);
    const cut = { item: 0, demand, part, scale };
    expect(amounts.reduce((sum, amount) => sum + coefficientOf(cut, amount), 0)).toBeGreaterThanOrEqual(
      coefficientOf(cut, demand),
    );
  }
});

it("a trade-off gives the least cost and the fewest setups of the whole numbers that meet it", () => {
  const numbers = fc.tuple(between(0, 5), between(1, 9), between(1, 6), between(1, 5), between(0, 8), between(1, 150));
  for (const [perCost, setupCost, gain, step, leastBars, least] of sample(300, numbers)) {
    const perSetup = perCost * setupCost + gain + 4;
    const plans = upTo(30)
      .slice(1)
      .flatMap((setups) => upTo(150).map((more) => ({ setups, forBars: step * (leastBars + more) })))
      .filter(({ setups, forBars }) => perSetup * setups + perCost * forBars >= least)
      .map(({ setups, forBars }) => ({ setups, cost: forBars + setupCost * setups }));
    const cheapest = Math.min(...plans.map(({ cost }) => cost));
    const tradeOff = { perSetup: BigInt(perSetup), perCost: BigInt(perCost), least: BigInt(least) };
    const terms = { setupCost: BigInt(setupCost), leastBarCost: BigInt(step * leastBars), step: BigInt(step) };
    const bound = Number(leastCostBy(tradeOff, terms));
    // Where the bars alone meet it, it asks for no setup.
    expect(bound).toBe(perCost * step * leastBars >= least ? cheapest - setupCost : cheapest);
    const fewest = Math.min(...plans.filter(({ cost }) => cost < cheapest + 3).map(({ setups }) => setups));
    expect(Number(leastSetupsBy(tradeOff, terms, BigInt(cheapest + 3)))).toBeLessThanOrEqual(fewest);
  }
});

it("the run pricer finds the best pattern, whatever each count is worth", () => {
  const values = fc.array(between(-40, 100), { minLength: 61, maxLength: 61 });
  for (const [instance, drawn, price] of sample(
    300,
    fc.tuple(fc.oneof(mixedInstances, ruledInstances), values, between(0, 300)),
  )) {
    const fitting = fittingCounts(instance)[0]
      .slice(0, 5)
      .map((most) => Math.min(most, 3));
    const items = [...fitting.keys()];
    const worthOf = (item: number, count: number) => (count === 0 ? 0 : drawn[4 * item + count]);
    const best = fitting
      .reduce<number[][]>(
        (lists, most) => lists.flatMap((counts) => upTo(most).map((count) => [...counts, count])),
        [[]],
      )
      .filter((counts) => isAllowed(instance, withCounts({ stock: 0, items, counts }, counts)))
      .reduce(
        (most, counts) =>
          Math.max(
            most,
            counts.reduce((sum, count, item) => sum + worthOf(item, count), 0),
          ),
        0,
      );
    for (const threshold of [0, Math.max(0, best - 1), best]) {
      const pricer = new RunPricer(instance.lengths, 15);
      pricer.open(instance.stocks[0], price);
      for (const item of items)
        for (const count of upTo(fitting[item]).slice(1)) pricer.allow(item, count, worthOf(item, count));
      expect([pricer.search(threshold, Infinity), pricer.value, pricer.size > 0]).toEqual([
        true,
        best,
        best > threshold,
      ]);
      expect(pricer.roughBound).toBeGreaterThanOrEqual(best);
    }
  }
});
