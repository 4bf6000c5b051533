import { scrambled } from "../groups.js";
import { inBatches, type Pausing } from "./pauses.js";
import type { Bars } from "./plan.js";

/** A setup is one stock row with one multiset of lengths, and their angles, of one material. */
export interface Setups {
  readonly count: number;
  /** The setup of each pattern. They are numbered from 0, as they first appear. */
  readonly ofPattern: readonly number[];
}

/** `stacks` is that of the measured job. */
export function* setupsOf(stacks: readonly number[], patterns: readonly Bars[]): Pausing<Setups> {
  const ofPattern: number[] = [];
  const firsts: Bars[] = [];
  // Open addressing, in a table that stays at most half full.
  const shift = Math.clz32(patterns.length | 1) - 1;
  const table = new Array<number>(1 << (32 - shift)).fill(-1);
  const hashes: number[] = [];
  yield* inBatches(patterns.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const bars = patterns[at];
      const hash = hashOf(stacks, bars);
      let slot = hash >>> shift;
      while (table[slot] >= 0 && !(hashes[table[slot]] === hash && isSameSetup(stacks, firsts[table[slot]], bars))) {
        slot = (slot + 1) % table.length;
      }
      if (table[slot] < 0) {
        table[slot] = firsts.push(bars) - 1;
        hashes.push(hash);
      }
      ofPattern.push(table[slot]);
    }
  });
  return { count: firsts.length, ofPattern };
}

/** For each setup, the bars of all its patterns. */
export function runLengthsOf({ count, ofPattern }: Setups, patterns: readonly Bars[]): Float64Array {
  const bars = new Float64Array(count);
  for (let at = 0; at < patterns.length; at++) bars[ofPattern[at]] += patterns[at].count;
  return bars;
}

/** A sum over the pieces, so that neither their order nor their rows change it. */
function hashOf(stacks: readonly number[], { stock, cuts }: Bars): number {
  let sum = scrambled(~stock);
  for (const { piece, count } of cuts) sum = (sum + Math.imul(scrambled(stacks[piece] + 1), count)) | 0;
  return scrambled(sum);
}

function isSameSetup(stacks: readonly number[], a: Bars, b: Bars): boolean {
  if (a.stock !== b.stock) return false;
  const excess = new Map<number, number>();
  for (const { piece, count } of a.cuts) excess.set(stacks[piece], (excess.get(stacks[piece]) ?? 0) + count);
  for (const { piece, count } of b.cuts) excess.set(stacks[piece], (excess.get(stacks[piece]) ?? 0) - count);
  for (const count of excess.values()) if (count !== 0) return false;
  return true;
}
