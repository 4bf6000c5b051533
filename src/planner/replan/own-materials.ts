// Where substitutes cost no more, the search mixes materials freely. This starts instead from a plan that mixes none.

import type { Solution } from "../../core/instance.js";
import { neverOver, runUntil } from "../../core/scheduler.js";
import { runStage } from "../../core/strategy.js";
import { hasSetupCosts } from "../../model/costs.js";
import type { Material } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import type { Bars } from "../../model/plan.js";
import { substitutionsOf } from "../../model/substitutions.js";
import type { Steps } from "../../steps.js";
import { barsOf } from "../assemble/bars-of.js";
import { MaterialSearch } from "../search/material-search.js";
import { planSoFar } from "../search/plan-so-far.js";
import { type Candidate, EarlierPlan } from "./earlier-plan.js";
import { KEEP, Keeping } from "./keeping.js";
import { Rest } from "./rest.js";
import { solutionIn } from "./solution-of.js";

/** With no more, the finishing stage can try every way to have fewer. */
const FEW_SUBSTITUTIONS = 4;
/** For each material by itself. */
const WORK = { ofSearch: 0.25, always: 500_000 };

/** Gives a closed search an equally cheap plan that keeps most bars of such a plan, if that has fewer substitutions. */
export function* keepOwnMaterials(measured: MeasuredJob, search: MaterialSearch): Steps {
  const { problem, solution, context } = search.setups ?? search.bars;
  const { material } = problem;
  const countOf = (patterns: readonly Bars[]): number =>
    substitutionsOf(measured.job, patterns).reduce((sum, { quantity }) => sum + quantity, 0);
  const patterns = yield* barsOf(measured.job, problem, solution as Solution);
  if (countOf(patterns) <= FEW_SUBSTITUTIONS) return;

  const whole: Bars[] = [];
  const work = WORK.always + WORK.ofSearch * search.account.work.done;
  for (const own of apart(measured, material)) whole.push(...(yield* planOf(measured, own, search, work)));
  const earlier = new EarlierPlan(measured, material, {
    whole,
    uncut: whole.map(({ count }) => count),
    changed: [],
    unused: { pieces: new Map(), stock: new Map() },
  });
  const found = (yield* earlier.candidateOf(patterns)) as Candidate;
  const keeping = new Keeping(earlier, search, found, { gap: 0 });
  yield* runStage(KEEP, context, keeping);
  const { best } = keeping;
  const better =
    earlier.cutsTheSame(best, found) &&
    countOf(best.patterns) < countOf(patterns) &&
    solutionIn(problem, best.patterns);
  if (!better) return;
  const { incumbent } = context;
  incumbent.restart((incumbent.cost as bigint) + 1n);
  if (!incumbent.offer(better, "")) incumbent.offer(solution as Solution, "");
}

function apart({ job }: MeasuredJob, { pieces, stock }: Material): Material[] {
  return [...new Set(pieces.map((row) => job.pieces[row].material))].map((name) => ({
    name,
    pieces: pieces.filter((row) => job.pieces[row].material === name),
    stock: stock.filter((row) => (job.stock[row].material ?? name) === name),
  }));
}

/** As much as its own stock can cut. */
function* planOf(measured: MeasuredJob, material: Material, { account }: MaterialSearch, work: number): Steps<Bars[]> {
  const rest = yield* Rest.after(measured, material, []);
  if (rest?.problem === undefined) return [];
  const countsSetups = hasSetupCosts(rest.measured);
  const search = new MaterialSearch(rest.measured, rest.problem, account.settings, {
    allowPartial: true,
    countsSetups,
  });
  search.prepare();
  try {
    yield* runUntil(neverOver, search.proceed(), search.account.work, work);
  } finally {
    search.account.searches.closeAll();
  }
  const searches = planSoFar(search, { isEager: true })?.searches();
  const best = searches?.setups ?? searches?.bars;
  return best?.solution ? yield* rest.barsOf(best.problem, best.solution) : [];
}
