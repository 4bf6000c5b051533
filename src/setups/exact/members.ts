import {
  type Instance,
  isAllowed,
  joinedRuns,
  type Pattern,
  type PatternUse,
  type Solution,
} from "../../core/instance.js";
import type { Stacks } from "../stacks.js";

/** Bounds the depth of the search. */
const MOST_PATTERNS = 2000;

/** Turns a plan of stacks into one of items: it chooses for each bar which items of its stacks it holds. */
export class MemberSearch {
  /** The patterns of each run in turn. */
  private readonly options: { readonly pattern: Pattern; readonly run: number }[] = [];
  private readonly cut: number[];
  private readonly limits: readonly number[];
  private readonly uses: PatternUse[] = [];
  private readonly deadEnds = new Set<string>();

  /** @param effort Its `workLeft` counts down. Below 0, the search was cut short. */
  constructor(
    private readonly instance: Instance,
    private readonly stacks: Stacks,
    private readonly runs: Solution,
    private readonly effort: { workLeft: number },
  ) {
    this.cut = instance.lengths.map(() => 0);
    this.limits = instance.limits ?? instance.demands;
  }

  find(): Solution | undefined {
    for (const [run, { pattern }] of this.runs.entries()) {
      this.list(run, [], 0, 0, pattern.counts[0]);
      if (this.options.at(-1)?.run !== run) return undefined;
    }
    if (this.options.length > MOST_PATTERNS) this.effort.workLeft = -1;
    return this.share(0, this.runs[0].bars) ? this.uses : undefined;
  }

  /** The allowed patterns of a run. Of its stack at `k`, `lacking` pieces are still to come, from `member` on. */
  private list(run: number, cuts: { item: number; count: number }[], k: number, member: number, lacking: number): void {
    const { stock, items, counts } = this.runs[run].pattern;
    this.effort.workLeft -= 20;
    if (k === items.length) {
      const pattern = { stock, ...joinedRuns(cuts) };
      if (isAllowed(this.instance, pattern)) this.options.push({ pattern, run });
    } else if (lacking === 0) {
      this.list(run, cuts, k + 1, 0, counts[k + 1]);
    } else {
      const members = this.stacks.members[items[k]];
      const item = members[member];
      const least = member === members.length - 1 ? lacking : 0;
      for (let count = Math.min(lacking, this.limits[item]); count >= least && this.effort.workLeft >= 0; count--)
        this.list(run, count > 0 ? [...cuts, { item, count }] : cuts, k, member + 1, lacking - count);
    }
  }

  /** Shares out the `bars` that are left of a run among its options from `at` on, and then the later runs. */
  private share(at: number, bars: number): boolean {
    const { options, cut, limits, effort } = this;
    if (at === options.length) return this.instance.demands.every((demand, item) => cut[item] >= demand);
    const state = `${at} ${bars} ${cut}`;
    effort.workLeft -= 30 + 5 * cut.length;
    if (this.deadEnds.has(state)) return false;
    const { pattern, run } = options[at];
    const isLast = options[at + 1]?.run !== run;
    const most = pattern.items.reduce(
      (fewest, item, k) => Math.min(fewest, Math.floor((limits[item] - cut[item]) / pattern.counts[k])),
      bars,
    );
    for (let taken = most; taken >= (isLast ? bars : 0) && effort.workLeft >= 0; taken--) {
      this.count(pattern, taken);
      this.uses.push({ pattern, bars: taken });
      if (this.share(at + 1, isLast ? (this.runs[run + 1]?.bars ?? 0) : bars - taken)) return true;
      this.uses.pop();
      this.count(pattern, -taken);
    }
    this.deadEnds.add(state);
    return false;
  }

  private count({ items, counts }: Pattern, bars: number): void {
    for (const [k, item] of items.entries()) this.cut[item] += counts[k] * bars;
  }
}
