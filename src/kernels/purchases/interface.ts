/** Which purchases to list. A purchase is a number of bars for each stock type. native/kernels mirrors this folder. */
export interface PurchaseQuery {
  /** One entry a stock type: whole, and `costs` times `most` add up to at most 2^52. Free types have `least` at `most`. */
  readonly costs: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The counts to try first, perhaps with fractions. */
  readonly likely: Float64Array;
  /**
   * Requirement `r` is that the bars hold `worths[r]`, where one of type `k` holds `values[r * types + k]`.
   * Any may be negative. The first should be the one that bounds the cost best.
   */
  readonly values: Float64Array;
  readonly worths: Float64Array;
  /** Purchases to pass over, one after the other. */
  readonly taken: Float64Array;
  /** Only purchases that cost at least `from` and at most `upTo` are wanted. */
  readonly from: number;
  readonly upTo: number;
  readonly maxPurchases: number;
}

export interface PurchaseList {
  /** One after the other, cheapest first. By a rounding error, one may fall just short of a requirement. */
  readonly purchases: Float64Array;
  /** Every wanted purchase that is not listed costs at least this. */
  readonly bound: number;
  /** Nothing is gained by going on: the cheapest are listed, or there are none. */
  readonly done: boolean;
  /** The effort so far, in requirements looked at. */
  readonly work: number;
}

export interface PurchaseLister {
  /** Goes on for about this much more work. */
  advance(work: number): PurchaseList;
  dispose(): void;
}
