import { sumOf } from "../../groups.js";
import { costsOf } from "../../model/costs.js";
import { difference, type Fraction, toNumber } from "../../model/fraction.js";
import type { Material } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import { inBatches, isPause, type Pausing } from "../../model/pauses.js";
import type { Bars, PieceQuantity } from "../../model/plan.js";
import { limitOf } from "../../model/quantities.js";
import { compareUnplaced, type Rank, rankOf } from "../../model/rank.js";
import { ascending } from "../../model/whole.js";
import { allotted, onCheapestTwins, usesOf } from "./allotment.js";
import type { Counts, EarlierBars } from "./earlier-bars.js";
import { BarIndex, contentsOf, type MaterialKinds, materialKindsOf } from "./kinds.js";
import { shortRunsOf } from "./may-be-cut.js";
import { stillNeeded } from "./still-needed.js";

/** What the job may still take of each kind of piece, and of each group of twin rows of stock. */
type Left = Record<"pieces" | "stock", number[]>;

/** A valid plan for one material, and how it stands to the earlier one. */
export interface Candidate {
  readonly patterns: readonly Bars[];
  readonly unplaced: readonly PieceQuantity[];
  readonly rank: Rank;
  /** Exact, in the units of a plan's `cost`. */
  readonly cost: Fraction;
  /** For its bars. */
  readonly paid: number;
  readonly kept: Counts;
  readonly keptBars: number;
  readonly newBars: number;
}

/** Negative where `a` cuts more, or as much for less. */
export function compareWorth(a: Candidate, b: Candidate): number {
  return compareUnplaced(a.rank, b.rank) || ascending(difference(a.cost, b.cost).numerator, 0);
}

/** Negative where `a` changes less. A plan that has no new bar changes nothing, however few bars it needs. */
export function compareChange(a: Candidate, b: Candidate): number {
  return Math.sign(a.newBars) - Math.sign(b.newBars) || b.keptBars - a.keptBars || a.newBars - b.newBars;
}

/** One material's earlier bars, and the sums that compare its new plans with them. */
export class EarlierPlan {
  readonly patterns: readonly Bars[];
  readonly kinds: MaterialKinds;
  /** As many as the job can take at once, chosen to fit what it orders. */
  readonly needed: Counts;
  private readonly index: BarIndex;
  private readonly limits: Left;

  constructor(
    readonly measured: MeasuredJob,
    readonly material: Material,
    readonly bars: EarlierBars,
  ) {
    const kinds = materialKindsOf(measured, material);
    this.kinds = kinds;
    this.patterns = bars.whole;
    this.index = new BarIndex(kinds, bars.whole);
    const totalOf = (limit: (row: number) => number) => (rows: readonly number[]) =>
      rows.reduce((sum, row) => sum + limit(row), 0);
    this.limits = {
      pieces: kinds.pieces.rows.map(totalOf((row) => limitOf(measured.job.pieces[row]))),
      stock: kinds.twins.rows.map(totalOf((row) => measured.stock[row].quantity)),
    };
    this.needed = this.mostNeeded();
  }

  /** As many of these bars as the job has pieces and stock for. */
  withinLimits(counts: Counts): number[] {
    const left = this.leftBy([]);
    const taken = counts.map(() => 0);
    // A plan is cut from its start, so its last bars are the likeliest to be wanted still.
    for (let at = counts.length - 1; at >= 0; at--) {
      taken[at] = Math.min(counts[at], this.mostOf(at, left));
      this.take(left, at, taken[at]);
    }
    return taken;
  }

  leftBy(counts: Counts): Left {
    const left = { pieces: [...this.limits.pieces], stock: [...this.limits.stock] };
    for (const [at, count] of counts.entries()) this.take(left, at, count);
    return left;
  }

  /** The most bars of an earlier pattern that could be kept. */
  mostOf(pattern: number, { pieces, stock }: Left = this.limits): number {
    const { items, counts, stock: twins } = this.index.patterns[pattern];
    let most = Math.min(this.patterns[pattern].count, stock[twins]);
    for (let k = 0; k < items.length; k++) most = Math.min(most, Math.floor(pieces[items[k]] / counts[k]));
    return most;
  }

  /** Whether two plans leave the same pieces uncut, but for their rows. */
  cutsTheSame(a: Candidate, b: Candidate): boolean {
    const [own, other] = [a, b].map(({ unplaced }) => {
      const cuts = unplaced.map(({ piece, quantity }) => ({ piece, count: quantity }));
      return JSON.stringify(contentsOf(this.kinds, cuts));
    });
    return own === other;
  }

