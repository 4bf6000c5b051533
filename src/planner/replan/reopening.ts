import { neverOver, runUntil } from "../../core/scheduler.js";
import type { Context } from "../../core/strategy.js";
import { sumOf } from "../../groups.js";
import { restOf } from "../../model/leftovers.js";
import type { Steps } from "../../steps.js";
import type { Counts } from "./earlier-bars.js";
import type { Keeping } from "./keeping.js";
import { tryKeeping } from "./try-keeping.js";

/** Before the LP, only so many bars are opened, and only heuristics get time. */
const QUICK = { bars: 2, work: 10_000 };
const WORK_BEFORE_LP = 1_000_000;
const GROWTH = 3;
/** Of the work that is left, for one try. */
const SHARE_PER_TRY = 0.3;

/** Keeps every bar, or all but the emptiest one or two. That settles most small changes. */
export function* reopenFew(context: Context, keeping: Keeping): Steps {
  const { needed } = keeping.earlier;
  const order = leastWorthFirst(keeping, needed);
  for (let bars = 0; bars <= QUICK.bars && sumOf(needed) - bars > keeping.best.keptBars; bars++) {
    if (yield* tryKeeping(context, keeping, { counts: withOpened(needed, order, bars), limit: QUICK.work })) return;
  }
  // A search that needed no LP had room to spare.
  if (context.stats.iterations > 0) return;
  yield* runUntil(neverOver, reopenEmptiest(context, keeping), context.work, keeping.searchWork + WORK_BEFORE_LP);
}

/** Opens ever more of the emptiest bars. It suits an order with room to spare, which needs no LP. */
export function* reopenEmptiest(context: Context, keeping: Keeping): Steps {
  if (keeping.worth) return;
  const { needed } = keeping.earlier;
  const order = leastWorthFirst(keeping, needed);
  yield* openFewest(keeping, needed, (bars) =>
    tryKeeping(context, keeping, { counts: withOpened(needed, order, bars), limit: SHARE_PER_TRY * keeping.workLeft }),
  );
}

/** Opens ever more of these bars until `tryOpening` succeeds, and then seeks the least number by halving. */
export function* openFewest(keeping: Keeping, counts: Counts, tryOpening: (bars: number) => Steps<boolean>): Steps {
  const opened = (): number => sumOf(counts) - keeping.best.keptBars;
  let [failed, hasSucceeded] = [-1, false];
  for (let bars = 0; failed < bars && bars < opened(); ) {
    if (yield* tryOpening(bars)) hasSucceeded = true;
    else failed = bars;
    // A plan that is accepted keeps fewer bars than were fixed where a run became too short.
    if (failed < bars && opened() > bars) failed = bars;
    const halfway = Math.ceil((failed + opened()) / 2);
    bars = hasSucceeded ? halfway : Math.min(halfway, Math.ceil(GROWTH * (bars + 1)));
  }
}

/** The patterns that have bars among `counts`. Without an LP's word, the emptiest are worth the least. */
export function leastWorthFirst({ earlier, worth }: Keeping, counts: Counts): number[] {
  const ranks = worth ?? earlier.patterns.map((bars) => -Number(restOf(earlier.measured, bars)));
  return [...counts.keys()].filter((at) => counts[at] > 0).sort((a, b) => ranks[a] - ranks[b]);
}

/** Opens so many bars. Each pattern gives a few at a time, since varied pieces are easier to fit. */
export function withOpened(counts: Counts, order: readonly number[], bars: number): Counts {
  const left = [...counts];
  const each = Math.ceil(Math.sqrt(bars) / 2);
  for (let wanted = Math.min(bars, sumOf(counts)), most = each; wanted > 0; most *= 2) {
    for (let at = 0; at < order.length && wanted > 0; at++) {
      const taken = Math.min(wanted, most, left[order[at]]);
      left[order[at]] -= taken;
      wanted -= taken;
    }
  }
  return left;
}
