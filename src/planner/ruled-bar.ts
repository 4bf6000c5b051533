import type { MeasuredStock } from "../model/measure.js";
import type { Bars } from "../model/totals.js";
import type { RuledBar } from "../rules/bar.js";

/** The rules of a row of stock, for what may join its `cuts` in this capacity. */
export function ruledBar({ rules }: MeasuredStock, capacity: number, cuts: Bars["cuts"] = []): RuledBar {
  return { capacity, maxPieces: cuts.reduce((left, { count }) => left - count, rules.maxPieces) };
}

/** Equal for rows of stock whose rules are. */
export function nameOfRules({ rules }: MeasuredStock): string {
  return `${rules.maxPieces}`;
}

export function mostPiecesOf({ rules }: MeasuredStock): number {
  return rules.maxPieces;
}
