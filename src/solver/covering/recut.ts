import { Random } from "../../kernels/random.js";
import type { Steps } from "../../steps.js";
import type { Pattern, Solution } from "../instance.js";
import type { Priced } from "../relaxation/pricing-round.js";
import type { Search } from "../search/search.js";
import { type Subproblem, withBarsFixed } from "../subproblem.js";
import type { Task } from "../task.js";
import { Ledger, LOOKS_PER_WORK } from "./ledger.js";

const MOST_PATTERNS = 2000;
const LOOKS = 40_000;
const BARS = { first: 6, fewest: 2, most: 1000 };
/** The first so many are each the worst of up to half the plan. */
const WASTEFUL_BARS = 3;
/** Of the stock types that the plan has bars left of, about this many are on offer, beside the unlimited ones. */
const SPARE_STOCKS = 60;
/** Turns without a gain, after which it gets less work. */
const PATIENCE = 6;
const LEAST_PROMISE = 0.05;
const WORK_PER_ROW = 25;

/** Improves the incumbent by cutting a few of its bars again: a large neighbourhood search. It proves nothing. */
export class Recut implements Search {
  readonly isEndless = true;
  private readonly random = new Random();
  /** As many as a search can just finish. */
  private bars = BARS.first;
  private turns = 0;
  private lastGain = 0;

  constructor(
    private readonly task: Task,
    private readonly problem: Subproblem,
    private readonly prices: Priced,
  ) {}

  get canGoOn(): boolean {
    return this.task.incumbent.solution !== undefined;
  }

  /** From 1 down, the longer ago its last gain is. */
  get promise(): number {
    return Math.max(LEAST_PROMISE, Math.min(1, PATIENCE / (this.turns - this.lastGain)));
  }

  bound(): bigint {
    return 0n;
  }

  *takeTurn(): Steps<number> {
    const { instance, incumbent } = this.task;
    const solution = incumbent.solution as Solution;
    const target = (incumbent.cost as bigint) - 1n;
    const ledger = new Ledger(this.task, this.neighbourhoodOf(solution), this.prices);
    const isHopeless = ledger.lossAt(target) < 0n;
    const kernel = isHopeless ? undefined : ledger.open(target, MOST_PATTERNS);
    const result = kernel?.advance(LOOKS);
    kernel?.dispose();
    this.turns++;
    if (result?.outcome === "found") {
      yield* ledger.offer(result);
      this.lastGain = this.turns;
    } else {
      const wasEasy = isHopeless || result?.outcome === "none";
      this.bars = Math.max(BARS.fewest, Math.min(BARS.most, this.bars + (wasEasy ? 1 : -1)));
    }
    return (result?.work ?? 0) / LOOKS_PER_WORK + WORK_PER_ROW * (solution.length + instance.stocks.length);
  }

  private neighbourhoodOf(solution: Solution): Subproblem {
    const { random } = this;
    const kept = solution.map(({ pattern, bars }) => ({ pattern, bars, loss: this.lossOf(pattern) }));
    const freedStocks = new Set<number>();
    for (let freed = 0; freed < this.bars && kept.length > 0; freed++) {
      let at = random.below(kept.length);
      for (let drawn = freed < WASTEFUL_BARS ? random.below(kept.length >> 1) : 0; drawn > 0; drawn--) {
        const other = random.below(kept.length);
        if (kept[other].loss > kept[at].loss) at = other;
      }
      freedStocks.add(kept[at].pattern.stock);
      if (--kept[at].bars === 0) kept.splice(at, 1);
    }
    const rest = withBarsFixed(this.task.instance, this.problem, kept);
    const spare = rest.mostBars.filter((most) => most > 0).length;
    const isOffered = (most: number, stock: number): boolean =>
      most === Infinity || freedStocks.has(stock) || random.below(spare) < SPARE_STOCKS;
    return { ...rest, mostBars: rest.mostBars.map((most, k) => (isOffered(most, k) ? most : rest.leastBars[k])) };
  }

  private lossOf({ stock, items, counts }: Pattern): number {
    const { values, barValues, perCost } = this.prices;
    const top = Math.max(barValues[stock], perCost * this.task.instance.stocks[stock].cost);
    return items.reduce((loss, item, k) => loss - values[item] * counts[k], top);
  }
}
