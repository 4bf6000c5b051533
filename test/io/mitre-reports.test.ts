import Papa from "papaparse";
import { expect, test } from "vitest";
import { offcutsToCsv, planToCsv, planToHtml, planToSvg, planToText } from "../../src/io/index.js";
import { FRAME, FRAME_PLAN, ONE_BAR, planOf } from "./report-jobs.js";

const onOneBar = (job, ...cuts) => planOf(job, [{ stock: 0, count: 1, cuts }]);

/** Each slanted shape as the x of its corners, clockwise from the top left. */
const polygonsOf = (markup) =>
  Array.from(markup.matchAll(/points="([^"]*)"/g), ([, points]) =>
    points.split(" ").map((point) => Number.parseFloat(point)),
  );

test("text gives the angles as they lie, the turns, and a mark for each cut", () => {
  expect(planToText(FRAME, FRAME_PLAN)).toContain(String.raw`Pattern 1: 2 bars of 3000 mm, Oak
   |/=====600=====\=====600======/\=====600=====//===500====|++++++747.8+++++++|
   1 x  600    45 / 45            side
   2 x  600  -45 / -45  flipped   side
   1 x  500     30 / 0  reversed  stay
   keep offcut 747.8
`);
});

test("the totals take off the overlaps", () => {
  // Each bar overlaps by 50 and by 50 tan 30, and has three cuts at 45 degrees and a square one.
  expect(planToText(FRAME, FRAME_PLAN).replace(/ +/g, " ")).toContain(`
 Pieces 4600 mm 76.7%
 Mitres overlap -157.7 mm -2.6%
 Kerf 41.9 mm 0.7%
 Trims 20 mm 0.3%
 Offcuts 1495.7 mm 24.9%
 Stock used 6000 mm 100.0%
`);
});

test.each([planToText, planToSvg, planToHtml])("%o says the convention once, and only with angles", (report) => {
  const said = (job, plan) =>
    report(job, plan)
      .replace(/<[^>]*>/g, " ")
      .match(/degrees\s+off\s+square/g) ?? [];
  expect(said(FRAME, FRAME_PLAN)).toHaveLength(1);
  expect(said(ONE_BAR, onOneBar(ONE_BAR, { piece: 0, count: 2 }))).toEqual([]);
});

const MORE_STAYS = { ...FRAME, pieces: FRAME.pieces.with(1, { ...FRAME.pieces[1], quantity: 5 }) };
const SHORT_PLAN = planOf(MORE_STAYS, FRAME_PLAN.patterns, [{ piece: 1, quantity: 3 }]);

test("CSV adds the angles, the turns and the near long point after its other columns", () => {
  const [head, ...rows] = Papa.parse(planToCsv(MORE_STAYS, SHORT_PLAN), { skipEmptyLines: true }).data;
  const square = planToCsv(ONE_BAR, onOneBar(ONE_BAR, { piece: 0, count: 2 })).split("\r\n")[0];
  expect(head.slice(0, 12).join()).toBe(square);
  expect(head.slice(12).map((name) => name.split(" (")[0])).toEqual([
    "start angle",
    "end angle",
    "turned",
    "first starts at",
  ]);
  expect(rows.map((row) => row.slice(5).join())).toEqual([
    "piece,side,600,1,2,610,610,45,45,,10",
    "piece,side,600,2,4,1165.7,1771.3,-45,-45,flipped,565.7",
    "piece,stay,500,1,2,2248.1,2248.1,30,0,reversed,1748.1",
    "offcut,,747.8,1,2,,,,,,",
    "not cut,stay,500,,3,,,0,30,,",
  ]);
});

test("what is not cut is listed with its angles", () => {
  expect(planToText(MORE_STAYS, SHORT_PLAN)).toMatch(/^Not cut\n.*Angles.*\n +3 +500 mm +0 \/ 30 +stay/);
});

