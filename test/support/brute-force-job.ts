import { bruteForceCost } from "./brute-force.js";
import { allowsLeftover, type WholeJob } from "./jobs.js";

/** Costs are multiples of this. */
const COST_STEP = 0.25;

export interface BestPlan {
  /** The greatest length of ordered pieces that the stock holds, and the least that it costs. */
  placedLength: number;
  cost: number;
  /** Why not all can be cut. */
  error?: "PIECE_TOO_LONG" | "NOT_ENOUGH_STOCK" | "RULES_CANNOT_BE_MET";
}

/** Reads the job by the documented rules, without the product's model, and tries every part of each order. */
export function bruteForceJob(job: WholeJob): BestPlan {
  const kerf = job.kerf ?? 0;
  const ordered = job.pieces.filter(({ quantity }) => quantity > 0);
  const hasLeftoverRule = [job, ...job.stock].some(
    (row) => row.maxScrap !== undefined || row.minLeftover !== undefined,
  );
  const best: BestPlan = { placedLength: 0, cost: 0 };
  for (const material of new Set(ordered.map((piece) => piece.material))) {
    const pieces = job.pieces.filter((piece) => piece.material === material);
    const stocks = job.stock
      .filter((stock) => stock.material === undefined || stock.material === material)
      .map((stock) => ({
        capacity: stock.length - (stock.trimStart ?? job.trimStart ?? 0) - (stock.trimEnd ?? job.trimEnd ?? 0) + kerf,
        cost: (stock.cost ?? stock.length) / COST_STEP,
        supply: stock.quantity ?? Infinity,
        maxPieces: stock.maxPieces ?? job.maxPieces ?? Infinity,
        maxLengths: stock.maxLengths ?? job.maxLengths,
        gaps: Array.from({ length: hasLeftoverRule ? stock.length + kerf : 0 }, (_, room) => ({
          from: room,
          to: room,
        })).filter(({ from }) => !allowsLeftover(job, stock, Math.max(0, from - kerf))),
      }));
    const limits = pieces.map(({ quantity, maxQuantity = quantity }) => maxQuantity);
    const lengths = pieces.map(({ length }) => length + kerf);
    const lengthOf = (demands: number[]) => demands.reduce((sum, count, row) => sum + count * pieces[row].length, 0);
    const parts = partsOf(pieces.map(({ quantity }) => quantity)).sort((a, b) => lengthOf(b) - lengthOf(a));

    let placedLength = 0;
    let cost = Infinity;
    for (const demands of parts) {
      if (lengthOf(demands) < placedLength) break;
      const steps = bruteForceCost({ lengths, demands, limits: hasLeftoverRule ? limits : demands, stocks });
      if (steps === undefined) continue;
      placedLength = lengthOf(demands);
      cost = Math.min(cost, Number(steps) * COST_STEP);
    }
    best.placedLength += placedLength;
    best.cost += cost;
    if (lengths.some((length, row) => pieces[row].quantity > 0 && stocks.every(({ capacity }) => length > capacity)))
      best.error = "PIECE_TOO_LONG";
    else if (placedLength < lengthOf(parts[0])) {
      const unruled = stocks.map((stock) => ({ ...stock, maxLengths: undefined, gaps: [] }));
      const isShort = bruteForceCost({ lengths, demands: parts[0], stocks: unruled }) === undefined;
      best.error ??= isShort ? "NOT_ENOUGH_STOCK" : "RULES_CANNOT_BE_MET";
    }
  }
  return best;
}

function partsOf([most, ...rest]: number[]): number[][] {
  if (most === undefined) return [[]];
  return partsOf(rest).flatMap((part) => Array.from({ length: most + 1 }, (_, count) => [count, ...part]));
}
