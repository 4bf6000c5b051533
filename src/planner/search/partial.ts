import { costOf, hasCredits, leastCostOf, withFreeStock, withoutCredits } from "../../core/cost.js";
import { exactDot } from "../../core/exact-dot.js";
import { Incumbent, leastOf } from "../../core/incumbent.js";
import { barsByStock, cutOf, type Instance, mayTrim, pieceCount, type Solution } from "../../core/instance.js";
import { hasMinRuns } from "../../core/min-runs.js";
import type { Remainder } from "../../core/remainder.js";
import { runUntil } from "../../core/scheduler.js";
import { type Account, contextFor, type Stage } from "../../core/strategy.js";
import type { MeasuredJob } from "../../model/measure.js";
import { limitOn, loneLoad, type RuledBar } from "../../rules/bar.js";
import { purchaseBound } from "../../solver/bounds/purchase.js";
import { branchAndPrice } from "../../solver/branch-and-price.js";
import { firstFit } from "../../solver/heuristics/sequential.js";
import type { Steps } from "../../steps.js";
import type { Standing } from "../control/progress.js";
import { withInstance } from "../prepare/problem.js";
import { BarSearch, onGrid } from "./bar-search.js";
import { fillStock } from "./fill-stock.js";
import { HeldLevels } from "./held-levels.js";
import { firstLoss, type Level, levelsOf, placedOf, uncutLengthOf } from "./priority-levels.js";
import { restrictedBy, restrictedTo, type UncutModel, uncutModelOf } from "./uncut-model.js";
import { equalChoices } from "./ways-to-leave.js";

/** The work of a step grows with items times stock types. With more lengths than this, first fit leaves little. */
const MOST_CONTESTED = 3000;
/**
 * The search of one priority may never end, so it stops after so much work, and those below it share a shorter turn. Each
 * round is longer than the last.
 */
const TURN = { first: 20_000_000, growth: 4, shareOfLower: 0.5, least: 500_000 };

/** For a material that has no plan for its whole order yet. It ends as soon as there is one. */
export const PARTIAL: Stage<Selection> = { isOver: ({ whole }) => whole.solution !== undefined };

type Outcome = "proved" | "ended" | "cut short";

/**
 * Chooses the pieces to cut from stock that may not hold them all: the greatest length of each priority in turn, and
 * then the least cost. Each is a search of an `UncutModel`, so the default method does the work.
 */
export class Selection {
  /** That no choice is longer at any priority, and then also that none as long has cheaper bars. */
  proved: "nothing" | "length" | "length and cost" = "nothing";
  /** Rises with each change of the choice, or of what is proved of it. */
  version = 0;
  /** For `onProgress`: the first choice, from when the whole order is in doubt. It has no bound, since another may cost less. */
  standing: Standing | undefined;
  /** The pieces on real bars, and no others. */
  private solution: Solution;
  /** Of the search of the latest level, where that needed one. */
  private longest: Incumbent | undefined;
  private readonly instance: Instance;
  /** The widest so many items. The others fit unlimited stock alone, and are cut in any case. */
  private readonly contested: number;
  private readonly levels: readonly Level[];

  constructor(
    measured: MeasuredJob,
    readonly whole: BarSearch,
    private readonly account: Account,
  ) {
    this.instance = whole.problem.instance;
    this.contested = contestedItems(this.instance);
    this.levels = levelsOf(measured, whole.problem, this.contested);
    this.solution = fillStock(this.instance, this.levels);
  }

  tryWholeOrder(): Steps {
    return runUntil(() => this.proved !== "nothing", this.whole.proceed(), this.account.work);
  }

  *maximiseLength(): Steps {
    const { levels } = this;
    this.standing = { problem: this.whole.problem, solution: this.completed(), lowerBound: 0 };
    if (this.contested > MOST_CONTESTED) return;
    const held = new HeldLevels(levels, this.account.work);
    let isProved = true;
    for (let level = 0, turn = TURN.first; level < levels.length; ) {
      const outcome = yield* this.lengthen(level, held, level === levels.length - 1 ? Infinity : turn);
      if (outcome === "cut short") {
        const share = Math.max(TURN.least, (TURN.shareOfLower * turn) / (levels.length - level - 1));
        for (let lower = level + 1; lower < levels.length; lower++) yield* this.lengthen(lower, undefined, share);
        turn *= TURN.growth;
        continue;
      }
      isProved &&= outcome === "proved";
      if (++level < levels.length) yield* held.add(this.cut());
    }
    if (isProved) this.prove("length");
  }

