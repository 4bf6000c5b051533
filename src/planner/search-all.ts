import { type Material, nameOf } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import type { Steps } from "../steps.js";
import { interleave } from "./interleave.js";
import { MaterialSearch, type SearchSettings } from "./material-search.js";
import { Selection } from "./partial.js";
import { problemOf } from "./problem.js";
import type { ProgressReporter, Standing } from "./progress.js";
import type { Schedule } from "./schedule.js";
import { checkEveryPieceFits, noPlanInTime } from "./shortage.js";
import { whyNoPlan } from "./unmet-rules.js";

export interface SearchRun {
  readonly settings: SearchSettings;
  readonly allowPartial: boolean;
  readonly schedule: Schedule;
  readonly progress: ProgressReporter | undefined;
  readonly warnings: Set<string>;
}

/** Shares of the time left: for cutting the whole order after all, and then for choosing the pieces to cut. */
const WHOLE_ORDER_SHARE = 0.5;
const SELECTION_SHARE = 0.9;
/** For finding what would help, once it is proved that there is no plan. */
const EXPLAINING_SHARE = 0.1;

/** A search for each material that has something to cut. Each has ended, and has a plan. */
export function* searchAll(
  measured: MeasuredJob,
  materials: readonly Material[],
  run: SearchRun,
): Steps<MaterialSearch[]> {
  if (!run.allowPartial) checkEveryPieceFits(measured, materials);
  const searches: MaterialSearch[] = [];
  const explain = ({ problem }: MaterialSearch): Steps<Error> =>
    whyNoPlan(measured, problem, run.settings, run.schedule.search.share(EXPLAINING_SHARE));
  try {
    for (const material of materials) {
      const problem = yield* problemOf(measured, material);
      if (problem === undefined) continue;
      const search = new MaterialSearch(problem, run.settings);
      searches.push(search);
      yield search.begin();
      if (search.proof.infeasible && !run.allowPartial) throw yield* explain(search);
    }
    run.schedule.keepTimeForWriting(measured.pieces.length + measured.stock.length);
    if (run.allowPartial) yield* selectPieces(measured, searches, run);

    run.progress?.look(searches);
    const open = searches.filter((search) => !search.isOver);
    if (open.length > 0 && !run.schedule.search.passed) {
      const steps = untilOver(open);
      yield* run.schedule.search.limit(run.progress?.during(steps, searches) ?? steps);
    }
  } finally {
    for (const search of searches) search.close();
  }

  const impossible = searches.find(({ proof }) => proof.infeasible);
  if (impossible) throw yield* explain(impossible);
  for (const { incumbent, problem } of searches) {
    if (incumbent.solution === undefined) throw noPlanInTime(problem, incumbent.warning);
    if (incumbent.warning !== undefined) run.warnings.add(incumbent.warning);
  }
  return searches;
}

/** One material that has no plan ends the whole job. */
function untilOver(searches: readonly MaterialSearch[]): Steps {
  const job = { isImpossible: false };
  return interleave(searches.map((search) => () => proceedWhilePossible(search, job)));
}

/** At the top level, since V8 makes a new prototype for each closure that is a generator. */
function* proceedWhilePossible(search: MaterialSearch, job: { isImpossible: boolean }): Steps {
  yield* search.proceed(() => job.isImpossible);
  job.isImpossible ||= search.proof.infeasible;
}

/** Replaces each search that has no plan yet by one for the pieces that its stock can hold. */
function* selectPieces(measured: MeasuredJob, searches: MaterialSearch[], run: SearchRun): Steps {
  const unsure = searches.filter((search) => !search.isOver && search.incumbent.solution === undefined);
  if (unsure.length > 0 && !run.schedule.search.passed) {
    const untilFirstPlan = unsure.map((search) => () => search.proceed(() => search.incumbent.solution !== undefined));
    yield* run.schedule.search.share(WHOLE_ORDER_SHARE).limit(interleave(untilFirstPlan));
  }

  const selections = new Map<number, Selection>();
  for (const [at, search] of searches.entries()) {
    if (search.incumbent.solution !== undefined) continue;
    search.close();
    selections.set(at, new Selection(measured, search, run.settings));
    yield;
  }
  if (selections.size === 0) return;
  if (!run.schedule.search.passed) {
    const steps = interleave([...selections.values()].map((selection) => () => selection.improve()));
    const standings = (): Standing[] => searches.map((search, at) => selections.get(at)?.standing() ?? search);
    yield* run.schedule.search.share(SELECTION_SHARE).limit(run.progress?.during(steps, standings()) ?? steps);
  }

  for (const [at, selection] of selections) {
    if (selection.proved !== "length and cost" && !selection.placesAll()) {
      const { name } = searches[at].problem.material;
      const subject = name === undefined ? "the stock" : `the stock of ${nameOf(name)}`;
      const claim =
        selection.proved === "length" ? `as much from ${subject} for less` : `a greater length from ${subject}`;
      run.warnings.add(`The search ended before it proved that no plan cuts ${claim}.`);
    }
    searches[at] = selection.toSearch();
    yield searches[at].begin();
  }
}
