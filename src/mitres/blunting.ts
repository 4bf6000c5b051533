import { type End, type Item, shapesOf } from "./shapes.js";

/** Sizes of setback that are told apart, and then shapes that may share a cut. */
const SIZES = [16, 8, 6, 4, 3, 2, 1];
const SHAPES = [8, 6, 5, 4, 3, 2, 1];

/**
 * The items, and then ever simpler ones. Each end only loses setback and gains cut, so what fits with simpler items
 * fits with the real ones. The last are all of one shape, and come next as soon as it `isLate`.
 */
export function* everBlunter(items: readonly Item[], isLate: () => boolean): Generator<readonly Item[]> {
  yield items;
  for (const sizes of SIZES) if (!isLate()) yield withSizes(items, sizes);
  const cut = items.reduce((most, { start, end }) => Math.max(most, start.cut, end.cut), 0);
  const blunt = { setback: 0, cut };
  const blunted = (item: Item): Item => ({ ...item, start: blunt, end: blunt });
  if (!isLate()) {
    const few = withSizes(items, 1);
    const commonest = shapesOf(few).sort((a, b) => b.demand - a.demand);
    for (const shapes of SHAPES) {
      const kept = new Set(commonest.slice(0, shapes).flatMap((shape) => shape.items));
      if (!isLate()) yield few.map((item, at) => (kept.has(at) ? item : blunted(item)));
    }
  }
  yield items.map(blunted);
}

function withSizes(items: readonly Item[], sizes: number): Item[] {
  const ends = items.flatMap(({ start, end }) => [start, end]);
  const greatest = ends.reduce((most, { setback }) => Math.max(most, Math.abs(setback)), 1);
  const sizeOf = ({ setback }: End): number => Math.round((sizes * Math.abs(setback)) / greatest);
  const worst = new Map<number, End>();
  for (const end of ends) {
    const { setback, cut } = worst.get(sizeOf(end)) ?? { setback: Infinity, cut: 0 };
    worst.set(sizeOf(end), { setback: Math.min(setback, Math.abs(end.setback)), cut: Math.max(cut, end.cut) });
  }
  const blunted = (end: End): End => {
    const { setback, cut } = worst.get(sizeOf(end)) as End;
    return { setback: Math.sign(end.setback) * setback + 0, cut };
  };
  return items.map((item) => ({ ...item, start: blunted(item.start), end: blunted(item.end) }));
}
