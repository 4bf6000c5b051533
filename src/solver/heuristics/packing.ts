import type { Instance, Pattern, Solution } from "../instance.js";

export interface Bar {
  /** Lengths, in any order. */
  readonly pieces: number[];
  room: number;
}

/** A plan on one stock type, piece by piece, from which some pieces have come loose. */
export class Packing {
  readonly bars: Bar[] = [];
  /** Lengths, ascending. */
  readonly loose: number[] = [];
  looseLength = 0;

  constructor(
    private readonly instance: Instance,
    solution: Solution,
  ) {
    const { lengths, stocks } = instance;
    for (const { pattern, bars } of solution) {
      const pieces: number[] = [];
      pattern.items.forEach((item, k) => {
        for (let copy = 0; copy < pattern.counts[k]; copy++) pieces.push(lengths[item]);
      });
      const room = pieces.reduce((left, length) => left - length, stocks[0].capacity);
      for (let copy = 0; copy < bars; copy++) this.bars.push({ pieces: pieces.slice(), room });
    }
    this.bars.sort((a, b) => a.room - b.room);
  }

  dropEmptiestBar(): void {
    const emptiest = this.bars.reduce((a, b) => (b.room >= a.room ? b : a));
    this.bars.splice(this.bars.indexOf(emptiest), 1);
    while (emptiest.pieces.length > 0) this.loosen(emptiest, 0);
  }

  /** The bar's last piece takes the place `at`. */
  loosen(bar: Bar, at: number): void {
    const { loose } = this;
    const length = bar.pieces[at];
    bar.pieces[at] = bar.pieces[bar.pieces.length - 1];
    bar.pieces.pop();
    bar.room += length;
    let to = loose.length;
    for (; to > 0 && loose[to - 1] > length; to--) loose[to] = loose[to - 1];
    loose[to] = length;
    this.looseLength += length;
  }

  /** Puts a loose piece at the end of the bar, which may leave it overfull. */
  place(bar: Bar, at: number): void {
    const { loose } = this;
    const length = loose[at];
    for (let to = at; to < loose.length - 1; to++) loose[to] = loose[to + 1];
    loose.pop();
    this.looseLength -= length;
    bar.pieces.push(length);
    bar.room -= length;
  }

  /** With the loose pieces as one more bar. */
  solution(): Solution {
    const itemOf = new Map<number, number>();
    this.instance.lengths.forEach((length, item) => void itemOf.set(length, item));
    const uses = new Map<string, { pattern: Pattern; bars: number }>();
    let last: { pieces: readonly number[]; use: { bars: number } } | undefined;
    for (const pieces of [...this.bars.map((bar) => bar.pieces), this.loose]) {
      if (pieces.length === 0) continue;
      // Most bars are still copies of their neighbour.
      if (last === undefined || !areEqual(pieces, last.pieces)) {
        const members = pieces.map((length) => itemOf.get(length) as number).sort((a, b) => a - b);
        const name = members.join();
        const use = uses.get(name) ?? { pattern: patternOf(members), bars: 0 };
        uses.set(name, use);
        last = { pieces, use };
      }
      last.use.bars++;
    }
    return [...uses.values()];
  }
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((length, at) => length === b[at]);
}

function patternOf(members: readonly number[]): Pattern {
  const items: number[] = [];
  const counts: number[] = [];
  for (const item of members) {
    if (item === items[items.length - 1]) counts[counts.length - 1]++;
    else counts[items.push(item) - 1] = 1;
  }
  return { stock: 0, items, counts };
}
