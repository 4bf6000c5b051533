// The one definition of jobs, options and plans. Each message says what is expected: `explain` makes it a sentence.

import * as v from "valibot";
import { isObject } from "./explain.js";
import type { Job } from "./job.js";
import { UNITS } from "./length.js";
import { LIMITS, STEEPEST_ANGLE } from "./limits.js";
import { MAX_THREADS, METHODS, type PricerFunction } from "./options.js";
import type { Plan } from "./plan.js";

export const A_LENGTH = `a length above 0, such as 1450, "1.45 m" or "5' 6 1/2\\""`;
export const A_LENGTH_OR_ZERO = `a length of 0 or more, such as 3, "3 mm" or "1/8 in"`;

const positiveLength = v.union([v.pipe(v.number(), v.gtValue(0, A_LENGTH)), v.string()], A_LENGTH);
const anyLength = v.union([v.pipe(v.number(), v.minValue(0, A_LENGTH_OR_ZERO)), v.string()], A_LENGTH_OR_ZERO);
const text = v.string("text");
const yesOrNo = v.boolean("true or false");

function wholeNumber(least: number, most: number, expected = `a whole number of ${least} or more`) {
  const limit = `at most ${most}`;
  return v.pipe(v.number(expected), v.integer(expected), v.minValue(least, expected), v.maxValue(most, limit));
}

function amount(most: number) {
  const expected = "a number of 0 or more";
  return v.pipe(v.number(expected), v.minValue(0, expected), v.maxValue(most, `at most ${most}`));
}

function choice<const Names extends readonly string[]>(names: Names) {
  return v.picklist(names, `one of ${names.map((name) => `"${name}"`).join(", ")}`);
}

function optionalLimit(least: number) {
  const expected = `a whole number of ${least} or more (leave it out for no limit)`;
  return v.nullish(wholeNumber(least, Number.MAX_SAFE_INTEGER, expected));
}

/** Not a tuple, which draft 7 of JSON Schema and OpenAPI 3.1 write in ways that the other refuses. */
function pairOf(item: v.GenericSchema<number>, expected: string): v.GenericSchema<[number, number]> {
  return v.pipe(v.array(item, expected), v.length(2, expected)) as unknown as v.GenericSchema<[number, number]>;
}

const AN_ID = "text or a number";
const id = v.union(
  [v.string(), v.pipe(v.number(), v.minValue(-Number.MAX_VALUE, AN_ID), v.maxValue(Number.MAX_VALUE, AN_ID))],
  AN_ID,
);
const integer = wholeNumber(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "a whole number");
const A_SHARE = "a share from 0 to below 1, such as 0.5 for half the price";

const barSettings = {
  trimStart: v.nullish(anyLength),
  trimEnd: v.nullish(anyLength),
  maxPieces: optionalLimit(1),
  maxLengths: optionalLimit(1),
  maxScrap: v.nullish(anyLength),
  minLeftover: v.nullish(anyLength),
  minPieceLength: v.nullish(anyLength),
  minRun: v.nullish(wholeNumber(1, LIMITS.quantity)),
  setupCost: v.nullish(amount(LIMITS.cost)),
  offcutValue: v.nullish(v.pipe(v.number(A_SHARE), v.minValue(0, A_SHARE), v.ltValue(1, A_SHARE))),
};
const names = { material: v.nullish(text), label: v.nullish(text), id: v.nullish(id) };

const AN_ANGLE = `degrees off square, from -${STEEPEST_ANGLE} to ${STEEPEST_ANGLE} (a square end is 0)`;
const angle = v.pipe(v.number(AN_ANGLE), v.minValue(-STEEPEST_ANGLE, AN_ANGLE), v.maxValue(STEEPEST_ANGLE, AN_ANGLE));
const angles: v.GenericSchema<readonly [number, number]> = pairOf(angle, "two angles, such as [45, 45]");
const mitreSettings = { depth: v.nullish(anyLength), turnable: v.nullish(yesOrNo) };

export const stockSchema = v.strictObject(
  {
    length: positiveLength,
    quantity: optionalLimit(0),
    cost: v.nullish(amount(LIMITS.cost)),
    packSize: v.nullish(wholeNumber(1, LIMITS.quantity)),
    ...names,
    ...barSettings,
  },
  "an object such as { length: 6000 }",
);

