import type { Steps } from "../../steps.js";
import type { Search } from "./search.js";

export interface Rival {
  readonly search: Search;
  /** Of the work from now on, beside the others' shares. */
  readonly share: () => number;
  /** The work that it has had, for each share. One that starts with some lets the others go first. */
  spent: number;
}

export function rival(search: Search, share: number | (() => number) = 1, delay = 0): Rival {
  return { search, share: typeof share === "number" ? () => share : share, spent: delay };
}

/** Searches of the same plans. Their turns are measured in work and not in time, so that runs repeat. */
export class Rivals implements Search {
  constructor(private readonly rivals: readonly Rival[]) {}

  bound(): bigint | undefined {
    let best = 0n;
    for (const { search } of this.rivals) {
      const bound = search.bound();
      if (bound === undefined) return undefined;
      if (bound > best) best = bound;
    }
    return best;
  }

  get canGoOn(): boolean {
    return this.rivals.some(({ search }) => search.canGoOn);
  }

  takeTurn(): Steps<number> {
    return turnOfNeediest(this.rivals.filter(({ search }) => search.canGoOn));
  }

  dispose(): void {
    for (const { search } of this.rivals) search.dispose?.();
  }
}

export function* turnOfNeediest(rivals: readonly Rival[]): Steps<number> {
  const neediest = rivals.reduce((a, b) => (b.spent < a.spent ? b : a));
  const work = yield* neediest.search.takeTurn();
  neediest.spent += (work + 1) / neediest.share();
  return work;
}
