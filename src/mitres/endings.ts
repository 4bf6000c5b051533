import type { Pausing } from "../model/pauses.js";
import { type Mixes, NO_MIX } from "./mixes.js";
import { farEndsOf } from "./orders.js";
import { type End, type Ends, endNumbering, joint, type Shape } from "./shapes.js";

/** A few milliseconds. */
const WORK_PER_PAUSE = 2 ** 15;

/** What the joints of one layout of a mix take in all, and the end that it leaves open. */
export interface Ending {
  readonly joints: number;
  readonly end: End;
}

/** One piece of a layout. */
export interface Laid {
  readonly shape: number;
  readonly ends: Ends;
}

/**
 * Every ending of every mix, over all orders of its pieces and all their lies. Under a rule about leftovers, the
 * shortest layout may leave a forbidden leftover where a longer one does not. The mixes must tell all counts apart.
 */
export class Endings {
  private readonly ends: End[];
  private readonly kindOf = endNumbering();
  /** At `mix * ends.length + kind`: what the joints can take, ascending. */
  private readonly totals: number[][] = [];

  constructor(
    private readonly shapes: readonly Shape[],
    private readonly mixes: Mixes,
  ) {
    this.ends = farEndsOf(shapes);
    for (const end of this.ends) this.kindOf(end);
  }

  /**
   * Leaves out layouts that are longer than another by more than `reach`, since every leftover of that length is
   * allowed. False where it would take more than so much work.
   */
  *fill(reach: number, mostWork: number): Pausing<boolean> {
    const { ends, mixes } = this;
    for (let mix = 1, work = 0, paused = 0; mix < mixes.count; mix++) {
      const found = ends.map(() => new Set<number>());
      this.eachLastPiece(mix, ({ ends: [start, end] }, before) => {
        const own = found[this.kindOf(end)];
        if (before === 0) own.add(0);
        for (const [kind, last] of before === 0 ? [] : ends.entries()) {
          const [totals, added] = [this.totalsOf(before, kind), joint(last, start)];
          for (const total of totals) own.add(total + added);
          work += 1 + totals.length;
        }
      });
      for (const [kind, own] of found.entries()) {
        const sorted = [...own].sort((a, b) => a - b);
        this.totals[mix * ends.length + kind] = sorted.filter((total) => total <= sorted[0] + reach);
      }
      if (work > mostWork) return false;
      if (work < paused + WORK_PER_PAUSE) continue;
      paused = work;
      yield;
    }
    return true;
  }

  /** For a mix that is not empty. Those that leave the most come first, and of equal ones only one. */
  of(mix: number): Ending[] {
    const all = this.ends.flatMap((end, kind) => this.totalsOf(mix, kind).map((joints) => ({ joints, end })));
    all.sort((a, b) => a.joints + a.end.cut - b.joints - b.end.cut || a.joints - b.joints);
    return all.filter(({ joints, end }, at) => joints !== all[at - 1]?.joints || end.cut !== all[at - 1].end.cut);
  }

  leastJoints(mix: number): number {
    return this.ends.reduce((least, _, kind) => Math.min(least, this.totalsOf(mix, kind)[0] ?? Infinity), Infinity);
  }

  layoutOf(whole: number, ending: Ending): Laid[] {
    const layout: Laid[] = [];
    for (let rest = { mix: whole, ...ending }; rest.mix > 0; ) {
      const { mix, joints, end } = rest;
      let last: Laid | undefined;
      this.eachLastPiece(mix, (laid, before) => {
        if (last !== undefined || this.kindOf(laid.ends[1]) !== this.kindOf(end)) return;
        const totalBefore = (open: End): number => joints - joint(open, laid.ends[0]);
        const open = this.ends.find(
          (own, kind) => before === 0 || this.totalsOf(before, kind).includes(totalBefore(own)),
        );
        if (open === undefined) return;
        last = laid;
        rest = { mix: before, joints: totalBefore(open), end: open };
      });
      if (last === undefined) throw new Error("cutstock has a fault: a mitred bar has no layout.");
      layout.push(last);
    }
    return layout.reverse();
  }

  private totalsOf(mix: number, kind: number): readonly number[] {
    return this.totals[mix * this.ends.length + kind];
  }

  private eachLastPiece(mix: number, visit: (last: Laid, before: number) => void): void {
    const { less, count } = this.mixes;
    for (const [shape, { lies }] of this.shapes.entries()) {
      const before = less[shape * count + mix];
      if (before !== NO_MIX) for (const ends of lies) visit({ shape, ends }, before);
    }
  }
}
