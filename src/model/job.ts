/** A number in the job's unit, or text as people write it: `"1.45 m"`, `"5' 6 1/2\""`. */
export type Length = number | string;

export type Unit = "mm" | "cm" | "m" | "in" | "ft";

/** The caller's own key for a job or a row. The plan repeats it. */
export type Id = string | number;

/** A job gives these to all its bars, and a row of stock may override each. */
interface BarSettings {
  /** Taken off the start of every bar, its own cut included. Default 0. */
  trimStart?: Length | undefined;
  /** Taken off the end of every bar, its own cut included. Default 0. */
  trimEnd?: Length | undefined;
  /** Most pieces from one bar. Default: no limit. */
  maxPieces?: number | undefined;
  /** Most different lengths from one bar. Default: no limit. */
  maxLengths?: number | undefined;
  /** A leftover is at most this long, or else an offcut. Default: no limit. */
  maxScrap?: Length | undefined;
  /** A leftover is 0, or at least this long. Default 0. */
  minLeftover?: Length | undefined;
  /** The shortest piece that the machine can cut. Default 0. */
  minPieceLength?: Length | undefined;
  /** Least bars cut with one setup. Default 1. */
  minRun?: number | undefined;
  /** Added to the cost for each setup: in money, or in the job's unit where stock has no price. Default 0. */
  setupCost?: number | undefined;
  /** The share of its price that kept material is still worth, from 0 to below 1. Default 0. */
  offcutValue?: number | undefined;
}

export interface Job extends BarSettings {
  id?: Id | undefined;
  stock: readonly Stock[];
  pieces: readonly Piece[];
  /** What bare numbers mean, and the unit of the plan. */
  unit?: Unit | undefined;
  /** Width of the blade. Default 0. */
  kerf?: Length | undefined;
  /** A leftover at least this long is an offcut to keep, not scrap. */
  minOffcut?: Length | undefined;
  /** For pieces that do not give their own. */
  depth?: Length | undefined;
  /** For pieces that do not give their own. Default false. */
  turnable?: boolean | undefined;
  /** From `remainingJob`, where the quantities do not tell which bars are cut. Only `startFrom` reads it. */
  cutSoFar?: readonly CutBars[] | undefined;
}

/** Bars of a plan that are cut. */
export interface CutBars {
  /** An index into `plan.patterns`. */
  pattern: number;
  bars: number;
}

/** A job as `solve` and `verify` take it: `null` is the same as leaving a field out, except as a piece's `quantity`. */
export type JobInput = Nullable<Omit<Job, "stock" | "pieces" | "unit">> & {
  stock: readonly Nullable<Stock>[];
  pieces: readonly (Nullable<Omit<Piece, "quantity">> & Pick<Piece, "quantity">)[];
  unit?: Unit | Uppercase<Unit> | Capitalize<Unit> | null | undefined;
};

/** Optional fields may also be null. */
export type Nullable<Fields> = {
  [Key in keyof Fields]: undefined extends Fields[Key] ? Fields[Key] | null : Fields[Key];
};

export interface Stock extends BarSettings {
  /** No two rows of stock may have the same. */
  id?: Id | undefined;
  length: Length;
  /** Bars on hand. Default: no limit. */
  quantity?: number | undefined;
  /** Price of one bar. Default: its length. 0 means "mine already: use it first". */
  cost?: number | undefined;
  /** Sold only in packs of so many bars. `cost` stays that of one bar, and `quantity` is a multiple. Default 1. */
  packSize?: number | undefined;
  /** Without one, this stock serves every material. */
  material?: string | undefined;
  label?: string | undefined;
}

export interface Piece {
  /** No two rows of pieces may have the same. */
  id?: Id | undefined;
  /** From long point to long point. */
  length: Length;
  /** Default 1. 0 is allowed. */
  quantity?: number | undefined;
  /** Extras up to this total may be cut from what would be leftover, or to meet the bar rules. */
  maxQuantity?: number | undefined;
  /** What each extra within `maxQuantity` is worth, in units of cost. Default 0. */
  extraValue?: number | undefined;
  /** A whole number. Higher is cut first, and goes short last. Default 0. */
  priority?: number | undefined;
  material?: string | undefined;
  /** Other materials of stock that it may be cut from. */
  alsoFrom?: readonly string[] | undefined;
  label?: string | undefined;
  /** The customer's order that it belongs to. */
  order?: string | undefined;
  /** In degrees off square, from -80 to 80. A positive angle makes the top edge the shorter one. Default `[0, 0]`. */
  angles?: readonly [start: number, end: number] | undefined;
  /** Of the section, in the plane of the angles. Needed where an angle is not 0. Default: the job's. */
  depth?: Length | undefined;
  /** It may lie end for end, or rolled over. Default: the job's. */
  turnable?: boolean | undefined;
}
