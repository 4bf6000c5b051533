import type { Steps } from "../../steps.js";
import type { PricerName } from "../pricer-name.js";
import type { Knapsack, KnapsackBackend, KnapsackSolution } from "./interface.js";
import { solutionOf, tableTooLarge } from "./items.js";

/** One knapsack at a time. `start` and `advance` work for a few milliseconds, and return a status. */
interface KnapsackSolver {
  /** `buffer` holds `size` lengths, then as many values, then as many limits. Once solved it holds the counts. */
  start(buffer: Float64Array, size: number, capacity: number, pricer: number): number;
  advance(buffer: Float64Array): number;
  /** Gives up the knapsack under way, and frees all memory: the garbage collector does not know its size. */
  reset(): void;
}

export interface KnapsackAddon {
  KnapsackSolver: new () => KnapsackSolver;
  /** The one in use, and all that this processor runs. */
  readonly instructionSet: string;
  readonly instructionSets: readonly string[];
}

// The enums of native/knapsack/solver.h.
const PRICERS: Record<PricerName, number> = { auto: 0, dp: 1, "branch-and-bound": 2 };
const RUNNING = 0;
const TABLE_TOO_LARGE = 2;

export function nativeKnapsackBackend(addon: KnapsackAddon): KnapsackBackend {
  // Solves interleave on one thread, so a solver is shared only while it is idle.
  let idle: KnapsackSolver | undefined;
  let buffer = new Float64Array(0);

  function load({ lengths, values, limits }: Knapsack): void {
    const size = lengths.length;
    if (buffer.length < 3 * size) buffer = new Float64Array(3 * size);
    buffer.set(lengths);
    buffer.set(values, size);
    if (limits === undefined) buffer.fill(Infinity, 2 * size, 3 * size);
    else buffer.set(limits, 2 * size);
  }

  function* solveKnapsack(knapsack: Knapsack, pricer: PricerName): Steps<KnapsackSolution> {
    const solver = idle ?? new addon.KnapsackSolver();
    idle = undefined;
    let status = RUNNING;
    try {
      load(knapsack);
      status = solver.start(buffer, knapsack.lengths.length, knapsack.capacity, PRICERS[pricer]);
      while (status === RUNNING) {
        yield;
        status = solver.advance(buffer);
      }
      if (status === TABLE_TOO_LARGE) throw tableTooLarge(knapsack);
      return solutionOf(knapsack, buffer);
    } finally {
      if (status === RUNNING || idle !== undefined) solver.reset();
      idle ??= solver;
    }
  }

  return { solveKnapsack };
}