// The cut takes 5.657 of 4, 0.1768 of 1/8, and 0.01473 of 1/96.
test.each([
  ["mm", 1000, 600, 4, "394.3", 394.3],
  ["mm", 1000, 600, 3, "395.7", 395.7],
  ["mm", 1000, 619.9, 0, "380.1", 380.1],
  ["m", 1, 0.6, 0.003, "0.3957", 0.3957],
  [undefined, 1, 0.6, 0.003, "0.3957", 0.3957],
  ["in", 96, 60, 1 / 8, '35 13/16"', 35.8125],
  ["ft", 8, 5, 1 / 96, `2' 11 13/16"`, "35.8125 in"],
])("in %s an offcut of %d less %d and a kerf of %d is rounded down", (unit, bar, length, kerf, shown, kept) => {
  const job = {
    unit,
    kerf,
    minOffcut: bar / 10,
    depth: bar / 50,
    stock: [{ length: bar }],
    pieces: [{ length, angles: [0, 45] }],
  };
  const plan = onOneBar(job, { piece: 0, count: 1 });
  expect(planToText(job, plan)).toContain(`keep offcut ${shown}\n`);
  expect(offcutsToCsv(job, plan).split("\r\n")[1]).toBe(`${kept},1,0,,offcut`);
});

test("offcuts that round to one length are one row", () => {
  const job = { ...FRAME, pieces: [600, 600.01].map((length) => ({ length, quantity: 2, angles: [0, 45] })) };
  const plan = planOf(
    job,
    [0, 1].map((piece) => ({ stock: 0, count: 2, cuts: [{ piece, count: 1 }] })),
  );
  expect(offcutsToCsv(job, plan).split("\r\n").slice(1)).toEqual(["2384.3,4,0,,offcut", ""]);
});

test.each([planToSvg, planToHtml])("%o draws shared cuts and wedges, however thin the section", (report) => {
  for (const depth of [50, 2]) {
    const job = { ...FRAME, depth };
    const [first, second, third, stay] = polygonsOf(report(job, planOf(job, FRAME_PLAN.patterns)));
    const gaps = (left, right) => [right[0] - left[1], right[3] - left[2]];
    expect(first[0] - first[3]).toBeGreaterThan(10);
    expect(first[2] - first[1]).toBeGreaterThan(10);
    const [shared, wedge, partial] = [gaps(first, second), gaps(second, third), gaps(third, stay)];
    expect(shared[0]).toBeCloseTo(shared[1], 1);
    for (const kerf of [shared[0], wedge[0], partial[0]]) expect(Math.abs(kerf - 1.25)).toBeLessThan(0.3);
    expect(wedge[1]).toBeGreaterThan(20);
    expect(partial[1]).toBeGreaterThan(5);
    expect(stay[1]).toBe(stay[2]);
  }
});

test("the ends of a short piece never cross in a diagram", () => {
  const job = { ...FRAME, pieces: [{ length: 100, quantity: 3, angles: [45, 45] }] };
  const plan = onOneBar(job, { piece: 0, count: 1 }, { piece: 0, count: 1, flipped: true }, { piece: 0, count: 1 });
  const shortEdges = polygonsOf(planToSvg(job, plan)).map(([a, b, c, d]) => Math.min(b - a, c - d));
  expect(shortEdges.slice(0, 3)).toEqual(Array(3).fill(expect.closeTo(0, 1)));
});

test("a report's size does not follow the number of nested slivers", () => {
  const job = { depth: 99, stock: [{ length: 6000 }], pieces: [{ length: 100, quantity: 5000, angles: [45, -45] }] };
  const plan = onOneBar(job, { piece: 0, count: 5000 });
  expect(planToCsv(job, plan)).toContain(",5000,5000,100,5099,45,-45,");
  for (const report of [planToText, planToSvg, planToHtml]) expect(report(job, plan).length).toBeLessThan(20_000);
});
