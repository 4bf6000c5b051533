import { expect, test } from "vitest";
import { cutstock } from "./run-cli.js";

const LIST = "Length,Qty,Angle L,Angle R\n1200,4,30,-30";

async function convert(input, flags) {
  const { stdout, ...rest } = await cutstock(["convert", "-", "--stock", "6000", ...flags.split(" ")], { input });
  return { job: stdout && JSON.parse(stdout), ...rest };
}

test("flags give the depth, and settle each doubt", async () => {
  const doubted = await convert(LIST, "--depth 60 --no-strict -q");
  expect(doubted.stderr).toMatch(/^warning: .*--square 90.*\nwarning: .*--angle-signs saw.*\n$/);
  expect((await convert(LIST, "--depth 60")).status).toBe(2);
  const { job } = await convert(LIST, "--unit mm --depth 6cm --turnable --square 90 --angle-signs saw");
  expect(job).toMatchObject({ depth: 60, turnable: true, pieces: [{ length: 1200, angles: [60, 60] }] });
});

test("--square takes only 0 and 90", async () => {
  expect(await convert(LIST, "--square 45")).toMatchObject({ status: 2, stderr: expect.stringMatching(/0 or 90/) });
});

test("job JSON keeps its mitres through another unit and --times", async () => {
  const pieces = [
    { length: 120, quantity: 2, angles: [45, -22.5], depth: 7, turnable: false },
    { length: 90, angles: [0, 0], depth: "1 in" },
  ];
  const { job } = await convert(
    JSON.stringify({ unit: "cm", depth: 6, turnable: true, pieces }),
    "--unit mm --times 3",
  );
  expect(job).toMatchObject({ depth: 60, turnable: true });
  expect(job.pieces).toEqual([
    { length: 1200, quantity: 6, angles: [45, -22.5], depth: 70, turnable: false },
    { length: 900, quantity: 3, angles: [0, 0], depth: 25.4 },
  ]);
});

test("job JSON needs a depth, which the flag can give", async () => {
  const text = JSON.stringify({ turnable: true, pieces: [{ length: 1200, angles: [45, 45] }] });
  expect(await convert(text, "-q")).toMatchObject({ status: 2, stderr: expect.stringMatching(/pieces\[0\]\.depth/) });
  const { job } = await convert(text, "--depth 60 --no-turnable");
  expect(job).toMatchObject({ depth: 60, turnable: false, pieces: [{ angles: [45, 45] }] });
});