  /** These bars, which are within the limits, on rows that have the quantity. A run that is too short is left out. */
  *barsOf(counts: Counts): Pausing<Bars[]> {
    const { measured, kinds } = this;
    const wanted: Bars[] = [];
    for (const [at, { stock, cuts }] of this.patterns.entries())
      if (counts[at] > 0) wanted.push({ stock, count: counts[at], cuts });
    const own = yield* this.onRows(wanted);
    const onTwins = onCheapestTwins(measured, kinds, wanted);
    if (onTwins === undefined) return own;
    const moved = yield* this.onRows(onTwins);
    const saving = difference((yield* costsOf(measured, own)).net, (yield* costsOf(measured, moved)).net);
    return (barCount(moved) - barCount(own) || toNumber(saving)) > 0 ? moved : own;
  }

  /** What the job orders beyond these bars, in the order of its rows. */
  unplacedBy(patterns: readonly Bars[]): PieceQuantity[] {
    const cut = usesOf(patterns).pieces;
    const unplaced: PieceQuantity[] = [];
    for (const piece of this.material.pieces) {
      const quantity = (this.measured.job.pieces[piece].quantity ?? 1) - (cut.get(piece) ?? 0);
      if (quantity > 0) unplaced.push({ piece, quantity });
    }
    return unplaced;
  }

  /** For bars that may each be cut, and keep to the job's quantities. Undefined where a run is too short. */
  *candidateOf(patterns: readonly Bars[]): Pausing<Candidate | undefined> {
    const { measured } = this;
    if (shortRunsOf(measured, patterns).includes(true)) return undefined;
    const { net, paid } = yield* costsOf(measured, patterns);
    const unplaced = this.unplacedBy(patterns);
    const kept = this.patterns.map(() => 0);
    let keptBars = 0;
    yield* inBatches(patterns.length, (from, to) => {
      for (const bars of patterns.slice(from, to)) this.match(bars, kept, (_, count) => (keptBars += count));
    });
    return {
      patterns,
      unplaced,
      rank: rankOf(measured, { unplaced, cost: toNumber(net) }),
      cost: net,
      paid: toNumber(paid),
      kept,
      keptBars,
      newBars: barCount(patterns) - keptBars,
    };
  }

  /** The plan's kept bars as they were, with their rows, their order and their mitres as they lay, and its new bars. */
  *restored({ patterns }: Candidate): Pausing<[kept: Bars[], added: Bars[]]> {
    const { measured, kinds } = this;
    const counts = this.patterns.map(() => 0);
    const kept = this.patterns.map((): Bars[] => []);
    const added: Bars[] = [];
    for (const [done, bars] of patterns.entries()) {
      if (isPause(done)) yield;
      const count = this.match(bars, counts, (at, count) => {
        const earlier = this.patterns[at];
        const isAlike = kinds.stock.ofRow.get(earlier.stock) === kinds.stock.ofRow.get(bars.stock);
        const stock = isAlike ? earlier.stock : bars.stock;
        const same = kept[at].find((part) => part.stock === stock);
        if (same) same.count += count;
        else kept[at].push({ stock, count, cuts: earlier.cuts });
      });
      if (count > 0) added.push({ ...bars, count });
    }
    return yield* allotted(measured, kinds, kept.flat(), added);
  }

  private *onRows(patterns: readonly Bars[]): Pausing<Bars[]> {
    const [parts] = yield* allotted(this.measured, this.kinds, patterns);
    const isShort = shortRunsOf(this.measured, parts);
    return parts.filter((_, at) => !isShort[at]);
  }

  private mostNeeded(): Counts {
    const all = this.patterns.map(({ count }) => count);
    const fitting = this.withinLimits(all);
    if (sumOf(fitting) === sumOf(all)) return all;
    const { uncut } = this.bars;
    if (sumOf(this.withinLimits(uncut)) === sumOf(uncut)) return uncut;
    const exact = stillNeeded(this.measured, this.bars, fitting);
    return exact ? this.withinLimits(exact) : fitting;
  }

  private take({ pieces, stock }: Left, pattern: number, bars: number): void {
    const { items, counts, stock: twins } = this.index.patterns[pattern];
    for (let k = 0; k < items.length; k++) pieces[items[k]] -= bars * counts[k];
    stock[twins] -= bars;
  }

  /** Counts these bars as earlier ones, as far as `kept` has not had them all. Gives the number that is left. */
  private match(bars: Bars, kept: number[], onMatch: (pattern: number, count: number) => void): number {
    let left = bars.count;
    const alike = this.index.alike(bars);
    for (const isNeeded of alike.length > 1 ? [true, false] : [false]) {
      for (const at of alike) {
        const count = Math.min(left, (isNeeded ? this.needed[at] : this.patterns[at].count) - kept[at]);
        if (count <= 0) continue;
        kept[at] += count;
        left -= count;
        onMatch(at, count);
      }
    }
    return left;
  }
}

function barCount(patterns: readonly Bars[]): number {
  return patterns.reduce((sum, { count }) => sum + count, 0);
}
