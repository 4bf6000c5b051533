import type { Job, Unit } from "../../model/job.js";
import { type MeasuredJob, measure } from "../../model/measure.js";
import { withoutPauses } from "../../model/pauses.js";
import { tally } from "../../model/totals.js";
import { multiply, subtract, type Whole } from "../../model/whole.js";
import type { CheckedPlan } from "../checked-plan.js";
import { safeLine } from "../safe-text.js";
import { counted } from "../wording.js";
import { conventionOf } from "./angles.js";
import { type Bar, barsOf } from "./bars.js";
import { longLength, money, percent, shortLength } from "./lengths.js";
import { type Listing, offcutsOf, piecesOf, purchasesOf, totalsOf } from "./listings.js";
import { roundingOf } from "./rounding.js";

/** A plan in the words and figures that every report shares. */
export interface Summary {
  unit: Unit | undefined;
  kerf: number;
  /** Such as `8 bars, 5 patterns, cost 290.50, yield 96.1%`. */
  headline: string;
  /** Whether the plan is proved best, or how far from it it may be. */
  verdict: string;
  /** Sentences on the setups, the open stacks, and the setups' share of the cost. */
  setups: string[];
  /** Kerf, trims and the like. */
  settings: string;
  /** How to read the angles. Empty in a job without any. */
  convention: string;
  warnings: string[];
  /** Where they do, `settings` does not give them. */
  trimsDiffer: boolean;
  bars: Bar[];
  longestBar: number;
  unplaced: Listing;
  /** The stock that these bars take. */
  purchasesFor(bars: readonly Bar[]): Listing;
  extras: Listing;
  offcuts: Listing;
  totals: Listing;
  /** An amount of the objective: money, or length where nothing has a price. */
  cost(amount: number): string;
}

export function summarise(job: Job, plan: CheckedPlan): Summary {
  const measured = measure(job);
  const { unit } = measured;
  const long = (length: number): string => longLength(length, unit);
  const priced = job.stock.some(({ cost = 0 }) => cost > 0);
  const bars = barsOf(measured, plan);
  const { totals } = plan;
  const cost = priced ? money : long;
  return {
    unit,
    kerf: measured.toUnit(measured.kerf),
    headline: [
      counted(plan.barsUsed, "bar"),
      counted(bars.length, "pattern"),
      priced && `cost ${money(plan.cost)}`,
      bars.length > 0 && `yield ${percent(totals.yield)}`,
    ]
      .filter(Boolean)
      .join(", "),
    verdict: verdictOf(plan, measured, priced, cost),
    setups: bars.length > 0 ? setupsInWords(measured, plan, cost) : [],
    settings: settingsOf(measured, bars),
    convention: measured.mitres
      ? conventionOf(
          bars.flatMap(({ runs }) => runs),
          roundingOf(measured).step,
          unit,
        )
      : "",
    warnings: (plan.warnings ?? []).map(safeLine),
    trimsDiffer: bars.some((bar) => bar.trimStart !== bars[0].trimStart || bar.trimEnd !== bars[0].trimEnd),
    bars,
    longestBar: bars.reduce((longest, { length }) => Math.max(longest, length), 0),
    unplaced: piecesOf(measured, "Not cut", plan.unplaced),
    purchasesFor: (some) => purchasesOf(measured, some, priced),
    extras: piecesOf(measured, "Extra pieces", plan.surplus),
    offcuts: offcutsOf(measured, totals),
    totals: totalsOf(measured, totals),
    cost,
  };
}

/** Counted from the patterns, since a stored plan's totals may lack them. */
function setupsInWords(measured: MeasuredJob, plan: CheckedPlan, cost: (amount: number) => string): string[] {
  const { cost: all, totals } = withoutPauses(tally(measured, plan.patterns));
  const { setups = 0, openStacks = 0 } = totals;
  const counts = `${counted(setups, "setup")}, with at most ${counted(openStacks, "stack")} open at once.`;
  if (measured.setupCost === 0) return [counts];
  const exact = (amount: Whole): string => cost(measured.toCost(amount));
  const share = multiply(measured.setupCost, setups);
  const parts = `${exact(subtract(all, share))} for material and ${exact(share)} for setups`;
  return [counts, `The cost of ${exact(all)} is ${parts}, at ${exact(measured.setupCost)} each.`];
}

function verdictOf(
  plan: CheckedPlan,
  { stock, setupCost }: MeasuredJob,
  priced: boolean,
  cost: (amount: number) => string,
): string {
  const missing = plan.unplaced.reduce((sum, { quantity }) => sum + quantity, 0);
  if (plan.barsUsed === 0)
    return missing > 0 ? "Incomplete: no piece can be cut from this stock." : "There is nothing to cut.";
  const isPartial = plan.status === "partial";
  const opening = isPartial ? `Incomplete: ${counted(missing, "piece")} ${missing === 1 ? "is" : "are"} not cut. ` : "";
  const anyPlan = isPartial ? "plan for the others" : "plan";
  const hasFreeStock = stock.some((row) => row.cost === 0);
  const lessMaterial = priced ? "costs less" : `uses less ${hasFreeStock ? "new " : ""}stock`;
  const less = setupCost > 0 ? "costs less, setups included" : lessMaterial;
  if (plan.status === "optimal") return `Proved best: no plan ${less}.`;
  if (isPartial && plan.gap === 0) return `${opening}No ${anyPlan} ${less}.`;
  const spare = Number((plan.cost - plan.lowerBound).toPrecision(9));
  const each = plan.cost / plan.barsUsed;
  const inBars =
    stock.length === 1 &&
    setupCost === 0 &&
    Math.abs(spare / each - Math.round(spare / each)) < WHOLE_BARS &&
    spare >= each / 2;
  const saving = inBars ? counted(Math.round(spare / each), "bar") : cost(spare);
  return `${opening}Not proved best: a better ${anyPlan} could save at most ${saving} (${percent(plan.gap)}).`;
}

/** Only the wording hangs on it: a saving this near a whole number of bars is given in bars. */
const WHOLE_BARS = 1e-6;

function settingsOf({ unit, kerf, minOffcut, toUnit }: MeasuredJob, bars: Bar[]): string {
  const same = (trim: "trimStart" | "trimEnd", where: string): string | false => {
    const lengths = [...new Set(bars.map((bar) => bar[trim]))];
    if (lengths.length > 1) return `The trim at the ${where} differs by stock.`;
    return lengths[0] > 0 && `Trim ${shortLength(lengths[0], unit)} at the ${where}.`;
  };
  return [
    unit && unit !== "in" && unit !== "ft" && `Lengths in ${unit}.`,
    kerf === 0 ? "No kerf." : `Kerf ${shortLength(toUnit(kerf), unit)}.`,
    same("trimStart", "start"),
    same("trimEnd", "end"),
    minOffcut !== undefined && `Keep leftovers from ${shortLength(toUnit(minOffcut), unit)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Such as `3 bars of 6000 mm, IPE200`. */
export function titleOf(bar: Bar, unit: Unit | undefined): string {
  return [`${counted(bar.count, "bar")} of ${longLength(bar.length, unit)}`, bar.material, bar.label]
    .filter(Boolean)
    .join(", ");
}

export function leftoverOf(bar: Bar, unit: Unit | undefined): string {
  return bar.leftover === 0
    ? "no leftover"
    : `${bar.isOffcut ? "keep offcut" : "scrap"} ${shortLength(bar.leftover, unit)}`;
}
