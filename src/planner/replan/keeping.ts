import type { Stage } from "../../core/strategy.js";
import { sumOf } from "../../groups.js";
import { hasCredits } from "../../model/costs.js";
import { toNumber } from "../../model/fraction.js";
import type { PieceQuantity } from "../../model/plan.js";
import type { Problem } from "../prepare/problem.js";
import type { MaterialSearch } from "../search/material-search.js";
import { type Candidate, compareChange, compareWorth, type EarlierPlan } from "./earlier-plan.js";

/** With `startFrom`, once the search has its cost: the choice of the plan that keeps the most earlier bars. */
export const KEEP: Stage<Keeping> = { isOver: (keeping) => keeping.isOver };

/** The work that the stage may take: a multiple of what the search took, and a fixed amount. */
const ALLOWANCE = {
  usual: { ofSearch: 0.75, fixed: 200_000 },
  /** Someone will compare the plans of a small job bar by bar, and all their choices can be tried. */
  small: { ofSearch: 1, fixed: 2_500_000 },
  /** While many more bars might be kept, that matters more than the time. */
  farOff: { ofSearch: 3, fixed: 5_000_000 },
};
const SMALL_JOB_BARS = 12;
/** Of the bars that might be kept. */
const NEAR_ENOUGH = 0.97;
/** A search that starts from the earlier plan may be far quicker than a fresh one, which takes about this. */
const LP_WORK_PER_SQUARED_ITEMS = 500;

/** How much more than the cheapest a plan may cost: up to the gap, but never more than the earlier bars carried over. */
interface Leeway {
  readonly gap: number;
  readonly carried?: Candidate | undefined;
}

/** What the strategies of this stage share. It takes the place of an incumbent, whose plans would lack their rows. */
export class Keeping {
  /** Of the plans that are cheap enough, the one that changes the least. */
  best: Candidate;
  /** No plan keeps more bars, as far as the quantities or an LP can tell. It only ends the stage. */
  mostKept: number;
  /** How many the strategies may hope to keep. */
  hopedFor: number;
  /** How much it is worth to keep a bar of each earlier pattern, where an LP has said so. */
  worth: readonly number[] | undefined;
  /** What a search from nothing would have taken, or thereabouts. */
  readonly searchWork: number;
  private readonly lpWork: number;
  private readonly workBefore: number;
  /** The pieces that every plan leaves out. Undefined where other pieces may go short in their place. */
  readonly leftOut: readonly PieceQuantity[] | undefined;
  /** As `plan.gap` measures it. A choice of pieces has none. */
  readonly gap: number;
  private readonly hasCredits: boolean;
  private readonly ceiling: number;
  private cheapest: Candidate;

  /** `found` is the search's own plan. */
  constructor(
    readonly earlier: EarlierPlan,
    readonly search: MaterialSearch,
    private readonly found: Candidate,
    { gap, carried }: Leeway,
  ) {
    const { work, stats } = search.account;
    this.lpWork = LP_WORK_PER_SQUARED_ITEMS * search.bars.problem.instance.lengths.length ** 2;
    this.workBefore = work.done;
    this.searchWork = Math.max(work.done, stats.iterations > 0 ? this.lpWork : 0);
    const { selection, bars, setups, doubt } = search;
    const isShort = selection !== undefined && bars !== selection.whole && !selection.placesAll();
    // With priced setups, what is proved of one choice of pieces would be lost for another.
    const isTied = doubt === undefined && setups?.context.traits.job.hasPricedSetups;
    this.leftOut = isShort && !isTied ? undefined : found.unplaced;
    this.best = this.cheapest = found;
    this.mostKept = sumOf(earlier.patterns.map((_, at) => earlier.mostOf(at)));
    this.hopedFor = sumOf(earlier.needed);
    this.gap = this.leftOut ? gap : 0;
    this.hasCredits = gap > 0 && hasCredits(earlier.measured.job);
    this.ceiling = carried && earlier.cutsTheSame(carried, found) ? toNumber(carried.cost) : Infinity;
    if (carried === undefined || !this.accepts(carried)) return;
    // On a tie it is the better guess at which bars are still uncut.
    if ((compareChange(carried, found) || compareWorth(carried, found)) === 0) this.best = carried;
    this.offer(carried);
  }

  /** The problem of the whole order, whichever pieces are chosen. */
  get whole(): Problem {
    return (this.search.selection?.whole ?? this.search.bars).problem;
  }

  get isOver(): boolean {
    return this.best.newBars === 0 || this.best.keptBars >= this.mostKept || this.workLeft <= 0;
  }

  get workLeft(): number {
    const { usual, small, farOff } = ALLOWANCE;
    const isFarOff = this.best.keptBars + 1 < NEAR_ENOUGH * this.hopedFor;
    const { ofSearch, fixed } = isFarOff ? farOff : this.isSmall ? small : usual;
    const allowance = Math.max(ofSearch * this.searchWork, isFarOff ? this.lpWork : 0) + fixed;
    return allowance - (this.search.account.work.done - this.workBefore);
  }

  /** With priced setups, plans differ by whole runs more than by bars. */
  get isSmall(): boolean {
    const { best, search } = this;
    const hasRuns = search.setups?.context.traits.job.hasPricedSetups;
    return (hasRuns ? best.patterns.length : best.keptBars + best.newBars) <= SMALL_JOB_BARS;
  }

  /** About the most that a plan may cost, in the units of a plan's `cost`. */
  get budget(): number {
    const { cheapest, lowerBound, gap } = this;
    const cost = toNumber(cheapest.cost);
    if (gap === 0) return cost;
    const withinGap = this.hasCredits ? lowerBound + gap * cheapest.paid : lowerBound / (1 - gap) || 0;
    return Math.max(cost, Math.min(this.ceiling, withinGap));
  }

  get lowerBound(): number {
    const { bars, setups } = this.search;
    return this.earlier.measured.toCost((setups ?? bars).lowerBound);
  }

  /** Whether it cuts enough, for little enough. */
  accepts(candidate: Candidate): boolean {
    const { cheapest, earlier } = this;
    if (this.leftOut && !earlier.cutsTheSame(candidate, this.found)) return false;
    if (compareWorth(candidate, cheapest) <= 0) return true;
    const cost = toNumber(candidate.cost);
    const slack = this.gap * (this.hasCredits ? candidate.paid : cost);
    return slack > 0 && cost <= this.ceiling && cost - this.lowerBound <= slack;
  }

  /** Says whether it is the best now. A cheaper plan than the search's can turn up where that was cut short. */
  offer(candidate: Candidate): boolean {
    if (!this.accepts(candidate)) return false;
    if (compareWorth(candidate, this.cheapest) < 0) this.cheapest = candidate;
    const order = compareChange(candidate, this.best) || compareWorth(candidate, this.best);
    if (order >= 0 && this.accepts(this.best)) return false;
    this.best = candidate;
    return true;
  }
}
