// The LP that keeps the most earlier bars within a budget. It only suggests which bars to open, and proves nothing.

import { costOfPattern } from "../../core/cost.js";
import { cutOf, type Pattern, type PatternUse, type Solution } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import { sumOf } from "../../groups.js";
import { ColumnList } from "../../master/column-list.js";
import { type LpSolution, Master } from "../../master/master.js";
import { HighsFailure } from "../../master/runtime.js";
import type { Steps } from "../../steps.js";
import type { Subproblem } from "../subproblem.js";
import { LpLayout } from "./lp-layout.js";
import { pricingProblemOf } from "./pricing-problem.js";
import { PricingRounds } from "./pricing-round.js";
import { NOISE } from "./restricted-master.js";

/**
 * The objective is in kept bars. Saving the dearest bar counts as `cost` of them, and a new column must promise
 * `leastGain` more. Within a purchase, a saving leaves the new bars some room. Within a budget, it only breaks ties.
 */
const WEIGHTS = { inPurchase: { cost: 10, leastGain: 0.1 }, inBudget: { cost: 0.25, leastGain: 0.02 } };
/** For each dearest bar beyond the budget. It only keeps the LP feasible. */
const OVERSPENDING_PENALTY = 1e5;
/** The LP ends once so many rounds gain less than `bars`, and this share of all. It is `near` once it keeps that share. */
const STALL = { rounds: { near: 2, far: 6 }, near: 0.95, bars: 0.3, share: 0.004 };
/** Each step gives up this share of the fractions. */
const DIVE = { steps: 8, share: 0.3 };

export interface KeepingProblem {
  readonly problem: Subproblem;
  /** The most that may be cut of each item. Earlier bars may hold extras that the instance has no use for. */
  readonly limits: readonly number[];
  /** Undefined for an earlier pattern that the instance lacks. */
  readonly earlier: readonly (PatternUse | undefined)[];
  /** A plan that is within the budget. */
  readonly start: Solution;
  /** What a plan may cost beyond `start`, in the instance's units. `Infinity` where `problem` holds it to a purchase. */
  readonly spare: number;
  /** Where pieces may go short: what that costs for each item, in a budget that the stock has no part in. */
  readonly shortfallCosts?: readonly number[] | undefined;
}

export interface Advice {
  /** Of each earlier pattern, in fractions of bars. */
  readonly kept: readonly number[];
  /** How many more bars could be kept with one more bar of each earlier pattern. */
  readonly worth: readonly number[];
  /** The new bars, in fractions. */
  readonly added: readonly PatternUse[];
  /** No plan keeps more. Undefined where the LP ended before its optimum. */
  readonly mostKept: number | undefined;
}

/** Columns whose cost also counts against the budget, which is the last row. */
class BudgetedColumns extends ColumnList {
  readonly upper: number[] = [];
  /** For the columns that follow. */
  terms = { bonus: 0, most: Infinity };

  constructor(
    private readonly budgetRow: number,
    private readonly weightOfCost: number,
  ) {
    super();
  }

  override close(cost: number): void {
    if (cost !== 0) this.put(this.budgetRow, cost);
    this.upper.push(this.terms.most);
    super.close(this.weightOfCost * cost - this.terms.bonus);
  }
}

/** Undefined where HiGHS fails. The plan at hand is as cheap, so nothing is lost but some kept bars. */
export function* solveKeepingLp(context: Context, keeping: KeepingProblem): Steps<Advice | undefined> {
  try {
    return yield* advise(context, keeping);
  } catch (error) {
    if (error instanceof HighsFailure) return undefined;
    throw error;
  }
}

function* advise(context: Context, keeping: KeepingProblem): Steps<Advice> {
  const master = yield* Master.open(context.stats, context.work);
  const rounds = new PricingRounds(context, context.work);
  try {
    const lp = new KeepingLp(context, keeping, master, rounds);
    const isOptimal = yield* lp.generateColumns();
    const [mostKept, worth] = [isOptimal ? lp.mostKept : undefined, lp.worth];
    return { mostKept, worth, ...(yield* lp.dive()) };
  } finally {
    rounds.dispose();
    master.dispose();
  }
}

class KeepingLp {
  private readonly layout: LpLayout;
  /** The column of each earlier pattern, or -1. */
  private readonly places: readonly number[];
  private readonly firstNew: number;
  /** In dearest bars. */
  private readonly budget: number;
  private readonly patterns: Pattern[] = [];
  private solution!: LpSolution;

  constructor(
    context: Context,
    private readonly keeping: KeepingProblem,
    private readonly master: Master,
    private readonly rounds: PricingRounds,
  ) {
    const pricing = pricingProblemOf(context.instance, keeping.problem);
    this.layout = new LpLayout(context.instance, keeping.problem, pricing);
    rounds.setProblem(keeping.problem, pricing);
    ({
      places: this.places,
      firstNew: this.firstNew,
      budget: this.budget,
    } = load(master, context, this.layout, keeping));
    this.add(keeping.start.map(({ pattern }) => pattern));
  }

  get kept(): number[] {
    return this.places.map((column) => this.barsAt(column));
  }

  /** At the optimum. A plan may spend all the budget, and each of its new bars may gain what no column was added for. */
  get mostKept(): number {
    const { cost, leastGain } = weightsOf(this.keeping);
    const bars = sumOf(this.keeping.start.map((use) => use.bars));
    return cost * this.budget - this.solution.objective * this.layout.barsPerUnit + leastGain * bars;
  }

  get worth(): number[] {
    return this.places.map((column) => (column < 0 ? 0 : -this.solution.reducedCosts[column]));
  }

