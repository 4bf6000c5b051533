import type { RuledBar } from "./bar.js";
import { joinedLists } from "./joined-lists.js";
import { EMPTY, type Endings, type Joints, stateAfter, UNJOINTED } from "./joints.js";

/** Joints in the form that crosses to the addon. */
export interface PackedJoints extends Joints {
  /** One entry a bar: its state while it is empty. */
  readonly firstStates: Int32Array;
  /** Item `i` has the shapes from `shapeStarts[i]` up to the next start, one for each of its pieces. */
  readonly shapeStarts: Int32Array;
  readonly shapes: Int32Array;
}

/** For items of these lengths, and then for those that are joined from two earlier ones. Undefined without mitres. */
export function packJoints(
  bars: readonly RuledBar[],
  lengths: readonly number[],
  parts: readonly (readonly [number, number])[] = [],
): PackedJoints | undefined {
  const joints = bars.find((bar) => bar.joints !== undefined)?.joints;
  if (joints === undefined) return undefined;
  const { starts, entries } = joinedLists(
    lengths.map((length) => joints.shapeOf.get(length) as number),
    parts,
    (both) => both,
  );
  const firstStates = new Int32Array(bars.map((bar) => (bar.joints ? EMPTY : UNJOINTED)));
  return {
    next: joints.next,
    excess: joints.excess,
    endings: joints.endings,
    firstStates,
    shapeStarts: starts,
    shapes: entries,
  };
}

/** Tells the state of a bar as items join it. Without mitres, that is always `UNJOINTED`. */
export class JointStates {
  constructor(private readonly joints: PackedJoints | undefined) {}

  get count(): number {
    return this.joints?.excess.length ?? 1;
  }

  get endings(): Endings | undefined {
    return this.joints?.endings;
  }

  first(bar: number): number {
    return this.joints === undefined ? UNJOINTED : this.joints.firstStates[bar];
  }

  after(from: number, item: number, count: number): number {
    if (from === UNJOINTED) return from;
    const joints = this.joints as PackedJoints;
    let state = from;
    for (let e = joints.shapeStarts[item]; e < joints.shapeStarts[item + 1]; e++)
      state = stateAfter(joints, state, joints.shapes[e], count);
    return state;
  }

  /** Each is one piece, and of the same shape. */
  areAlike(a: number, b: number): boolean {
    const { shapeStarts: starts, shapes } = this.joints as PackedJoints;
    return (
      starts[a + 1] - starts[a] === 1 && starts[b + 1] - starts[b] === 1 && shapes[starts[a]] === shapes[starts[b]]
    );
  }

  excess(state: number): number {
    return state === UNJOINTED ? 0 : (this.joints as PackedJoints).excess[state];
  }
}
