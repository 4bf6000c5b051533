import { runUntil } from "../../core/scheduler.js";
import type { Work } from "../../core/work.js";
import type { Whole } from "../../model/whole.js";
import type { Steps } from "../../steps.js";
import type { Standing } from "../control/progress.js";

/** The search for the least cost of one choice of pieces. It starts again, from its best plan, at each `proceed`. */
export interface Choice {
  readonly standing: Standing;
  /** Its pieces do not fit the stock. */
  isImpossible(): boolean;
  proceed(): Steps;
}

/** The best choice gets a turn of so much work, and then the others share one. Each round is longer than the last. */
const TURN = { first: 20_000_000, least: 1_000_000, growth: 4 };

/**
 * Searches the choices of pieces that are equally long, and gives each cheaper one to `adopt`. The first has a plan.
 * True where no choice can be cheaper than the last that was adopted.
 */
export function* searchChoices<Own extends Choice>(
  starts: readonly (() => Own)[],
  costOf: (standing: Standing) => Whole,
  adopt: (choice: Own) => void,
  work: Work,
): Steps<boolean> {
  const choices = [starts[0]()];
  const ended = new Set<Own>();
  let [best] = choices;
  const isRuledOut = (choice: Own): boolean =>
    choice.isImpossible() || choice.standing.lowerBound >= costOf(best.standing);
  const compare = (choice: Own): void => {
    if (choice.standing.solution === undefined || costOf(choice.standing) >= costOf(best.standing)) return;
    best = choice;
    adopt(choice);
  };
  function* toItsEnd(choice: Own): Steps {
    for (const step of choice.proceed()) {
      compare(choice);
      yield step;
    }
    ended.add(choice);
  }

  for (let turn = TURN.first; ended.size < starts.length; turn *= TURN.growth) {
    const othersTurn = Math.max(TURN.least, turn / starts.length);
    for (const [at, start] of starts.entries()) {
      choices[at] ??= start();
      const choice = choices[at];
      const isOver = (): boolean => choice !== best && isRuledOut(choice);
      const limit = ended.size === starts.length - 1 ? Infinity : choice === best ? turn : othersTurn;
      if (!ended.has(choice)) yield* runUntil(isOver, toItsEnd(choice), work, limit);
      compare(choice);
      if (isOver()) ended.add(choice);
      yield;
    }
  }
  return choices.every(isRuledOut);
}
