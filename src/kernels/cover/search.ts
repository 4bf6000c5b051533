import { type Column, ColumnListing } from "./columns.js";
import { DeadEnds } from "./dead-ends.js";
import type { CoverProblem, CoverResult, CoverSearch } from "./interface.js";

/** The search starts afresh after this many nodes, and then after more each time, with what it has learnt. */
const FIRST_RUN = 200;
const RUN_GROWTH = 1.5;
/** What a column that takes all the loss left counts as an option, beside 1 more for one that takes none. */
const LEAST_OPTION = 0.05;
const WORK_PER_NODE = 20;
const WORK_PER_FORCED = 4;

/** What is left at one level of the search. Its columns lie from `start` to `end` in the stack. */
interface Budget {
  readonly start: number;
  readonly end: number;
  readonly loss: number;
  readonly money: number;
  /** The loss that is left once each row has paid for its cheapest column. */
  readonly spare: number;
}

interface Level extends Budget {
  /** Where in the stack the columns of the chosen row lie, in the order to try them. */
  readonly options: number[];
  tried: number;
  /** It came after another forced level, and no search will ask whether it is a dead end. */
  readonly isPassing: boolean;
}

/**
 * An exact cover search without an LP. It branches on the row with the fewest options, weighted by how often the row
 * has failed, and charges each row for its cheapest column: one pass of dual ascent.
 */
export class TypeScriptCoverSearch implements CoverSearch {
  private outcome: CoverResult["outcome"];
  private bars: Float64Array | undefined;
  private readonly columns: readonly Column[];
  /** What each row may still take. It is met once that is down to its spare. */
  private readonly needs: Float64Array;
  private readonly spares: Float64Array;
  private readonly deadEnds: DeadEnds;
  private readonly failures: Float64Array;
  private readonly levels: Level[] = [];
  /** The columns that are still possible at each level, and what is left of their losses. */
  private readonly stack: number[] = [];
  private readonly losses: number[] = [];
  /** For each row, the places in the stack of the top level's columns, each with its count. */
  private readonly byRow: Int32Array[];
  private readonly sizes: Int32Array;
  private run = FIRST_RUN;
  private nodesLeft = 0;
  private work: number;

  constructor(private readonly problem: CoverProblem) {
    const listing = new ColumnListing(problem);
    this.columns = listing.gaveUp ? [] : listing.columns;
    this.outcome = listing.gaveUp ? "too many" : "open";
    this.work = listing.work;
    this.needs = Float64Array.from([...problem.limits, ...problem.supplies], (need) => (need < Infinity ? need : 0));
    this.spares = new Float64Array(this.needs.length);
    this.spares.set(problem.spares);
    this.deadEnds = new DeadEnds(this.needs);
    this.failures = new Float64Array(this.needs.length).fill(1);
    this.sizes = new Int32Array(this.needs.length);
    for (const { entries } of this.columns) for (let e = 0; e < entries.length; e += 2) this.sizes[entries[e]] += 2;
    this.byRow = Array.from(this.sizes, (size) => new Int32Array(size));
  }

  advance(work: number): CoverResult {
    for (const workLimit = this.work + work; this.outcome === "open" && this.work < workLimit; ) {
      if (this.levels.length === 0 ? this.start() : this.step()) {
        this.outcome = "found";
        this.bars = this.cover();
      } else if (this.levels.length === 0) {
        this.outcome = "none";
      } else if (--this.nodesLeft <= 0) {
        this.run *= RUN_GROWTH;
        this.unwind();
      }
    }
    const result = { outcome: this.outcome, bars: this.bars, patterns: this.columns.length, work: this.work };
    this.work = 0;
    return result;
  }

  dispose(): void {}

  private start(): boolean {
    const { maxLoss, maxCost } = this.problem;
    this.nodesLeft = this.run;
    for (let at = 0; at < this.columns.length; at++) {
      this.stack[at] = at;
      this.losses[at] = this.columns[at].loss;
    }
    return this.open(0, this.columns.length, maxLoss, maxCost, maxLoss);
  }

  /** Goes on to the next option that is left, and opens it. Says whether that completes a cover. */
  private step(): boolean {
    const { levels, stack } = this;
    while (levels.length > 0) {
      const level = levels[levels.length - 1];
      if (level.tried > 0) {
        const last = level.options[level.tried - 1];
        this.take(stack[last], -1);
        // Every cover with this column has now been seen, so the later options do without it.
        this.losses[last] = Infinity;
      }
      if (level.tried === level.options.length) {
        if (!level.isPassing) this.deadEnds.add(level.loss, level.money);
        levels.pop();
        continue;
      }
      const at = level.options[level.tried++];
      const column = this.columns[stack[at]];
      this.take(stack[at], 1);
      const loss = level.loss - column.loss;
      const money = level.money - this.costOf(column);
      this.work += WORK_PER_NODE;
      if (money < 0 || this.deadEnds.includes(loss, money)) return false;
      return this.open(level.start, level.end, loss, money, level.spare - this.losses[at]);
    }
    return false;
  }

