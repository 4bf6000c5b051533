import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CutstockError, type Job, type Plan } from "../../src/index.js";
import { bestPlanOf } from "../setups/best-plan.js";
import { check } from "../support/check.js";
import { rounds } from "../support/hunt.js";
import { type Case, FEATURES, goTogether, PAIRS, plainCases } from "./features.js";
import { outcomeOf, verifiedPlan } from "./outcome.js";

const backends = fc.constantFrom("native" as const, "typescript" as const);
const withFeatures = (plain: Case, names: string[], draw) =>
  names.reduce((given, name) => FEATURES[name].add(given, draw), plain);
const placedLength = ({ pieces }: Job, { unplaced }: Plan) =>
  pieces.reduce((sum, { length, quantity = 1 }) => sum + Number(length) * quantity, 0) -
  unplaced.reduce((sum, { piece, quantity }) => sum + Number(pieces[piece].length) * quantity, 0);

/** A credit may be rounded by a millionth of a bar's price. All else is exact. */
const near = ({ offcutValue }: Job, cost: number) =>
  offcutValue ? expect.closeTo(cost, Math.floor(Math.min(4, 14 - Math.log10(Math.abs(cost) + 1)))) : cost;

async function expectBruteForce({ job, options }: Case) {
  const { length, cost, isComplete } = bestPlanOf(job);
  if (!options.allowPartial) {
    expect(await outcomeOf(job, options)).toEqual(isComplete ? near(job, cost) : "RULES_CANNOT_BE_MET");
    return;
  }
  const plan = await verifiedPlan(job, options);
  expect([placedLength(job, plan), plan.cost, plan.unproved]).toEqual([length, near(job, cost), undefined]);
}

describe("a small job has the plan of brute force, and proves it", () => {
  it.each(PAIRS)("with %s and %s", (...names) =>
    check(
      rounds(2, 8),
      fc.asyncProperty(plainCases(100, 3, 3), backends, ({ plain, draw }, backend) =>
        expectBruteForce(withFeatures({ ...plain, options: { backend } }, names, draw)),
      ),
    ),
  );

  it("with packs or credits, and any other features", () => {
    const priced = fc.subarray(["packs", "offcutValue", "extraValue", "substitutes"], { minLength: 1 });
    const names = fc
      .tuple(priced, fc.subarray(Object.keys(FEATURES), { maxLength: 3 }))
      .map((lists) => Object.keys(FEATURES).filter((name) => lists.flat().includes(name)))
      .filter(goTogether);
    return check(
      rounds(40, 200),
      fc.asyncProperty(plainCases(100, 3, 4), names, backends, ({ plain, draw }, chosen, backend) =>
        expectBruteForce(withFeatures({ ...plain, options: { backend } }, chosen, draw)),
      ),
    );
  });

  it("with mitres, a rule about leftovers and any other features", () => {
    const rules = fc.constantFrom("maxScrap", "maxScrap with offcuts", "minLeftover");
    const others = fc
      .subarray(Object.keys(FEATURES), { maxLength: 3 })
      .filter((more) => goTogether(["mitres", ...more]));
    return check(
      rounds(30, 200),
      fc.asyncProperty(plainCases(100, 3, 3), rules, others, backends, ({ plain, draw }, rule, more, backend) =>
        expectBruteForce(
          withFeatures({ ...plain, options: { backend } }, [...new Set(["mitres", rule, ...more])], draw),
        ),
      ),
    );
  });
});

describe("more stock, or a looser rule, never makes a plan much worse", () => {
  /** Both searches stop within it. */
  const GAP = 0.02;
  /** The machine's speed must not decide, so a search that the clock left behind is run again with more time. */
  const [SHORT_MS, LONG_MS] = [400, 10_000];
  const planOf = (given: Case, timeLimitMs = SHORT_MS) =>
    verifiedPlan(given.job, { ...given.options, gap: GAP, timeLimitMs }).catch((error) => {
      const code = error instanceof CutstockError && error.code;
      if (code === "RULES_CANNOT_BE_MET") return undefined;
      if (code === "NO_PLAN_IN_TIME" && timeLimitMs === SHORT_MS) return planOf(given, LONG_MS);
      throw error;
    });

  it.each(PAIRS.filter((names) => names.some((name) => !FEATURES[name].isNeither)))("with %s and %s", (...names) =>
    check(
      rounds(1, 2),
      fc.asyncProperty(plainCases(2000, rounds(6, 12), 12), async ({ plain, draw }) => {
        const both = withFeatures(plain, names, draw);
        const withBoth = await planOf(both);
        for (const name of names.filter((own) => !FEATURES[own].isNeither)) {
          const others = names.filter((own) => own !== name);
          const one = withFeatures(plain, others, draw);
          const without = await planOf(one);
          const { loosens } = FEATURES[name];
          const [first, stricter] = loosens ? [withBoth, without] : [without, withBoth];
          if (stricter === undefined) continue;
          const isBehind = first && (first.unproved || (first.gap > GAP && first.cost > stricter.cost / (1 - GAP)));
          const looser = isBehind ? await planOf(loosens ? both : one, LONG_MS) : first;
          expect(looser, name).toBeDefined();
          const [length, least] = [looser as Plan, stricter].map((plan) => placedLength(plain.job, plan));
          expect(length, name).toBeGreaterThanOrEqual((1 - GAP) * least);
          if (length > least) continue;
          expect(looser?.cost, name).toBeLessThanOrEqual(stricter.cost / (1 - GAP));
          if (length === least && looser?.unplaced.length === 0)
            expect(looser.lowerBound, name).toBeLessThanOrEqual(stricter.cost);
        }
      }),
    ),
  );
});
