import fc from "fast-check";
import type { Job, SolveOptions } from "../../src/index.js";
import { leftoversOf } from "../support/mitres.js";

export interface Case {
  readonly job: Job;
  readonly options: SolveOptions;
}

/** A number from 0 to 1 for each choice that a feature makes. */
type Draw = (at: number) => number;

interface Feature {
  add(given: Case, draw: Draw): Case;
  /** With it, every plan stays valid and no dearer. Otherwise it is the other way round, unless `isNeither`. */
  readonly loosens?: boolean;
  readonly isNeither?: boolean;
}

const barOf = ({ job }: Case) => Number(job.stock[0].length);
const part = (given: Case, share: number) => Math.round(barOf(given) * share);
const withJob = (given: Case, fields: Partial<Job>): Case => ({ ...given, job: { ...given.job, ...fields } });
const withStock = (given: Case, ...rows: Job["stock"]) => withJob(given, { stock: [...given.job.stock, ...rows] });
const withPieces = (given: Case, fieldsOf: (quantity: number, row: number) => object) =>
  withJob(given, {
    pieces: given.job.pieces.map((piece, row) => ({ ...piece, ...fieldsOf(piece.quantity ?? 1, row) })),
  });
const ANGLES = [0, 45, 45, -45, 30];

export const FEATURES: Record<string, Feature> = {
  "a second length": {
    loosens: true,
    add: (given, draw) => withStock(given, { length: part(given, 0.6 + 0.3 * draw(0)), cost: part(given, 0.75) }),
  },
  "a rack": {
    loosens: true,
    add: (given, draw) =>
      withStock(
        given,
        ...given.job.pieces
          .slice(1)
          .map((_, at) => ({ length: part(given, 0.2 + 0.6 * draw(at)), quantity: 1, cost: 0 })),
      ),
  },
  "a last resort": { loosens: true, add: (given) => withStock(given, { length: part(given, 1.2), cost: 1e12 }) },
  extras: { loosens: true, add: (given) => withPieces(given, (quantity) => ({ maxQuantity: quantity + 1 })) },
  maxPieces: { add: (given, draw) => withJob(given, { maxPieces: 2 + Math.floor(3 * draw(0)) }) },
  maxLengths: { add: (given, draw) => withJob(given, { maxLengths: 1 + Math.floor(3 * draw(1)) }) },
  "maxScrap with offcuts": {
    add: (given, draw) => withJob(given, { maxScrap: part(given, 0.05 * draw(2)), minOffcut: part(given, 0.2) }),
  },
  maxScrap: { add: (given, draw) => withJob(given, { maxScrap: part(given, 0.1 + 0.4 * draw(3)) }) },
  minLeftover: { add: (given, draw) => withJob(given, { minLeftover: part(given, 0.02 + 0.1 * draw(4)) }) },
  setupCost: { add: (given, draw) => withJob(given, { setupCost: part(given, 0.05 + draw(5)) }) },
  mitres: {
    isNeither: true,
    add: (given, draw) =>
      withPieces(withJob(given, { depth: part(given, 0.03), turnable: draw(0) < 0.6 }), (_, row) => ({
        angles: [0, 1].map((end) => ANGLES[Math.floor(draw(2 * (row % 3) + end) * ANGLES.length)]),
      })),
  },
  "a shortage": {
    isNeither: true,
    add: (given, draw) => {
      const { stock, pieces } = given.job;
      const bars = pieces.reduce((sum, { length, quantity = 1 }) => sum + Number(length) * quantity, 0) / barOf(given);
      const quantity = Math.ceil(bars * (0.4 + 0.6 * draw(6)));
      return {
        job: { ...given.job, stock: stock.with(0, { ...stock[0], quantity }) },
        options: { ...given.options, allowPartial: true },
      };
    },
  },
};

const names = Object.keys(FEATURES);
export const PAIRS = names
  .flatMap((first, at) => names.slice(at + 1).map((second) => [first, second]))
  .filter((pair) => !pair.every((name) => name.startsWith("maxScrap")));

