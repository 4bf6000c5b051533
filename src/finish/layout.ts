import { type Instance, loadOf, type Pattern, type PatternUse, type Solution } from "../core/instance.js";
import type { NativeCalls } from "../kernels/calls.js";
import type { StockMeasure } from "./goal.js";

/** The bars that are cut to one pattern. */
export interface Group {
  readonly pattern: Pattern;
  readonly load: number;
  /** Capacity less load. */
  readonly room: number;
  bars: number;
  /** When it was made, and when it had been tried with every other group (or -1), on the layout's `clock`. */
  readonly madeAt: number;
  pairedAt: number;
  /** Kept by `mayFillOneMore`. */
  loads: number[] | undefined;
}

/** Only this many patterns, those with the most room, are rearranged, which keeps every scan short. */
const MAX_GROUPS = 1000;

/** A solution that is being rearranged. Its groups are distinct, and a group that is gone has no bars. */
export class Layout {
  readonly groups: Group[] = [];
  /** Bars of each stock type that are not in use. */
  readonly spare: number[];
  /** Some stock types are free, and others are not. */
  readonly hasFreeAndBought: boolean;
  /** Orders the making and the pairing of groups. */
  clock = 0;
  hasChanged = false;
  private readonly untouched: PatternUse[] = [];
  /** For each item, how many groups start with it. Most new patterns are then known to be new without a scan. */
  private readonly leading: number[];

  constructor(
    readonly instance: Instance,
    readonly measures: readonly StockMeasure[],
    solution: Solution,
    /** Where the addon may place the pieces. */
    readonly native: NativeCalls | undefined,
  ) {
    this.spare = instance.stocks.map((stock) => stock.supply);
    this.hasFreeAndBought = measures.some(({ isFree }) => isFree !== measures[0].isFree);
    this.leading = new Array<number>(instance.lengths.length).fill(0);
    const leastRoom = this.leastRoomToTakePart(solution);
    let ties = MAX_GROUPS;
    for (const use of solution) {
      const room = leastRoom < 0 ? 0 : this.roomOf(use.pattern);
      if (room > leastRoom || (room === leastRoom && ties-- > 0)) {
        this.add(use.pattern, use.bars);
      } else {
        this.untouched.push(use);
        this.spare[use.pattern.stock] -= use.bars;
      }
    }
  }

  solution(): Solution {
    return this.untouched.concat(this.groups.map(({ pattern, bars }) => ({ pattern, bars })));
  }

  add(pattern: Pattern, bars: number): void {
    this.spare[pattern.stock] -= bars;
    const room = this.roomOf(pattern);
    const same = this.find(pattern, room);
    if (same !== undefined) {
      same.bars += bars;
      return;
    }
    const load = this.instance.stocks[pattern.stock].capacity - room;
    this.leading[pattern.items[0]]++;
    this.groups.push({ pattern, load, room, bars, madeAt: this.clock++, pairedAt: -1, loads: undefined });
  }

  remove(group: Group, bars: number): void {
    this.hasChanged = true;
    this.spare[group.pattern.stock] += bars;
    group.bars -= bars;
    if (group.bars > 0) return;
    this.leading[group.pattern.items[0]]--;
    this.groups.splice(this.groups.indexOf(group), 1);
  }

  find(pattern: Pattern, room = this.roomOf(pattern)): Group | undefined {
    if (this.leading[pattern.items[0]] === 0) return undefined;
    for (const group of this.groups) {
      if (group.room === room && samePattern(group.pattern, pattern)) return group;
    }
    return undefined;
  }

  /** Whether the stock of these bars and these stock types, taken together, is partly free and partly bought. */
  mixesFreeAndBought(bars: readonly Group[], stocks: readonly number[]): boolean {
    if (!this.hasFreeAndBought) return false;
    const differs = (stock: number): boolean => this.measures[stock].isFree !== this.measures[stocks[0]].isFree;
    return stocks.some(differs) || bars.some(({ pattern }) => differs(pattern.stock));
  }

  private roomOf(pattern: Pattern): number {
    return this.instance.stocks[pattern.stock].capacity - loadOf(this.instance, pattern);
  }

  private leastRoomToTakePart(solution: Solution): number {
    if (solution.length <= MAX_GROUPS) return -1;
    return new Float64Array(solution.map((use) => this.roomOf(use.pattern))).sort()[solution.length - MAX_GROUPS];
  }
}

export function samePattern(a: Pattern, b: Pattern): boolean {
  if (a.items[0] !== b.items[0] || a.stock !== b.stock || a.items.length !== b.items.length) return false;
  return a.items.every((item, k) => item === b.items[k] && a.counts[k] === b.counts[k]);
}
