import type { Instance } from "../../core/instance.js";

/** An item's pieces, divided into runs: the count of each. */
export type Division = readonly number[];

/**
 * Where a bar takes two lengths, it holds two runs of equal pieces. A run of over half a bar is long, and leaves a seat
 * for a short one. A bar without a long run has two seats that suit any short one. The levels rank the seats: a short
 * run fits the seats of its own level and above.
 */
export class Levels {
  /** The highest is that of a bar without a long run. */
  readonly count: number;
  /** For each item, at each count of a run less 1: its level, or that of its seat. -1 is a seat that suits no run. */
  private readonly ofRuns: number[][];
  private readonly capacity: number;

  constructor(private readonly instance: Instance) {
    const { lengths, demands, stocks } = instance;
    this.capacity = stocks[0].capacity;
    const loads = lengths.map((length, item) =>
      Array.from({ length: Math.min(demands[item], Math.floor(this.capacity / length)) }, (_, at) => (at + 1) * length),
    );
    const all = loads.flat();
    const short = Float64Array.from(all.filter((load) => 2 * load <= this.capacity)).sort();
    const longestSeated = (load: number): number => short[countUpTo(short, this.capacity - load) - 1] ?? 0;
    const seats = new Set(all.filter((load) => 2 * load > this.capacity).map(longestSeated));
    seats.delete(0);
    const sizes = Float64Array.from(seats).sort();
    const levelOf = (load: number): number =>
      2 * load > this.capacity ? countUpTo(sizes, longestSeated(load)) - 1 : countUpTo(sizes, load - 1);
    this.ofRuns = loads.map((own) => own.map(levelOf));
    this.count = sizes.length + 1;
  }

  longestRun(item: number): number {
    return this.ofRuns[item].length;
  }

  isLong(item: number, count: number): boolean {
    return 2 * count * this.instance.lengths[item] > this.capacity;
  }

  of(item: number, count: number): number {
    return this.ofRuns[item][count - 1];
  }
}

function countUpTo(ascending: Float64Array, most: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
