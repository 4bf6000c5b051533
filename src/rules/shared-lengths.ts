/** The lengths that each item is made of, where the search has joined items and a bar counts its lengths. */
export interface ItemLengths {
  /** Item `i` has those from `memberStarts[i]` up to the next start. Empty where each item is a length of its own. */
  readonly memberStarts: Int32Array;
  /** Each is the index of an item, and none is twice in one. */
  readonly members: Int32Array;
}

export const OWN_LENGTHS: ItemLengths = { memberStarts: new Int32Array(0), members: new Int32Array(0) };

/** Items after the first `own` are joined from two earlier ones, their `parts`. */
export function itemLengthsOf(own: number, parts: readonly (readonly [number, number])[]): ItemLengths {
  const lists = Array.from({ length: own }, (_, item) => [item]);
  for (const [a, b] of parts) lists.push([...new Set([...lists[a], ...lists[b]])]);
  const memberStarts = new Int32Array(lists.length + 1);
  for (const [item, list] of lists.entries()) memberStarts[item + 1] = memberStarts[item] + list.length;
  return { memberStarts, members: Int32Array.from(lists.flat()) };
}

/** Tells which lengths of an item are new to a bar, as runs are put on it and taken off. */
export class SharedLengths {
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  /** For each length: the items that have it, and the runs on the bar that do. */
  private readonly owners: Int32Array;
  private readonly held: Int32Array;
  private readonly isTrivial: boolean;

  constructor({ memberStarts, members }: ItemLengths) {
    this.starts = memberStarts;
    this.members = members;
    this.isTrivial = memberStarts.length === 0;
    this.owners = this.isTrivial ? members : new Int32Array(memberStarts.length);
    this.held = this.isTrivial ? members : new Int32Array(memberStarts.length);
    for (const member of members) this.owners[member]++;
  }

  /** It brings a new length to any bar. */
  isAlwaysNew(item: number): boolean {
    return this.isTrivial || this.owners[this.members[this.starts[item]]] === 1;
  }

  newLengths(item: number): number {
    if (this.isTrivial) return 1;
    let count = 0;
    for (let e = this.starts[item]; e < this.starts[item + 1]; e++) if (this.held[this.members[e]] === 0) count++;
    return count;
  }

  /** `runs` is 1 where one is put on, and -1 where it is taken off. */
  count(item: number, runs: number): void {
    if (this.isTrivial) return;
    for (let e = this.starts[item]; e < this.starts[item + 1]; e++) this.held[this.members[e]] += runs;
  }
}
