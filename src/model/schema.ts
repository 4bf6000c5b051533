// The one definition of jobs, options and plans. Each message says what is expected: `explain` makes it a sentence.
import * as v from "valibot";
import { UNITS } from "./length.js";
import { LIMITS, STEEPEST_ANGLE } from "./limits.js";
import { MAX_THREADS, METHODS } from "./options.js";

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
  return v.optional(wholeNumber(least, Number.MAX_SAFE_INTEGER, expected));
}

/** Not a tuple, which draft 7 of JSON Schema and OpenAPI 3.1 write in ways that the other refuses. */
function pairOf(item: v.GenericSchema<number>, expected: string): v.GenericSchema<[number, number]> {
  return v.pipe(v.array(item, expected), v.length(2, expected)) as unknown as v.GenericSchema<[number, number]>;
}

const barSettings = {
  trimStart: v.optional(anyLength),
  trimEnd: v.optional(anyLength),
  maxPieces: optionalLimit(1),
  maxLengths: optionalLimit(1),
  maxScrap: v.optional(anyLength),
  minLeftover: v.optional(anyLength),
};
const names = { material: v.optional(text), label: v.optional(text) };

const AN_ANGLE = `degrees off square, from -${STEEPEST_ANGLE} to ${STEEPEST_ANGLE} (a square end is 0)`;
const angle = v.pipe(v.number(AN_ANGLE), v.minValue(-STEEPEST_ANGLE, AN_ANGLE), v.maxValue(STEEPEST_ANGLE, AN_ANGLE));
const angles: v.GenericSchema<readonly [number, number]> = pairOf(angle, "two angles, such as [45, 45]");
const mitreSettings = { depth: v.optional(anyLength), turnable: v.optional(yesOrNo) };

export const stockSchema = v.strictObject(
  {
    length: positiveLength,
    quantity: optionalLimit(0),
    cost: v.optional(amount(LIMITS.cost)),
    ...names,
    ...barSettings,
  },
  "an object such as { length: 6000 }",
);

export const pieceSchema = v.strictObject(
  {
    length: positiveLength,
    quantity: v.optional(wholeNumber(0, LIMITS.quantity)),
    maxQuantity: v.optional(wholeNumber(0, LIMITS.quantity)),
    ...names,
    angles: v.optional(angles),
    ...mitreSettings,
  },
  "an object such as { length: 1450, quantity: 12 }",
);

const SOME_STOCK = "an array with at least one row of stock";

export const jobSchema = v.strictObject(
  {
    stock: v.pipe(v.array(stockSchema, SOME_STOCK), v.minLength(1, SOME_STOCK), v.maxLength(LIMITS.stockRows)),
    pieces: v.pipe(v.array(pieceSchema, "an array of pieces"), v.maxLength(LIMITS.pieceRows)),
    unit: v.optional(choice(UNITS)),
    kerf: v.optional(anyLength),
    ...barSettings,
    minOffcut: v.optional(anyLength),
    setupCost: v.optional(amount(LIMITS.cost)),
    ...mitreSettings,
  },
  "an object with stock and pieces",
);

const A_GAP = "a fraction from 0 to 1, such as 0.01 for 1%";
const A_TIME = "milliseconds, 0 or more";

// Not `instanceof`: test runners and polyfills bring signals of their own.
const signal = v.custom<AbortSignal>((input) => {
  const candidate = input as Partial<AbortSignal> | null;
  return typeof candidate?.aborted === "boolean" && typeof candidate.addEventListener === "function";
}, "an AbortSignal");

export const optionsSchema = v.strictObject(
  {
    timeLimitMs: v.optional(v.pipe(v.number(A_TIME), v.minValue(0, A_TIME))),
    gap: v.optional(v.pipe(v.number(A_GAP), v.minValue(0, A_GAP), v.maxValue(1, A_GAP))),
    signal: v.optional(signal),
    stopSignal: v.optional(signal),
    onProgress: v.optional(v.function("a function")),
    allowPartial: v.optional(yesOrNo),
    prefer: v.optional(choice(["offcuts", "setups"])),
    method: v.optional(choice(METHODS)),
    pricer: v.optional(choice(["auto", "dp", "branch-and-bound"])),
    backend: v.optional(choice(["auto", "native", "typescript"])),
    proof: v.optional(choice(["root", "full"])),
    threads: v.optional(wholeNumber(1, MAX_THREADS)),
  },
  "an object",
);

/** A plan's objects may have further keys, so that a later release can add to them. */
const record = <Entries extends v.ObjectEntries>(entries: Entries) => v.object(entries, "an object");
const list = <Item extends v.GenericSchema>(item: Item) => v.array(item, "an array");
const natural = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const count = wholeNumber(1, Number.MAX_SAFE_INTEGER);
const size = amount(Number.MAX_VALUE);
const pieceQuantities = list(record({ piece: natural, quantity: natural }));
const cut = record({ piece: natural, count, reversed: v.optional(yesOrNo), flipped: v.optional(yesOrNo) });

const integer = wholeNumber(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "a whole number");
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
    version: v.literal(1, "version 1"),
    pieceValues: list(integer),
    materials: list(
      record({
        material: v.optional(text),
        barValues: list(record({ stock: natural, value: natural })),
        bound: size,
        searchBound: v.optional(size),
        proof: v.optional(proof),
        proofMissing: v.optional(text),
      }),
    ),
  });
}

export const planSchema = record({
  status: choice(["optimal", "feasible", "partial"]),
  cost: size,
  lowerBound: size,
  gap: size,
  barsUsed: natural,
  patterns: list(record({ stock: natural, count, cuts: list(cut), leftover: size })),
  unplaced: pieceQuantities,
  surplus: pieceQuantities,
  unproved: v.optional(list(choice(["length", "cost"]))),
  totals: record({
    stock: list(record({ stock: natural, bars: count, length: size, cost: size })),
    stockLength: size,
    pieceLength: size,
    kerfLength: size,
    trimLength: size,
    scrapLength: size,
    offcutLength: size,
    overlapLength: v.optional(size),
    yield: size,
    offcuts: list(record({ stock: natural, length: size, count, material: v.optional(text) })),
    setups: v.optional(natural),
    setupCost: v.optional(size),
    openStacks: v.optional(natural),
  }),
  certificate: v.optional(certificateWith(proofSchema)),
  unit: v.optional(choice(UNITS)),
  method: v.optional(choice(METHODS)),
  warnings: v.optional(list(text)),
  stats: record({
    elapsedMs: size,
    pricingMs: size,
    masterMs: size,
    iterations: natural,
    columnsAdded: natural,
    nodes: natural,
    objectiveHistory: list(v.number()),
    boundHistory: list(v.number()),
    backend: choice(["native", "typescript"]),
    strategies: v.optional(list(record({ name: text, ms: size, plans: natural, bounds: natural }))),
  }),
});