  /** Over all choices of the greatest length. Where it proves nothing, `otherChoices` remain. */
  *minimiseCost(): Steps {
    const { instance, levels } = this;
    if (this.proved !== "length" || this.placesAll()) return;
    this.solution = this.completed();
    if (!this.needsEveryBar()) {
      const held = new HeldLevels(levels, this.account.work);
      for (const _ of levels) yield* held.add(this.cut());
      // One step of length outweighs all that a plan could save.
      held.weigh(Number(costOf(instance, this.solution) - leastCostOf(instance)) + 1);
      if ((yield* this.improve(levels.length, held, Infinity)) !== "proved") return;
    }
    this.prove("length and cost");
  }

  /** Makes these bars the choice, unless they leave more uncut. They must not cost more where the cost is proved. */
  adopt(solution: Solution): boolean {
    if (firstLoss(this.levels, this.cut(solution), this.cut()) >= 0) return false;
    this.solution = solution;
    this.version++;
    return true;
  }

  placesAll(): boolean {
    const placed = this.placed();
    return this.instance.demands.every((demand, item) => placed[item] === demand);
  }

  /** The search for the cheapest way to cut the chosen pieces, which starts with a plan. */
  toSearch(): BarSearch {
    const { search, fromOriginal } = this.searchOf(this.placed());
    search.incumbent.offer(fromOriginal(this.completed()), "");
    if (this.proved === "length and cost") search.incumbent.raiseSearchBound(undefined, "");
    return search;
  }

  /** For each other choice of the same lengths: a way to start its search. Its pieces may not fit the stock. */
  *otherChoices(): Steps<{ starts: (() => BarSearch)[]; isAll: boolean }> {
    const placed = this.placed();
    if (pieceCount({ demands: placed }) === 0) return { starts: [], isAll: true };
    const { choices, isAll } = yield* equalChoices(this.levels, this.instance.demands, placed, this.account.work);
    const others = choices.filter((choice) => choice.some((count, item) => count !== placed[item]));
    return { starts: others.map((choice) => () => this.searchOf(choice).search), isAll };
  }

  private searchOf(placed: readonly number[]): Remainder & { search: BarSearch } {
    const { problem } = this.whole;
    // Where nothing is cut, nothing earns a credit.
    const remainder = restrictedTo(placed.some(Boolean) ? this.instance : withoutCredits(this.instance), placed);
    const itemRows = remainder.items.map((item) => problem.itemRows[item]);
    return {
      ...remainder,
      search: new BarSearch({ ...withInstance(problem, remainder.instance), itemRows }, this.account),
    };
  }

  /** Without `held`, the higher levels keep the very pieces that they have. */
  private *lengthen(level: number, held: HeldLevels | undefined, limit: number): Steps<Outcome> {
    yield;
    this.longest = undefined;
    const uncut = Number(uncutLengthOf(this.levels[level], this.cut()));
    if (uncut === 0) return "proved";
    const longest = this.levels[level].reduce((most, { length }) => Math.max(most, length), 0);
    held?.weigh(Math.min(uncut, longest) + 1);
    return yield* this.improve(level, held ?? new HeldLevels(this.levels, this.account.work), limit);
  }

  /**
   * Seeks the greatest length of one level, or past the last the least cost, at no loss to the levels before it. Where
   * the best plan at some weights has no such loss, it is the best of all that have none, whatever the weights.
   */
  private *improve(aim: number, held: HeldLevels, limit: number): Steps<Outcome> {
    const { account, whole, levels } = this;
    for (;;) {
      // With the pieces settled, the search for their cheapest bars is all that is left.
      if (aim === levels.length && held.optionalTiers().length === 0) return "ended";
      const model = this.modelOf(aim, held);
      const incumbent = new Incumbent(model.instance);
      incumbent.offer(model.planOf(this.solution), "");
      account.stats.countGainsOf(incumbent);
      let loss = -1;
      incumbent.listen((gain) => {
        if (gain !== "plan") return;
        const found = fillStock(this.instance, levels.slice(aim + 1), model.choiceOf(incumbent.solution as Solution));
        if (!this.adopt(found)) loss = firstLoss(levels.slice(0, aim), this.cut(found), this.cut());
      });
      const work = account.work.done;
      const steps = account.searches.run(() => branchAndPrice(contextFor(account, onGrid(whole.problem, incumbent))));
      yield* runUntil(() => loss >= 0, steps, account.work, limit);
      if (loss >= 0 && held.raise(loss)) continue;
      if (loss >= 0 || !incumbent.settled) return account.work.done - work >= limit ? "cut short" : "ended";
      if (aim < levels.length) this.longest = incumbent;
      return held.keepsEveryChoice ? "proved" : "ended";
    }
  }

