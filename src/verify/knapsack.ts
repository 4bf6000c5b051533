import { compareProducts } from "../model/whole.js";
import { bundlesOf, type Item, ValueTable } from "./value-table.js";

export interface Bar {
  readonly capacity: number;
  /** Most copies of all items together. May be `Infinity`. */
  readonly copies: number;
  /** No pattern is said to be worth more. */
  readonly value: number;
}

/** Work that may still be done, in table cells. One allowance serves a whole plan. */
export interface Allowance {
  left: number;
}

export type Finding = "holds" | "fails" | "unknown";

const FIRST_EFFORT = 2 ** 12;
/** 128 MiB of table. */
const MOST_CELLS = 2 ** 24;
/** Table cells that take as long as one node of the search, and as setting up one item. */
export const CELLS_PER_NODE = 16;
const CELLS_PER_ITEM = 100;
/** A piece limit above this stays out of the tables, and only the search keeps to it. */
const MOST_LAYERS = 64;
/** Keeps the recursion far from the end of the stack. */
export const MOST_DEPTH = 3000;

/**
 * A bounded knapsack, for every bar up to one capacity. It searches under ever finer tables, until one exact table is
 * the quicker way. The bars share those tables, so many easy searches lead to them just as one hard search does.
 * Doubles are exact here: a sum of safe integers is rounded only above 2^53, where it exceeds a bar's value either way.
 */
export class Knapsack {
  private readonly items: readonly Item[];
  private readonly layers: number;
  private readonly exactCells: number;
  private readonly search: BarSearch;
  private exact: ValueTable | undefined;
  /** The work of this round's searches, and what is left of it. */
  private effort = FIRST_EFFORT;
  private effortLeft = FIRST_EFFORT;

  /** `sorted` comes from `byDensity`. */
  constructor(
    sorted: readonly Item[],
    readonly greatest: Omit<Bar, "value">,
    private readonly allowance: Allowance,
  ) {
    const { capacity, copies } = greatest;
    allowance.left -= CELLS_PER_ITEM * sorted.length;
    this.items = fitting(sorted, greatest);
    const shortest = this.items.reduce((least, { length }) => Math.min(least, length), Infinity);
    const isCounted = copies < Math.floor(capacity / shortest);
    this.layers = isCounted && copies < MOST_LAYERS ? copies + 1 : 1;
    this.exactCells = isCounted && this.layers === 1 ? Infinity : (capacity + 1) * this.layers;
    this.search = new BarSearch(this.items);
  }

  /** Whether no pattern is worth more than `bar.value`. The bar has the copies of the greatest, and is no longer. */
  check(bar: Bar): Finding {
    const { allowance, search } = this;
    while (this.exact === undefined) {
      if (allowance.left <= 0) return "unknown";
      if (this.effortLeft <= 0) {
        this.startRound();
        continue;
      }
      const nodes = Math.min(this.effortLeft, allowance.left) / CELLS_PER_NODE + 2 * this.items.length;
      const finding = search.run(bar, nodes);
      const work = (nodes - search.nodesLeft) * CELLS_PER_NODE;
      allowance.left -= work;
      this.effortLeft -= work;
      if (finding !== "unknown") return finding;
    }
    return this.exact.best[this.exact.indexOf(bar.capacity, bar.copies)] <= bar.value ? "holds" : "fails";
  }

  private startRound(): void {
    const { items, layers, exactCells, allowance } = this;
    const { capacity } = this.greatest;
    const bundles = bundlesOf(items);
    this.effortLeft = this.effort *= 4;
    if (exactCells <= MOST_CELLS && exactCells * bundles <= Math.min(4 * this.effort, allowance.left)) {
      allowance.left -= exactCells * bundles;
      this.exact = new ValueTable(capacity, 1, layers);
      for (const item of items) this.exact.add(item);
      return;
    }
    const cells = Math.floor(Math.min(this.effort / bundles, MOST_CELLS / items.length) / layers);
    if (cells <= 1) return;
    allowance.left -= cells * layers * bundles;
    this.search.useTables(capacity, Math.ceil(capacity / (cells - 1)), layers);
  }
}

