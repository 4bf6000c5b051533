import { costOf } from "../../core/cost.js";
import { exactDot } from "../../core/exact-dot.js";
import { Incumbent, leastOf } from "../../core/incumbent.js";
import {
  barsByStock,
  cutOf,
  type Instance,
  mayTrim,
  type PatternUse,
  pieceCount,
  type Solution,
  type StockType,
} from "../../core/instance.js";
import { type Remainder, remainderOf } from "../../core/remainder.js";
import { runUntil } from "../../core/scheduler.js";
import { type Account, contextFor, type Stage } from "../../core/strategy.js";
import type { MeasuredJob } from "../../model/measure.js";
import { barForOnly, loneLoad, plainBar } from "../../rules/bar.js";
import { purchaseBound } from "../../solver/bounds/purchase.js";
import { branchAndPrice } from "../../solver/branch-and-price.js";
import { firstFit } from "../../solver/heuristics/sequential.js";
import type { Steps } from "../../steps.js";
import type { Standing } from "../control/progress.js";
import { inCostSteps } from "../prepare/grid.js";
import { withInstance } from "../prepare/problem.js";
import { BarSearch, onGrid } from "./bar-search.js";
import { fillStock } from "./fill-stock.js";
import { waysToLeave } from "./ways-to-leave.js";

/** The work of a step grows with items times stock types. With more lengths than this, first fit leaves little. */
const MOST_CONTESTED = 3000;
/** Beyond this ratio of dearest to cheapest, the LP cannot weigh length and cost at once. */
const LARGEST_WEIGHT = 2 ** 36;

/** For a material that has no plan for its whole order yet. It ends as soon as there is one. */
export const PARTIAL: Stage<Selection> = { isOver: ({ whole }) => whole.solution !== undefined };

/**
 * Chooses the pieces to cut from stock that may not hold them all. Leaving a piece uncut is modelled as a stock type
 * that holds just that piece and costs its length, so the default method does the work.
 */
export class Selection {
  /** That no choice is longer, and then also that none as long has cheaper bars. */
  proved: "nothing" | "length" | "length and cost" = "nothing";
  /** Rises with each change of the choice, or of what is proved of it. */
  version = 0;
  /** For `onProgress`: the first choice, from when the whole order is in doubt. It has no bound, since another may cost less. */
  standing: Standing | undefined;
  /** The pieces on real bars, and no others. */
  private solution: Solution;
  private longest: Incumbent | undefined;
  private readonly mayTrim: boolean;
  /** The widest so many items. The others fit unlimited stock alone, and are cut in any case. */
  private readonly contested: number;
  private readonly uncutCosts: readonly number[];

  constructor(
    measured: MeasuredJob,
    readonly whole: BarSearch,
    private readonly account: Account,
  ) {
    const { instance, itemRows } = whole.problem;
    this.mayTrim = mayTrim(instance);
    const endless = instance.stocks.filter(({ supply }) => supply === Infinity);
    const longest = endless.reduce((a, b) => (b.capacity > a.capacity ? b : a), endless[0] ?? plainBar(0));
    const isContested = (length: number): boolean => !this.mayTrim || loneLoad(longest, length) > longest.capacity;
    this.contested = instance.lengths.findLastIndex(isContested) + 1;
    this.uncutCosts = inCostSteps(itemRows.slice(0, this.contested).map(([row]) => measured.pieces[row])).costs;
    this.solution = fillStock(this.firstItems(this.contested, instance.stocks));
  }

  tryWholeOrder(): Steps {
    return runUntil(() => this.proved !== "nothing", this.whole.proceed(), this.account.work);
  }

  /** With all real stock free, the least cost is the least length that stays uncut. */
  *maximiseLength(): Steps {
    const { problem } = this.whole;
    this.standing = { problem, solution: this.completed(), lowerBound: 0 };
    if (this.contested > MOST_CONTESTED) return;
    const free = problem.instance.stocks.map((stock) => ({ ...stock, cost: 0 }));
    this.longest = yield* this.search(this.withUncut(free, this.contested, 1));
    if (this.longest.settled) this.prove("length");
  }

  /** Over all choices of the greatest length. */
  *minimiseCost(): Steps {
    const { instance } = this.whole.problem;
    if (this.proved !== "length" || this.placesAll()) return;
    this.solution = this.completed();
    // With one stock type, a plan that leaves a piece uncut uses every bar, unless its rules keep the piece off.
    if (!this.mayTrim || (instance.stocks.length > 1 && !this.needsEveryBar(this.longest as Incumbent))) {
      // One unit of length outweighs all that a plan could save.
      const weight = Number(costOf(instance, this.solution)) + 1;
      if (weight * Math.max(0, ...this.uncutCosts) > LARGEST_WEIGHT) return;
      const cheapest = yield* this.search(this.withUncut(instance.stocks, instance.lengths.length, weight));
      if (!cheapest.settled) return;
    }
    this.prove("length and cost");
  }

  placesAll(): boolean {
    const placed = this.placed();
    return this.whole.problem.instance.demands.every((demand, item) => placed[item] === demand);
  }

  /** The search for the cheapest way to cut the chosen pieces, which starts with a plan. */
  toSearch(): BarSearch {
    const { search, fromOriginal } = this.searchOf(this.placed());
    search.incumbent.offer(fromOriginal(this.completed()), "");
    if (this.proved === "length and cost") search.incumbent.raiseSearchBound(undefined, "");
    return search;
  }

