/** Appends to the list of a key, which it begins where there is none. */
export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Groups keep the order in which they first appear. Node 20 has no `Map.groupBy`. */
export function groupedBy<Value>(values: Iterable<Value>, keyOf: (value: Value) => unknown): Value[][] {
  const groups = new Map<unknown, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return [...groups.values()];
}

export function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

/** Added up, these give a group one hash in any order. The multipliers are those of the finaliser of Appleby's MurmurHash3. */
export function scrambled(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
