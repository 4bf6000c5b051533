// The runs of a plan cut amounts of an item that add up to its demand. Mixed-integer rounding of that one row gives cuts
// such as "an item takes two runs, unless one cuts all of it" (Vanderbeck, 2000; Alves and Valério de Carvalho, 2008).

/** Every plan's `coefficientOf` its amounts of the item add up to at least that of `demand`. */
export interface RoundingCut {
  readonly item: number;
  readonly demand: number;
  /** Amounts are counted in whole parts of `part / scale` pieces. */
  readonly part: number;
  readonly scale: number;
}

/** A run's amount of an item, and how often the LP cuts that run. */
export interface Amount {
  readonly amount: number;
  readonly times: number;
}

/** As a share of the right-hand side. */
const LEAST_VIOLATION = 0.003;
const MOST_SCALE = 4;

/** A whole number. It never falls as the amount grows, and two amounts count for no less than their sum. */
export function coefficientOf({ demand, part, scale }: RoundingCut, amount: number): number {
  const last = ((scale * demand - 1) % part) + 1;
  const counted = scale * (amount < demand ? amount : demand);
  const parts = Math.floor(counted / part);
  return parts * last + Math.min(last, counted - parts * part);
}

/** For each item, the cut that its amounts miss by most, if they miss any. */
export function deepestCuts(demands: readonly number[], amounts: readonly Amount[][]): RoundingCut[] {
  return demands.flatMap((demand, item) => {
    let deepest = { cut: { item, demand, part: 0, scale: 0 }, violation: LEAST_VIOLATION };
    for (const part of [demand - 1, ...amounts[item].map(({ amount }) => amount)]) {
      for (let scale = 1; scale <= MOST_SCALE && part > 0 && demand > 0; scale++) {
        const cut = { item, demand, part, scale };
        const sum = amounts[item].reduce((total, { amount, times }) => total + times * coefficientOf(cut, amount), 0);
        const violation = 1 - sum / coefficientOf(cut, demand);
        if (violation > deepest.violation) deepest = { cut, violation };
      }
    }
    return deepest.cut.part > 0 ? [deepest.cut] : [];
  });
}
