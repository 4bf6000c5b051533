import { type Allowance, type Bar, CELLS_PER_NODE, type Finding, fitting, MOST_DEPTH } from "./knapsack.js";
import type { Item } from "./value-table.js";

export interface RuledBar extends Bar {
  /** Most different lengths. May be `Infinity`. */
  readonly sizes: number;
  /** Whether a pattern of this total length may be cut. */
  readonly allows: (load: number) => boolean;
}

/** For each of two tables: 64 MiB. */
const MOST_CELLS = 2 ** 23;
/** Table cells that take as long as asking whether one load is allowed. */
const CELLS_PER_LOAD = 8;
const MOST_NODES = 2 ** 24;

type Limits = Pick<RuledBar, "capacity" | "copies" | "sizes">;

/**
 * A knapsack under the rules, for every bar up to one capacity. Values may be 0 or negative. The search needs no
 * memory, and the table no luck, so the searches of all the bars get as much work as the table would take, and go first.
 */
export class RuledKnapsack {
  private readonly items: readonly Item[];
  private readonly layers: { pieces: number; lengths: number };
  private readonly tableWork: number;
  private searchWork = 0;
  private byLoad: { best: Float64Array; bestUpTo: Float64Array } | undefined;

  constructor(
    all: readonly Item[],
    readonly greatest: Limits,
    private readonly allowance: Allowance,
  ) {
    const { capacity, copies, sizes } = greatest;
    allowance.left -= CELLS_PER_NODE * all.length;
    const items = fitting(all, greatest).sort((a, b) => b.length - a.length);
    const mostPieces = Math.floor(capacity / (items.at(-1)?.length ?? 1));
    this.items = items;
    this.layers = {
      pieces: copies < mostPieces ? copies + 1 : 1,
      lengths: sizes < Math.min(mostPieces, copies, items.length) ? sizes + 1 : 1,
    };
    const cells = (capacity + 1) * this.layers.pieces * this.layers.lengths;
    const passes = items.reduce((sum, { count }) => sum + Math.log2(count) + 3, CELLS_PER_LOAD);
    this.tableWork = cells <= MOST_CELLS ? cells * passes : Infinity;
  }

  /** Whether no pattern is worth more than `bar.value`. The bar has the counts of the greatest, and is no longer. */
  check(bar: RuledBar): Finding {
    const { items, allowance, tableWork } = this;
    if (allowance.left < 0) return "unknown";
    if (this.byLoad === undefined) {
      // With both signs, a sum that was rounded could come back into range.
      const { capacity } = this.greatest;
      if (items.some(({ length, value }) => Math.abs(value) * (capacity / length) > 2 ** 52)) return "unknown";
      const nodes = Math.min(MOST_NODES, Math.min(tableWork - this.searchWork, allowance.left) / CELLS_PER_NODE);
      const searched = search(items, bar, Math.max(0, nodes));
      const work = (searched.nodes + items.length) * CELLS_PER_NODE;
      allowance.left -= work;
      this.searchWork += work;
      if (searched.finding !== "unknown" || tableWork > allowance.left) return searched.finding;
      allowance.left -= tableWork;
      const best = bestByLoad(items, capacity, this.layers);
      const bestUpTo = best.slice();
      for (let load = 1; load < best.length; load++) bestUpTo[load] = Math.max(best[load], bestUpTo[load - 1]);
      this.byLoad = { best, bestUpTo };
    }
    const { best, bestUpTo } = this.byLoad;
    for (let load = bar.capacity; load >= 0 && bestUpTo[load] > bar.value; load--) {
      allowance.left -= best[load] > bar.value ? CELLS_PER_LOAD : 1;
      if (best[load] > bar.value && bar.allows(load)) return "fails";
    }
    return "holds";
  }
}

/**
 * The best value of exactly each load. A cell of the table also has exactly its counts of pieces and of lengths, where
 * those count.
 */
function bestByLoad(
  items: readonly Item[],
  capacity: number,
  layers: { pieces: number; lengths: number },
): Float64Array {
  const loads = capacity + 1;
  const perLength = layers.lengths > 1 ? loads * layers.pieces : 0;
  const best = new Float64Array(loads * layers.pieces * layers.lengths).fill(-Infinity);
  const grown = new Float64Array(best.length);
  best[0] = 0;
  items.forEach(({ length, value, count }, at) => {
    if (length !== items[at - 1]?.length) grown.set(best);
    for (let size = 1, left = count; left > 0; left -= size, size = Math.min(2 * size, left)) {
      const pieces = layers.pieces > 1 ? size : 0;
      const shift = pieces * loads + size * length;
      for (let row = best.length / loads - 1; row >= 0; row--) {
        if (row % layers.pieces < pieces) continue;
        for (let cell = (row + 1) * loads - 1; cell >= row * loads + size * length; cell--)
          grown[cell] = Math.max(grown[cell], grown[cell - shift] + size * value);
      }
    }
    if (length === items[at + 1]?.length) return;
    for (let cell = perLength; cell < best.length; cell++) best[cell] = Math.max(best[cell], grown[cell - perLength]);
  });
  for (let cell = best.length - 1; cell >= loads; cell--) best[cell - loads] = Math.max(best[cell - loads], best[cell]);
  return best.slice(0, loads);
}

/** Depth first, and pruned only by the best value for its length that is still to come. */
function search(items: readonly Item[], bar: RuledBar, mostNodes: number): { finding: Finding; nodes: number } {
  const ratios = new Float64Array(items.length + 1);
  // The factor is more than the rounding of one division and one product.
  for (let at = items.length - 1; at >= 0; at--)
    ratios[at] = Math.max(ratios[at + 1], (items[at].value / items[at].length) * (1 + 2 ** -50));
  let nodes = 0;
  const exceeds = (
    from: number,
    load: number,
    pieces: number,
    lengths: number,
    slack: number,
    depth: number,
  ): boolean => {
    if (slack < 0 && bar.allows(load)) return true;
    if (depth > MOST_DEPTH) nodes = mostNodes + 1;
    const room = bar.capacity - load;
    for (let at = from; at < items.length && ratios[at] * room > slack && ++nodes <= mostNodes; at++) {
      const { length, value, count } = items[at];
      const left = length === items[from - 1]?.length ? lengths : lengths - 1;
      const most = left < 0 ? 0 : Math.min(count, pieces, Math.floor(room / length));
      for (let taken = most; taken > 0 && ++nodes <= mostNodes; taken--)
        if (exceeds(at + 1, load + taken * length, pieces - taken, left, slack - taken * value, depth + 1)) return true;
    }
    return false;
  };
  const fails = exceeds(0, 0, bar.copies, bar.sizes, bar.value, 0);
  return { finding: fails ? "fails" : nodes > mostNodes ? "unknown" : "holds", nodes };
}
