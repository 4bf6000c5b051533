// The rules of a bar, as the contract words them. This shares no code with the solver's, on purpose.
import type { MeasuredJob, MeasuredStock } from "../model/measure.js";
import { add, subtract, type Whole } from "../model/whole.js";

/** The rule that forbids this leftover, if any. Where lengths are rounded, it may be `slack` off. */
export function ruleAgainst(
  { minOffcut }: MeasuredJob,
  { rules: { maxScrap, minLeftover } }: MeasuredStock,
  leftover: Whole,
  slack: Whole = 0,
): "maxScrap" | "minLeftover" | undefined {
  const [least, most] = [subtract(leftover, slack), add(leftover, slack)];
  if (least > 0 && most < minLeftover) return "minLeftover";
  const isOffcut = minOffcut !== undefined && most >= minOffcut;
  return maxScrap !== undefined && least > maxScrap && !isOffcut ? "maxScrap" : undefined;
}

export function limitsLeftover({ rules }: MeasuredStock): boolean {
  return rules.maxScrap !== undefined || rules.minLeftover > 0;
}

/** What the rules expect of such a leftover, for a message. */
export function expectedLeftover(
  { minOffcut, toUnit }: MeasuredJob,
  { rules }: MeasuredStock,
  rule: "maxScrap" | "minLeftover",
): string {
  if (rule === "minLeftover") return `0 or at least ${toUnit(rules.minLeftover)} (minLeftover)`;
  const orOffcut = minOffcut === undefined ? "" : `, or an offcut of at least ${toUnit(minOffcut)}`;
  return `at most ${toUnit(rules.maxScrap as Whole)} (maxScrap)${orOffcut}`;
}
