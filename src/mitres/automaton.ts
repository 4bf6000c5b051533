import { EMPTY, type Joints, type Endings as PackedEndings, UNJOINTED } from "../rules/joints.js";
import { Endings } from "./endings.js";
import { type Mixes, NO_MIX } from "./mixes.js";
import type { Orders } from "./orders.js";

/** Fewer states matter only where the pricer's table can then have a layer for each. */
const MOST_MERGED = 256;

/**
 * The joints as the bar rules take them, with one state for each mix. `spare` is what to add to a bar's length: the
 * least that leaves no excess negative.
 */
export function automatonOf(
  mixes: Mixes,
  orders: Orders | Endings,
  allowances: readonly number[],
): Joints & { spare: number } {
  const tooMany = EMPTY + mixes.count;
  const states = tooMany + 1;
  const excess = new Float64Array(states);
  const allowed = new Float64Array(mixes.count);
  let spare = -Infinity;
  for (let mix = 1; mix < mixes.count; mix++) {
    allowed[mix] = allowed[mixes.parents[mix]] + allowances[mixes.lasts[mix]];
    excess[EMPTY + mix] = orders.leastJoints(mix) - allowed[mix];
    spare = Math.max(spare, -excess[EMPTY + mix]);
  }
  for (let mix = 1; mix < mixes.count; mix++) excess[EMPTY + mix] += spare;
  excess[tooMany] = Infinity;

  const next = new Int32Array(allowances.length * states).fill(tooMany);
  for (let shape = 0; shape < allowances.length; shape++) {
    next[shape * states + UNJOINTED] = UNJOINTED;
    for (let mix = 0; mix < mixes.count; mix++) {
      const after = mixes.after(mix, shape);
      if (after !== NO_MIX) next[shape * states + EMPTY + mix] = EMPTY + after;
    }
  }
  if (orders instanceof Endings)
    return { next, excess, endings: packedEndings(mixes, orders, excess), spare: spare + 0 };
  return { ...(states > MOST_MERGED ? { next, excess } : merged({ next, excess })), spare: spare + 0 };
}

/** A bar without mitres has one ending, which takes nothing. */
function packedEndings(mixes: Mixes, endings: Endings, leastExcess: Float64Array): PackedEndings {
  const [starts, excess, taken] = [[0, 1, 1], [0], [0]];
  for (let mix = 1; mix < mixes.count; mix++) {
    const offset = leastExcess[EMPTY + mix] - endings.leastJoints(mix);
    for (const { joints, end } of endings.of(mix)) {
      excess.push(offset + joints);
      taken.push(offset + joints + end.cut);
    }
    starts.push(excess.length);
  }
  starts.push(excess.length);
  return { starts: new Int32Array(starts), excess: new Float64Array(excess), taken: new Float64Array(taken) };
}

/** Each state has only its best order, which takes its excess and no last cut. */
export function withBestOrdersOnly({ next, excess }: Joints): Joints {
  const starts = Int32Array.from({ length: excess.length + 1 }, (_, state) => state);
  return { next, excess, endings: { starts, excess, taken: excess.map((own) => (own < Infinity ? own : 0)) } };
}

/** One state for all that no further pieces can tell apart (Moore, 1956). */
function merged({ next, excess }: Joints): Joints {
  const states = excess.length;
  const rows = Array.from({ length: next.length / states }, (_, shape) =>
    next.subarray(shape * states, (shape + 1) * states),
  );
  const isReached = (state: number): boolean => state < states - 1 || rows.some((row) => row.indexOf(state) < state);
  const kept = [...excess.keys()].filter(isReached);
  // No excess is negative, so -1 keeps the state of a bar without mitres apart.
  const groups = kept.map((state) => (state === UNJOINTED ? -1 : excess[state]));
  for (let count = renumber(groups), before = 0; before < count && count < kept.length; ) {
    before = count;
    for (const row of rows) {
      const known = [...groups];
      for (const state of kept) groups[state] = known[state] * states + known[row[state]];
      count = renumber(groups);
    }
  }
  const firsts: number[] = [];
  for (const state of kept) firsts[groups[state]] ??= state;
  const mergedNext = new Int32Array(rows.length * firsts.length);
  for (const [shape, row] of rows.entries())
    for (const [group, state] of firsts.entries()) mergedNext[shape * firsts.length + group] = groups[row[state]];
  return { next: mergedNext, excess: new Float64Array(firsts.map((state) => excess[state])) };
}

/** Replaces equal keys by equal numbers, counted from 0 as they first appear. Gives how many there are. */
function renumber(keys: number[]): number {
  const numbers = new Map<number, number>();
  for (let at = 0; at < keys.length; at++) {
    if (!numbers.has(keys[at])) numbers.set(keys[at], numbers.size);
    keys[at] = numbers.get(keys[at]) as number;
  }
  return numbers.size;
}