export const pieceSchema = v.strictObject(
  {
    length: positiveLength,
    // A null is more likely a count that went missing than one piece.
    quantity: v.optional(wholeNumber(0, LIMITS.quantity)),
    maxQuantity: v.nullish(wholeNumber(0, LIMITS.quantity)),
    extraValue: v.nullish(amount(LIMITS.cost)),
    priority: v.nullish(integer),
    ...names,
    alsoFrom: v.nullish(v.array(text, 'an array of materials, such as ["S355"]') as v.GenericSchema<readonly string[]>),
    order: v.nullish(text),
    angles: v.nullish(angles),
    ...mitreSettings,
  },
  "an object such as { length: 1450, quantity: 12 }",
);

const units = choice(UNITS);
// JSON Schema has no flag for letter case.
const inAnyCase = UNITS.map((name) => name.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`));
const unit = v.union(
  [units, v.pipe(v.string(), v.regex(new RegExp(`^(?:${inAnyCase.join("|")})$`), units.message))],
  units.message,
);

const natural = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const SOME_PIECES = "an array of pieces";
const SOME_STOCK = "an array with at least one row of stock";

const cutBars = v.object({ pattern: natural, bars: natural }, "an object such as { pattern: 0, bars: 2 }");

export const jobSchema = v.strictObject(
  {
    stock: v.pipe(v.array(stockSchema, SOME_STOCK), v.minLength(1, SOME_STOCK), v.maxLength(LIMITS.stockRows)),
    pieces: v.pipe(v.array(pieceSchema, SOME_PIECES), v.maxLength(LIMITS.pieceRows)),
    unit: v.nullish(unit),
    kerf: v.nullish(anyLength),
    ...barSettings,
    minOffcut: v.nullish(anyLength),
    ...mitreSettings,
    id: v.nullish(id),
    cutSoFar: v.nullish(v.array(cutBars, "an array")),
  },
  "an object with stock and pieces",
);

/** For `validateJob`, which reads the rows one by one. */
export const jobWithoutRowsSchema = v.strictObject(
  {
    ...jobSchema.entries,
    stock: v.custom((rows) => Array.isArray(rows) && rows.length > 0, SOME_STOCK),
    pieces: v.custom(Array.isArray, SOME_PIECES),
  },
  jobSchema.message,
);

export const spliceSchema = v.strictObject(
  { lap: anyLength, minPart: v.nullish(anyLength) },
  "an object such as { lap: 600 }",
);

const A_GAP = "a fraction from 0 to 1, such as 0.01 for 1%";
const A_TIME = "milliseconds, 0 or more";

// Not `instanceof`: test runners and polyfills bring signals of their own.
const signal = v.custom<AbortSignal>((input) => {
  const candidate = input as Partial<AbortSignal> | null;
  return typeof candidate?.aborted === "boolean" && typeof candidate.addEventListener === "function";
}, "an AbortSignal");

/** Whoever takes the value reads what is inside it. */
const anObject = <Value>(expected: string) => v.custom<Value>(isObject, expected);

export const startFromSchema = v.strictObject(
  { job: anObject<Job>("the earlier job"), plan: anObject<Plan>("the earlier job's plan") },
  "an object with an earlier job and its plan",
);

const A_PRICER = 'one of "auto", "dp", "branch-and-bound", or a function';
const pricer = v.union(
  [choice(["auto", "dp", "branch-and-bound"]), v.custom<PricerFunction>((input) => typeof input === "function")],
  A_PRICER,
);

export const optionsSchema = v.strictObject(
  {
    timeLimitMs: v.nullish(v.pipe(v.number(A_TIME), v.minValue(0, A_TIME))),
    gap: v.nullish(v.pipe(v.number(A_GAP), v.minValue(0, A_GAP), v.maxValue(1, A_GAP))),
    signal: v.nullish(signal),
    stopSignal: v.nullish(signal),
    onProgress: v.nullish(v.function("a function")),
    onPlan: v.nullish(v.function("a function")),
    startFrom: v.nullish(anObject(startFromSchema.message)),
    allowPartial: v.nullish(yesOrNo),
    prefer: v.nullish(choice(["offcuts", "setups"])),
    sequence: v.nullish(choice(["stacks", "knives"])),
    method: v.nullish(choice(METHODS)),
    pricer: v.nullish(pricer),
    backend: v.nullish(choice(["auto", "native", "typescript"])),
    proof: v.nullish(choice(["root", "full"])),
    threads: v.nullish(wholeNumber(1, MAX_THREADS)),
  },
  "an object",
);

/** A plan's objects may have further keys, so that a later release can add to them. */
const record = <Entries extends v.ObjectEntries>(entries: Entries) => v.object(entries, "an object");
const list = <Item extends v.GenericSchema>(item: Item) => v.array(item, "an array");
const count = wholeNumber(1, Number.MAX_SAFE_INTEGER);
const size = amount(Number.MAX_VALUE);
const A_NUMBER = "a number";
const signed = v.pipe(
  v.number(A_NUMBER),
  v.minValue(-Number.MAX_VALUE, A_NUMBER),
  v.maxValue(Number.MAX_VALUE, A_NUMBER),
);
const ofPiece = { piece: natural, pieceId: v.optional(id) };
const ofStock = { stock: natural, stockId: v.optional(id) };
const pieceQuantities = list(record({ ...ofPiece, quantity: natural }));
const cut = record({ ...ofPiece, count, reversed: v.optional(yesOrNo), flipped: v.optional(yesOrNo) });

const twoNumbers = pairOf(natural, "two whole numbers");
const stepOf = <Name extends string, Entries extends v.ObjectEntries>(name: Name, entries: Entries) =>
  record({ step: v.literal(name), ...entries });

export const proofSchema = record({
  bound: natural,
  leftovers: yesOrNo,
  steps: list(
    v.variant(
      "step",
      [
        stepOf("take", { items: list(natural), bars: count }),
        stepOf("cut", { items: list(natural) }),
        stepOf("values", { items: list(integer), kinds: list(integer), penalties: list(twoNumbers) }),
        stepOf("pair", { items: twoNumbers, atLeast: count }),
        stepOf("bars", { kinds: list(natural), atLeast: count }),
        stepOf("purchase", { kinds: list(natural) }),
        stepOf("refute", { by: list(twoNumbers) }),
        stepOf("cover", { items: list(integer), kinds: list(integer), rate: natural }),
      ],
      "a step of a proof",
    ),
  ),
});

/** `verify` reads a proof only once it has seen its size. */
export function certificateWith<Proof extends v.GenericSchema>(proof: Proof) {
  return record({
    version: v.picklist([1, 2], "version 1 or 2"),
    pieceValues: list(integer),
    materials: list(
      record({
        material: v.optional(text),
        barValues: list(record({ stock: natural, value: natural })),
        scale: v.optional(v.pipe(text, v.regex(/^[1-9]\d{0,199}\/[1-9]\d{0,199}$/, 'a fraction such as "3/2"'))),
        bound: signed,
        searchBound: v.optional(signed),
        proof: v.optional(proof),
        proofMissing: v.optional(text),
      }),
    ),
  });
}

export const planSchema = record({
  id: v.optional(id),
  status: choice(["optimal", "feasible", "partial"]),
  cost: signed,
  lowerBound: signed,
  gap: size,
  barsUsed: natural,
  patterns: list(record({ ...ofStock, count, cuts: list(cut), leftover: size })),
  unplaced: pieceQuantities,
  surplus: pieceQuantities,
  unproved: v.optional(list(choice(["length", "cost"]))),
  totals: record({
    stock: list(
      record({
        ...ofStock,
        bars: count,
        length: size,
        cost: size,
        packs: v.optional(count),
        spareBars: v.optional(natural),
      }),
    ),
    stockLength: size,
    pieceLength: size,
    kerfLength: size,
    trimLength: size,
    scrapLength: size,
    offcutLength: size,
    overlapLength: v.optional(size),
    yield: size,
    offcuts: list(record({ ...ofStock, length: size, count, material: v.optional(text), value: v.optional(size) })),
    setups: v.optional(natural),
    setupCost: v.optional(size),
    openStacks: v.optional(natural),
    cuts: v.optional(natural),
    knifeMoves: v.optional(natural),
    paid: v.optional(size),
    credits: v.optional(record({ offcuts: size, spareBars: size, extras: size })),
    substitutions: v.optional(list(record({ ...ofPiece, quantity: count, material: text }))),
    orders: v.optional(list(record({ order: text, cost: signed }))),
  }),
  certificate: v.optional(certificateWith(proofSchema)),
  unit: v.optional(choice(UNITS)),
  method: v.optional(choice(METHODS)),
  sequence: v.optional(choice(["knives"])),
  warnings: v.optional(list(text)),
  stats: record({
    version: v.optional(text),
    elapsedMs: size,
    pricingMs: size,
    masterMs: size,
    iterations: natural,
    columnsAdded: natural,
    missedColumns: v.optional(natural),
    nodes: natural,
    objectiveHistory: list(v.number()),
    boundHistory: list(v.number()),
    backend: choice(["native", "typescript"]),
    strategies: v.optional(list(record({ name: text, ms: size, plans: natural, bounds: natural }))),
  }),
});
