// A run is the bars that are cut with one setup. A stock type with a `minRun` allows no shorter run.
import { type Instance, joinedRuns, type Pattern, type Solution } from "./instance.js";

export function hasMinRuns({ stocks }: Pick<Instance, "stocks">): boolean {
  return stocks.some(({ minRun }) => minRun !== undefined);
}

/** The fewest bars that a run may have on any of the stock types. */
export function shortestRunOf({ stocks }: Pick<Instance, "stocks">): number {
  return stocks.reduce((least, { minRun = 1 }) => Math.min(least, minRun), Infinity);
}

export function keepsMinRuns(instance: Instance, solution: Solution): boolean {
  return withoutShortRuns(instance, solution).length === solution.length;
}

export function withoutShortRuns(instance: Instance, solution: Solution): Solution {
  const names = solution.map(({ pattern }) => nameOfSetup(instance, pattern));
  const runs = new Map<string, number>();
  for (const [at, name] of names.entries()) runs.set(name, (runs.get(name) ?? 0) + solution[at].bars);
  return solution.filter(({ pattern, bars }, at) => {
    const isUnused = bars === 0 || pattern.items.length === 0;
    return isUnused || (runs.get(names[at]) as number) >= (instance.stocks[pattern.stock].minRun ?? 1);
  });
}

/** Equal for the patterns of one setup. */
export function nameOfSetup({ stacks }: Pick<Instance, "stacks">, pattern: Pattern): string {
  const { items, counts } = stacks
    ? joinedRuns(pattern.items.map((item, k) => ({ item: stacks[item], count: pattern.counts[k] })))
    : pattern;
  return `${pattern.stock} ${items} ${counts}`;
}
