import { barsByStock, type Instance } from "../instance.js";
import type { Node, Relaxation } from "../relaxation/column-generation.js";
import { NOISE } from "../relaxation/restricted-master.js";
import { afterJoining } from "../relaxation/warm-start.js";
import { withBarsBetween, withPairsJoined, withPairsLimited } from "../subproblem.js";
import type { PairChoice } from "./pair-choice.js";
import { type PairFlow, pairFlows } from "./pairs.js";

export interface Child extends Node {
  /** The lengths of the pair that was branched on, where one was. */
  readonly pair?: readonly number[];
}

/**
 * Splits a node into children that hold all its solutions between them, the likeliest first. Where the LP gives
 * nothing to split on, which takes numerical trouble, the result is undefined.
 */
export function branch(instance: Instance, node: Relaxation, choice: PairChoice): Child[] | undefined {
  const bars = barsByStock(instance, node.uses);
  const byCost = [...bars.keys()].sort((a, b) => instance.stocks[b].cost - instance.stocks[a].cost);
  const isOpen = (stock: number): boolean => node.problem.leastBars[stock] < node.problem.mostBars[stock];

  // With one stock type the bound already is a whole number of bars, but the LP may be unable to fill that many.
  const { cutsEveryBar } = node.problem;
  const mayBranch = bars.length > 1 || cutsEveryBar[0];
  const fractional = mayBranch ? byCost.filter((stock) => isOpen(stock) && isFractional(bars[stock])) : [];
  const priced = fractional.find((stock) => instance.stocks[stock].cost > 0 || cutsEveryBar[stock]);
  if (priced !== undefined) return onBars(node, priced, bars[priced]);

  const { lengths } = node.problem;
  const flows = pairFlows(node.uses, lengths.length);
  const pair = choice.best(
    lengths,
    flows.filter(({ flow }) => isFractional(flow)),
  );
  if (pair !== undefined) return onPair(node, pair);
  if (fractional.length > 0) return onBars(node, fractional[0], bars[fractional[0]]);

  // Whole numbers everywhere, yet the node is open: each of these splits still leaves less to decide.
  const wholePair = node.uses.some((use) => isFractional(use.bars)) ? choice.best(lengths, flows) : undefined;
  if (wholePair !== undefined) return onPair(node, wholePair);
  const open = byCost.find((stock) => isOpen(stock) && instance.stocks[stock].cost > 0);
  return open === undefined ? undefined : onBars(node, open, bars[open]);
}

function onBars({ problem, bound, start }: Relaxation, stock: number, bars: number): Node[] {
  const least = problem.leastBars[stock];
  const most = problem.mostBars[stock];
  const split = Math.max(least, Math.min(most - 1, Math.floor(bars + NOISE)));
  const fewer = { problem: withBarsBetween(problem, stock, least, split), bound, start };
  const more = { problem: withBarsBetween(problem, stock, split + 1, most), bound, start };
  return bars - split > 0.5 ? [more, fewer] : [fewer, more];
}

/** The rule of Ryan and Foster (1981), with counts of pairs in place of yes or no. */
function onPair({ problem, bound, start }: Relaxation, { a, b, flow }: PairFlow): Child[] {
  const { limits } = problem;
  const possible = a === b ? Math.floor(limits[a] / 2) : Math.min(limits[a], limits[b]);
  const pairs = Math.min(possible, Math.max(1, Math.ceil(flow - NOISE)));
  const pair = [problem.lengths[a], problem.lengths[b]];
  const joined = withPairsJoined(problem, a, b, pairs);
  return [
    { problem: joined, bound, start: afterJoining(start, joined), pair },
    { problem: withPairsLimited(problem, a, b, pairs - 1), bound, start, pair },
  ];
}

function isFractional(amount: number): boolean {
  return Math.abs(amount - Math.round(amount)) > NOISE;
}
