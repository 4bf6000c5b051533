/** Asks for patterns that cut each item just as often as it is needed. native/kernels mirrors this folder. */
export interface TilingProblem {
  readonly needs: Int32Array;
  /** Each pattern has `width` cells: the item of each of its pieces, ascending, and then -1. */
  readonly pieces: Int32Array;
  readonly width: number;
  /** One entry a pattern: its whole waste, and how likely it is beforehand, from 0 to 1. */
  readonly wastes: Float64Array;
  readonly priors: Float64Array;
  /** For all the bars together. */
  readonly maxWaste: number;
}

export interface TilingResult {
  /** With "none", these patterns make no plan. Only with "open" is there more to do. */
  readonly outcome: "open" | "found" | "none";
  /** Where one was found: the pattern of each bar. */
  readonly patterns: Int32Array | undefined;
  /** What this call took. */
  readonly work: number;
}

export interface Tiler {
  /** Goes on for about this much work, in patterns looked at. */
  advance(work: number): TilingResult;
  dispose(): void;
}
