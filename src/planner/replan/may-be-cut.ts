import type { MeasuredRules } from "../../model/bar-fields.js";
import { lastCutOf, restOf } from "../../model/leftovers.js";
import { takesMaterial } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import { withoutPauses } from "../../model/pauses.js";
import type { Bars } from "../../model/plan.js";
import { runLengthsOf, setupsOf } from "../../model/setups.js";
import { add, larger } from "../../model/whole.js";
import { lengthLimit, pieceLimit, type RuledBar } from "../../rules/bar.js";
import { forbiddenLeftovers } from "../prepare/ruled-bar.js";

/** For the rules that count pieces and lengths, which need no grid. */
export function countingBar(rules: MeasuredRules): RuledBar {
  return { ...rules, capacity: 0 };
}

/** Whether one such bar fits and keeps to its rules. It is judged in the job's exact lengths, and as its pieces lie. */
export function mayBeCut(measured: MeasuredJob, bars: Bars): boolean {
  const { job, pieces } = measured;
  const { stock, cuts } = bars;
  const { rules } = measured.stock[stock];
  if (cuts.length === 0) return false;
  let held = 0;
  for (const { piece, count, reversed, flipped } of cuts) {
    const row = job.pieces[piece];
    const isMixed = job.stock[stock].material === undefined && row.material !== job.pieces[cuts[0].piece].material;
    if (isMixed || !takesMaterial(job.stock[stock], row) || pieces[piece] < rules.minPieceLength) return false;
    if ((reversed || flipped) && !(row.turnable ?? job.turnable)) return false;
    held += count;
  }
  const bar = countingBar(rules);
  if (held > pieceLimit(bar)) return false;
  if (cuts.length > lengthLimit(bar) && new Set(cuts.map(({ piece }) => pieces[piece])).size > lengthLimit(bar))
    return false;
  const rest = restOf(measured, bars);
  const leftover = larger(0, rest);
  const isForbidden = forbiddenLeftovers(measured, rules).some(
    ({ over, under }) => over < leftover && leftover < under,
  );
  return !isForbidden && add(rest, lastCutOf(measured, bars)) >= 0;
}

/** For each pattern, whether its setup has fewer bars than the `minRun` of its stock. */
export function shortRunsOf({ stock, stacks }: MeasuredJob, patterns: readonly Bars[]): boolean[] {
  if (patterns.every((bars) => stock[bars.stock].minRun === 1)) return patterns.map(() => false);
  const setups = withoutPauses(setupsOf(stacks, patterns));
  const runs = runLengthsOf(setups, patterns);
  return patterns.map((bars, at) => runs[setups.ofPattern[at]] < stock[bars.stock].minRun);
}
