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
 * Whether no pattern is worth more than `bar.value`: a bounded knapsack. It tries a search under ever finer tables,
 * until that ends or one exact table is the quicker way. Doubles are exact here: a sum of safe integers is rounded
 * only above 2^53, where it exceeds `bar.value` either way. `sorted` comes from `byDensity`.
 */
export function checkBar(sorted: readonly Item[], bar: Bar, allowance: Allowance): Finding {
  allowance.left -= CELLS_PER_ITEM * sorted.length;
  if (allowance.left < 0) return "unknown";
  const items = sorted
    .filter(({ length }) => length <= bar.capacity)
    .map(({ length, value, count }) => ({
      length,
      value,
      count: Math.min(count, bar.copies, Math.floor(bar.capacity / length)),
    }));
  const shortest = items.reduce((least, { length }) => Math.min(least, length), Infinity);
  const isCounted = bar.copies < Math.floor(bar.capacity / shortest);
  const layers = isCounted && bar.copies < MOST_LAYERS ? bar.copies + 1 : 1;
  const bundles = bundlesOf(items);
  const exactCells = isCounted && layers === 1 ? Infinity : (bar.capacity + 1) * layers;

  const search = new BarSearch(items, bar);
  for (let effort = FIRST_EFFORT; allowance.left > 0; effort *= 4) {
    if (
      effort > FIRST_EFFORT &&
      exactCells <= MOST_CELLS &&
      exactCells * bundles <= Math.min(4 * effort, allowance.left)
    ) {
      allowance.left -= exactCells * bundles;
      const table = new ValueTable(bar.capacity, 1, layers);
      for (const item of items) table.add(item);
      return table.best[exactCells - 1] <= bar.value ? "holds" : "fails";
    }
    const cells = Math.floor(Math.min(effort / bundles, MOST_CELLS / items.length) / layers);
    if (effort > FIRST_EFFORT && cells > 1) search.useTables(Math.ceil(bar.capacity / (cells - 1)), layers);
    const nodes = Math.min(effort, allowance.left) / CELLS_PER_NODE;
    const finding = search.run(nodes + 2 * items.length);
    allowance.left -= 2 * effort;
    if (finding !== "unknown") return finding;
  }
  return "unknown";
}

/** Most value for its length first. */
export function byDensity(items: Item[]): Item[] {
  return items.sort((a, b) => compareProducts(b.value, a.length, a.value, b.length) || b.length - a.length);
}

/** The sign of `a * b - c * d`. Rounding never reverses an order, so only a tie needs more digits. */
function compareProducts(a: number, b: number, c: number, d: number): number {
  const difference = a * b - c * d;
  if (difference !== 0 || a * b <= Number.MAX_SAFE_INTEGER) return difference;
  return Number(BigInt(a) * BigInt(b) - BigInt(c) * BigInt(d));
}

/** Depth first, for a pattern that is worth more than the bar's value. */
class BarSearch {
  /** Of the items from each one on: the least length, the greatest value, and the value of them all. */
  private readonly rests: { shortest: number; dearest: number; total: number }[];
  private table: ValueTable | undefined;
  /** The table as it stood with the items from each one on. */
  private snapshots: Float64Array[] = [];
  private step = Infinity;
  private nodesLeft = 0;

  constructor(
    private readonly items: readonly Item[],
    private readonly bar: Bar,
  ) {
    this.rests = new Array(items.length);
    let rest = { shortest: Infinity, dearest: 0, total: 0 };
    for (let at = items.length - 1; at >= 0; at--) {
      const { length, value, count } = items[at];
      const total = rest.total + value * count;
      rest = { shortest: Math.min(rest.shortest, length), dearest: Math.max(rest.dearest, value), total };
      this.rests[at] = rest;
    }
  }

  useTables(step: number, layers: number): void {
    if (step >= this.step) return;
    this.step = step;
    this.table = new ValueTable(this.bar.capacity, step, layers);
    this.snapshots = new Array(this.items.length);
    for (let at = this.items.length - 1; at >= 0; at--) {
      this.table.add(this.items[at]);
      this.snapshots[at] = this.table.best.slice();
    }
  }

  run(nodes: number): Finding {
    this.nodesLeft = nodes;
    const { capacity, copies, value } = this.bar;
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
