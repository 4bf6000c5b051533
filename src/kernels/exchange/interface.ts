/** A plan on bars that only length limits. native/kernels mirrors this folder. */
export interface ExchangeProblem {
  readonly capacity: number;
  /** The lengths of each bar's pieces and then 0, the fullest bar first. They are whole, and their sum is exact. */
  readonly bars: Float64Array;
}

export interface ExchangeResult {
  /** A plan of at least one bar less than the last, in the same form. Undefined while it is sought. */
  readonly bars: Float64Array | undefined;
  /** What this call took. `Infinity` where too few bars are left to go on. */
  readonly work: number;
}

export interface Exchanger {
  /** Goes on for about this much work, in pieces looked at. */
  advance(work: number): ExchangeResult;
  dispose(): void;
}
