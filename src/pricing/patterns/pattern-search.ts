import type { RuledBar } from "../../rules/bar.js";
import { OpenBar } from "../../rules/open-bar.js";
import { JointStates } from "../../rules/packed-joints.js";
import { SharedLengths } from "../../rules/shared-lengths.js";
import { mayLosePieces } from "../../rules/shortcuts.js";
import type { BoundTable, Candidate } from "./bound-table.js";
import type { Entry } from "./pattern-store.js";
import type { PricingProblem, PricingRequest } from "./pricer.js";
import { SideRows } from "./side-rows.js";

/** The patterns of one stock type whose longest item is one candidate. */
export interface Lead {
  readonly stock: number;
  readonly position: number;
  readonly bound: number;
  readonly gain: number;
}

/** The value and the joints before an item is chosen, and the choice being tried. A count of 0 means that none was tried yet. */
interface Frame {
  readonly value: number;
  readonly state: number;
  position: number;
  count: number;
}

/** Outside the full search only the highest counts of an item are tried, since a tiny one can have billions. */
const COUNTS_TRIED = 64;
/** What going one level deeper costs, in candidates tried. */
const WORK_OF_PUSH = 4;

/** Depth-first search of one lead at a time, pruned by the bound table. It can stop and go on. */
export class PatternSearch {
  /** The lead's best pattern so far that beats the threshold, or an empty one. */
  best: Entry[] = [];
  work = 0;
  readonly sideRows: SideRows;
  readonly candidates: Candidate[] = [];
  private readonly uses: Int32Array;
  private readonly stack: Frame[] = [];
  /** Holds the choices of all frames but the top one. */
  private readonly bar = new OpenBar();
  private readonly shared: SharedLengths;
  private readonly states: JointStates;
  private leadPosition = 0;
  private bestValue = 0;
  private workLimit = 0;

  constructor(
    problem: PricingProblem,
    private readonly bars: readonly RuledBar[],
    readonly request: PricingRequest,
    byLength: readonly number[],
    private readonly table: BoundTable,
  ) {
    // A worthless item is of use only to fill a bar as its rules ask.
    const fillers = !bars.every(mayLosePieces);
    this.shared = new SharedLengths(problem);
    const { lengths, limits, pieces } = problem;
    for (const item of byLength) {
      const value = request.values[item];
      if (!fillers && value <= 0) continue;
      const isAlwaysNew = this.shared.isAlwaysNew(item);
      this.candidates.push({
        item,
        length: lengths[item],
        value,
        limit: limits[item],
        pieces: pieces[item],
        isAlwaysNew,
      });
    }
    this.states = new JointStates(problem.joints);
    table.begin(bars, this.states, Infinity, this.candidates, request.maxCells);
    this.sideRows = new SideRows(problem, request.penalties);
    this.uses = new Int32Array(lengths.length);
  }

  /** Every lead that may beat its threshold, best first. `barValues` gets the bounds of all the others. */
  findLeads(barValues: Float64Array): Lead[] {
    const leads: Lead[] = [];
    for (let stock = 0; stock < barValues.length; stock++) {
      const least = Math.min(0, this.request.thresholds[stock]);
      barValues[stock] = least;
      const empty = this.bar.open(this.bars[stock]);
      const state = this.states.first(stock);
      for (let position = 0; position < this.candidates.length; position++) {
        const most = this.mostCopies(position);
        let bound = least;
        if (most > COUNTS_TRIED) bound = this.table.fractionalBound(position, empty.room, empty.piecesLeft);
        else for (let count = most; count > 0; count--) bound = Math.max(bound, this.boundWith(state, position, count));
        bound = Math.floor(bound);
        const gain = bound - this.request.thresholds[stock];
        if (gain > 0) leads.push({ stock, position, bound, gain });
        else barValues[stock] = Math.max(barValues[stock], bound);
      }
    }
    return leads.sort((a, b) => b.gain - a.gain);
  }

  /** Follows the best bound down once, and makes the search ready to improve on that. */
  start(lead: Lead): void {
    this.stop();
    this.leadPosition = lead.position;
    this.best = [];
    this.bestValue = this.request.thresholds[lead.stock];
    this.stack.push(this.firstFrame(lead));
    while (this.chooseBest()) this.push();
    this.stop();
    if (this.bestValue < lead.bound) this.stack.push(this.firstFrame(lead));
  }

  /** Returns whether the lead is exhausted, or else stops when `work` reaches `workLimit`. */
  advance(workLimit: number): boolean {
    this.workLimit = workLimit;
    while (this.stack.length > 0 && this.work < workLimit) {
      if (this.chooseNext()) this.push();
      else if (this.work < workLimit) this.pop();
    }
    return this.stack.length === 0;
  }

  stop(): void {
    while (this.stack.length > 0) this.pop();
  }

  /** Counts a pattern that was taken. Items in too many are passed over from then on. */
  countUses(entries: readonly Entry[]): void {
    for (const { item } of entries) this.uses[item]++;
  }

  /** Makes the next search of the lead differ from `best`, which has two items or more, in its second one. */
  vary(): void {
    this.uses[this.best[0].item] = 0;
    this.uses[this.best[1].item] = this.request.maxUses;
  }

