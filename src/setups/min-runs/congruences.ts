import { inverseOf } from "../../model/whole.js";

/** A vector of the basis, which is 1 at its pivot and 0 at every earlier one, and how the columns add up to it. */
interface Pivot {
  readonly row: number;
  readonly entries: Float64Array;
  readonly times: Float64Array;
}

/** Gaussian elimination modulo a whole number. That need not be a prime, since only entries with an inverse are pivots. */
export class Congruences {
  private readonly pivots: Pivot[] = [];

  /** @param rows All of them, in the order in which they should become pivots. */
  constructor(
    private readonly modulus: number,
    private readonly rows: readonly number[],
  ) {}

  /** Takes the column only where it lets one more row be met, and says so. */
  add(column: readonly number[]): boolean {
    const { modulus, rows, pivots } = this;
    const { entries, times } = this.reduced(column);
    for (const row of rows) {
      const inverse = entries[row] === 0 ? undefined : inverseOf(entries[row], modulus);
      if (inverse === undefined) continue;
      times[pivots.length] = 1;
      const scaled = (amounts: Float64Array): Float64Array =>
        amounts.map((amount) => (amount * Number(inverse)) % modulus);
      pivots.push({ row, entries: scaled(entries), times: scaled(times) });
      return true;
    }
    return false;
  }

  /** How often to take each column, from 0 up to the modulus, so that they add up to `target` in every pivot's row. */
  solve(target: readonly number[]): number[] {
    const { times } = this.reduced(target);
    return this.pivots.map((_, at) => (this.modulus - times[at]) % this.modulus);
  }

  /** With so many `times` of each column added, the vector has these `entries`, which are 0 at every pivot. */
  private reduced(vector: readonly number[]): Omit<Pivot, "row"> {
    const { modulus } = this;
    const entries = Float64Array.from(vector, (entry) => entry % modulus);
    const times = new Float64Array(vector.length);
    for (const pivot of this.pivots) {
      if (entries[pivot.row] === 0) continue;
      const factor = modulus - entries[pivot.row];
      for (let at = 0; at < entries.length; at++) {
        entries[at] = (entries[at] + factor * pivot.entries[at]) % modulus;
        times[at] = (times[at] + factor * pivot.times[at]) % modulus;
      }
    }
    return { entries, times };
  }
}
