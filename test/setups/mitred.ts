import fc from "fast-check";
import type { Job } from "../../src/index.js";
import { leastSpan, usableOf } from "../support/mitres.js";

const between = (min: number, max: number) => fc.integer({ min, max });
const sometimes = <Value>(values: fc.Arbitrary<Value>) => fc.option(values, { nil: undefined, freq: 2 });
const ANGLES = fc.constantFrom<[number, number]>([45, 45], [45, 45], [45, -45], [0, 45], [0, 0]);

/** Rows share a few stacks, within which they differ in label, depth or turning. Bars are about a few pieces long. */
export const stackedJobs: fc.Arbitrary<Job> = fc
  .tuple(fc.array(fc.record({ length: between(40, 60), angles: ANGLES }), { minLength: 1, maxLength: 2 }), fc.boolean())
  .chain(([stacks, isPriced]) => {
    const piece = fc
      .record({
        stack: fc.constantFrom(...stacks),
        quantity: between(1, 3),
        extras: fc.constantFrom(0, 0, 0, 1),
        depth: fc.constantFrom(4, 10, 10),
        turnable: fc.boolean(),
        label: fc.constantFrom("left", "right"),
      })
      .map(({ stack, extras, ...row }) => ({ ...stack, ...row, maxQuantity: row.quantity + extras }));
    const stock = fc.record({
      length: fc.tuple(between(2, 3), between(-20, 8)).map(([pieces, more]) => pieces * stacks[0].length + more),
      cost: isPriced ? between(0, 9) : fc.constant(undefined),
      quantity: sometimes(between(1, 4)),
      maxPieces: sometimes(between(2, 3)),
    });
    return fc.record({
      stock: fc.array(stock, { minLength: 1, maxLength: 2 }),
      pieces: fc.array(piece, { minLength: 2, maxLength: 4 }),
      kerf: fc.constantFrom(0, 1),
      maxLengths: sometimes(between(1, 2)),
    });
  });

/** The least cost with setups, which know a piece only by its length and angles. `Infinity` where there is no plan. */
export function leastMitredCost(job: Job, setupCost: number): number {
  const limits = job.pieces.map(({ maxQuantity }) => maxQuantity);
  const start = { cut: limits.map(() => 0), used: job.stock.map(() => 0), cost: 0 };
  const plans = new Map([["", start]]);
  for (const { stock, patterns } of setupsOf(job, limits)) {
    const { length, cost = Number(length), quantity = Infinity } = job.stock[stock];
    const waiting = [...plans.values()].map((plan) => ({ ...plan, cost: plan.cost + setupCost }));
    const withSetup = new Map<string, number>();
    for (const before of waiting) {
      for (const counts of before.used[stock] < quantity ? patterns : []) {
        const cut = before.cut.map((sofar, row) => sofar + counts[row]);
        const used = before.used.with(stock, quantity < Infinity ? before.used[stock] + 1 : 0);
        const [plan, name] = [{ cut, used, cost: before.cost + cost }, `${cut} ${used}`];
        if (cut.some((count, row) => count > limits[row]) || withSetup.get(name) <= plan.cost) continue;
        withSetup.set(name, plan.cost);
        waiting.push(plan);
        if (plan.cost < (plans.get(name)?.cost ?? Infinity)) plans.set(name, plan);
      }
    }
  }
  const complete = [...plans.values()].filter(({ cut }) => job.pieces.every((row, at) => cut[at] >= row.quantity));
  return Math.min(...complete.map(({ cost }) => cost));
}

/** Each with all its patterns, as a count for each row of pieces. */
function setupsOf(job: Job, limits: number[]): Iterable<{ stock: number; patterns: number[][] }> {
  const setups = new Map<string, { stock: number; patterns: number[][] }>();
  const allCounts = limits.reduce<number[][]>(
    (lists, most) => lists.flatMap((counts) => Array.from({ length: most + 1 }, (_, count) => [...counts, count])),
    [[]],
  );
  for (const counts of allCounts.slice(1)) {
    const rows = counts.flatMap((count, row) => new Array<number>(count).fill(row));
    // No piece is shorter than 40, and no joint saves over 10 of that.
    if (job.stock.every(({ length }) => 30 * rows.length + 10 > Number(length))) continue;
    if (new Set(rows.map((row) => job.pieces[row].length)).size > (job.maxLengths ?? Infinity)) continue;
    const span = leastSpan(job, rows);
    for (const [stock, { maxPieces = Infinity }] of job.stock.entries()) {
      if (span > usableOf(job, stock) + 1e-10 || rows.length > maxPieces) continue;
      const name = `${stock} ${rows.map((row) => `${job.pieces[row].length} ${job.pieces[row].angles}`).sort()}`;
      setups.set(name, { stock, patterns: [...(setups.get(name)?.patterns ?? []), counts] });
    }
  }
  return setups.values();
}
