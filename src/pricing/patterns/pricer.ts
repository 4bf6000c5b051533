import type { PackedBars } from "../../rules/packed.js";
import type { PackedJoints } from "../../rules/packed-joints.js";
import type { ItemLengths } from "../../rules/shared-lengths.js";

/**
 * The pricing problem of one search node. Every number is a whole one, so that sums of them are exact and both
 * backends give the same patterns. native/patterns mirrors this folder file by file. There is one bar for each stock type.
 */
export interface PricingProblem extends PackedBars, ItemLengths {
  /** One entry an item, in any order. */
  readonly lengths: Float64Array;
  /** Most copies of the item in one pattern; 0 leaves it out. */
  readonly limits: Float64Array;
  /** The pieces that one copy stands for. */
  readonly pieces: Float64Array;
  /** The first so many items mean the same at every node, so the store may keep patterns of them. */
  readonly lastingItems: number;

  /** Only with mitres. */
  readonly joints?: PackedJoints;

  /**
   * Side rows charge a penalty for each unit of their coefficient. Row `r` has the counters `2r` and `2r + 1`. Its
   * coefficient is the first divided by `divisors[r]` and rounded down, or the lesser of the two where that is 0.
   */
  readonly divisors: Int32Array;
  /** A copy of item `i` adds `weights[e]` to `counters[e]`, for `e` from `counterStarts[i]` up to the next start. */
  readonly counterStarts: Int32Array;
  readonly counters: Int32Array;
  readonly weights: Float64Array;
}

export interface PricingRequest {
  /** One an item: whole, perhaps negative, and so small that no sum of them in a pattern passes 2^52. */
  readonly values: Float64Array;
  /** One a side row: whole and 0 or more, or `Infinity` to forbid. */
  readonly penalties: Float64Array;
  /** For each stock type, the value that a wanted pattern must exceed. Negative only under a leftover rule. */
  readonly thresholds: Float64Array;
  readonly maxPatterns: number;
  /** Most patterns of one result that hold the same item, unless it leads them all. Varied columns save rounds. */
  readonly maxUses: number;
  /** Most cells of the bound table. Where exact lengths need more, they are rounded down to a coarser grid. */
  readonly maxCells: number;
}

export interface PricingResult {
  /** Pattern `p` has the items (ascending) and counts from `starts[p]` up to `starts[p + 1]`. */
  readonly stocks: Int32Array;
  readonly starts: Int32Array;
  readonly items: Int32Array;
  readonly counts: Float64Array;
  /** For each stock type, a bound on the value of any non-empty pattern. At most the threshold where none was found. */
  readonly barValues: Float64Array;
  /** Nothing was found yet and the search is not over: call `resume`. */
  readonly paused: boolean;
  /** The effort since `price`, in table cells and in candidates tried. */
  readonly tableWork: number;
  readonly searchWork: number;
  /** Whether the table was on exact lengths. */
  readonly exactTable: boolean;
}

/** Finds attractive patterns for all stock types from one table, and keeps a store of those it has found. */
export interface PatternPricer {
  setProblem(problem: PricingProblem): void;
  /** Both return within a few milliseconds. */
  price(request: PricingRequest): PricingResult;
  resume(): PricingResult;
  /** Frees the table and the store at once, where the garbage collector would not know their size. */
  dispose(): void;
}

export interface PatternBackend {
  createPatternPricer(): PatternPricer;
}
