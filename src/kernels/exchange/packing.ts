import type { ExchangeProblem } from "./interface.js";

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

  constructor({ capacity, bars }: ExchangeProblem) {
    for (let at = 0; at < bars.length; at++) {
      const bar: Bar = { pieces: [], room: capacity };
      for (; bars[at] > 0; at++) {
        bar.pieces.push(bars[at]);
        bar.room -= bars[at];
      }
      this.bars.push(bar);
    }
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
  plan(): Float64Array {
    const cells: number[] = [];
    for (const pieces of [...this.bars.map((bar) => bar.pieces), this.loose])
      if (pieces.length > 0) cells.push(...pieces, 0);
    return new Float64Array(cells);
  }
}
