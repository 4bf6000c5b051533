import type { Knapsack } from "../pricing/knapsack/interface.js";
import { splitCopies } from "../pricing/knapsack/items.js";

/**
 * The baseline: the O(mW) table of the textbooks, in `best`, which has a cell for each length up to the capacity.
 * It is let off lightly, since it skips worthless items, allocates nothing and finds the value alone, not the counts.
 */
export function plainLoop({ capacity, lengths, values, limits }: Knapsack, best: Float64Array): number {
  best.fill(0);
  for (let i = 0; i < lengths.length; i++) {
    const length = lengths[i];
    const value = values[i];
    const limit = limits?.[i] ?? Infinity;
    if (value <= 0) continue;
    if ((limit + 1) * length > capacity) useFreely(best, length | 0, value);
    else splitCopies(limit, (copies) => useOnce(best, (copies * length) | 0, copies * value));
  }
  return best[capacity];
}

function useFreely(best: Float64Array, length: number, value: number): void {
  for (let cell = length; cell < best.length; cell++) {
    const offered = best[cell - length] + value;
    if (offered > best[cell]) best[cell] = offered;
  }
}

function useOnce(best: Float64Array, length: number, value: number): void {
  for (let cell = best.length - 1; cell >= length; cell--) {
    const offered = best[cell - length] + value;
    if (offered > best[cell]) best[cell] = offered;
  }
}
