import fc from "fast-check";

/** For a longer hunt: `PROPERTY_SCALE=20 PROPERTY_SEED=7 npx vitest run test/properties`. */
const scale = Number(process.env.PROPERTY_SCALE ?? 1);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

export function check<Values>(numRuns: number, property: fc.IAsyncProperty<Values>): Promise<void> {
  return fc.assert(property, { seed, numRuns: numRuns * scale, unbiased: true });
}

export function sample<Value>(numRuns: number, values: fc.Arbitrary<Value>): Value[] {
  return fc.sample(values, { seed, numRuns: numRuns * scale, unbiased: true });
}
