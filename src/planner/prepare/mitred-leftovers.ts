// Where mitres meet a rule about leftovers. What a bar is left with then depends on the layout of its pieces.
import { CutstockError } from "../../errors.js";
import type { Geometry, Laid } from "../../mitres/index.js";
import type { MeasuredJob } from "../../model/measure.js";
import { endsAsLaid, LIES, type Mitre } from "../../model/mitres.js";
import type { PlanCut } from "../../model/plan.js";
import { larger, type Whole } from "../../model/whole.js";
import type { Gap } from "../../rules/gaps.js";
import type { MitredGrid } from "./mitred-grid.js";
import { forbiddenLeftovers, gapsOf, pathOfRule } from "./ruled-bar.js";

/** No longer leftover is forbidden on any of these rows of stock. Undefined where none is at all. */
export function reachOf(measured: MeasuredJob, barRows: readonly number[]): Whole | undefined {
  const ranges = barRows.flatMap((row) => {
    const { rules, usable } = measured.stock[row];
    return forbiddenLeftovers(measured, rules).filter(({ over }) => over < usable);
  });
  return ranges.length === 0 ? undefined : ranges.map(({ under }) => under).reduce(larger);
}

/** For blunted ends, which cannot tell how full a bar is. It throws where every bar must be filled. */
export function checkSomeBarMayBeLeft(measured: MeasuredJob, barRows: readonly number[]): void {
  if (barRows.some((row) => reachOf(measured, [row]) !== Infinity)) return;
  const path = pathOfRule(measured.job, barRows[0], "maxScrap");
  const message =
    `${path}: there are too many kinds of mitred end to fill bars so closely. ` +
    "Set a minOffcut, from which on a leftover is kept, or split the order by its angles.";
  throw new CutstockError("LIMIT_EXCEEDED", message, { path });
}

/**
 * The gaps of a row of stock, for the room that an ending leaves. Where the geometry lacks its layouts, that room still
 * holds the last cut, which is one of `cuts`. Where ends were blunted, the real room may be any amount longer too.
 */
export function mitredGapsOf(
  measured: MeasuredJob,
  row: number,
  grid: MitredGrid,
  { layouts, isBlunted }: Geometry,
  cuts: { readonly narrowest: Whole; readonly widest: Whole },
): Gap[] | undefined {
  const { rules, length, usable } = measured.stock[row];
  const inSteps = (own: Whole): Whole => (own === Infinity ? own : grid.wholeSteps(own));
  const ranges = forbiddenLeftovers(measured, rules)
    .filter(({ over }) => over < usable)
    .map(({ over, under }) => ({ over: inSteps(over), under: inSteps(under) }));
  const doubt = layouts
    ? undefined
    : { shorter: inSteps(cuts.widest), longer: isBlunted ? inSteps(length) : -inSteps(cuts.narrowest) };
  const on = { capacity: grid.lengthOf(usable), usable: inSteps(usable), step: 1, error: grid.errorOn(length) };
  return gapsOf(ranges, { ...on, doubt, shortest: 1 });
}

/** The pieces of these cuts in the order of a layout, each lying as it says. */
export function cutsAsLaid(
  mitres: readonly Mitre[],
  grid: MitredGrid,
  shapeOfRow: ReadonlyMap<number, number>,
  cuts: readonly PlanCut[],
  layout: readonly Laid[],
): PlanCut[] {
  const waiting = cuts.map((cut) => ({ ...cut }));
  const laid: PlanCut[] = [];
  for (const { shape, ends } of layout) {
    const from = waiting.find(({ piece, count }) => count > 0 && shapeOfRow.get(piece) === shape) as PlanCut;
    from.count--;
    const lie = LIES.find((own) =>
      endsAsLaid(mitres[from.piece], own).every((end, at) => {
        const { setback, cut } = grid.endOf(end);
        return setback === ends[at].setback && cut === ends[at].cut;
      }),
    );
    const last = laid.at(-1);
    if (last?.piece === from.piece && last.reversed === lie?.reversed && last.flipped === lie?.flipped) last.count++;
    else laid.push({ piece: from.piece, count: 1, ...lie });
  }
  return laid;
}
