/** What duals prove of every plan: `perSetup * setups + perCost * barCost >= least`. `perCost` may be 0. */
export interface TradeOff {
  readonly perSetup: bigint;
  readonly perCost: bigint;
  readonly least: bigint;
}

export interface CostTerms {
  readonly setupCost: bigint;
  /** The bars of any plan cost at least this, and a multiple of `step`. */
  readonly leastBarCost: bigint;
  readonly step: bigint;
}

/** Numbers of setups whose bars are rounded up to a whole step. For fewer, the bound goes without that. */
const MOST_TRIED = 32n;

/** No plan costs less. A setup must count in the trade-off for at least the bars that it would buy. */
export function leastCostBy(
  { perSetup, perCost, least }: TradeOff,
  { setupCost, leastBarCost, step }: CostTerms,
): bigint {
  const enough = divideUp(least - perCost * leastBarCost, perSetup);
  let best = leastBarCost + setupCost * enough;
  for (let setups = enough - 1n; setups > 0n && perCost > 0n; setups--) {
    const forBars = divideUp(least - perSetup * setups, perCost);
    // Without the rounding to steps, each setup less only raises this.
    const unrounded = forBars + setupCost * setups;
    if (unrounded >= best) break;
    if (enough - setups > MOST_TRIED) return unrounded;
    const rounded = divideUp(forBars, step) * step + setupCost * setups;
    if (rounded < best) best = rounded;
  }
  return best;
}

/** No plan that costs less than `cost` has fewer setups. */
export function leastSetupsBy({ perSetup, perCost, least }: TradeOff, { setupCost }: CostTerms, cost: bigint): bigint {
  const gain = perSetup - perCost * setupCost;
  return gain > 0n ? divideUp(least - perCost * (cost - 1n), gain) : 0n;
}

/** 0 for a negative dividend. */
function divideUp(dividend: bigint, divisor: bigint): bigint {
  return dividend <= 0n ? 0n : (dividend + divisor - 1n) / divisor;
}
