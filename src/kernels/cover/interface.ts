import type { PricingProblem } from "../../pricing/patterns/pricer.js";

/**
 * Asks for bars that cut each item its `limits` times, or fewer by up to its `spares`, and lose little between them.
 * All numbers are whole. native/kernels mirrors this folder.
 */
export interface CoverProblem extends PricingProblem {
  readonly spares: Float64Array;
  /** As in a `PricingRequest`. */
  readonly values: Float64Array;
  readonly penalties: Float64Array;
  /** One entry a stock type. A pattern loses what it is worth less than this, and none is worth more. */
  readonly tops: Float64Array;
  readonly costs: Float64Array;
  /** May be `Infinity`. */
  readonly supplies: Float64Array;
  /** What each bar of a finite supply loses where it stays unused. */
  readonly idleLosses: Float64Array;
  /** For all the bars together: from 0 to 2^51. */
  readonly maxLoss: number;
  readonly maxCost: number;
  /** Patterns that leave more of a bar unused are left out. May be `Infinity`. */
  readonly maxWaste: number;
  /** The search gives up where more patterns than this keep within the loss. */
  readonly maxPatterns: number;
}

export interface CoverResult {
  /** With "none", no cover keeps within the loss and the cost. Only with "open" is there more to do. */
  readonly outcome: "open" | "found" | "none" | "too many";
  /** Where one was found: for each bar its stock type, and then pairs of an item (ascending) and its count, and -1. */
  readonly bars: Float64Array | undefined;
  /** How many are listed. */
  readonly patterns: number;
  /** What this call took. The first counts the listing too. */
  readonly work: number;
}

export interface CoverSearch {
  /** Goes on for about this much work, in patterns looked at. */
  advance(work: number): CoverResult;
  /** Frees its tables at once, where the garbage collector would not know their size. */
  dispose(): void;
}