/** A plain job of distinct lengths, and what its features draw. */
export function plainCases(bar: number, rows: number, quantity: number): fc.Arbitrary<{ plain: Case; draw: Draw }> {
  const piece = fc.record({
    length: fc.integer({ min: Math.round(0.15 * bar), max: Math.round(0.55 * bar) }),
    quantity: fc.integer({ min: 1, max: quantity }),
  });
  const pieces = fc.uniqueArray(piece, { selector: ({ length }) => length, minLength: rows, maxLength: rows });
  const draws = fc.array(fc.nat(99), { minLength: 16, maxLength: 16 });
  return fc.tuple(pieces, fc.constantFrom(0, 1, 3), draws).map(([pieces, kerf, draws]) => ({
    plain: { job: { stock: [{ length: bar, cost: bar }], pieces, kerf }, options: {} },
    draw: Object.assign((at: number) => draws[at % draws.length] / 100, { toString: () => `${draws}` }),
  }));
}

function countsUpTo([most, ...rest]: number[]): number[][] {
  if (most === undefined) return [[]];
  return countsUpTo(rest).flatMap((others) => Array.from({ length: most + 1 }, (_, count) => [count, ...others]));
}

/** By brute force, for rules on the job and rows of distinct lengths: the greatest length to cut, and its least cost. */
export function bestOf(job: Job): { length: number; cost: number; isComplete: boolean } {
  const { maxPieces = Infinity, maxLengths = Infinity, setupCost = 0 } = job;
  const [maxScrap, minOffcut, minLeftover] = [
    job.maxScrap ?? Infinity,
    job.minOffcut ?? Infinity,
    job.minLeftover ?? 0,
  ].map(Number);
  const isAllowed = (left: number) =>
    (left <= maxScrap + 1e-9 || left >= minOffcut - 1e-9) && (left <= 1e-9 || left >= minLeftover - 1e-9);
  const limits = job.pieces.map(({ quantity = 1, maxQuantity = quantity }) => maxQuantity);
  const lengthOf = (counts: number[]) =>
    counts.reduce((sum, count, row) => sum + count * Number(job.pieces[row].length), 0);

  let plans = new Map([["", { cut: limits.map(() => 0), bars: 0, cost: 0 }]]);
  for (const [stock, { length, cost = Number(length), quantity = Infinity }] of job.stock.entries()) {
    plans = new Map(
      [...plans.values()].sort((a, b) => b.cost - a.cost).map((plan) => [`${plan.cut} 0`, { ...plan, bars: 0 }]),
    );
    for (const counts of countsUpTo(limits).slice(1)) {
      const rows = counts.flatMap((count, row) => new Array(count).fill(row));
      if (rows.length > maxPieces || new Set(rows).size > maxLengths || lengthOf(counts) > 1.3 * Number(length))
        continue;
      if (!leftoversOf(job, stock, rows).some(isAllowed)) continue;
      for (const before of [...plans.values()]) {
        for (let run = 1; before.bars + run <= quantity; run++) {
          const cut = before.cut.map((count, row) => count + run * counts[row]);
          if (cut.some((count, row) => count > limits[row])) break;
          const plan = {
            cut,
            bars: quantity < Infinity ? before.bars + run : 0,
            cost: before.cost + run * cost + setupCost,
          };
          if (plan.cost < (plans.get(`${cut} ${plan.bars}`)?.cost ?? Infinity)) plans.set(`${cut} ${plan.bars}`, plan);
        }
      }
    }
  }
  const ordered = job.pieces.map(({ quantity = 1 }) => quantity);
  const [best] = [...plans.values()]
    .map(({ cut, cost }) => ({ length: lengthOf(cut.map((count, row) => Math.min(count, ordered[row]))), cost }))
    .sort((a, b) => b.length - a.length || a.cost - b.cost);
  return { ...best, isComplete: best.length === lengthOf(ordered) };
}
