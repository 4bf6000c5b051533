import type { RuledBar } from "../rules/bar.js";
import { OpenBar } from "../rules/open-bar.js";
import type { Effort } from "./effort.js";

/** An optional piece. Its length includes one kerf. */
export interface Extra {
  readonly length: number;
  readonly limit: number;
}

export interface ExtraCut {
  /** Index into the extras. */
  readonly extra: number;
  readonly count: number;
}

/** The optional pieces that are still to be had. Inside, they are ranked from the longest to the shortest. */
export class ExtraShelf {
  private readonly ranked: number[];
  private readonly limits: number[];
  /** For a rank that has run out, a later rank to look at. */
  private readonly skipTo: number[];

  constructor(private readonly extras: readonly Extra[]) {
    this.ranked = [...extras.keys()].sort((a, b) => extras[b].length - extras[a].length);
    this.limits = extras.map((extra) => extra.limit);
    this.skipTo = this.ranked.map((_, rank) => rank + 1);
  }

  /** The cuts that fill a leftover best, by a depth-first search whose first, greedy descent always ends. */
  fullest(leftover: RuledBar, effort: Effort, maxWork: number): ExtraCut[] {
    const stopAt = effort.left - maxWork;
    const path: { rank: number; count: number }[] = [];
    const bar = new OpenBar().open(leftover);
    let best: ExtraCut[] = [];
    let leastRoom = bar.room;
    let from = 0;
    for (;;) {
      effort.spend(4);
      const rank = bar.piecesLeft > 0 ? this.firstThatFits(from, bar.room) : this.ranked.length;
      // With a piece limit, the pieces from here on may be too short to gain anything.
      const hopeless = rank === this.ranked.length || bar.room - bar.piecesLeft * this.lengthAt(rank) >= leastRoom;
      if (!hopeless) {
        const count = bar.mostCopies(this.lengthAt(rank), this.limits[this.ranked[rank]]);
        path.push({ rank, count });
        bar.put(this.lengthAt(rank), count);
        from = rank + 1;
        continue;
      }
      if (bar.room < leastRoom) {
        leastRoom = bar.room;
        best = path.map((step) => ({ extra: this.ranked[step.rank], count: step.count }));
        effort.spend(path.length);
      }
      const last = path.at(-1);
      if (last === undefined || leastRoom === 0 || effort.left < stopAt) return best;
      bar.takeOff(this.lengthAt(last.rank), last.count);
      bar.put(this.lengthAt(last.rank), --last.count);
      from = last.rank + 1;
      if (last.count === 0) path.pop();
    }
  }

  /** Takes the cuts for as many of `bars` as it can, and says how many. */
  take(cuts: readonly ExtraCut[], bars: number): number {
    const taken = cuts.reduce((most, { extra, count }) => Math.min(most, Math.floor(this.limits[extra] / count)), bars);
    for (const { extra, count } of cuts) this.limits[extra] -= count * taken;
    return taken;
  }

  private lengthAt(rank: number): number {
    return this.extras[this.ranked[rank]].length;
  }

  private firstThatFits(from: number, room: number): number {
    let low = from;
    for (let high = this.ranked.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.lengthAt(middle) > room) low = middle + 1;
      else high = middle;
    }
    let rank = low;
    while (rank < this.ranked.length && this.limits[this.ranked[rank]] === 0) rank = this.skipTo[rank];
    while (low < rank) {
      const next = this.skipTo[low];
      this.skipTo[low] = rank;
      low = next;
    }
    return rank;
  }
}
