import type { RuledBar } from "../../rules/bar.js";
import { OpenBar } from "../../rules/open-bar.js";
import { treatsPiecesAlike } from "../../rules/shortcuts.js";

/** A bar of the packer, which knows its pieces one by one. */
export class Bar extends OpenBar {
  readonly pieces: number[] = [];
  /** A trade that fits may still be against its rules. */
  readonly isChoosy: boolean;

  /** `lengths` are those of all pieces. */
  constructor(
    rules: RuledBar,
    private readonly lengths: Float64Array,
  ) {
    super();
    this.open(rules);
    this.isChoosy = !treatsPiecesAlike(rules);
  }

  fits(piece: number): boolean {
    return this.mostCopies(this.lengths[piece], 1, 1, 0) > 0;
  }

  takes(piece: number): boolean {
    const length = this.lengths[piece];
    return this.mostCopies(length, 1, 1, this.newLengths(length)) > 0;
  }

  add(piece: number): void {
    const length = this.lengths[piece];
    this.put(length, 1, 1, this.newLengths(length));
    this.pieces.push(piece);
  }

  /** The last piece takes the place `at`. */
  remove(at: number): number {
    const { pieces } = this;
    const piece = pieces[at];
    pieces[at] = pieces[pieces.length - 1];
    pieces.pop();
    this.takeOff(this.lengths[piece], 1, 1, this.newLengths(this.lengths[piece]));
    return piece;
  }

  /** Whether it may give two pieces and take two, where those fit. A length of 0 stands for no piece. */
  mayTrade(first: number, second: number, long: number, short: number): boolean {
    const room = this.room + first + second - long - short;
    if (!this.mayBecome(room, -2)) return false;
    if (this.lengthsLeft >= 2) return true;
    const change = (length: number): number => {
      if (length === 0) return 0;
      const held = this.copiesOf(length);
      const taken = Number(length === long) + Number(length === short);
      return Math.sign(held + taken - Number(length === first) - Number(length === second)) - Math.sign(held);
    };
    let more = change(first);
    if (second !== first) more += change(second);
    if (long !== first && long !== second) more += change(long);
    if (short !== first && short !== second && short !== long) more += change(short);
    return this.mayBecome(room, more);
  }

  private newLengths(length: number): number {
    return this.isChoosy && this.copiesOf(length) === 0 ? 1 : 0;
  }

  private copiesOf(length: number): number {
    let copies = 0;
    for (const piece of this.pieces) if (this.lengths[piece] === length) copies++;
    return copies;
  }
}
