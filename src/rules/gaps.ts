/** Rooms that a bar may not be left with, both ends included. `to` may be `Infinity`. */
export interface Gap {
  readonly from: number;
  readonly to: number;
}

/** The least room from this one on that is in no gap, or `Infinity`. Gaps ascend. */
export function roomOutside(gaps: readonly Gap[], room: number): number {
  let least = room;
  for (const { from, to } of gaps) if (from <= least && least <= to) least = to + 1;
  return least;
}

/** The same rooms, as ascending gaps that do not touch. */
export function joinedGaps(gaps: readonly Gap[]): Gap[] {
  const joined: Gap[] = [];
  for (const gap of gaps.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last === undefined || gap.from > last.to + 1) joined.push(gap);
    else joined[joined.length - 1] = { from: last.from, to: Math.max(last.to, gap.to) };
  }
  return joined;
}

/** The rooms that none of these bars can be left with, once it holds a piece of `shortest` or longer. */
export function commonGaps(bars: readonly { capacity: number; gaps?: readonly Gap[] }[], shortest: number): Gap[] {
  if (bars.every(({ gaps }) => gaps === undefined)) return [];
  let common: Gap[] = [{ from: 0, to: Infinity }];
  for (const { capacity, gaps = [] } of bars) {
    const own = [...gaps, { from: capacity - shortest + 1, to: Infinity }];
    const overlaps = common.flatMap((a) =>
      own.map((b) => ({ from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) })),
    );
    common = joinedGaps(overlaps.filter(({ from, to }) => from <= to));
  }
  return common;
}
