import type { Pausing } from "../model/pauses.js";
import type { Gap } from "../rules/gaps.js";
import { allowedEnding, EMPTY, type Joints } from "../rules/joints.js";
import { type Allowances, allowancesOf } from "./allowances.js";
import { automatonOf, withBestOrdersOnly } from "./automaton.js";
import { everBlunter } from "./blunting.js";
import { Endings, type Laid } from "./endings.js";
import { Mixes, NO_MIX, type ShapeLoads } from "./mixes.js";
import { farEndsOf, Orders } from "./orders.js";
import { type End, type Item, joint, type Shape, shapesOf, signsAreFree } from "./shapes.js";

/** Items as a plain job has them: pieces fit only where their widths add up to at most a bar's length and `spare`. */
interface Widths {
  readonly widths: readonly number[];
  readonly spare: number;
}

/** All that the solver needs to know of one material's mitres. */
export interface Geometry extends Widths {
  readonly shapeOf: readonly number[];
  readonly joints: Joints;
  readonly isBlunted: boolean;
  /** Where ends were blunted, or layouts are missing, some real plans are out of sight. These widths keep them all. */
  readonly relaxed: Widths | undefined;
  /** For so many pieces of each shape that fit a bar: their best order, as runs of one shape. */
  readonly orderOf?: (counts: ReadonlyMap<number, number>) => { shape: number; count: number }[];
  /** In its place, where the endings are those of every layout: the one that leaves the most, of those that a bar allows. */
  readonly layouts?: (counts: ReadonlyMap<number, number>, gaps: readonly Gap[], room: number) => Laid[];
}

/** The greatest of the bars, and how large the tables may grow. */
export interface Scope {
  readonly length: number;
  readonly pieces: number;
  readonly cells: number;
  /** Under a rule about leftovers: no longer leftover is forbidden. It may be `Infinity`. */
  readonly reach: number | undefined;
  /** True once the time limit leaves room only for the smallest tables. */
  readonly isLate: () => boolean;
}

/** Some tables grow with the square of these. */
const MOST_ENDS = 256;
/** A mix with its layouts takes about so many times the room and the time of one with its best order. */
const CELLS_PER_LAYOUT = 16;
/** Tables of so few shapes and mixes take no longer than the first plan does, as for ends of 45 degrees and square ones. */
const WHEN_LATE = { shapes: 3, mixes: 32 };

export function* geometryOf(real: readonly Item[], scope: Scope): Pausing<Geometry> {
  const exact = scope.reach === undefined ? undefined : yield* withEveryLayout(real, scope, scope.reach);
  if (exact) return exact;
  const realShapes = shapesOf(real);
  for (const items of everBlunter(real, scope.isLate)) {
    yield;
    const shapes = items === real ? realShapes : shapesOf(items);
    const isLate = scope.isLate();
    if (isLate && shapes.length > WHEN_LATE.shapes) continue;
    const ends = farEndsOf(shapes);
    if (Math.max(ends.length, shapes.length) > MOST_ENDS) continue;
    const allowances = allowancesOf(items, shapes);
    const widths = widthsOf(items, shapes, allowances);
    const room = scope.length + allowances.spare;
    const areFree = signsAreFree(items);
    const starts = shapes.flatMap(({ lies }) => lies.map(([start]) => start));
    const loads = shapes.map((shape, at): ShapeLoads => {
      const period = areFree ? shape.lies.length : Number(isAbsorbed(shape, allowances.ofShape[at], ends, starts));
      return { period, loads: leastLoads(items, widths, shape, period || scope.pieces, room) };
    });
    const most = isLate ? WHEN_LATE.mixes : scope.cells / Math.max(shapes.length, ends.length / 2);
    const mixes = Mixes.within(loads, room, scope.pieces, most);
    if (mixes === undefined) continue;

    const orders = new Orders(shapes, mixes);
    yield* orders.fill();
    const { spare, ...joints } = automatonOf(mixes, orders, allowances.ofShape);
    const isBlunted = items !== real;
    const isRuled = scope.reach !== undefined;
    return {
      widths,
      spare,
      shapeOf: shapeOfEach(shapes),
      joints: isRuled ? withBestOrdersOnly(joints) : joints,
      isBlunted,
      relaxed: isBlunted ? relaxationOf(real, realShapes) : isRuled ? { widths, spare } : undefined,
      orderOf: (counts) => runsOf(mixes, orders, counts),
    };
  }
  throw new Error("cutstock has a fault: pieces of one shape have too many mixes.");
}

