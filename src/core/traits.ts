import type { MethodName } from "../model/options.js";
import { areDistinct } from "../rules/shared-lengths.js";
import { limitsLengths, limitsOnlyLength, takesTwoRuns, treatsPiecesAlike } from "../rules/shortcuts.js";
import { hasCredits, hasPacks, inWholePacks } from "./cost.js";
import { divideUp, exactDot } from "./exact-dot.js";
import { type Instance, mayTrim, pieceCount } from "./instance.js";

/** What the job asks of one material, beyond its instance. */
export interface Features {
  /** A search with square ends and the widest cut as its kerf can give plans. */
  readonly hasMitres?: boolean;
  /** There were too many kinds of end, so the instance lacks some of the job's plans. */
  readonly hasBluntedMitres?: boolean;
  /** Under a rule about leftovers, the instance has only the shortest layout of each mitred bar. */
  readonly lacksLayouts?: boolean;
  /** Some piece may be cut from another material. Only the finishing stage is told. */
  readonly hasSubstitutes?: boolean;
  readonly hasPricedSetups?: boolean;
  /** Every setup has the same price, a run may have any length, and there are no packs or credits. */
  readonly hasPlainSetups?: boolean;
  /** The instance has every plan of the job, with all the extras that could save a setup. */
  readonly countsEverySetup?: boolean;
}

/** All that a strategy's `supports` may ask. They are worked out once for each instance. */
export interface Traits {
  readonly job: Features;
  readonly method: MethodName;
  /** Some kernels exist only in C++. */
  readonly hasAddon: boolean;
  readonly hasOneStock: boolean;
  /** One stock type, plain items and no credits: a better plan is one with fewer bars. */
  readonly countsBars: boolean;
  /** No two items have one length, and every stock type takes each that fits. */
  readonly hasPlainItems: boolean;
  readonly barsItems: boolean;
  /** Extras, offcuts or spare bars are worth something, so the numbers of bars do not settle a plan's cost. */
  readonly hasCredits: boolean;
  readonly hasPacks: boolean;
  readonly hasFreeStock: boolean;
  /** Nearly any pieces have a bar that they fill. The purchases are too many to test, but a dive meets the bound. */
  readonly hasDenseRack: boolean;
  /** Whatever fits a bar is allowed on it. */
  readonly hasNoRules: boolean;
  /** A bar can become invalid by losing a piece. */
  readonly hasLeftoverRules: boolean;
  /** Some bar may hold only so many different lengths. */
  readonly limitsLengths: boolean;
  /** One stock type takes two lengths a bar, and quantities are small. */
  readonly pairsRuns: boolean;
  /** Value correction settles nearly every such order, and a small LP settles the rest sooner than any heuristic. */
  readonly isSmall: boolean;
  /** The fewest bars that could hold the order would all be nearly full. */
  readonly isTight: boolean;
  /** What there are too many of for an LP, if anything. */
  readonly tooManyForLp: "items" | "stock types" | undefined;
  /** A purchase settles a plan's cost, and the kernel that lists purchases can add up their costs. */
  readonly listsPurchases: boolean;
  /** The search chooses the numbers of bars first, and then packs them. */
  readonly buysFirst: boolean;
}

/** With more items, value correction takes longer than an LP. With more pieces it misses, and its sums would round. */
const SMALL = { items: 20, pieces: 1000 };
/** The slack is a share of one bar. The tight search goes bar by bar, so it leaves large quantities to the LP. */
export const TIGHT = { slack: 0.02, pieces: 10_000 };
/** With larger quantities the LP over patterns is as strong, and its solution is easy to round. */
const PAIRING = { items: 5000, demand: 30 };
const DENSE_RACK = 500;
/** Past either, an LP would take hours, and a single step of it would break the time limit. */
const LP = { items: 10_000, itemsTimesStocks: 1_000_000 };
/** The kernel that lists purchases adds up their costs in doubles. */
const DEAREST_PURCHASE = 2 ** 52;

export function traitsOf(
  instance: Instance,
  { method, hasAddon, mayBuyFirst }: Pick<Traits, "method" | "hasAddon"> & { mayBuyFirst: boolean },
  job: Features = {},
): Traits {
  const { lengths, stocks } = instance;
  const [first] = stocks;
  const pieces = pieceCount(instance);
  const hasOneStock = stocks.length === 1;
  const hasLeftoverRules = !mayTrim(instance);
  const barsItems = stocks.some(({ barred }) => barred !== undefined);
  const hasPlainItems = !barsItems && areDistinct(lengths);
  const isCredited = hasCredits(instance);
  const countsBars = hasOneStock && hasPlainItems && !isCredited;
  const isPlain = countsBars && first.cost > 0 && treatsPiecesAlike(first);
  const dearest = stocks.reduce(
    (sum, stock) => sum + stock.cost * inWholePacks(stock, Math.min(stock.supply, pieces)),
    0,
  );
  const listsPurchases = !isCredited && dearest <= DEAREST_PURCHASE;
  return {
    job,
    method,
    hasAddon,
    hasOneStock,
    countsBars,
    hasPlainItems,
    barsItems,
    hasCredits: isCredited,
    hasPacks: hasPacks(instance),
    hasFreeStock: stocks.some(({ cost }) => cost === 0),
    hasDenseRack: stocks.filter(({ supply }) => supply < Infinity).length >= DENSE_RACK,
    hasNoRules: stocks.every(limitsOnlyLength),
    hasLeftoverRules,
    limitsLengths: stocks.some(limitsLengths),
    pairsRuns:
      countsBars &&
      takesTwoRuns(first, lengths[lengths.length - 1]) &&
      instance.demands.every((demand) => demand <= PAIRING.demand) &&
      lengths.length <= PAIRING.items,
    isSmall: isPlain && lengths.length <= SMALL.items && pieces <= SMALL.pieces,
    isTight: countsBars && pieces <= TIGHT.pieces && isTight(instance),
    tooManyForLp:
      lengths.length > LP.items
        ? "items"
        : lengths.length * stocks.length > LP.itemsTimesStocks
          ? "stock types"
          : undefined,
    listsPurchases,
    buysFirst: mayBuyFirst && (!hasOneStock || hasLeftoverRules) && listsPurchases,
  };
}

function isTight(instance: Instance): boolean {
  const { bars, slack } = fewestBars(instance);
  return slack <= TIGHT.slack * instance.stocks[0].capacity && bars <= instance.stocks[0].supply;
}

/** For one stock type: the fewest bars that are as long as the order, and the length that they leave unused. */
export function fewestBars({ lengths, demands, stocks }: Instance): { bars: number; slack: number } {
  const capacity = BigInt(stocks[0].capacity);
  const length = exactDot(lengths, demands);
  const bars = divideUp(length, capacity);
  return { bars: Number(bars), slack: Number(bars * capacity - length) };
}
