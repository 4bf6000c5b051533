import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { Job } from "../../src/index.js";
import { Mixes } from "../../src/mitres/mixes.js";
import { randomFrom, solveChecked } from "../planner/checked.js";

// The clock counts work: it moves with the size of each table, and a little whenever it is read.
beforeEach(() => {
  let now = 0;
  const within = Mixes.within.bind(Mixes);
  vi.spyOn(performance, "now").mockImplementation(() => (now += 0.01));
  vi.spyOn(Mixes, "within").mockImplementation((shapes, room, pieces, most) => {
    const mixes = within(shapes, room, pieces, most);
    now += (mixes?.count ?? most) / 100;
    return mixes;
  });
});
afterEach(() => vi.restoreAllMocks());

function jobOf(materials: number, angles: number[]): Job {
  const { between } = randomFrom(4);
  const angle = () => angles[between(0, angles.length - 1)];
  const pieces = Array.from({ length: 8 * materials }, (_, row) => ({
    length: between(300, 900),
    quantity: between(1, 5),
    angles: [angle(), angle()] as const,
    material: `${row % materials}`,
  }));
  return { stock: [{ length: 6000 }], kerf: 3, depth: 50, turnable: true, pieces };
}

it.each([{}, { prefer: "setups" }, { allowPartial: true }] as const)(
  "the tables of many mitred materials keep to the time limit, with %o",
  async (options) => {
    const plan = await solveChecked(jobOf(100, [0, 15, 22.5, 30, 45, 60]), { ...options, timeLimitMs: 200 });
    expect(plan.stats.elapsedMs).toBeLessThan(300);
    expect(plan.unplaced).toEqual([]);
    expect(plan.warnings).toContainEqual(expect.stringContaining("The time limit was too short"));
  },
);

it("ends of 45 degrees share their cuts however late it is", async () => {
  const hard = jobOf(100, [0, 15, 22.5, 30, 45, 60]);
  const frame = { length: 1520, quantity: 12, angles: [45, 45] as const, material: "frame" };
  const plan = await solveChecked({ ...hard, pieces: [...hard.pieces, frame] }, { timeLimitMs: 0 });
  expect(plan.warnings).toContainEqual(expect.stringContaining("The time limit was too short"));
  // Four fit a bar only where they overlap.
  const framed = plan.patterns.filter(({ cuts }) => cuts[0].piece === hard.pieces.length);
  expect(framed.map(({ count }) => count)).toEqual([3]);
});
