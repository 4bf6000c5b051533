import * as v from "valibot";
import { explain, mismatch } from "../model/explain.js";
import { planWithoutNulls } from "../model/plan-nulls.js";
import { certificateWith, planSchema } from "../model/schema.js";

/** A plan from another program or a person need have no totals, and nothing in `stats` is a claim about the job. */
const claimsSchema = v.object(
  {
    ...v.omit(planSchema, ["stats"]).entries,
    totals: v.optional(planSchema.entries.totals),
    certificate: v.optional(certificateWith(v.unknown())),
  },
  "an object",
);

export type Claims = v.InferOutput<typeof claimsSchema>;
export type CertificateClaims = NonNullable<Claims["certificate"]>;

/** A plan's numbers are exact values rounded to doubles. This leaves room for another program's sums of doubles. */
const ROUNDING = 1e-12;
const MOST_PROBLEMS = 50;

/** What is wrong with a plan, a sentence each. */
export class Problems {
  private readonly found: string[] = [];
  private count = 0;
  private faults = 0;

  get any(): boolean {
    return this.faults > 0;
  }

  add(problem: string): void {
    this.faults++;
    this.note(problem);
  }

  /** For what could not be checked, which leaves the plan valid. */
  note(remark: string): void {
    if (this.count++ < MOST_PROBLEMS) this.found.push(remark);
  }

  expect(path: string, expected: string | number, got: unknown): void {
    this.add(mismatch(path, String(expected), got));
  }

  /** `scale` is the size of the numbers that the value is a difference of. */
  expectNumber(path: string, exact: number, got: number, scale = exact): void {
    if (!isNear(exact, got, scale)) this.expect(path, exact, got);
  }

  list(): string[] {
    return this.count > MOST_PROBLEMS ? [...this.found, `And ${this.count - MOST_PROBLEMS} more.`] : this.found;
  }
}

export function isNear(exact: number, got: number, scale = exact): boolean {
  return Math.abs(got - exact) <= ROUNDING * Math.abs(scale);
}

export function isAbove(got: number, most: number, scale = most): boolean {
  return got > most && !isNear(most, got, scale);
}

/** A plain copy of what a plan claims, or undefined where it has not the shape of a plan. */
export function readClaims(plan: unknown, problems: Problems): Claims | undefined {
  try {
    const result = v.safeParse(claimsSchema, planWithoutNulls(plan), { abortEarly: true });
    if (result.success) return result.output;
    problems.add(explain(result.issues[0], "plan"));
  } catch {
    problems.add("plan: expected plain data, but reading it threw an error.");
  }
  return undefined;
}
