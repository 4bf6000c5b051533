import type { Steps } from "../../steps.js";
import { type Instance, type Pattern, type PatternUse, type Solution, withinDemands } from "../instance.js";
import { type Filling, fillBar } from "./fill-bar.js";
import { PiecesLeft } from "./pieces-left.js";
import { StockChoice } from "./stock-choice.js";

/** A few milliseconds. */
const TRIES_PER_STEP = 20_000;

/** First-fit decreasing, in one step. Undefined where the stock runs out. */
export function firstFit(instance: Instance, start: Solution = []): Solution | undefined {
  const steps = completeSequentially(instance, start, 0);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * Finishes a plan: fills one bar at a time, with so many `tries` each, and repeats each pattern as often as the order
 * allows, so that the time does not follow the quantities. Pieces that `start` cuts too often are taken out of it.
 * Undefined where the stock runs out.
 */
export function* completeSequentially(instance: Instance, start: Solution, tries: number): Steps<Solution | undefined> {
  const { lengths, stocks } = instance;
  const left = new PiecesLeft(lengths, instance.demands);
  const choice = new StockChoice(stocks);
  const solution: PatternUse[] = [];
  const cut = (pattern: Pattern, most: number): number => {
    const { stock, items, counts } = pattern;
    let bars = Math.min(most, choice.supplies[stock]);
    for (let k = 0; k < items.length; k++) bars = Math.min(bars, Math.floor(left.demands[items[k]] / counts[k]));
    for (let k = 0; k < items.length; k++) left.take(items[k], bars * counts[k]);
    choice.supplies[stock] -= bars;
    solution.push({ pattern, bars });
    return bars;
  };

  for (const { pattern, bars } of start) {
    for (let todo = bars; todo > 0 && choice.supplies[pattern.stock] > 0; ) {
      const needed = withinDemands(pattern, left.demands);
      if (needed.items.length === 0) break;
      todo -= cut(needed, todo);
    }
  }

  let tried = 0;
  for (let longest = left.next(0); longest < lengths.length; longest = left.next(longest)) {
    let best: { stock: number; filling: Filling; price: number } | undefined;
    for (const stock of choice.bestFor(lengths[longest])) {
      const filling = fillBar(left, stocks[stock], tries);
      const price = stocks[stock].cost / (stocks[stock].capacity - filling.waste);
      if (best === undefined || price < best.price || (price === best.price && filling.waste < best.filling.waste)) {
        best = { stock, filling, price };
      }
      tried += tries + filling.items.length;
    }
    if (best === undefined) return undefined;
    cut({ stock: best.stock, items: best.filling.items, counts: best.filling.counts }, Infinity);
    if (tried < TRIES_PER_STEP) continue;
    tried = 0;
    yield;
  }
  return solution;
}