  /** For a length, all real stock is free, so that the least cost is the least length that stays uncut. */
  private modelOf(aim: number, held: HeldLevels): UncutModel {
    const { instance, levels } = this;
    const isForCost = aim === levels.length;
    const optional = held.optionalTiers().concat(isForCost ? [] : levels[aim].map((tier) => ({ ...tier, weight: 1 })));
    const demands = demandsOf(levels.slice(0, aim + 1), optional, this.cut());
    const kind = { contested: this.contested, isMitred: this.whole.problem.mitred !== undefined };
    if (isForCost) {
      const withUncontested = demands.map((demand, item) => (item < this.contested ? demand : instance.demands[item]));
      return uncutModelOf(instance, withUncontested, optional, kind);
    }
    return uncutModelOf(withFreeStock(instance), demands, optional, kind);
  }

  /** Whether every choice of the greatest length takes all the paid bars that this one does, and so costs no less. */
  private needsEveryBar(): boolean {
    const { instance } = this;
    const { stocks } = instance;
    if (!mayTrim(instance) || hasCredits(instance)) return false;
    // With one stock type, a plan that leaves a piece uncut uses every bar, unless no bar takes that piece.
    if (stocks.length === 1 && instance.lengths.every((length, item) => takesAlone(stocks[0], item, length)))
      return true;
    const used = barsByStock(instance, this.solution);
    const paid = [...stocks.keys()].filter((k) => used[k] > 0 && stocks[k].cost > 0);
    if (paid.length === 0) return true;
    if (this.longest?.certificate === undefined || paid.some((k) => stocks[k].supply === Infinity)) return false;
    // The search for the greatest length may have shown that one paid bar less, of any type, would cut less.
    const { instance: longest, certificate, cost } = this.longest;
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

  private cut(solution = this.solution): number[] {
    return cutOf(this.instance.lengths.length, solution);
  }

  private placed(): number[] {
    const cut = this.cut();
    return this.instance.demands.map((demand, item) => (item < this.contested ? Math.min(demand, cut[item]) : demand));
  }

  /** With the uncontested pieces too. Unlimited stock holds each of them, so this cannot fail. */
  private completed(): Solution {
    const { instance, solution } = this;
    // Taking a needless piece off some bars could leave a run too short.
    if (hasMinRuns(instance)) return solution;
    const { demands, limits = demands } = instance;
    const chosen = mayTrim(instance)
      ? restrictedBy(instance, this.placed())
      : { ...instance, demands: this.placed(), limits };
    return firstFit(chosen, solution) as Solution;
  }

  private prove(proved: Selection["proved"]): void {
    this.proved = proved;
    this.version++;
  }
}

function contestedItems(instance: Instance): number {
  if (!mayTrim(instance)) return instance.lengths.length;
  const endless = instance.stocks.filter(({ supply }) => supply === Infinity).sort((a, b) => b.capacity - a.capacity);
  return instance.lengths.findLastIndex((length, item) => !endless.some((bar) => takesAlone(bar, item, length))) + 1;
}

function takesAlone(bar: RuledBar, item: number, length: number): boolean {
  return limitOn(bar, item, 1) > 0 && loneLoad(bar, length) <= bar.capacity;
}

/** Of each item: what is cut of its tiers in these levels, and all of those that are optional. */
function demandsOf(levels: readonly Level[], optional: Level, cut: readonly number[]): number[] {
  const demands = cut.map(() => 0);
  for (const level of levels) for (const tier of level) demands[tier.item] += placedOf(tier, cut);
  for (const tier of optional) demands[tier.item] += tier.quantity - placedOf(tier, cut);
  return demands;
}
