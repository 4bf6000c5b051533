import { LEAST_COST } from "../core/cost.js";
import type { Incumbent } from "../core/incumbent.js";
import type { Solution } from "../core/instance.js";
import type { Duals } from "./builders/remainder.js";
import type { Prices, SetupProblem } from "./objective.js";

/** What the strategies for few setups share. Their incumbent has a plan. */
export interface Setups {
  readonly problem: SetupProblem;
  /** A plan with cheap bars. It is easier to spend bars on fewer setups than to win them back. */
  start: Solution;
  readonly duals: Duals;
  /** This material's part of the job's work, up to 1. */
  readonly share: number;
  readonly bound: SetupBound;
  /** The plan is good enough. */
  isOver(): boolean;
}

/** The bound that follows from the least cost of the bars and the least number of setups. */
export class SetupBound {
  leastBarCost = LEAST_COST;

  /** @param leastSetups No plan that is better than the incumbent has fewer. */
  constructor(
    private readonly prices: Prices,
    private readonly incumbent: Incumbent,
    public leastSetups: number,
  ) {}

  raiseSetups(leastSetups: number): void {
    this.leastSetups = Math.max(this.leastSetups, leastSetups);
  }

  get value(): bigint {
    const bound = this.leastBarCost + this.prices.setup * BigInt(this.leastSetups);
    return this.incumbent.isNoGain(bound) ? (this.incumbent.cost as bigint) : bound;
  }
}