  overused(item: number): boolean {
    return this.uses[item] >= this.request.maxUses;
  }

  private firstFrame({ stock, position }: Lead): Frame {
    this.bar.open(this.bars[stock]);
    return { value: 0, state: this.states.first(stock), position, count: 0 };
  }

  private mostCopies(position: number): number {
    const { item, length, limit, pieces } = this.candidates[position];
    return this.bar.mostCopies(length, limit, pieces, this.shared.newLengths(item));
  }

  /** The most that the candidates from this one on can add. */
  private boundFrom(state: number, position: number): number {
    return this.table.bound(position, this.bar.room, this.bar.piecesLeft, this.bar.lengthsLeft, state);
  }

  /** The same, with so many copies of this one. */
  private boundWith(state: number, position: number, count: number): number {
    const { item, length, value, pieces } = this.candidates[position];
    const { room, piecesLeft } = this.bar;
    const lengthsLeft = this.bar.lengthsLeft - this.shared.newLengths(item);
    const after = this.states.after(state, item, count);
    return (
      count * value +
      this.table.bound(position + 1, room - count * length, piecesLeft - count * pieces, lengthsLeft, after)
    );
  }

  private chooseBest(): boolean {
    const frame = this.stack[this.stack.length - 1];
    const isLead = this.stack.length === 1;
    const end = isLead ? this.leadPosition + 1 : this.candidates.length;
    let best = this.bestValue;
    for (let position = frame.position; position < end; position++) {
      this.work++;
      if (!isLead && frame.value + this.boundFrom(frame.state, position) <= best) break;
      const { item } = this.candidates[position];
      if (this.overused(item)) continue;
      const most = this.mostCopies(position);
      for (let count = most; count > 0 && count > most - COUNTS_TRIED; count--) {
        let bound = frame.value + this.boundWith(frame.state, position, count);
        if (bound <= best) continue;
        bound -= this.sideRows.add(item, count);
        this.sideRows.remove(item, count);
        if (bound <= best) continue;
        best = bound;
        frame.position = position;
        frame.count = count;
      }
    }
    return frame.count > 0;
  }

  /** Returns false when the frame has no choice left, or when the work runs out. Then it can be called again. */
  private chooseNext(): boolean {
    const frame = this.stack[this.stack.length - 1];
    const isLead = this.stack.length === 1;
    const end = isLead ? this.leadPosition + 1 : this.candidates.length;
    for (; frame.position < end; frame.position++, frame.count = 0) {
      if (frame.count === 0) {
        this.work++;
        if (!isLead && frame.value + this.boundFrom(frame.state, frame.position) <= this.bestValue) {
          return false;
        }
        if (this.overused(this.candidates[frame.position].item)) continue;
        frame.count = this.mostCopies(frame.position) + 1;
      }
      while (frame.count > 1) {
        frame.count--;
        if (frame.value + this.boundWith(frame.state, frame.position, frame.count) > this.bestValue) return true;
        if (frame.count === 1 || this.fewerCannotPay(frame)) break;
        if (++this.work >= this.workLimit) return false;
      }
    }
    return false;
  }

  /** Whether the fractional bound rules out every lower count. It is linear in the count, so its two ends decide. */
  private fewerCannotPay(frame: Frame): boolean {
    const { length, value } = this.candidates[frame.position];
    const ratio = this.table.bestRatios[frame.position + 1];
    const fewer = frame.count - 1;
    return (
      frame.value + fewer * value + ratio * (this.bar.room - fewer * length) <= this.bestValue &&
      frame.value + value + ratio * (this.bar.room - length) <= this.bestValue
    );
  }

  /** Applies the top frame's choice, and keeps the pattern where it is the best so far. */
  private push(): void {
    const { candidates, stack, bar } = this;
    const top = stack[stack.length - 1];
    const candidate = candidates[top.position];
    bar.put(candidate.length, top.count, candidate.pieces, this.shared.newLengths(candidate.item));
    this.shared.count(candidate.item, 1);
    const { room } = bar;
    const value = top.value + top.count * candidate.value - this.sideRows.add(candidate.item, top.count);
    const state = this.states.after(top.state, candidate.item, top.count);
    if (value > this.bestValue && bar.isCompleteIn(this.states.endings, state)) {
      this.bestValue = value;
      this.best = stack.map(({ position, count }) => ({ item: candidates[position].item, count }));
    }
    let position = top.position + 1;
    for (let end = candidates.length; position < end; ) {
      const middle = (position + end) >> 1;
      if (candidates[middle].length > room) position = middle + 1;
      else end = middle;
    }
    stack.push({ value, state, position, count: 0 });
    this.work += WORK_OF_PUSH;
  }

  private pop(): void {
    this.stack.pop();
    if (this.stack.length === 0) return;
    const { position, count } = this.stack[this.stack.length - 1];
    const { item, length, pieces } = this.candidates[position];
    this.sideRows.remove(item, count);
    this.shared.count(item, -1);
    this.bar.takeOff(length, count, pieces, this.shared.newLengths(item));
  }
}