  /** For each other choice of the same length: a way to start its search. Its pieces may not fit the stock. */
  *otherChoices(): Steps<{ starts: (() => BarSearch)[]; isAll: boolean }> {
    const { demands } = this.whole.problem.instance;
    const placed = this.placed();
    const uncut = this.uncutCosts.reduce((sum, cost, item) => sum + cost * (demands[item] - placed[item]), 0);
    if (pieceCount({ demands: placed }) === 0) return { starts: [], isAll: true };
    const { ways, isAll } = yield* waysToLeave(this.uncutCosts, demands, uncut, this.account.work);
    const choices = ways.map((left) => demands.map((demand, item) => demand - (left[item] ?? 0)));
    const others = choices.filter((choice) => choice.some((count, item) => count !== placed[item]));
    return { starts: others.map((choice) => () => this.searchOf(choice).search), isAll };
  }

  private searchOf(placed: readonly number[]): Remainder & { search: BarSearch } {
    const { problem } = this.whole;
    const { demands, limits = demands } = problem.instance;
    // Pieces beyond those chosen may help to meet the rules.
    const remainder = remainderOf(problem.instance, placed, this.mayTrim ? undefined : limits);
    const itemRows = remainder.items.map((item) => problem.itemRows[item]);
    return {
      ...remainder,
      search: new BarSearch({ ...withInstance(problem, remainder.instance), itemRows }, this.account),
    };
  }

  /** Whether the search for the greatest length has shown that one paid bar less, of any type, would cut less. */
  private needsEveryBar({ instance: longest, certificate, cost }: Incumbent): boolean {
    const { stocks } = this.whole.problem.instance;
    const used = barsByStock(this.whole.problem.instance, this.solution);
    const paid = [...stocks.keys()].filter((k) => used[k] > 0 && stocks[k].cost > 0);
    if (paid.length === 0) return true;
    if (certificate === undefined || paid.some((k) => stocks[k].supply === Infinity)) return false;
    const { values, barValues } = certificate;
    const lost = leastOf(paid.map((k) => BigInt(barValues[k]) * BigInt(stocks[k].supply - used[k] + 1))) as bigint;
    const offers = longest.stocks.map((stock, k) => ({
      cost: stock.cost,
      value: barValues[k],
      least: 0,
      most: stock.supply,
    }));
    const bound = purchaseBound(offers, exactDot(values, longest.demands) + lost);
    return bound === undefined || bound > (cost as bigint);
  }

  private placed(): number[] {
    const { demands } = this.whole.problem.instance;
    const cut = cutOf(demands.length, this.solution);
    return demands.map((demand, item) => (item < this.contested ? Math.min(demand, cut[item]) : demand));
  }

  /** With the uncontested pieces too. Unlimited stock holds each of them, so this cannot fail. */
  private completed(): Solution {
    const { demands, limits = demands } = this.whole.problem.instance;
    const instance = { ...this.whole.problem.instance, demands: this.placed(), limits };
    return firstFit(instance, this.solution) as Solution;
  }

  /** The first `items` items, on these stock types and on one more for each contested item. */
  private withUncut(stocks: readonly StockType[], items: number, weight: number): Instance {
    const { instance, mitred } = this.whole.problem;
    // With mitres a narrower item can be the longer piece, which this bar must not take for less.
    const isExact = !this.mayTrim || mitred !== undefined;
    const uncut = this.uncutCosts.map((cost, item) => ({
      ...barForOnly(instance.lengths[item], isExact),
      cost: cost * weight,
      supply: Infinity,
    }));
    return this.firstItems(items, stocks.concat(uncut));
  }

  private firstItems(items: number, stocks: readonly StockType[]): Instance {
    const { lengths, demands, limits } = this.whole.problem.instance;
    return {
      lengths: lengths.slice(0, items),
      demands: demands.slice(0, items),
      limits: limits?.slice(0, items),
      stocks,
    };
  }

  private prove(proved: Selection["proved"]): void {
    this.proved = proved;
    this.version++;
  }

  /** Each plan that it finds becomes the choice. */
  private *search(instance: Instance): Steps<Incumbent> {
    const { account, whole } = this;
    const realStocks = whole.problem.instance.stocks.length;
    const incumbent = new Incumbent(instance);
    incumbent.offer(this.startFor(instance, realStocks), "");
    account.stats.countGainsOf(incumbent);
    incumbent.listen((gain) => {
      if (gain !== "plan") return;
      this.solution = (incumbent.solution as Solution).filter(({ pattern }) => pattern.stock < realStocks);
      this.version++;
    });
    yield* account.searches.run(() => branchAndPrice(contextFor(account, onGrid(whole.problem, incumbent))));
    return incumbent;
  }

  private startFor({ demands }: Instance, realStocks: number): Solution {
    const start: PatternUse[] = [];
    for (const { pattern, bars } of this.solution) {
      const items = pattern.items.filter((item) => item < demands.length);
      const counts = pattern.counts.slice(0, items.length);
      if (items.length > 0) start.push({ pattern: { stock: pattern.stock, items, counts }, bars });
    }
    cutOf(demands.length, start).forEach((cut, item) => {
      const uncut = { stock: realStocks + item, items: [item], counts: [1] };
      if (cut < demands[item]) start.push({ pattern: uncut, bars: demands[item] - cut });
    });
    return start;
  }
}
