import { expect, test } from "vitest";
import { type Job, type Plan, solve } from "../../src/index.js";
import { planToHtml, planToSvg, planToText, readCutList } from "../../src/io/index.js";
import storedJob from "../fixtures/release-0.1/job.json";
import storedPlan from "../fixtures/release-0.1/plan.json";

const pieces = [60, 70].map((length) => ({ length, quantity: 2 }));
const REPORTS = [planToText, planToSvg, planToHtml];
const wordsOf = (report) => report.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

test.each([
  [0.7, "The cost of 3.00 is 2.80 for material and 0.20 for setups, at 0.10 each."],
  [undefined, "The cost of 400.2 cm is 400 cm for material and 0.2 cm for setups, at 0.1 cm each."],
])("reports split the cost where a bar costs %s", async (cost, split) => {
  const job: Job = { unit: "cm", stock: [{ length: 100, cost }], pieces, setupCost: 0.1 };
  const plan = await solve(job);
  for (const report of REPORTS)
    expect(wordsOf(report(job, plan))).toContain(`2 setups, with at most 1 stack open at once. ${split}`);
});

test("a verdict with setups speaks neither of bars nor of stock", async () => {
  const job = { stock: [{ length: 100 }], pieces, setupCost: 100 };
  const plan = await solve(job);
  const verdict = (status, lowerBound) => planToText(job, { ...plan, status, lowerBound, gap: 1 - lowerBound / 600 });
  expect(verdict("feasible", 450)).toContain("could save at most 150 (25.0%)");
  expect(verdict("optimal", 600)).toContain("no plan costs less, setups included.");
});

test("a stored plan without the counts has them in its reports", () => {
  expect(storedPlan.totals).not.toHaveProperty("setups");
  for (const report of REPORTS)
    expect(wordsOf(report(storedJob as Job, storedPlan as Plan))).toMatch(/[1-9] setups, with at most [1-9] stacks/);
});

test("the purchase is in the order of the stock, whatever that of the patterns", async () => {
  const job = { stock: [{ length: 60 }, { length: 70 }], pieces };
  const plan = await solve(job);
  const patterns = plan.patterns.toSorted((a, b) => b.stock - a.stock);
  expect(planToText(job, { ...plan, patterns })).toMatch(/2 +60\n +2 +70\n.*Pattern 1: 2 bars of 70/s);
});

const IN_METRES = { unit: "m", stock: [{ length: 6 }], pieces: [{ length: 1 }], setupCost: 0.5 };

test.each([
  ["is kept", IN_METRES, {}, 0.5],
  ["gives way to the option", IN_METRES, { setupCost: 0 }, 0],
  ["changes its unit as a length", IN_METRES, { unit: "mm" }, 500],
  ["stays as money", { ...IN_METRES, stock: [{ length: 6, cost: 9 }] }, { unit: "mm" }, 0.5],
  ["follows an implied unit", { stock: [{ length: "600 cm" }], pieces: [{ length: "1 m" }], setupCost: 50 }, {}, 0.5],
] as const)("a file's setupCost %s", async (_, job, options, setupCost) => {
  const list = await readCutList(JSON.stringify(job), options);
  expect([list.job.setupCost, list.warnings]).toEqual([setupCost, undefined]);
});

test("other stock that turns a setupCost into money leaves a doubt", async () => {
  const { warnings } = await readCutList(JSON.stringify(IN_METRES), { stock: [{ length: 6, cost: 9 }], strict: false });
  expect(warnings).toMatchObject([
    { message: expect.stringContaining("was a length, and with this stock it is money") },
  ]);
});