/** The items that fit the bar, each no more often than it can hold them. */
export function fitting(items: readonly Item[], { capacity, copies }: Omit<Bar, "value">): Item[] {
  return items
    .filter(({ length }) => length <= capacity)
    .map(({ length, value, count }) => ({
      length,
      value,
      count: Math.min(count, copies, Math.floor(capacity / length)),
    }));
}

/** Most value for its length first. */
export function byDensity(items: Item[]): Item[] {
  return items.sort((a, b) => compareProducts(b.value, a.length, a.value, b.length) || b.length - a.length);
}

/** Depth first, for a pattern that is worth more than the bar's value. */
class BarSearch {
  /** Of the items from each one on: the least length, the greatest value, and the value of them all. */
  private readonly rests: { shortest: number; dearest: number; total: number }[];
  private table: ValueTable | undefined;
  /** The table as it stood with the items from each one on. */
  private snapshots: Float64Array[] = [];
  private step = Infinity;
  nodesLeft = 0;

  constructor(private readonly items: readonly Item[]) {
    this.rests = new Array(items.length);
    let rest = { shortest: Infinity, dearest: 0, total: 0 };
    for (let at = items.length - 1; at >= 0; at--) {
      const { length, value, count } = items[at];
      const total = rest.total + value * count;
      rest = { shortest: Math.min(rest.shortest, length), dearest: Math.max(rest.dearest, value), total };
      this.rests[at] = rest;
    }
  }

  useTables(capacity: number, step: number, layers: number): void {
    if (step >= this.step) return;
    this.step = step;
    this.table = new ValueTable(capacity, step, layers);
    this.snapshots = new Array(this.items.length);
    for (let at = this.items.length - 1; at >= 0; at--) {
      this.table.add(this.items[at]);
      this.snapshots[at] = this.table.best.slice();
    }
  }

  run({ capacity, copies, value }: Bar, nodes: number): Finding {
    this.nodesLeft = nodes;
    if (this.exceeds(0, capacity, copies, value, 0)) return "fails";
    return this.nodesLeft < 0 ? "unknown" : "holds";
  }

  /** Whether items from `from` on can be worth more than `slack` in this room. */
  private exceeds(from: number, room: number, pieces: number, slack: number, depth: number): boolean {
    if (depth > MOST_DEPTH) this.nodesLeft = -1;
    const cell = this.table?.indexOf(room, pieces) ?? -1;
    for (let at = from; at < this.items.length && --this.nodesLeft >= 0; at++) {
      const { length, value, count } = this.items[at];
      if (cell >= 0 && this.snapshots[at][cell] <= slack) return false;
      if (length > room) {
        if (room < this.rests[at].shortest) return false;
        continue;
      }
      const { dearest, total } = this.rests[at];
      if (total <= slack || dearest * pieces <= slack || !this.isDenseEnough(at, room, slack)) return false;
      for (let taken = Math.min(count, pieces, Math.floor(room / length)); taken > 0; taken--) {
        const [roomLeft, slackLeft] = [room - taken * length, slack - taken * value];
        if (slackLeft < 0) return true;
        // Later items are no denser, so where they cannot make up the rest, fewer of this one cannot either.
        if (!this.isDenseEnough(at + 1, roomLeft, slackLeft) || --this.nodesLeft < 0) break;
        if (this.exceeds(at + 1, roomLeft, pieces - taken, slackLeft, depth + 1)) return true;
      }
    }
    return false;
  }

  /** Whether the room, filled at this item's value for its length, would be worth more than `slack`. */
  private isDenseEnough(at: number, room: number, slack: number): boolean {
    return at < this.items.length && compareProducts(room, this.items[at].value, slack + 1, this.items[at].length) >= 0;
  }
}