  /** Says whether it came to the LP's optimum, and did not stall before. */
  *generateColumns(): Steps<boolean> {
    const bars = sumOf(this.keeping.earlier.map((use) => use?.bars ?? 0));
    for (const history: number[] = []; ; yield) {
      this.solution = yield* this.master.solve();
      history.push(sumOf(this.kept));
      if (hasStalled(history, bars)) return false;
      yield;
      if (!(yield* this.price())) return true;
    }
  }

  /** A fraction of a bar is not kept. Giving up the smallest fractions lets others grow to whole bars. */
  *dive(): Steps<Pick<Advice, "kept" | "added">> {
    let best = { kept: this.kept, added: this.added() };
    for (let step = 0; step < DIVE.steps; step++) {
      const { kept } = this;
      if (sumOf(kept) < wholeBarsOf(best.kept) + 1) break;
      const fractionOf = (at: number): number => kept[at] - Math.floor(kept[at] + NOISE);
      const fractional = [...kept.keys()]
        .filter((at) => fractionOf(at) > NOISE)
        .sort((a, b) => fractionOf(a) - fractionOf(b));
      const smallest = fractional.slice(0, Math.ceil(DIVE.share * fractional.length));
      for (const at of smallest) this.master.setMost(this.places[at], Math.floor(kept[at]) / this.layout.barsPerUnit);
      // Those bars may still be cut as new ones, which keeps the LP feasible.
      this.add(smallest.map((at) => (this.keeping.earlier[at] as PatternUse).pattern));
      this.solution = yield* this.master.solve();
      if (wholeBarsOf(this.kept) > wholeBarsOf(best.kept)) best = { kept: this.kept, added: this.added() };
      yield;
    }
    return best;
  }

  /** Says whether it found new columns. */
  private *price(): Steps<boolean> {
    const { layout, solution } = this;
    // The pricer wants duals in units of cost.
    const perCost = weightsOf(this.keeping).cost - solution.duals[layout.rowLower.length];
    const inCost = { ...solution, objective: 1, duals: solution.duals.map((dual) => dual / perCost) };
    const dualSlack = (): number => weightsOf(this.keeping).leastGain / perCost;
    const { patterns } = yield* this.rounds.price({
      layout,
      problem: this.keeping.problem,
      solution: inCost,
      dualSlack,
    });
    if (patterns.length > 0) this.add(patterns);
    return patterns.length > 0;
  }

  private add(patterns: readonly Pattern[]): void {
    const columns = new BudgetedColumns(this.layout.rowLower.length, weightsOf(this.keeping).cost);
    for (const pattern of patterns) if (this.layout.append(columns, pattern)) this.patterns.push(pattern);
    this.master.addColumns(columns.packed());
  }

  private added(): PatternUse[] {
    const uses = this.patterns.map((pattern, at) => ({ pattern, bars: this.barsAt(this.firstNew + at) }));
    return uses.filter(({ bars }) => bars > NOISE);
  }

  private barsAt(column: number): number {
    return column < 0 ? 0 : this.solution.primal[column] * this.layout.barsPerUnit;
  }
}

function weightsOf({ spare }: Pick<KeepingProblem, "spare">): { cost: number; leastGain: number } {
  return spare < Infinity ? WEIGHTS.inBudget : WEIGHTS.inPurchase;
}

function wholeBarsOf(kept: readonly number[]): number {
  return sumOf(kept.map((bars) => Math.floor(bars + NOISE)));
}

/** Gives the column of each earlier pattern, or -1, the place of the first new one, and the budget. */
function load(
  master: Master,
  { instance }: Context,
  layout: LpLayout,
  { limits, earlier, start, spare, shortfallCosts = [] }: KeepingProblem,
): { places: number[]; firstNew: number; budget: number } {
  const { lengths, demands } = instance;
  const { itemRows, barsPerUnit, costUnit } = layout;
  const columns = new BudgetedColumns(layout.rowLower.length, weightsOf({ spare }).cost);
  columns.terms = { bonus: -OVERSPENDING_PENALTY, most: Infinity };
  columns.close(-1);
  const cut = cutOf(lengths.length, start);
  let budget =
    start.reduce((sum, { pattern, bars }) => sum + bars * costOfPattern(instance, lengths, pattern), spare) / costUnit;
  columns.terms = { bonus: 0, most: Infinity };
  for (const [item, cost] of shortfallCosts.entries()) {
    if (itemRows[item] < 0) continue;
    budget += cost * Math.max(0, demands[item] - cut[item]);
    columns.put(itemRows[item], 1);
    columns.close(cost);
  }
  const places = earlier.map((use) => {
    columns.terms = { bonus: 1, most: (use?.bars ?? 0) / barsPerUnit };
    return use && layout.append(columns, use.pattern) ? columns.length - 1 : -1;
  });

  const rowUpper = Float64Array.from([...layout.rowUpper, budget / barsPerUnit + NOISE / 100]);
  // A kept bar cannot lose a piece, so no item may be cut too often.
  for (const [item, row] of itemRows.entries()) if (row >= 0) rowUpper[row] = limits[item] / barsPerUnit;
  const rowLower = Float64Array.from([...layout.rowLower, -Infinity]);
  master.load(rowLower, rowUpper, { ...columns.packed(), upper: Float64Array.from(columns.upper) });
  return { places, firstNew: columns.length, budget };
}

/** A degenerate LP may stand still for some rounds and then gain much, so it gets longer where there is much to gain. */
function hasStalled(kept: readonly number[], bars: number): boolean {
  const now = kept[kept.length - 1];
  const before = kept.at(now > STALL.near * bars ? -1 - STALL.rounds.near : -1 - STALL.rounds.far);
  return before !== undefined && now - before < STALL.bars + STALL.share * bars;
}