  /** Adds a level for the columns from `from` to `start` that still fit, unless it is a dead end or a cover. */
  private open(from: number, start: number, loss: number, money: number, spareBefore: number): boolean {
    const { needs, spares, byRow, sizes, losses } = this;
    const end = this.copyFitting(from, start, spareBefore);
    let spare = spareBefore;
    for (let row = 0; row < needs.length; row++) {
      if (needs[row] <= spares[row]) continue;
      const places = byRow[row];
      let least = Infinity;
      for (let e = 0; e < sizes[row] && least >= 1; e += 2) least = Math.min(least, losses[places[e]] / places[e + 1]);
      if (least < 1) continue;
      least = Math.floor(least);
      spare -= least * (needs[row] - spares[row]);
      if (spare < 0) return this.fail(row);
      for (let e = 0; e < sizes[row]; e += 2) losses[places[e]] -= least * places[e + 1];
    }

    const forced: number[] = [];
    let chosen = -1;
    let bestScore = Infinity;
    const perLoss = 1 / (spare + 1);
    for (let row = 0; row < needs.length; row++) {
      if (needs[row] <= spares[row]) continue;
      let count = 0;
      let options = 0;
      let last = 0;
      for (let e = 0; e < sizes[row]; e += 2) {
        const own = losses[byRow[row][e]];
        if (own > spare) continue;
        const ease = 1 - own * perLoss;
        options += LEAST_OPTION + ease * ease * ease;
        count++;
        last = byRow[row][e];
      }
      if (count === 0) return this.fail(row);
      if (count === 1) forced.push(row, last);
      const score = options / this.failures[row];
      if (score < bestScore) [chosen, bestScore] = [row, score];
    }
    if (chosen < 0) return true;
    if (forced.length > 0) return this.force(forced, { start, end, loss, money, spare });

    const options: number[] = [];
    for (let e = 0; e < sizes[chosen]; e += 2) if (losses[byRow[chosen][e]] <= spare) options.push(byRow[chosen][e]);
    options.sort((a, b) => losses[a] - losses[b]);
    this.levels.push({ start, end, loss, money, spare, options, tried: 0, isPassing: false });
    return false;
  }

  /** Most rows that are chosen have one option, so all of those are taken at once. `forced` has rows and their places. */
  private force(forced: readonly number[], { start, end, loss, money, spare }: Budget): false {
    const { levels, stack } = this;
    const depth = levels.length;
    for (let e = 0; e < forced.length; e += 2) {
      const at = forced[e + 1];
      const column = this.columns[stack[at]];
      while (this.needs[forced[e]] > this.spares[forced[e]]) {
        if (this.losses[at] > spare || !this.fits(column)) return this.fail(forced[e]);
        levels.push({ start, end, loss, money, spare, options: [at], tried: 1, isPassing: levels.length > depth });
        this.take(stack[at], 1);
        this.work += WORK_PER_FORCED;
        loss -= column.loss;
        money -= this.costOf(column);
        spare -= this.losses[at];
      }
    }
    // The next step takes the last of them again, and opens what follows.
    const last = levels[levels.length - 1];
    this.take(stack[last.options[--last.tried]], -1);
    return false;
  }

  private fits({ entries }: Column): boolean {
    for (let e = 0; e < entries.length; e += 2) if (this.needs[entries[e]] < entries[e + 1]) return false;
    return true;
  }

  private costOf({ stock }: Column): number {
    return stock < 0 ? 0 : this.problem.costs[stock];
  }

  private copyFitting(from: number, start: number, spare: number): number {
    const { needs, byRow, sizes, stack, losses } = this;
    sizes.fill(0);
    let end = start;
    for (let at = from; at < start; at++) {
      const column = this.columns[stack[at]];
      if (losses[at] > spare || !this.fits(column)) continue;
      const { entries } = column;
      for (let e = 0; e < entries.length; e += 2) {
        byRow[entries[e]][sizes[entries[e]]++] = end;
        byRow[entries[e]][sizes[entries[e]]++] = entries[e + 1];
      }
      stack[end] = stack[at];
      losses[end++] = losses[at];
    }
    this.work += needs.length + end - from;
    return end;
  }

  private fail(row: number): false {
    this.failures[row]++;
    return false;
  }

  private take(column: number, times: number): void {
    const { entries } = this.columns[column];
    for (let e = 0; e < entries.length; e += 2) {
      this.needs[entries[e]] -= times * entries[e + 1];
      this.deadEnds.take(entries[e], times * entries[e + 1]);
    }
  }

  private cover(): Float64Array {
    const bars: number[] = [];
    const items = this.problem.lengths.length;
    for (const { options, tried } of this.levels) {
      const { stock, entries } = this.columns[this.stack[options[tried - 1]]];
      if (stock < 0) continue;
      bars.push(stock);
      for (let e = 0; e < entries.length; e += 2) if (entries[e] < items) bars.push(entries[e], entries[e + 1]);
      bars.push(-1);
    }
    return Float64Array.from(bars);
  }

  private unwind(): void {
    for (const { options, tried } of this.levels.splice(0))
      if (tried > 0) this.take(this.stack[options[tried - 1]], -1);
  }
}
