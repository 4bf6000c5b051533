import { type RootHistory, SolverStats } from "../../core/stats.js";
import type { MeasuredJob } from "../../model/measure.js";
import type { Pausing } from "../../model/pauses.js";
import type {
  Bars,
  Certificate,
  MaterialCertificate,
  PieceQuantity,
  Plan,
  PlanStats,
  StrategyStats,
} from "../../model/plan.js";
import { tally } from "../../model/totals.js";
import { add, type Whole } from "../../model/whole.js";
import type { MaterialSearch } from "../search/material-search.js";

/** All of a plan but its `stats`, `method` and `warnings`. */
export function* buildPlan(
  measured: MeasuredJob,
  searches: readonly MaterialSearch[],
  patterns: readonly Bars[],
): Pausing<Omit<Plan, "stats">> {
  const { cost: exactCost, barsUsed, leftovers, cut, totals } = yield* tally(measured, patterns);
  const unplaced: PieceQuantity[] = [];
  const surplus: PieceQuantity[] = [];
  measured.job.pieces.forEach(({ quantity = 1 }, piece) => {
    if (cut[piece] < quantity) unplaced.push({ piece, quantity: quantity - cut[piece] });
    else if (cut[piece] > quantity) surplus.push({ piece, quantity: cut[piece] - quantity });
  });
  const exactBound = searches.reduce<Whole>((sum, { bars, setups }) => add(sum, (setups ?? bars).lowerBound), 0);
  if (exactBound > exactCost) throw new Error("cutstock has a fault: a lower bound is above the cost of a plan.");
  const doubts = searches.map(({ doubt }) => doubt);
  const unproved: Plan["unproved"] = doubts.includes("length") ? ["length"] : [];
  if (doubts.some(Boolean) || exactBound < exactCost) unproved.push("cost");
  const cost = measured.toCost(exactCost);
  const lowerBound = measured.toCost(exactBound);
  return {
    status: unplaced.length > 0 ? "partial" : exactBound === exactCost ? "optimal" : "feasible",
    cost,
    lowerBound,
    gap: cost === 0 ? 0 : (cost - lowerBound) / cost,
    barsUsed,
    patterns: patterns.map(({ stock, count, cuts }, at) => ({ stock, count, cuts, leftover: leftovers[at] })),
    unplaced,
    surplus,
    totals,
    certificate: certificateOf(measured, searches),
    ...(unplaced.length > 0 && unproved.length > 0 && { unproved }),
  };
}

function certificateOf({ job, toCost }: MeasuredJob, searches: readonly MaterialSearch[]): Certificate {
  const pieceValues = job.pieces.map(() => 0);
  const materials = searches.map(({ bars, setups }): MaterialCertificate => {
    const { problem, incumbent, certifiedBound } = bars;
    const { name } = problem.material;
    const { values = [], barValues = [] } = incumbent.certificate ?? {};
    values.forEach((value, item) => {
      for (const row of problem.itemRows[item]) pieceValues[row] = value + 0;
    });
    const entry: MaterialCertificate = {
      barValues: [],
      bound: toCost(certifiedBound),
    };
    barValues.forEach((value, type) => {
      if (value > 0) for (const stock of problem.stockRows[type]) entry.barValues.push({ stock, value });
    });
    const searchBound = (setups ?? bars).lowerBound;
    if (searchBound > certifiedBound) entry.searchBound = toCost(searchBound);
    return name === undefined ? entry : { material: name, ...entry };
  });
  return { version: 1, pieceValues, materials };
}

/** The counts of all materials added up. A material with a shorter history keeps its last value in the sums. */
export function statsOf(
  { toCost }: MeasuredJob,
  searches: readonly MaterialSearch[],
  started: number,
  backend: PlanStats["backend"],
): PlanStats {
  const sum = (key: "pricingMs" | "masterMs" | "iterations" | "columnsAdded" | "nodes") =>
    searches.reduce((total, { account }) => total + account.stats[key], 0);
  const history = (key: keyof RootHistory) => {
    const rounds = searches.reduce((most, { bars }) => Math.max(most, bars.context.history[key].length), 0);
    const sums = new Array<number>(rounds).fill(0);
    for (const { bars } of rounds === 0 ? [] : searches) {
      const { context, problem, incumbent } = bars;
      const own = context.history[key];
      const last = own.at(-1) ?? Number(incumbent.lowerBound);
      const unit = toCost(problem.costStep);
      for (let round = 0; round < rounds; round++) sums[round] += (round < own.length ? own[round] : last) * unit;
    }
    return sums;
  };
  return {
    elapsedMs: performance.now() - started,
    pricingMs: sum("pricingMs"),
    masterMs: sum("masterMs"),
    iterations: sum("iterations"),
    columnsAdded: sum("columnsAdded"),
    nodes: sum("nodes"),
    objectiveHistory: history("objectives"),
    boundHistory: history("bounds"),
    backend,
    strategies: strategiesOf(searches),
  };
}

function strategiesOf(searches: readonly MaterialSearch[]): StrategyStats[] {
  const total = new SolverStats();
  for (const { account } of searches) {
    for (const { name, ms, plans, bounds } of account.stats.strategies) {
      const record = total.recordOf(name);
      record.ms += ms;
      record.plans += plans;
      record.bounds += bounds;
    }
  }
  return total.strategies;
}
