import type { Job, Stock } from "./job.js";
import type { Whole } from "./whole.js";

/** The fields that a job gives all its bars, and that a row of stock may override. Readers and flags follow these. */
export const BAR_LENGTHS = ["trimStart", "trimEnd", "maxScrap", "minLeftover"] as const;
export const BAR_COUNTS = ["maxPieces", "maxLengths"] as const;

export type BarLength = (typeof BAR_LENGTHS)[number];
export type BarCount = (typeof BAR_COUNTS)[number];

/** Those that are rules about what a bar may hold. */
export const BAR_RULES = ["maxPieces", "maxLengths", "maxScrap", "minLeftover"] as const;
export type BarRule = (typeof BAR_RULES)[number];

/** The rules of a row of stock, in exact lengths. */
export interface MeasuredRules {
  readonly maxPieces: number;
  readonly maxLengths: number;
  readonly maxScrap: Whole | undefined;
  readonly minLeftover: Whole;
}

export const NO_RULES: MeasuredRules = {
  maxPieces: Infinity,
  maxLengths: Infinity,
  maxScrap: undefined,
  minLeftover: 0,
};

/** A row's own rules, or else the job's. `lengthOf` makes that choice for the lengths. */
export function rulesOf(job: Job, row: Stock, lengthOf: (field: BarLength) => Whole | undefined): MeasuredRules {
  return {
    maxPieces: row.maxPieces ?? job.maxPieces ?? NO_RULES.maxPieces,
    maxLengths: row.maxLengths ?? job.maxLengths ?? NO_RULES.maxLengths,
    maxScrap: lengthOf("maxScrap"),
    minLeftover: lengthOf("minLeftover") ?? NO_RULES.minLeftover,
  };
}
