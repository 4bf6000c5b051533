import type { RuledBar } from "./bar.js";

/**
 * A bar that is being filled, one run of equal copies at a time. A copy may stand for several `pieces`, where the
 * search has joined them.
 */
export class OpenBar {
  room = 0;
  /** May be `Infinity`. Bounds may read it. What may join is for `mostCopies` to say. */
  piecesLeft = 0;

  /** Starts again, on an empty bar. */
  open(bar: RuledBar): this {
    this.room = bar.capacity;
    this.piecesLeft = bar.maxPieces;
    return this;
  }

  /** How many copies of this length may join the bar, up to `limit`. */
  mostCopies(length: number, limit: number, pieces = 1): number {
    if (length > this.room || pieces > this.piecesLeft) return 0;
    if (limit <= 1 || 2 * length > this.room) return limit < 1 ? 0 : 1;
    return Math.floor(Math.min(limit, this.room / length, this.piecesLeft / pieces));
  }

  /** Whether the rules let so many pieces of a new length join, if they fit. */
  mayTake(count: number): boolean {
    return count <= this.piecesLeft;
  }

  /** `count` may be 0. */
  put(length: number, count: number, pieces = 1): void {
    this.room -= count * length;
    this.piecesLeft -= count * pieces;
  }

  /** Undoes a `put`. */
  takeOff(length: number, count: number, pieces = 1): void {
    this.room += count * length;
    this.piecesLeft += count * pieces;
  }

  /** It may be cut as it is. */
  get isComplete(): boolean {
    return this.room >= 0 && this.piecesLeft >= 0;
  }

  /** For bars of one type: whether `other` was in this one's state before it took `count` copies of a new length. */
  isAsWas(other: OpenBar, length: number, count: number): boolean {
    return other.room + count * length === this.room && other.piecesLeft + count === this.piecesLeft;
  }
}
