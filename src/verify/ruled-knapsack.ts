import { type Allowance, type Bar, CELLS_PER_NODE, type Finding, MOST_DEPTH } from "./knapsack.js";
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

/**
 * Whether no pattern that keeps to the rules is worth more than `bar.value`. Values may be 0 or negative. The search
 * needs no memory, and the table no luck, so the search gets as much work as the table would take, and goes first.
 */
export function checkRuledBar(all: readonly Item[], bar: RuledBar, allowance: Allowance): Finding {
  const { capacity, copies, sizes } = bar;
  allowance.left -= CELLS_PER_NODE * all.length;
  if (allowance.left < 0) return "unknown";
  const items = all
    .filter(({ length }) => length <= capacity)
    .map((item) => ({ ...item, count: Math.min(item.count, copies, Math.floor(capacity / item.length)) }))
    .sort((a, b) => b.length - a.length);
  // With both signs, a sum that was rounded could come back into range.
  if (items.some(({ length, value }) => Math.abs(value) * (capacity / length) > 2 ** 52)) return "unknown";
  const fitting = Math.floor(capacity / (items.at(-1)?.length ?? 1));
  const layers = {
    pieces: copies < fitting ? copies + 1 : 1,
    lengths: sizes < Math.min(fitting, copies, items.length) ? sizes + 1 : 1,
  };
  const cells = (capacity + 1) * layers.pieces * layers.lengths;
  const passes = items.reduce((sum, { count }) => sum + Math.log2(count) + 3, CELLS_PER_LOAD);
  const tableWork = cells <= MOST_CELLS ? cells * passes : Infinity;

  const nodes = Math.min(MOST_NODES, Math.min(tableWork, allowance.left) / CELLS_PER_NODE);
  const searched = search(items, bar, nodes);
  allowance.left -= searched.nodes * CELLS_PER_NODE;
  if (searched.finding !== "unknown" || tableWork > allowance.left) return searched.finding;
  allowance.left -= tableWork;
  return bestByTable(items, bar, layers) <= bar.value ? "holds" : "fails";
}

/** A cell holds the best value of exactly its load, with exactly its counts of pieces and of lengths where those count. */
function bestByTable(items: readonly Item[], bar: RuledBar, layers: { pieces: number; lengths: number }): number {
  const loads = bar.capacity + 1;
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
  return best.reduce((most, value, cell) => (value > most && bar.allows(cell % loads) ? value : most), 0);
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
