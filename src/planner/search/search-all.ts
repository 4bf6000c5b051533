import type { Board } from "../../core/board.js";
import { takeTurnsInMemory } from "../../core/memory.js";
import type { Steps } from "../../steps.js";
import { problemOf } from "../prepare/problem.js";
import type { Run } from "../run.js";
import { Attempts } from "./attempts.js";
import { MaterialSearch } from "./material-search.js";
import { checkEveryPieceFits } from "./shortage.js";
import { whyNoPlan } from "./unmet-rules.js";

/** Takes the first step for each material that has something to cut, whatever the time. */
export function* beginAll(run: Run): Steps<Attempts[]> {
  const { measured, materials, settings, timeLimit, allowPartial } = run;
  if (!allowPartial) checkEveryPieceFits(measured, materials);
  const all: Attempts[] = [];
  const rows = measured.pieces.length + measured.stock.length;
  const preparing = timeLimit.preparing(rows);
  let piecesLeft = measured.pieces.length;
  for (const [index, material] of materials.entries()) {
    const deadline = preparing(piecesLeft / measured.pieces.length);
    piecesLeft -= material.pieces.length;
    const problem = yield* problemOf(measured, material, () => deadline.passed);
    if (problem === undefined) continue;
    const search = new MaterialSearch(measured, problem, settings, run);
    all.push(new Attempts(run, index, search));
    yield;
    if (search.bars.incumbent.infeasible && !allowPartial)
      throw yield* whyNoPlan(measured, problem, settings, timeLimit.search);
  }
  timeLimit.keepTimeForWriting(rows);
  for (const attempts of all) {
    const search = attempts.search as MaterialSearch;
    if (search.prepare()) yield;
    attempts.hasEnded = search.isOver;
  }
  return all;
}

/** What a thread does beside the search. */
export interface Watch {
  /** After every step. */
  look(): void;
  isOver(): boolean;
}

/** Searches those that the board gives this thread, until none is left for it or the time is up. */
export function* searchInTurns({ timeLimit }: Run, open: readonly Attempts[], board: Board, watch: Watch): Steps {
  if (open.length === 0 || timeLimit.search.passed) return;
  const tenants = open.map((attempts) => ({ index: attempts.index, start: () => attempts.start(board) }));
  const steps = takeTurnsInMemory(tenants, board, timeLimit.firstRound, watch.isOver);
  yield* timeLimit.search.limit(watched(steps, watch));
}

function* watched(steps: Steps, watch: Watch): Steps {
  for (const step of steps) {
    watch.look();
    yield step;
  }
}
