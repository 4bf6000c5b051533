import * as v from "valibot";
import { CutstockError, type ErrorCode } from "../errors.js";
import { isObject, keysOf, mismatch, pathOf } from "./explain.js";

const MOST_PROBLEMS = 1000;
const MOST_SHOWN = 20;

export type ObjectSchema = v.GenericSchema & { readonly entries: v.ObjectEntries; readonly message: unknown };

/** What to tell the writer of an unknown key, and the key that was most likely meant. */
export type KeyAdvisor = (key: string, known: readonly string[]) => { advice: string; meant?: string | undefined };

/** Gathers the fields at fault, so that one error names them all. */
export class FieldProblems {
  /** The first message for each path. */
  private readonly found = new Map<string, string>();
  private isInvalid = false;

  constructor(private readonly code: ErrorCode) {}

  get any(): boolean {
    return this.found.size > 0;
  }

  /** Nothing more would be listed, so the caller can stop. */
  get isFull(): boolean {
    return this.found.size >= MOST_PROBLEMS;
  }

  add(path: string, message: string): void {
    this.isInvalid = true;
    this.keep(path, message);
  }

  expect(path: string, expected: string, got: unknown): void {
    this.add(path, mismatch(path, expected, got));
  }

  /** The error's code is `LIMIT_EXCEEDED` where nothing else is wrong. */
  pastLimit(path: string, expected: string, got: unknown): void {
    this.keep(path, mismatch(path, expected, got));
  }

  throwIfAny(): void {
    if (!this.any) return;
    const problems = Array.from(this.found, ([path, message]) => ({ path, message }));
    const lines = problems.slice(0, MOST_SHOWN).map(({ message }) => message);
    if (problems.length > MOST_SHOWN)
      lines.push(`And ${this.isFull ? "at least " : ""}${problems.length - MOST_SHOWN} more.`);
    const code = this.isInvalid ? this.code : "LIMIT_EXCEEDED";
    throw new CutstockError(code, lines.join("\n  "), { path: problems[0].path, problems });
  }

  /** A copy of the fields of an object that are right, without those that are null. `keys` lead to the object. */
  read<Fields>(schema: ObjectSchema, input: unknown, keys: readonly unknown[], advise: KeyAdvisor): Partial<Fields> {
    if (!isObject(input)) {
      this.expect(pathOf(keys), String(schema.message), input);
      return {};
    }
    const misspelt = this.checkKeys(schema, input, keys, advise);
    const fields: Record<string, unknown> = {};
    for (const key in schema.entries) {
      const own = schema.entries[key] as v.GenericSchema;
      const value = input[key];
      if (value === undefined) {
        const isNeeded = own.type !== "optional" && own.type !== "nullish";
        const path = isNeeded && !misspelt.includes(key) && pathOf([...keys, key]);
        if (path) this.add(path, `${path}: expected a value, but it is missing.`);
        continue;
      }
      const result = v.safeParse(own, value, { abortEarly: true });
      if (!result.success) this.addIssue(result.issues[0], [...keys, key]);
      else if (result.output !== null) fields[key] = result.output;
    }
    return fields as Partial<Fields>;
  }

  private keep(path: string, message: string): void {
    if (!this.isFull && !this.found.has(path)) this.found.set(path, message);
  }

  /** Gives the keys that were meant, which would otherwise also be reported as missing. */
  private checkKeys({ entries }: ObjectSchema, input: object, keys: readonly unknown[], advise: KeyAdvisor): unknown[] {
    const misspelt: unknown[] = [];
    for (const key in input) {
      if (Object.hasOwn(entries, key)) continue;
      if (this.isFull) break;
      const path = pathOf([...keys, key]);
      const { advice, meant } = advise(key, Object.keys(entries));
      this.add(path, `${path}: unknown key. ${advice}`);
      misspelt.push(meant);
    }
    return misspelt;
  }

  private addIssue(issue: v.BaseIssue<unknown>, keys: readonly unknown[]): void {
    const path = pathOf([...keys, ...keysOf(issue)]);
    const isPastLimit = issue.type === "max_value" && Number.isFinite(issue.input) && !keys.includes("angles");
    if (isPastLimit && this.code === "INVALID_JOB") this.pastLimit(path, issue.message, issue.input);
    else this.expect(path, issue.message, issue.input);
  }
}
