import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { commonGaps, joinedGaps } from "../../src/rules/gaps.js";
import { OpenBar } from "../../src/rules/open-bar.js";
import { packBars, unpackBars } from "../../src/rules/packed.js";
import { takesAllOf } from "../../src/rules/shortcuts.js";

const RUNS = { seed: 1, numRuns: 1000 };
const from1 = (max) => fc.integer({ min: 1, max });
const limit = fc.oneof(from1(4), fc.constant(Infinity));
const gap = fc
  .tuple(fc.nat(12), fc.oneof(fc.nat(4), fc.constant(Infinity)))
  .map(([from, more]) => ({ from, to: from + more }));
const gaps = fc.option(fc.array(gap, { minLength: 1, maxLength: 2 }).map(joinedGaps), { nil: undefined });
const bar = fc.record({ capacity: from1(14), maxPieces: limit, maxLengths: limit, gaps });

const total = (pieces) => pieces.reduce((a, b) => a + b, 0);
const isIn = (list, room) => (list ?? []).some(({ from, to }) => from <= room && room <= to);
const allows = ({ capacity, maxPieces, maxLengths, gaps }, pieces) =>
  total(pieces) <= capacity &&
  pieces.length <= maxPieces &&
  new Set(pieces).size <= maxLengths &&
  !isIn(gaps, capacity - total(pieces));

function* patternsWithin(room, longest = room) {
  for (let first = Math.min(room, longest); first > 0; first--) {
    yield [first];
    for (const rest of patternsWithin(room - first, first)) yield [first, ...rest];
  }
}

it("an open bar is complete exactly where its rules allow its pieces", () => {
  const runs = fc.uniqueArray(fc.tuple(from1(6), from1(3)), { minLength: 1, maxLength: 3, selector: ([a]) => a });
  const property = fc.property(bar, runs, (own, cuts) => {
    const open = new OpenBar().open(own);
    const pieces = [];
    for (const [length, count] of cuts) {
      const after = (copies) => [...pieces, ...Array(copies).fill(length)];
      const most = (rules) => [3, 2, 1].find((copies) => copies <= count && allows(rules, after(copies))) ?? 0;
      const joining = open.mostCopies(length, count);
      expect(joining).toBe(most({ ...own, gaps: undefined }));
      expect(open.mostCompleting(length, joining)).toBe(most(own));
      open.put(length, count);
      pieces.push(...Array(count).fill(length));
      expect(open.isComplete).toBe(allows(own, pieces));
    }
    for (const [length, count] of cuts) open.takeOff(length, count);
    expect(open).toEqual(new OpenBar().open(own));
  });
  fc.assert(property, RUNS);
});

it("a bar stands in for another only where it allows all of its patterns", () => {
  let standIns = 0;
  const property = fc.property(bar, bar, (one, other) => {
    expect(takesAllOf(one, one)).toBe(true);
    if (!takesAllOf(one, other)) return;
    standIns++;
    expect([...patternsWithin(other.capacity)].filter((cuts) => allows(other, cuts) && !allows(one, cuts))).toEqual([]);
  });
  fc.assert(property, RUNS);
  expect(standIns).toBeGreaterThan(20);
});

it("a common gap is one that no bar can be left with", () => {
  const property = fc.property(fc.array(bar, { minLength: 1, maxLength: 3 }), from1(4), (bars, shortest) => {
    fc.pre(bars.some((own) => own.gaps));
    const common = commonGaps(bars, shortest);
    for (let room = 0; room < 20; room++)
      expect(isIn(common, room)).toBe(bars.every((own) => isIn(own.gaps, room) || room > own.capacity - shortest));
  });
  fc.assert(property, RUNS);
});

it("bars are the same after their way to the addon", () => {
  fc.assert(
    fc.property(fc.array(bar), (bars) => void expect(unpackBars(packBars(bars))).toEqual(bars)),
    RUNS,
  );
});

it.each([/max.?pieces/i, /max.?lengths/i, /max.?scrap/i, /min.?leftover/i])("few files name %s", (name) => {
  const root = join(__dirname, "../..");
  const naming = ["src", "native"]
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.(ts|h|cpp|inc)$/.test(file) && !file.startsWith(join("native", "test")))
    .filter((file) => name.test(readFileSync(join(root, file), "utf8")));
  expect(naming).toContain(join("src", "model", "job.ts"));
  expect(naming.slice(15)).toEqual([]);
});
