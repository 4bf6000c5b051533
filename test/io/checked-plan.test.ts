import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import {
  offcutsToCsv,
  planToCsv,
  planToHtml,
  planToLabels,
  planToSvg,
  planToText,
  remainingToCsv,
} from "../../src/io/index.js";
import mitredJob from "../fixtures/release-e629488/job.json";
import mitredPlan from "../fixtures/release-e629488/plan.json";

const io = { offcutsToCsv, planToCsv, planToHtml, planToLabels, planToSvg, planToText, remainingToCsv };
const WITH_VERDICT = ["planToText", "planToHtml", "planToSvg"];
const WRITERS = Object.keys(io);

const JOB = {
  unit: "mm",
  minOffcut: 100,
  stock: [{ length: 2750, quantity: 3, cost: 10 }],
  pieces: [{ length: 2000, quantity: 2 }],
};

describe.each(WRITERS)("%s", (name) => {
  test.each([
    ["a longer piece", { pieces: [{ length: 5000, quantity: 2 }] }],
    ["a shorter piece", { pieces: [{ length: 1999, quantity: 2 }] }],
    ["more pieces", { pieces: [{ length: 2000, quantity: 3 }] }],
    ["a new row", { pieces: [...JOB.pieces, { length: 10 }] }],
    ["fewer bars", { stock: [{ ...JOB.stock[0], quantity: 1 }] }],
    ["a kerf", { kerf: 3 }],
    ["another unit", { unit: "in" }],
  ])("refuses the plan of a job that now has %s", async (_, change) => {
    const plan = await solve(JOB);
    expect(() => io[name]({ ...JOB, ...change }, plan)).toThrow(
      expect.objectContaining({ code: "INVALID_JOB", message: expect.stringMatching(/does not fit the job/) }),
    );
  });

  test.each([undefined, null, {}, "plan"])("refuses %j as a plan", (plan) => {
    expect(() => io[name](JOB, plan)).toThrow(/does not fit the job/);
  });

  test("gives the same for a plan without totals, stats or certificate", async () => {
    const { totals, stats, certificate, ...bare } = await solve(JOB);
    expect(io[name](JOB, bare)).toBe(io[name](JOB, { ...bare, totals, stats, certificate }));
  });

  test("takes the mitred plan of release e629488", () => {
    expect(io[name](mitredJob, mitredPlan)).toMatch(
      name.endsWith("ToCsv") && name !== "planToCsv" ? "quantity" : /1,?465\.5/,
    );
  });
});

test.each(WITH_VERDICT)("%s does not call a plan proved once the job has cheaper stock", async (name) => {
  const plan = await solve(JOB);
  expect(() => io[name]({ ...JOB, stock: [...JOB.stock, { length: 4000, cost: 1 }] }, plan)).toThrow(/does not fit/);
});
