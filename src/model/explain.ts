import type { BaseIssue } from "valibot";
import { CutstockError, type ErrorCode } from "../errors.js";

const LONGEST_QUOTE = 60;

/** An error in the one form that all input errors have: the field, what was expected, and what came. */
export function fieldError(code: ErrorCode, path: string, expected: string, got: unknown): CutstockError {
  return new CutstockError(code, mismatch(path, expected, got), { path });
}

export function mismatch(path: string, expected: string, got: unknown): string {
  return `${path}: expected ${expected}, but got ${describe(got)}.`;
}

/** What a schema found, as a sentence. `whole` names the value that has no path. */
export function explain(issue: BaseIssue<unknown>, whole: string): string {
  const path = pathOf(keysOf(issue)) || whole;
  const isMissing = issue.path?.at(-1)?.origin === "key";
  return isMissing ? `${path}: expected a value, but it is missing.` : mismatch(path, issue.message, issue.input);
}

export function keysOf(issue: BaseIssue<unknown>): unknown[] {
  return issue.path?.map(({ key }) => key) ?? [];
}

/** Such as `pieces[3].length`. */
export function pathOf(keys: readonly unknown[]): string {
  const parts = keys.map((key, at) => {
    if (typeof key === "number") return `[${key}]`;
    return /^\w{1,60}$/.test(String(key)) ? `${at > 0 ? "." : ""}${key}` : `[${describe(key)}]`;
  });
  return parts.join("");
}

/** Any value in a few words, with no control codes. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    const quoted = JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value);
    return quoted.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  if (value === undefined) return "nothing";
  if (typeof value === "bigint") return `the bigint ${value}n`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Not null, and not an array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
