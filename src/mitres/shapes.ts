import { endsAsLaid, jointOf, LIES } from "../model/mitres.js";

/** As in the model, but in the whole steps of the solver. */
export interface End {
  readonly setback: number;
  readonly cut: number;
}

export type Ends = readonly [start: End, end: End];

/** Pieces that are alike in every way that matters on a bar. */
export interface Item {
  /** From long point to long point. */
  readonly length: number;
  readonly start: End;
  readonly end: End;
  readonly turnable: boolean;
  readonly demand: number;
  /** The most that may be cut. */
  readonly limit: number;
}

/** Items that differ at most in length. */
export interface Shape {
  /** Each way that it may lie. */
  readonly lies: readonly Ends[];
  /** Indexes into the items. */
  readonly items: number[];
  readonly demand: number;
}

export function joint(a: End, b: End): number {
  return jointOf(a, b) as number;
}

/** Gives equal ends one number, counted from 0 as they first appear. */
export function endNumbering(): (end: End) => number {
  const bySetback = new Map<number, Map<number, number>>();
  let count = 0;
  return ({ setback, cut }) => {
    let byCut = bySetback.get(setback);
    if (byCut === undefined) {
      byCut = new Map();
      bySetback.set(setback, byCut);
    }
    if (!byCut.has(cut)) byCut.set(cut, count++);
    return byCut.get(cut) as number;
  };
}

/** Then any piece can be rolled over to suit the one before it, so that only the size of an angle counts. */
export function signsAreFree(items: readonly Item[]): boolean {
  return items.every(
    ({ start, end, turnable }) => turnable || (start.setback === 0 && end.setback === 0 && start.cut === end.cut),
  );
}

/** Unless signs `areFree`, each shape has all its real lies. */
export function shapesOf(items: readonly Item[], areFree = signsAreFree(items)): Shape[] {
  const numberOf = endNumbering();
  const shapes = new Map<number, { lies: Ends[]; items: number[]; demand: number }>();
  items.forEach((item, at) => {
    const lies = liesOf(item, areFree);
    // An item has at most four kinds of end: its two, as they are and rolled over.
    const codes = lies.map(([start, end]) => numberOf(start) * 4 * items.length + numberOf(end));
    // Pieces that may turn, and have one lie in common, have all in common.
    const [least, most] = [Math.min(...codes), Math.max(...codes)];
    const key = 2 * least + Number(most > least);
    const shape = shapes.get(key) ?? {
      lies: lies.filter((_, k) => codes.indexOf(codes[k]) === k),
      items: [],
      demand: 0,
    };
    shapes.set(key, shape);
    shape.items.push(at);
    shape.demand += item.demand;
  });
  return [...shapes.values()];
}

/** Where signs are free, every start is taken to be short at the bottom, and every end at the top. */
function liesOf(item: Item, areFree: boolean): Ends[] {
  const { start, end } = item;
  const signed = (own: End, sign: number): End => ({ setback: sign * Math.abs(own.setback) + 0, cut: own.cut });
  if (areFree)
    return [
      [signed(start, -1), signed(end, 1)],
      [signed(end, -1), signed(start, 1)],
    ];
  return item.turnable ? LIES.map((lie) => endsAsLaid(item, lie) as [End, End]) : [[start, end]];
}