/** Undefined where the layouts are too many. */
function* withEveryLayout(items: readonly Item[], scope: Scope, reach: number): Pausing<Geometry | undefined> {
  const shapes = shapesOf(items, false);
  if (shapes.length > MOST_ENDS) return undefined;
  const allowances = allowancesOf(items, shapes);
  const widths = widthsOf(items, shapes, allowances);
  const room = scope.length + allowances.spare;
  const loads = shapes.map((shape) => ({ period: 0, loads: leastLoads(items, widths, shape, scope.pieces, room) }));
  const most = scope.isLate() ? WHEN_LATE.mixes : scope.cells / CELLS_PER_LAYOUT / shapes.length;
  const mixes = Mixes.within(loads, room, scope.pieces, most);
  if (mixes === undefined) return undefined;
  const endings = new Endings(shapes, mixes);
  if (!(yield* endings.fill(reach, scope.cells))) return undefined;
  const { spare, ...joints } = automatonOf(mixes, endings, allowances.ofShape);
  const packed = joints.endings as NonNullable<Joints["endings"]>;
  const layouts: Geometry["layouts"] = (counts, gaps, left) => {
    const mix = mixOf(mixes, counts);
    const ending = allowedEnding(packed, EMPTY + mix, gaps, left) - packed.starts[EMPTY + mix];
    if (ending < 0) throw new Error("cutstock has a fault: a mitred bar has no allowed layout.");
    return endings.layoutOf(mix, endings.of(mix)[ending]);
  };
  return { widths, spare, shapeOf: shapeOfEach(shapes), joints, isBlunted: false, relaxed: undefined, layouts };
}

function shapeOfEach(shapes: readonly Shape[]): number[] {
  const shapeOf: number[] = [];
  for (const [at, shape] of shapes.entries()) for (const item of shape.items) shapeOf[item] = at;
  return shapeOf;
}

function relaxationOf(items: readonly Item[], shapes: readonly Shape[]): Widths {
  const allowances = allowancesOf(items, shapes);
  return { widths: widthsOf(items, shapes, allowances), spare: allowances.spare };
}

function widthsOf(items: readonly Item[], shapes: readonly Shape[], { ofShape }: Allowances): number[] {
  const widths = items.map(({ length }) => length);
  for (const [at, shape] of shapes.entries()) for (const item of shape.items) widths[item] += ofShape[at];
  return widths;
}

/**
 * Whether each piece of the shape after the first adds just its allowance: it does beside its like, and no place is
 * better. Where signs are free that holds for equal ends, and else for two pieces that lie back to back.
 */
function isAbsorbed({ lies }: Shape, allowance: number, ends: readonly End[], starts: readonly End[]): boolean {
  return lies.every(
    ([start, end]) =>
      joint(end, start) === allowance &&
      starts.every((next) => joint(end, next) >= allowance) &&
      ends.every(
        (last) =>
          joint(last, start) >= allowance &&
          starts.every((next) => joint(last, start) + joint(end, next) >= joint(last, next) + allowance),
      ),
  );
}

function leastLoads(
  items: readonly Item[],
  widths: readonly number[],
  shape: Shape,
  most: number,
  room: number,
): number[] {
  const loads = [0];
  for (const item of shape.items.toSorted((a, b) => widths[a] - widths[b])) {
    for (let left = items[item].limit; left > 0; left--) {
      const load = loads[loads.length - 1] + widths[item];
      if (load > room || loads.length > most) return loads;
      loads.push(load);
    }
  }
  return loads;
}

/** The pieces that a mix does not tell apart follow the first of their shape. */
function runsOf(mixes: Mixes, orders: Orders, counts: ReadonlyMap<number, number>): { shape: number; count: number }[] {
  const told = new Map<number, number>();
  const further = new Map<number, number>();
  for (const [shape, count] of counts) {
    const { period } = mixes.shapes[shape];
    told.set(shape, period === 0 ? count : 1 + ((count - 1) % period));
    further.set(shape, count - (told.get(shape) as number));
  }
  return orders.orderOf(mixOf(mixes, told)).map((shape) => {
    const count = 1 + (further.get(shape) ?? 0);
    further.delete(shape);
    return { shape, count };
  });
}

function mixOf(mixes: Mixes, counts: ReadonlyMap<number, number>): number {
  let mix = 0;
  for (const [shape, count] of counts)
    for (let piece = 0; piece < count && mix !== NO_MIX; piece++) mix = mixes.after(mix, shape);
  if (mix === NO_MIX) throw new Error("cutstock has a fault: a mitred bar holds too many pieces.");
  return mix;
}
