import { hasMinRuns } from "../../core/min-runs.js";
import { Work } from "../../core/work.js";
import { leavesCreditedOffcut } from "../../model/costs.js";
import type { MeasuredJob } from "../../model/measure.js";
import type { Pausing } from "../../model/pauses.js";
import type { Bars } from "../../model/plan.js";
import { ascending } from "../../model/whole.js";
import { mendedInFull } from "../../setups/min-runs/mending.js";
import { firstFit } from "../../solver/heuristics/sequential.js";
import { forbiddenLeftovers } from "../prepare/ruled-bar.js";
import { allotted } from "./allotment.js";
import { type Candidate, compareChange, compareWorth, type EarlierPlan } from "./earlier-plan.js";
import { withFirstFit } from "./first-fit.js";
import { mayBeCut } from "./may-be-cut.js";
import { Rest } from "./rest.js";

/**
 * The earlier bars with the other pieces added by first fit, in the best of a few orders. It is made whatever the time,
 * and no plan that is given is worse. It may leave pieces unplaced.
 */
export function* carriedOver(earlier: EarlierPlan): Pausing<Candidate | undefined> {
  const { measured, material } = earlier;
  const whole = yield* earlier.barsOf(earlier.needed);
  const lacking = earlier.unplacedBy(whole);
  if (lacking.length === 0) return yield* earlier.candidateOf(whole);
  const start = yield* withChangedBars(earlier, whole);
  const asListed = start === whole ? lacking : earlier.unplacedBy(start);
  const priorityOf = (row: number): number => measured.job.pieces[row].priority ?? 0;
  const longestFirst = asListed.toSorted(
    (a, b) =>
      priorityOf(b.piece) - priorityOf(a.piece) || ascending(measured.pieces[b.piece], measured.pieces[a.piece]),
  );
  const filled = yield* withFirstFit(measured, material, start, longestFirst, false);
  const plans = [yield* onNewBars(earlier, filled)];
  const needsBars = earlier.unplacedBy(filled).length > 0;
  // With one row of stock, the solver's first fit is the plain one.
  if (needsBars && (material.stock.length > 1 || plans[0] === filled))
    plans.push(yield* withFirstFit(measured, material, start, longestFirst, true));
  if (needsBars && longestFirst.some((piece, at) => piece !== asListed[at]))
    plans.push(yield* withFirstFit(measured, material, start, asListed, true));
  // A piece on an earlier bar may split a run, use up a credit, or leave too few for the rules of a new bar.
  const isPlain = material.stock.every((row) => {
    const { setupCost, minRun, offcutValue, rules } = measured.stock[row];
    return !setupCost && minRun === 1 && !offcutValue.numerator && forbiddenLeftovers(measured, rules).length === 0;
  });
  if (!isPlain) {
    const [free, others] = [true, false].map((is) => start.filter((bars) => mayFillForNothing(measured, bars) === is));
    const spared = others.concat(yield* withFirstFit(measured, material, free, longestFirst, false));
    plans.push(yield* onNewBars(earlier, spared), yield* onNewBars(earlier, start));
  }

  let best: Candidate | undefined;
  for (const patterns of plans) {
    yield;
    const candidate = yield* earlier.candidateOf(patterns);
    if (candidate && (!best || (compareWorth(candidate, best) || compareChange(candidate, best)) < 0)) best = candidate;
  }
  return best;
}

/** Whether a piece on one of these bars would neither split a run that matters nor shorten an offcut that earns a credit. */
function mayFillForNothing(measured: MeasuredJob, bars: Bars): boolean {
  const { setupCost, minRun } = measured.stock[bars.stock];
  const earns = leavesCreditedOffcut(measured, bars);
  return !earns && (bars.count === 1 || (setupCost === 0 && minRun === 1));
}

/** Adds the earlier bars that lose pieces, with those that the job still has. */
function* withChangedBars({ measured, kinds, patterns, needed, bars }: EarlierPlan, whole: Bars[]): Pausing<Bars[]> {
  const surplus = patterns.flatMap((own, at) =>
    own.count > needed[at] ? [{ ...own, count: own.count - needed[at] }] : [],
  );
  if (surplus.length + bars.changed.length === 0) return whole;
  const [kept, changed] = yield* allotted(measured, kinds, whole, bars.changed.concat(surplus));
  return kept.concat(changed.filter((own) => mayBeCut(measured, own)));
}

/** The solver's own first fit chooses among the rows of stock by their prices. */
function* onNewBars({ measured, material }: EarlierPlan, fixed: Bars[]): Pausing<Bars[]> {
  const rest = yield* Rest.after(measured, material, fixed);
  const instance = rest?.problem?.instance;
  const solution =
    instance && (hasMinRuns(instance) ? yield* mendedInFull(instance, [], new Work()) : firstFit(instance));
  return rest?.problem && solution ? fixed.concat(yield* rest.barsOf(rest.problem, solution)) : fixed;
}
