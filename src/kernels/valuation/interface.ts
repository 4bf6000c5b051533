import type { RuledBar } from "../../rules/bar.js";

/** A small order on one stock type that treats pieces alike. native/kernels mirrors this folder. */
export interface ValuationProblem {
  /** Descending, and each fits the bar. */
  readonly lengths: readonly number[];
  /** At most a thousand in all. */
  readonly demands: readonly number[];
  readonly bar: RuledBar;
  /** The bars that every plan is known to need, and the fewest that would be no gain. */
  readonly least: number;
  readonly most: number;
  /** In counts tried. */
  readonly work: number;
}

export interface ValuationResult {
  /** Empty, or whole values that show that no plan beats the best one: one an item, and then the most on one bar. */
  readonly values: ArrayLike<number>;
  /** Empty, or a plan of fewer bars. For each pattern: its bars, pairs of an item (ascending) and its count, and -1. */
  readonly runs: ArrayLike<number>;
}
