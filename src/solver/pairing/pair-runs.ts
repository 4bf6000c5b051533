import { barsByStock, type Instance, joinedRuns, type PatternUse, type Solution } from "../../core/instance.js";
import { joinedUses } from "../../core/joined-uses.js";
import type { Context } from "../../core/strategy.js";
import type { Steps } from "../../steps.js";
import { DivisionSearch } from "./divisions.js";
import { Levels } from "./levels.js";
import { type Option, solveSeatLp } from "./seat-lp.js";

/** About a second, after which the search leaves the work to others. */
const MOST_WORK = 100_000_000;
const WORK_PER_MOVE = { perLevel: 2, perOption: 3 };
/** In bars. Dearer divisions mostly distract the search, but a few plans need them. So it takes these limits in turn. */
const MOST_REDUCED_COSTS = [0.01, 0.01, 0.1, 0.01, 1];
const MOVES_PER_LIMIT = 2000;

/**
 * For one stock type that takes two lengths a bar. Once each item is divided into runs, the best plan pairs the longest
 * with the shortest. So only the divisions must be chosen: an LP bounds them, and a local search rounds its solution.
 */
export function* pairRuns(context: Context): Steps {
  const { instance, incumbent, by } = context;
  const levels = new Levels(instance);
  const options = yield* solveSeatLp(context, levels);
  const search = new DivisionSearch(levels, options);
  const lists = MOST_REDUCED_COSTS.map((most) => [...options.keys()].filter((at) => options[at].reducedCost <= most));
  let fewest = incumbent.solution ? barsByStock(instance, incumbent.solution)[0] : instance.stocks[0].supply + 1;
  const work = context.work.budget(MOST_WORK);
  for (let moves = 0; work.left > 0 && !incumbent.settled; moves++) {
    const allowed = lists[Math.floor(moves / MOVES_PER_LIMIT) % lists.length];
    const { bars } = search;
    if (bars < fewest) {
      fewest = bars;
      incumbent.offer(
        paired(
          instance,
          search.chosen.map((at) => options[at]),
        ),
        by,
      );
    }
    search.move(fewest - 1, allowed);
    work.spend(WORK_PER_MOVE.perLevel * levels.count + WORK_PER_MOVE.perOption * allowed.length);
    if (work.endsStep()) yield;
  }
}

function paired({ lengths, stocks }: Instance, chosen: readonly Option[]): Solution {
  const runs = chosen.flatMap(({ item, runs: counts }) =>
    counts.map((count) => ({ item, count, load: count * lengths[item] })),
  );
  runs.sort((a, b) => b.load - a.load);
  const uses: PatternUse[] = [];
  for (let long = 0, short = runs.length - 1; long <= short; long++) {
    const onBar = [runs[long]];
    if (long < short && runs[long].load + runs[short].load <= stocks[0].capacity) onBar.push(runs[short--]);
    uses.push({ pattern: { stock: 0, ...joinedRuns(onBar) }, bars: 1 });
  }
  return joinedUses(uses);
}
