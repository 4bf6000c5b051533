import type { Portfolio, Settings } from "../core/strategy.js";
import type { Goal } from "../finish/goal.js";
import { hasSetupCosts } from "../model/costs.js";
import type { Material } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import type { SolveOptions } from "../model/options.js";
import { loadBackend } from "../pricing/load-backend.js";
import type { TimeLimit } from "./control/time-limit.js";
import { isClassical } from "./prepare/classical-jobs.js";
import type { EarlierBars } from "./replan/earlier-bars.js";
import type { Wishes } from "./search/material-search.js";

/** One solve, as each of its threads sees it. */
export interface Run extends Wishes {
  readonly measured: MeasuredJob;
  readonly materials: readonly Material[];
  readonly settings: Settings;
  /** Among equally cheap plans. The classical methods give theirs as they find it. */
  readonly prefer: Goal["prefer"] | undefined;
  readonly sequence: NonNullable<SolveOptions["sequence"]>;
  /** From `startFrom`, by the index of the material. */
  readonly earlier: ReadonlyMap<number, EarlierBars>;
  readonly timeLimit: TimeLimit;
  readonly warnings: Set<string>;
}

export function runOf(
  measured: MeasuredJob,
  materials: readonly Material[],
  options: SolveOptions,
  timeLimit: TimeLimit,
  portfolio: Portfolio,
  earlier: Run["earlier"] = new Map(),
): Run {
  const { method = "branch-and-price", gap = 0, pricer = "auto", allowPartial = false } = options;
  const backend = loadBackend(options.backend ?? "auto");
  const countsSetups = options.prefer === "setups" || hasSetupCosts(measured);
  // Better leftovers and optional pieces would split a run.
  const keepsRuns = countsSetups || measured.stock.some(({ minRun }) => minRun > 1);
  return {
    measured,
    materials,
    settings: {
      portfolio,
      method,
      backend,
      pricer: typeof pricer === "function" ? "auto" : pricer,
      outsidePricer: typeof pricer === "function" ? pricer : undefined,
      gap,
      deadline: timeLimit.search.at,
    },
    allowPartial,
    countsSetups,
    prefer: isClassical(options) ? undefined : keepsRuns ? "setups" : "offcuts",
    sequence: options.sequence ?? "stacks",
    earlier,
    timeLimit,
    warnings: new Set(),
  };
}
