import { Random } from "../kernels/random.js";
import type { Steps } from "../steps.js";
import type { Effort } from "./effort.js";
import { LENGTH_TOLERANCE } from "./goal.js";
import type { Group, Layout } from "./layout.js";
import { Regrouper, type Run } from "./regroup.js";

const WORK_PER_ATTEMPT = 1500;
const MOST_GROUPS_AT_ONCE = 5;
/** The search ends after this many attempts without a gain for each pair of patterns. */
const PATIENCE = 100;
/** Draws for a short run, and for a group that shares an item. */
const DRAWS = { short: 4, related: 12 };

/**
 * Lowers the number of patterns. It takes a few groups, merges two of their runs or moves bars from one to another,
 * and looks for patterns that suit the new runs. Merging generalises the KOMBI rules of Foerster and Wäscher; attempts
 * that keep the number of patterns wander on to plans where a merge works.
 */
export function* reduceSetups(layout: Layout, effort: Effort): Steps {
  const { groups } = layout;
  const random = new Random();
  const regrouper = new Regrouper(layout, effort, random);
  for (let failures = 0; effort.left > 0 && groups.length > 1 && failures < PATIENCE * groups.length ** 2; failures++) {
    if (effort.endsStep()) yield;
    const chosen = drawGroups(groups, random);
    const runs = drawRuns(layout, chosen, random);
    effort.spend(25 * chosen.length);
    const uses = runs && regrouper.regroup(chosen, runs, WORK_PER_ATTEMPT);
    if (uses === undefined) continue;

    const before = groups.length;
    for (const group of chosen) layout.remove(group, group.bars);
    for (const { pattern, bars } of uses) layout.add(pattern, bars);
    effort.spend(60 + before);
    if (groups.length < before) failures = 0;
  }
}

/** Leans to short runs, which are the easiest to be rid of, and to groups that share an item with those drawn. */
function drawGroups(groups: readonly Group[], random: Random): Group[] {
  const count = Math.min(groups.length, 2 + random.below(MOST_GROUPS_AT_ONCE - 1));
  const chosen = [random.pick(groups)];
  for (let draws = 1; draws < DRAWS.short; draws++) {
    const rival = random.pick(groups);
    if (rival.bars < chosen[0].bars) chosen[0] = rival;
  }
  while (chosen.length < count) {
    const item = random.pick(random.pick(chosen).pattern.items);
    let group = random.pick(groups);
    for (let draws = 1; draws < DRAWS.related; draws++) {
      if (group.pattern.items.includes(item) && !chosen.includes(group)) break;
      group = random.pick(groups);
    }
    if (!chosen.includes(group)) chosen.push(group);
  }
  return chosen;
}

/** Runs of the same cost and length as the groups', and no more of them. The longest come first. */
function drawRuns(layout: Layout, groups: readonly Group[], random: Random): Run[] | undefined {
  const runs = groups.map(({ pattern, bars }) => ({ stock: pattern.stock, bars }));
  if (random.below(2) === 0) moveBars(layout, runs[0], runs[1], runs[0].bars);
  while (random.below(2) === 0) {
    const from = random.pick(runs);
    const amounts = [1, random.pick(groups).bars, 1 + random.below(from.bars)];
    moveBars(layout, from, random.pick(runs), random.pick(amounts));
  }
  for (const { stock } of runs) {
    let spare = layout.spare[stock];
    for (const group of groups) if (group.pattern.stock === stock) spare += group.bars;
    for (const run of runs) if (run.stock === stock) spare -= run.bars;
    if (spare < 0) return undefined;
  }
  return runs.filter((run) => run.bars > 0).sort((a, b) => b.bars - a.bars);
}

/** Between stock types, it moves only what whole bars of the same cost and length can stand in for. */
function moveBars({ instance, measures }: Layout, from: Run, to: Run, bars: number): void {
  if (bars > from.bars) return;
  let arriving = bars;
  if (from.stock !== to.stock) {
    const length = bars * measures[from.stock].length;
    const cost = bars * instance.stocks[from.stock].cost;
    arriving = Math.round(length / measures[to.stock].length);
    if (Math.abs(arriving * measures[to.stock].length - length) > length * LENGTH_TOLERANCE) return;
    if (!Number.isSafeInteger(cost) || arriving * instance.stocks[to.stock].cost !== cost) return;
    if (!Number.isSafeInteger(to.bars + arriving)) return;
  }
  from.bars -= bars;
  to.bars += arriving;
}
