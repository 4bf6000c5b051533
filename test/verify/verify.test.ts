import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { type Certificate, type Plan, solve, verify } from "../../src/index.js";
import { planSchema } from "../../src/model/schema.js";

const FIXTURES = join(__dirname, "../fixtures");
const stored = (release: string, name: string) =>
  JSON.parse(readFileSync(join(FIXTURES, release, `${name}.json`), "utf8"));
const job = stored("release-0.1", "job");

function tampered(change: (plan: Plan, certificate: Certificate) => unknown) {
  const plan = stored("release-0.1", "plan");
  change(plan, plan.certificate);
  return verify(job, plan);
}

// These files are never edited: they are what users have stored.
it.each(readdirSync(FIXTURES).filter((name) => name.startsWith("release-")))(
  "the plan of %s is still proved",
  async (release) => {
    const [storedJob, plan] = [stored(release, "job"), stored(release, "plan")];
    expect(v.safeParse(planSchema, plan).issues).toBeUndefined();
    expect(verify(storedJob, plan)).toEqual({ valid: true, provedOptimal: true, problems: [] });
    expect((await solve(storedJob)).cost).toBe(plan.cost);
  },
);

describe("a tampered plan is caught", () => {
  const cases: [RegExp, Parameters<typeof tampered>[0]][] = [
    [/overfull/, (p) => (p.patterns[0].cuts[0].count += 9)],
    [/ordered, but/, (p) => p.patterns.pop()],
    [/ordered, but/, (p) => p.surplus.push({ piece: 0, quantity: 1 }) && p.unplaced.push({ piece: 0, quantity: 1 })],
    [/on hand/, (p) => p.patterns.map((pattern) => (pattern.count += 50))],
    [/is on a bar for/, (p) => (p.patterns[0].cuts[0].piece = job.pieces.length - 1)],
    [/patterns\[0\]\.stock/, (p) => (p.patterns[0].stock = 99)],
    [/patterns\[0\]\.count/, (p) => (p.patterns[0].count = 0.5)],
    [/patterns\[0\]\.cuts/, (p) => (p.patterns[0].cuts = [])],
    [/more pieces than any job/, (p) => (p.patterns[0].count = Number.MAX_SAFE_INTEGER)],
    [/leftover/, (p) => (p.patterns[0].leftover += 0.001)],
    [/^cost/, (p) => (p.cost -= 0.01)],
    [/^barsUsed/, (p) => p.barsUsed--],
    [/^status/, (p) => (p.status = "partial")],
    [/^lowerBound/, (p) => p.lowerBound++],
    [/^lowerBound/, (p) => p.lowerBound--],
    [/^gap/, (p) => (p.gap = 0.1)],
    [/^unit/, (p) => (p.unit = "m")],
    [/^totals\.scrapLength/, (p) => p.totals.scrapLength++],
    [/^totals\.yield/, (p) => (p.totals.yield = 1)],
    [/^totals\.stock\[0\]\.bars/, (p) => p.totals.stock[0].bars++],
    [/^totals\.offcuts/, (p) => p.totals.offcuts.pop()],
    [/can hold more/, (_, c) => (c.pieceValues[0] = 2 * c.pieceValues[0] + 1)],
    [/can hold more/, (_, c) => c.materials[0].barValues.pop()],
    [/its values prove/, (_, c) => c.pieceValues.fill(0)],
    [/listed twice/, (_, c) => c.materials.push(c.materials[0])],
    [/as the certificate states/, (_, c) => c.materials.pop()],
    [/certificate\.pieceValues/, (_, c) => c.pieceValues.pop()],
    [/certificate\.version/, (_, c) => Object.assign(c, { version: 3 })],
  ];
  it.each(cases)("%s", (problem, change) => {
    const { valid, provedOptimal, problems } = tampered(change);
    expect([valid, provedOptimal]).toEqual([false, false]);
    expect(problems).toContainEqual(expect.stringMatching(problem));
  });

  it("whichever value is replaced, and by whatever", () => {
    const places = (value: unknown): string[][] =>
      typeof value === "object" && value !== null
        ? Object.entries(value).flatMap(([key, inner]) => [[key], ...places(inner).map((rest) => [key, ...rest])])
        : [];
    const { stats: _, certificate, ...claims } = stored("release-0.1", "plan");
    const junk = fc.constantFrom(null, -1, 0.123, 1e300, 2 ** 53 - 1, Number.NaN, "x", {}, [null], 5n, true);
    const parentOf = (plan, place) => place.slice(0, -1).reduce((object, key) => object[key], plan);
    const isValidWithout = (place) => tampered((plan) => delete parentOf(plan, place)[place.at(-1)]).valid;
    const property = fc.property(fc.constantFrom(...places({ ...claims, certificate })), junk, (place, value) => {
      const verdict = tampered((plan) => {
        parentOf(plan, place)[place.at(-1)] = value;
      });
      // A certificate that is merely weaker, or claims less, is no fault.
      if (place[0] !== "certificate") expect(verdict.valid).toBe(value === null && isValidWithout(place));
      expect(verdict.valid).toBe(verdict.problems.length === 0);
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

describe("a plan from elsewhere", () => {
  const thirds = { stock: [{ length: 100 }], pieces: [{ length: 30, quantity: 3 }] };
  const bars = (count: number, each: number) => ({
    status: "optimal",
    cost: 100 * count,
    lowerBound: 100 * count,
    gap: 0,
    barsUsed: count,
    patterns: [{ stock: 0, count, cuts: [{ piece: 0, count: each }], leftover: 100 - 30 * each }],
    unplaced: [],
    surplus: [],
  });
  const certificate = (value: number, claim: object) => ({
    version: 1,
    pieceValues: [1],
    materials: [{ barValues: [{ stock: 0, value }], ...claim }],
  });

  it("is valid without totals or certificate, but its status proves nothing", () => {
    expect(verify(thirds, bars(3, 1))).toEqual({ valid: true, provedOptimal: false, problems: [] });
  });

  it("is proved by true values, and by no false ones", () => {
    expect(verify(thirds, { ...bars(1, 3), certificate: certificate(3, { bound: 100 }) }).provedOptimal).toBe(true);
    for (const forged of [
      certificate(1, { bound: 300 }),
      certificate(3, { bound: 300 }),
      certificate(3, { bound: 100 }),
    ]) {
      expect(verify(thirds, { ...bars(3, 1), certificate: forged })).toMatchObject({
        valid: false,
        provedOptimal: false,
      });
    }
    const bySearch = certificate(3, { bound: 100, searchBound: 300 });
    expect(verify(thirds, { ...bars(3, 1), certificate: bySearch })).toMatchObject({
      valid: true,
      provedOptimal: false,
    });
  });

  it("may not be overfull by a hair, or have too many pieces", () => {
    const tight = { stock: [{ length: 89.9999999999 }], pieces: thirds.pieces };
    expect(verify(tight, bars(1, 3)).problems).toContain("patterns[0]: the bar is overfull by 1e-10.");
    expect(verify({ ...thirds, maxPieces: 2 }, bars(1, 3)).problems).toEqual([
      expect.stringContaining("at most 2 pieces"),
    ]);
  });

  it("may cut more than is wanted only by the method that rounds up", () => {
    const plan = { ...bars(2, 3), surplus: [{ piece: 0, quantity: 3 }] };
    expect(verify(thirds, plan).problems).toEqual(["pieces[0]: 6 cut, but at most 3 wanted."]);
    expect(verify(thirds, { ...plan, method: "column-generation" }).valid).toBe(true);
  });

  it("may be anything at all", () => {
    const hostile = new Proxy({}, { has: () => true, get: () => JSON.parse("") });
    for (const plan of [
      undefined,
      null,
      5,
      "plan",
      [],
      {},
      hostile,
      { ...bars(1, 3), patterns: new Array(2 ** 32 - 1) },
    ]) {
      expect(verify(thirds, plan)).toMatchObject({ valid: false, problems: [expect.any(String)] });
    }
  });
});

it("verify throws for an invalid job", () => {
  expect(() => verify({ stock: [], pieces: [] }, {})).toThrow(expect.objectContaining({ code: "INVALID_JOB" }));
});

it("verify imports nothing of the solver", () => {
  const source = join(__dirname, "../../src");
  const files = new Set([join(source, "verify/verify.ts")]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/from "(\.[^"]*)\.js"/g))
      files.add(join(dirname(file), `${path}.ts`));
  }
  const folders = new Set([...files].map((file) => relative(source, dirname(file))));
  expect([...folders].sort()).toEqual(["", "model", "verify", "verify/proof"]);
});
