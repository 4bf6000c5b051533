import type { Solution } from "../core/instance.js";
import type { Context } from "../core/strategy.js";
import type { Work } from "../core/work.js";
import { Random } from "../kernels/random.js";
import type { Steps } from "../steps.js";
import { Rebuilder } from "./rebuild.js";
import type { Setups } from "./stage.js";

/** The work without a gain that ends one descent, and that which ends them all. */
const PATIENCE = { descentPerPairOfRuns: 100_000, perRun: 3_000_000, most: 150_000_000 };

/** For all the materials of a job. */
const WORK = 300_000_000;

/** Where few setups are only preferred. It rebuilds the first plan again and again, since a descent soon settles on its long runs. */
export class Descents {
  private readonly random = new Random();
  private readonly budget: Work;
  /** The work that was left when the incumbent last got better. */
  private recordAt: number;

  constructor(
    private readonly context: Context,
    private readonly setups: Setups,
  ) {
    this.budget = context.work.budget(WORK * setups.share);
    this.recordAt = this.budget.left;
  }

  /** Once more work has stopped paying. */
  get areOver(): boolean {
    const patience = Math.min(PATIENCE.most, PATIENCE.perRun * (this.context.incumbent.solution as Solution).length);
    return this.budget.left <= Math.max(0, this.recordAt - patience) || this.setups.isOver();
  }

  *next(): Steps {
    const { problem, start } = this.setups;
    const { budget } = this;
    const { incumbent, settings, by } = this.context;
    if (this.areOver) return;
    const rebuilder = new Rebuilder(problem, this.setups.duals, start, this.random, budget, settings.portfolio);
    const { list } = rebuilder;
    budget.spend(100 * start.length + 10 * problem.instance.lengths.length + problem.instance.stocks.length);
    let [gainedAt, offeredAt] = [budget.left, budget.left];
    const offer = (): void => {
      if (incumbent.offer(list.solution(), by)) this.recordAt = budget.left;
      offeredAt = gainedAt;
    };
    try {
      while (gainedAt - budget.left < PATIENCE.descentPerPairOfRuns * list.runs.length ** 2 && !this.areOver) {
        if (yield* rebuilder.attempt()) gainedAt = budget.left;
        if (budget.endsStep()) yield;
        // An offer reads the whole plan, so a large one waits for a few gains.
        if (gainedAt !== offeredAt && offeredAt - budget.left >= 500 * list.runs.length) offer();
      }
    } finally {
      if (gainedAt !== offeredAt) offer();
    }
  }
}

/** One descent, which gives the exact search a good plan to prune by. */
export function descendOnce(context: Context, setups: Setups & { descents?: Descents }): Steps {
  setups.descents = new Descents(context, setups);
  return setups.descents.next();
}

export function* descendAgain(_: Context, { descents }: Setups & { descents?: Descents }): Steps {
  while (descents?.areOver === false) yield* descents.next();
}
