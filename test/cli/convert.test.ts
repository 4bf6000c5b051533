import { join } from "node:path";
import { expect, test } from "vitest";
import { collectStock } from "../../src/cli/stock-flag.js";
import expected from "../io/cutlists/expected.json";
import { cutstock, folderWith } from "./run-cli.js";

const cwd = join(__dirname, "../io/cutlists");

test.each(expected.filter(({ pieces }) => pieces))(
  "$file reads as expected",
  async ({ file, flags, pieces, materials, job }) => {
    const { status, stdout, stderr } = await cutstock(["convert", file, ...flags], { cwd });
    expect([status, stderr]).toEqual([0, expect.stringContaining(`${file}: read as`)]);
    const read = JSON.parse(stdout);
    const totals = (rows) =>
      rows.reduce((sums, [length, count]) => sums.set(length, (sums.get(length) ?? 0) + count), new Map());
    expect(totals(read.pieces.map(({ length, quantity }) => [length, quantity]))).toEqual(totals(pieces));
    expect(new Set(read.pieces.map(({ material }) => material)).size).toBe(materials);
    expect(read).toMatchObject(job ?? {});
  },
);

test.each(expected.filter(({ refused }) => refused))("$file is refused", async ({ file, flags, refused }) => {
  expect(await cutstock(["convert", file, ...flags], { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(refused),
  });
});

async function converted(flags, options) {
  const { stdout, stderr } = await cutstock(["convert", "-", "-q", ...flags.split(" ")], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("every field of a job has its flag", async () => {
  const flags =
    "--unit cm --kerf 3mm --trim-start 1 --trim-end 0,5 --max-pieces 8 --min-offcut 0.3m --stock 6m@20 --stock 400x12@18.50:material=oak:label=short:trim-start=0:trimEnd=2:max-pieces=3";
  expect(await converted(flags, { input: "2 x 145" })).toEqual({
    unit: "cm",
    kerf: 0.3,
    trimStart: 1,
    trimEnd: 0.5,
    maxPieces: 8,
    minOffcut: 30,
    stock: [
      { length: 600, cost: 20 },
      {
        length: 400,
        quantity: 12,
        cost: 18.5,
        material: "oak",
        label: "short",
        trimStart: 0,
        trimEnd: 2,
        maxPieces: 3,
      },
    ],
    pieces: [{ length: 145, quantity: 2 }],
  });
});

test.each([
  ["6000", { length: 6000 }],
  ["20ft X 3 @ $4,50", { length: "20ft", quantity: 3, cost: 4.5 }],
  ["2750x0@0", { length: 2750, quantity: 0, cost: 0 }],
])("--stock %s", (text, stock) => expect(collectStock(text)).toEqual([stock]));

test.each(["", "abc", "0", "-5", "6000x", "6000x2.5", "6000@", "6000@-1", "6000,4000", "96,120", "6000:colour=red"])(
  "--stock %j is refused",
  (text) => {
    expect(() => collectStock(text)).toThrow(/Expected/);
  },
);

test("bar rules come from flags, from --stock and from a stock file's columns", async () => {
  const cwd = folderWith({ "rack.csv": "Length,Qty,Max lengths,Max scrap (cm),Min leftover\n3000,2,1,4,7\n2000,1,,," });
  const flags =
    "--unit mm --max-lengths 3 --max-scrap 5cm --min-leftover 20 --stock-file rack.csv " +
    "--stock 6000:max-lengths=2:max-scrap=0:min-leftover=1cm";
  expect(await converted(flags, { cwd, input: "2 x 900" })).toEqual({
    unit: "mm",
    maxLengths: 3,
    maxScrap: 50,
    minLeftover: 20,
    stock: [
      { length: 6000, maxLengths: 2, maxScrap: 0, minLeftover: 10 },
      { length: 3000, quantity: 2, maxLengths: 1, maxScrap: 40, minLeftover: 7 },
      { length: 2000, quantity: 1 },
    ],
    pieces: [{ length: 900, quantity: 2 }],
  });
});
