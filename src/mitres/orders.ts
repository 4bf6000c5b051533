import type { Pausing } from "../model/pauses.js";
import { type Mixes, NO_MIX } from "./mixes.js";
import { type End, endNumbering, joint, type Shape } from "./shapes.js";

/** A few milliseconds. */
const WORK_PER_PAUSE = 2 ** 19;

/** The kinds of end that a piece can leave open for the next. */
export function farEndsOf(shapes: readonly Shape[]): End[] {
  const kindOf = endNumbering();
  const ends: End[] = [];
  for (const { lies } of shapes) for (const [, end] of lies) ends[kindOf(end)] = end;
  return ends;
}

/** The order with the least joints for every mix, by a table over the mix and its last end (Held and Karp, 1962). */
export class Orders {
  private readonly kinds: number;
  /** Every lie of every shape, and where those of each shape begin. */
  private readonly firstLies = [0];
  private readonly endOfLie: number[] = [];
  /** From each kind of end to the start of each lie, at `lie * kinds + kind`. */
  private readonly joints: number[] = [];
  /** At `mix * kinds + kind`. */
  private readonly least: Float64Array;

  constructor(
    shapes: readonly Shape[],
    private readonly mixes: Mixes,
  ) {
    const ends = farEndsOf(shapes);
    // The lies come in the order in which `ends` were numbered.
    const kindOf = endNumbering();
    this.kinds = ends.length;
    for (const { lies } of shapes) {
      for (const [start, end] of lies) {
        this.endOfLie.push(kindOf(end));
        for (const before of ends) this.joints.push(joint(before, start));
      }
      this.firstLies.push(this.endOfLie.length);
    }
    this.least = new Float64Array(mixes.count * this.kinds).fill(Infinity);
  }

  *fill(): Pausing<void> {
    for (let mix = this.extendFrom(0); mix < this.mixes.count; mix = this.extendFrom(mix)) yield;
  }

  /** For a mix that is not empty. */
  leastJoints(mix: number): number {
    return this.least[mix * this.kinds + this.bestEnd(mix)];
  }

  /** The shape of each of its pieces. */
  orderOf(whole: number): number[] {
    const order: number[] = [];
    for (let mix = whole, kind = this.bestEnd(whole); mix > 0; ) {
      const last = this.lastPiece(mix, kind);
      order.push(last.shape);
      ({ mix, kind } = last);
    }
    return order.reverse();
  }

  /** Gives the mix to go on from. */
  private extendFrom(first: number): number {
    const { least, kinds, joints, firstLies, endOfLie } = this;
    const { count, more } = this.mixes;
    const reached = new Int32Array(kinds);
    let mix = first;
    for (let work = 0; mix < count && work < WORK_PER_PAUSE; mix++, work += kinds + firstLies.length) {
      let size = 0;
      for (let kind = 0; kind < kinds; kind++) if (least[mix * kinds + kind] < Infinity) reached[size++] = kind;
      for (let shape = 0; shape + 1 < firstLies.length; shape++) {
        const larger = more[shape * count + mix];
        if (larger === NO_MIX) continue;
        for (let lie = firstLies[shape]; lie < firstLies[shape + 1]; lie++, work += size) {
          const cell = larger * kinds + endOfLie[lie];
          let best = mix === 0 ? 0 : least[cell];
          for (let at = 0; at < size; at++)
            best = Math.min(best, least[mix * kinds + reached[at]] + joints[lie * kinds + reached[at]]);
          least[cell] = best;
        }
      }
    }
    return mix;
  }

  private bestEnd(mix: number): number {
    const { least, kinds } = this;
    let best = 0;
    for (let kind = 1; kind < kinds; kind++) if (least[mix * kinds + kind] < least[mix * kinds + best]) best = kind;
    return best;
  }

  /** Of the best order that leaves this end open: its last shape, and the mix and the end before that. */
  private lastPiece(whole: number, end: number): { shape: number; mix: number; kind: number } {
    const { least, kinds, joints, firstLies, endOfLie } = this;
    for (let shape = 0; shape + 1 < firstLies.length; shape++) {
      const mix = this.mixes.less[shape * this.mixes.count + whole];
      for (let lie = firstLies[shape]; mix !== NO_MIX && lie < firstLies[shape + 1]; lie++) {
        for (let kind = 0; endOfLie[lie] === end && kind < kinds; kind++) {
          const total = least[mix * kinds + kind] + joints[lie * kinds + kind];
          if (mix === 0 || total === least[whole * kinds + end]) return { shape, mix, kind };
        }
      }
    }
    throw new Error("cutstock has a fault: a mitred bar has no order.");
  }
}
