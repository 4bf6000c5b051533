import type { Group } from "./layout.js";

/** With more, comparing two bars' loads takes as long as the search that it would spare. */
const MOST_LOADS = 12;

/**
 * For two bars of one stock type: false where no way to divide their pieces fills one of them more than either is now.
 * Most pairs of a good plan are like that, and this is far quicker than a search.
 */
export function mayFillOneMore(lengths: readonly number[], a: Group, b: Group): boolean {
  a.loads ??= loadsOf(lengths, a);
  b.loads ??= loadsOf(lengths, b);
  if (a.loads.length === 0 || b.loads.length === 0) return true;
  const fuller = Math.max(a.load, b.load);
  const capacity = a.load + a.room;
  for (const own of a.loads)
    for (const other of b.loads) if (own + other > fuller && own + other <= capacity) return true;
  return false;
}

/** Of each choice among the bar's pieces. Empty where they are too many. */
function loadsOf(lengths: readonly number[], { pattern: { items, counts } }: Group): number[] {
  if (counts.reduce((choices, count) => choices * (count + 1), 1) > MOST_LOADS) return [];
  const loads = [0];
  for (let k = 0; k < items.length; k++) {
    const added = loads.length * counts[k];
    for (let at = 0; at < added; at++) loads.push(loads[at] + lengths[items[k]]);
  }
  return loads;
}
