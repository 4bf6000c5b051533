import fc from "fast-check";
import type { Job, Length, Unit } from "../../src/model/job.js";

interface Rules {
  maxPieces?: number;
  maxLengths?: number;
  maxScrap?: number;
  minLeftover?: number;
}

/** A job whose lengths are whole numbers. */
export interface WholeJob extends Rules {
  stock: WholeStock[];
  pieces: { length: number; quantity: number; maxQuantity?: number; material?: string }[];
  kerf?: number;
  trimStart?: number;
  trimEnd?: number;
  minOffcut?: number;
}

export interface WholeStock extends Rules {
  length: number;
  quantity?: number;
  cost?: number;
  material?: string;
  trimStart?: number;
  trimEnd?: number;
}

interface Size {
  readonly longestStock: number;
  readonly rows: number;
  readonly quantity: number;
}

/** Small enough for `bruteForceJob`. */
export const SMALL: Size = { longestStock: 60, rows: 4, quantity: 4 };
/** Beyond brute force, and often beyond the heuristics. */
export const MEDIUM: Size = { longestStock: 300, rows: 8, quantity: 12 };

const between = (min: number, max: number) => fc.integer({ min, max });
const sometimes = <Value>(value: fc.Arbitrary<Value>) =>
  fc.oneof(value, fc.constant(undefined), fc.constant(undefined));
/** Without the keys that hold `undefined`. */
const asJson = (job: WholeJob): WholeJob => JSON.parse(JSON.stringify(job));

const trims = { trimStart: sometimes(between(0, 3)), trimEnd: sometimes(between(0, 3)) };
const maxPieces = sometimes(between(1, 4));
const kerf = fc.option(between(0, 3), { nil: undefined });

/** One unlimited stock length, with kerf and trims: what every method takes. Every piece fits. */
export function plainJobs({ longestStock, rows, quantity }: Size): fc.Arbitrary<WholeJob> {
  return between(longestStock / 2, longestStock).chain((length) => {
    const piece = fc.record({ length: between(length >> 3, Math.floor(0.7 * length)), quantity: between(1, quantity) });
    const pieces = fc.array(piece, { minLength: 1, maxLength: rows + 1 });
    return fc.record({ stock: fc.constant([{ length }]), pieces, kerf, ...trims }).map(asJson);
  });
}

/** Every field of a job, in ways that are not ambiguous. Some have a piece too long, or too little stock. */
export function mixedJobs({ longestStock, rows, quantity }: Size): fc.Arbitrary<WholeJob> {
  // Quarters add up exactly. Free stock goes with priced stock and with stock that has no price.
  const prices = fc.oneof(
    between(1, 40).map((quarters) => quarters / 4),
    between(1, 3),
    between(0, 1),
  );
  const noPrices = fc.constantFrom(undefined, undefined, 0);
  const stockOf = (cost: fc.Arbitrary<number | undefined>, onHand: fc.Arbitrary<number | undefined>) =>
    fc.record({ length: between(longestStock / 3, longestStock), cost, quantity: onHand, maxPieces, ...trims });
  const piece = fc
    .tuple(between(longestStock / 15, longestStock * 0.6), between(0, quantity), sometimes(between(0, 3)))
    .map(([length, quantity, more]) => ({
      length,
      quantity,
      maxQuantity: more === undefined ? more : quantity + more,
    }));

  const materials = fc.constantFrom([undefined], [undefined], ["oak"], ["oak", "ash"]);
  return fc.tuple(materials, fc.constantFrom(prices, noPrices)).chain(([names, cost]) => {
    const onHand = fc.option(between(1, quantity), { nil: undefined, freq: 2 });
    const section = fc.record({
      stock: fc.array(stockOf(cost, onHand), { minLength: 1, maxLength: 3 }),
      pieces: fc.array(piece, { minLength: 1, maxLength: rows }),
    });
    const settings = fc.record({ kerf, maxPieces, minOffcut: sometimes(between(1, longestStock / 3)), ...trims });
    const shared = fc.array(stockOf(cost, fc.constant(undefined)), { maxLength: names[0] === undefined ? 0 : 1 });
    const sections = fc.array(section, { minLength: names.length, maxLength: names.length });
    return fc.tuple(settings, shared, sections).map(([settings, shared, sections]) => {
      const named = <Row>(rows: Row[], at: number) => rows.map((row) => ({ ...row, material: names[at] }));
      const stock = [...sections.flatMap(({ stock }, at) => named(stock, at)), ...shared];
      return asJson({ ...settings, stock, pieces: sections.flatMap(({ pieces }, at) => named(pieces, at)) });
    });
  });
}

/** One material, with any mix of bar rules on the job and on its stock. Many have no plan. */
export function ruledJobs({ longestStock, rows, quantity }: Size): fc.Arbitrary<WholeJob> {
  const often = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
  const rules = (given: typeof often) => ({
    maxPieces: sometimes(between(2, 5)),
    maxLengths: given(between(1, 3)),
    maxScrap: given(between(0, longestStock / 4)),
    minLeftover: given(between(0, longestStock / 6)),
  });
  const rarely = <Value>(value: fc.Arbitrary<Value>) => sometimes(sometimes(value));
  const piece = fc
    .tuple(between(longestStock / 10, longestStock / 2), between(0, quantity), sometimes(between(0, 3)))
    .map(([length, quantity, more]) => ({ length, quantity, maxQuantity: (more && quantity + more) || undefined }));
  return fc.constantFrom(between(0, 9), fc.constantFrom(undefined, undefined, 0)).chain((cost) => {
    const stock = fc.record({
      length: between(longestStock * 0.6, longestStock),
      cost,
      quantity: sometimes(between(1, quantity)),
      ...rules(rarely),
    });
    return fc
      .record({
        stock: fc.array(stock, { minLength: 1, maxLength: 3 }),
        pieces: fc.array(piece, { minLength: rows / 2, maxLength: rows }),
        kerf,
        trimStart: trims.trimStart,
        minOffcut: often(between(1, longestStock * 0.6)),
        ...rules(often),
      })
      .map(asJson);
  });
}

export function allowsLeftover(job: WholeJob, stock: WholeStock, leftover: number): boolean {
  const { maxScrap = Infinity, minLeftover = 0, minOffcut = Infinity } = { ...job, ...stock };
  return (leftover <= maxScrap || leftover >= minOffcut) && (leftover === 0 || leftover >= minLeftover);
}

const LENGTH_KEYS = ["length", "kerf", "trimStart", "trimEnd", "minOffcut", "maxScrap", "minLeftover"];

/** The job with each length written anew. Its stock keeps the cost that it had. */
export function rewritten(job: WholeJob, write: (length: number) => Length, unit?: Unit): Job {
  const stock = job.stock.map((row) => ({ ...row, cost: row.cost ?? row.length }));
  const text = JSON.stringify({ ...job, stock, unit });
  return JSON.parse(text, (key, value) => (LENGTH_KEYS.includes(key) ? write(value) : value));
}
