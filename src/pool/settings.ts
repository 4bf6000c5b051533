import { inspect } from "node:util";
import { CutstockError } from "../errors.js";
import { isObject } from "../model/explain.js";
import { MAX_THREADS } from "../model/options.js";
import { redacted } from "../redact.js";

export interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

export const FUNCTION_RULE: Rule = { expected: "a function", accepts: (value) => typeof value === "function" };

export const THREADS_RULE: Rule = {
  expected: `a whole number from 1 to ${MAX_THREADS}`,
  accepts: (value) => wholeNumberFrom(1).accepts(value) && (value as number) <= MAX_THREADS,
};

export const MAX_QUEUE_RULE: Rule = {
  expected: "a whole number from 0, or Infinity",
  accepts: (value) => value === Infinity || wholeNumberFrom(0).accepts(value),
};

export function wholeNumberFrom(least: number): Rule {
  return {
    expected: `a whole number from ${least}`,
    accepts: (value) => Number.isSafeInteger(value) && (value as number) >= least,
  };
}

/** Checks the settings of a pool, a queue client, a worker or a service, all of which are optional. */
export function checkSettings(settings: unknown, rules: Record<string, Rule>): void {
  if (!isObject(settings)) {
    throw new CutstockError("INVALID_OPTION", `Expected an object of options, received ${typeof settings}.`);
  }
  for (const [path, value] of Object.entries(settings)) {
    const rule = Object.hasOwn(rules, path) ? rules[path] : undefined;
    if (rule === undefined) {
      const message = `${path}: unknown option. Expected one of ${Object.keys(rules).join(", ")}.`;
      throw new CutstockError("INVALID_OPTION", message, { path });
    }
    if (value !== undefined && !rule.accepts(value)) {
      const message = `${path}: expected ${rule.expected}, received ${inspect(value, { maxStringLength: 60 })}.`;
      throw new CutstockError("INVALID_OPTION", redacted(message), { path });
    }
  }
}
