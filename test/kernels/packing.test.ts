import fc from "fast-check";
import { expect, it } from "vitest";
import { packBars } from "../../src/rules/packed.js";
import { check } from "../support/check.js";
import { resultsOnBoth } from "./both.js";

const CALLS = 200;

/** Each bar is as long as its own pieces, and a little more. */
const cutUpBars = fc.array(
  fc.record({
    pieces: fc.array(fc.integer({ min: 5, max: 60 }), { minLength: 1, maxLength: 4 }),
    spare: fc.nat(3),
    isCounted: fc.boolean(),
  }),
  { minLength: 1, maxLength: 8 },
);

function pack(lengths, capacities, maxPieces) {
  const problem = {
    lengths: Float64Array.from(lengths),
    weights: Float64Array.from(lengths),
    places: Int32Array.from(lengths, () => -1),
    ...packBars(capacities.map((capacity, bar) => ({ capacity, maxPieces: maxPieces[bar] }))),
  };
  return resultsOnBoth("Packer", problem, 2000, ({ places }, calls) => places || calls === CALLS).at(-1).places;
}

it("puts nearly all cut-up bars together again, within their limits", async () => {
  const packed = [];
  await check(
    100,
    fc.asyncProperty(cutUpBars, async (bars) => {
      const lengths = bars.flatMap(({ pieces }) => pieces).sort((a, b) => a - b);
      const capacities = bars.map(({ pieces, spare }) => pieces.reduce((a, b) => a + b, spare));
      const maxPieces = bars.map(({ pieces, isCounted }) => (isCounted ? pieces.length : Infinity));
      const places = pack(lengths, capacities, maxPieces);
      packed.push(places !== undefined);
      if (places === undefined) return;
      const contents = bars.map((_, bar) => lengths.filter((_, piece) => places[piece] === bar));
      expect(contents.flat()).toHaveLength(lengths.length);
      for (const [bar, pieces] of contents.entries()) {
        expect(pieces.reduce((a, b) => a + b, 0)).toBeLessThanOrEqual(capacities[bar]);
        expect(pieces.length).toBeLessThanOrEqual(maxPieces[bar]);
      }
    }),
  );
  expect(packed.filter(Boolean).length).toBeGreaterThan(0.9 * packed.length);
});

it("returns, with no places, where the pieces cannot fit", () => {
  expect(pack([6, 6, 6], [10, 10], [Infinity, Infinity])).toBeUndefined();
  expect(pack([1, 1, 1], [10, 10], [1, 1])).toBeUndefined();
  expect(pack([11], [10], [Infinity])).toBeUndefined();
});
