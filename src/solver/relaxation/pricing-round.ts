import { longestCapacity, type Pattern } from "../../core/instance.js";
import type { Context } from "../../core/strategy.js";
import type { Work } from "../../core/work.js";
import type { PricingProblem } from "../../pricing/patterns/pricer.js";
import { groupsByGaps } from "../../rules/gap-groups.js";
import type { Steps } from "../../steps.js";
import { dualScale } from "../bounds/certify.js";
import type { Subproblem } from "../subproblem.js";
import { GroupPricer } from "./group-pricer.js";
import type { RestrictedMaster } from "./restricted-master.js";

/** The master's duals, scaled to integers, and what the pricer made of them. */
export interface ScaledDuals {
  /** The dual of each item. */
  readonly values: Float64Array;
  /** For each stock type: no pattern's `values`, less its penalties, add up to more. */
  readonly barValues: Float64Array;
  /** The dual of each side row, with its sign turned. */
  readonly penalties: Float64Array;
  /** The dual of each bar row. Negative where the row holds its bars down. */
  readonly bonuses: Float64Array;
  /** The scale: what one unit of cost is among these numbers. */
  readonly perCost: number;
  /** Those with a negative reduced cost. */
  readonly patterns: Pattern[];
}

/** Many varied columns a round save rounds: up to one for each row, and no item in more than a few. */
const PATTERNS = {
  oneStock: { perRow: 0.5, spare: 10, perItem: 3 },
  severalStocks: { perRow: 1, spare: 30, perItem: 8 },
};

/** A dual this close to 0 counts as 0. As a negative one, it would lower the bound for each of a billion extras. */
const DUAL_NOISE = 1e-9;
/** No pattern's values add up to less, before its penalties. */
const LEAST_THRESHOLD = -(2 ** 51);

/**
 * A pattern is added only where its reduced cost is below minus this share of the dearest bar. Bounds come from the
 * pricer's own proof, so this can only weaken them, and by under a thousandth of a bar where doubles allow.
 */
function gainWanted(bars: number): number {
  return Math.max(1e-13, Math.min(1e-8, 1e-3 / bars));
}

/** `Float64Array.from` goes through an iterator, which on a small job is a few per cent of the solve. */
function numbersFor<Row>(rows: ArrayLike<Row>, numberOf: (row: Row, at: number) => number): Float64Array {
  const numbers = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) numbers[at] = numberOf(rows[at], at);
  return numbers;
}

/** Turns the master's duals into requests to the pricers. */
export class PricingRounds {
  private readonly pricers: GroupPricer[];
  private readonly capacity: number;

  constructor(
    private readonly context: Context,
    work: Work,
  ) {
    const { stocks, lengths } = context.instance;
    this.pricers = groupsByGaps(stocks, lengths[lengths.length - 1]).map(
      (group) => new GroupPricer(context, work, group),
    );
    this.capacity = longestCapacity(context.instance);
  }

  /** `pricing` is the subproblem with all its stock types. */
  setProblem(problem: Subproblem, pricing: PricingProblem): void {
    for (const pricer of this.pricers) pricer.setProblem(problem, pricing);
  }

  *price(master: RestrictedMaster): Steps<ScaledDuals> {
    const { layout, solution } = master;
    const { lengths } = master.problem;
    const values = new Float64Array(lengths.length);
    layout.itemRows.forEach((row, item) => {
      const dual = row < 0 ? 0 : solution.duals[row];
      if (dual > 0 || (layout.hasLimits && dual < -DUAL_NOISE)) values[item] = dual;
    });
    const scale = dualScale(values, lengths, this.capacity);
    for (let item = 0; item < values.length; item++) values[item] = Math.floor(values[item] * scale);
    const penalties = numbersFor(layout.sideRows, (row) =>
      row < 0 ? Infinity : Math.min(2 ** 51, Math.ceil(Math.max(0, -solution.duals[row]) * scale)),
    );
    const largest = 2 ** 52 / (layout.barRows.length + 1);
    const bonuses = numbersFor(layout.barRows, (row) =>
      Math.trunc(Math.max(-largest, Math.min(largest, solution.duals[row] * scale))),
    );
    const margin = gainWanted(solution.objective * layout.barsPerUnit + 1) + master.dualSlack();
    const thresholds = numbersFor(layout.countingRows, (rows, stock) => {
      const price = rows.reduce((left, row) => left - solution.duals[row], layout.costs[stock]);
      const least = master.problem.cutsEveryBar[stock] ? LEAST_THRESHOLD / scale : 0;
      return layout.isUsable[stock] ? Math.ceil((Math.max(least, price) + margin) * scale) : Infinity;
    });

    const { perRow, spare, perItem } = thresholds.length > 1 ? PATTERNS.severalStocks : PATTERNS.oneStock;
    const maxPatterns = this.context.settings.portfolio.uses("many columns")
      ? Math.ceil(perRow * layout.liveItems) + spare
      : 1;
    const request = { values, penalties, thresholds, maxPatterns, maxUses: perItem };
    const patterns: Pattern[] = [];
    const barValues = new Float64Array(thresholds.length);
    for (const pricer of this.pricers) yield* pricer.price(request, { patterns, barValues });
    return { patterns, values, penalties, bonuses, perCost: scale / layout.costUnit, barValues };
  }

  dispose(): void {
    for (const pricer of this.pricers) pricer.dispose();
  }
}
