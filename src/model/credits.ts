// Which credits one material can earn, and the figures that its costs are rounded to. The solver and `verify` must agree.
import { type Costs, hasCredits, keepsValue } from "./costs.js";
import { toNumber } from "./fraction.js";
import type { Job } from "./job.js";
import { longestFor, type Material } from "./materials.js";
import type { MeasuredJob } from "./measure.js";
import { CREDIT_PARTS } from "./prices.js";
import { limitOf } from "./quantities.js";
import { add, divideDown, gcd, larger, multiply, smaller, subtract, type Whole } from "./whole.js";

/** An LP cannot prove a cost to a step that is much finer than the contract asks. */
const MOST_REFINEMENT = 10;

export interface MaterialCredits {
  /**
   * For each row of stock that can earn one: the most that pieces, each with its kerf, may add up to and leave an offcut.
   * Undefined for a row that earns only by the spare bars of a pack.
   */
  readonly mostLoads: ReadonlyMap<number, Whole | undefined>;
  /** The rows of pieces whose extras are worth something, and fit a bar. */
  readonly extras: readonly number[];
  /** Every price and value is a multiple of this, and so is `step`. */
  readonly divisor: Whole;
  /** The material's cost is rounded up to a multiple of this. It is the divisor, unless that is too fine. */
  readonly step: Whole;
}

/** Undefined where no plan earns any. */
export function creditsOf(measured: MeasuredJob, material: Material): MaterialCredits | undefined {
  const { job, pieces, stock, extraValues } = measured;
  const rows = material.stock.filter((row) => stock[row].quantity > 0);
  const valued = rows.filter((row) => keepsValue(stock[row]));
  if (valued.length === 0 && extraValues === undefined) return undefined;

  const longest = longestFor(measured, material);
  const possible = material.pieces.filter((row) => limitOf(job.pieces[row]) > 0 && pieces[row] <= longest(row));
  const shortest = possible.reduce<Whole>((least, row) => smaller(least, pieces[row]), Infinity);
  const extras = extraValues ? possible.filter((row) => extraValues[row] > 0) : [];
  const credited = new Map<number, Whole | undefined>();
  for (const row of valued.filter((own) => stock[own].usable >= shortest)) {
    const mostLoad = mostLoadOf(measured, row, shortest);
    if (mostLoad !== undefined || stock[row].packSize > 1) credited.set(row, mostLoad);
  }
  if (credited.size === 0 && extras.length === 0) return undefined;

  const prices = rows.map((row) => stock[row].cost).filter((cost) => cost > 0);
  const values = extras.map((row) => extraValues?.[row] ?? 0);
  const earning = [...credited.keys()].map((row) => stock[row].cost);
  const cheapest = ([earning, prices].find((some) => some.length > 0) ?? values).reduce(smaller);
  const allowed = powerOfTenUpTo(divideDown(cheapest, CREDIT_PARTS));
  const common = [...prices, ...values].reduce(gcd);
  // Extras alone leave every cost a multiple of that.
  const divisor = credited.size === 0 && common >= allowed ? common : gcd(common, allowed);
  const step = multiply(divisor, MOST_REFINEMENT) < allowed ? allowed : divisor;
  return { mostLoads: credited, extras, divisor, step };
}

function mostLoadOf({ stock, kerf, minOffcut }: MeasuredJob, row: number, shortest: Whole): Whole | undefined {
  if (minOffcut === undefined) return undefined;
  const mostLoad = subtract(stock[row].usable, larger(minOffcut, stock[row].rules.minLeftover));
  return mostLoad >= add(shortest, kerf) ? mostLoad : undefined;
}

function powerOfTenUpTo(most: Whole): Whole {
  let power: Whole = 1;
  while (multiply(power, 10) <= most) power = multiply(power, 10);
  return power;
}

/** A cost with credits may be near 0 or below it, so the gap is then relative to what is paid, if anything is. */
export function gapOf(job: Job, { net, paid }: Costs, lowerBound: number): number {
  const cost = toNumber(net);
  if (lowerBound >= cost) return 0;
  return (
    (cost - lowerBound) / ((hasCredits(job) ? toNumber(paid) : cost) || Math.max(cost, 0) - Math.min(lowerBound, 0))
  );
}
