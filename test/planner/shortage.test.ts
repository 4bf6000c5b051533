import { describe, expect, it } from "vitest";
import { errorOf, solveChecked } from "./checked.js";

describe("a job that cannot be cut", () => {
  it("names every piece that is too long", async () => {
    const pieces = [{ length: 5 }, { length: 995, label: "post" }, { length: 2000, quantity: 0 }, { length: 1200 }];
    expect(await errorOf({ unit: "mm", trimEnd: 10, stock: [{ length: 1000 }], pieces })).toMatchObject({
      code: "PIECE_TOO_LONG",
      path: "pieces[1].length",
      message: expect.stringMatching(
        /at most 990 mm.* got 995 mm \("post"\)\. Also too long: pieces\[3\] \(1 x 1200 mm\)\./,
      ),
    });
  });

  it("says how much length is missing, for the pieces that compete", async () => {
    const stock = [{ length: 100, quantity: 2 }, { length: 50 }];
    const { code, message } = await errorOf({ stock, pieces: [{ length: 40 }, { length: 90, quantity: 3 }] });
    expect(code).toBe("NOT_ENOUGH_STOCK");
    expect(message).toMatch(/for pieces\[1\] \(3 x 90\): they add up to 270, .* 200 to use, so at least 70 is missing/);
  });

  it("is short, not too long, where the long bars are sold out", async () => {
    const stock = [{ length: 100, quantity: 0 }, { length: 50 }];
    expect((await errorOf({ stock, pieces: [{ length: 90 }] })).code).toBe("NOT_ENOUGH_STOCK");
  });

  it("suggests the material meant", async () => {
    const job = { stock: [{ length: 100, material: "Oak" }], pieces: [{ length: 9, material: "oak" }] };
    const error = await errorOf(job);
    expect(error).toMatchObject({ code: "NOT_ENOUGH_STOCK", path: "pieces[0].material" });
    expect(error.message).toContain('Did you mean "Oak"?');
  });

  it("claims no shortage that it had no time to prove", async () => {
    // First fit takes three bars, and two are enough.
    const pieces = [
      { length: 44, quantity: 2 },
      { length: 32, quantity: 2 },
      { length: 24, quantity: 2 },
    ];
    const job = { stock: [{ length: 100, quantity: 2 }], pieces };
    expect((await errorOf(job, { timeLimitMs: 0 })).code).toBe("NO_PLAN_IN_TIME");
    expect((await solveChecked(job)).barsUsed).toBe(2);
    expect((await solveChecked(job, { allowPartial: true })).status).toBe("optimal");

    const hurried = await solveChecked(job, { allowPartial: true, timeLimitMs: 0 });
    expect(hurried.status).toBe("partial");
    expect(hurried.warnings).toEqual([expect.stringContaining("greater length")]);
  });
});

describe("allowPartial", () => {
  it("lists pieces that are too long or have no stock, and cuts the rest", async () => {
    const stock = [{ length: 100, material: "oak" }];
    const pieces = [{ length: 120, quantity: 2, material: "oak" }, { length: 50, material: "oak" }, { length: 5 }];
    const plan = await solveChecked({ stock, pieces }, { allowPartial: true });
    expect(plan).toMatchObject({ status: "partial", cost: 100, lowerBound: 100 });
    expect(plan.unplaced).toEqual([
      { piece: 0, quantity: 2 },
      { piece: 2, quantity: 1 },
    ]);
    expect(plan.warnings).toBeUndefined();
  });

  it("counts the length of pieces, and not their kerf", async () => {
    const job = {
      kerf: 10,
      stock: [{ length: 100, quantity: 1 }],
      pieces: [{ length: 26, quantity: 3 }, { length: 80 }],
    };
    expect((await solveChecked(job, { allowPartial: true })).unplaced).toEqual([{ piece: 0, quantity: 3 }]);
  });

  it("takes the cheaper of two choices of the same length", async () => {
    // 8 + 2 + 2 is as long as 6 + 6, but takes the knife that the piece of 1 could have had.
    const stock = [
      { length: 13, quantity: 1, cost: 1 },
      { length: 1, cost: 5 },
    ];
    const pieces = [{ length: 8 }, { length: 2, quantity: 2 }, { length: 6, quantity: 2 }, { length: 1 }];
    const plan = await solveChecked({ stock, pieces, maxPieces: 3 }, { allowPartial: true });
    expect([plan.totals.pieceLength, plan.cost]).toEqual([13, 1]);
  });
});
