// Lists in the habits of many trades, each with its model-labelled right reading in expected.json.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { collectStock } from "../../src/cli/stock-flag.js";
import { readCutList } from "../../src/io/index.js";
import { refusalOf } from "./reading.js";

const FOLDERS = [
  "cutlists",
  ...readdirSync(join(__dirname, "lists"))
    .filter((name) => !name.startsWith("."))
    .map((name) => `lists/${name}`),
];

/** These keep no materials apart, and only ask. */
const ONLY_ASKED = ["roof-sheets.txt", "garage-door-tracks.txt"];

function optionsOf(flags) {
  const value = (flag) => (flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : undefined);
  return { unit: value("--unit"), stock: value("--stock") && collectStock(value("--stock")) };
}

const totals = (rows) =>
  rows.reduce((sums, [length, count]) => sums.set(length, (sums.get(length) ?? 0) + count), new Map());
const pairs = (rows) => rows.map(({ length, quantity }) => [length, quantity]);

describe.each(FOLDERS)("%s", (folder) => {
  const read = (file) => readFileSync(join(__dirname, folder, file));

  test.each(JSON.parse(read("expected.json").toString()))(
    "$file",
    async ({ file, flags, refused, pieces, materials, stock, mayAsk }) => {
      if (refused) return expect((await refusalOf(read(file), optionsOf(flags))).message).toMatch(new RegExp(refused));
      const { job, warnings = [] } = await readCutList(read(file), { ...optionsOf(flags), strict: !mayAsk });
      expect(totals(pairs(job.pieces))).toEqual(totals(pieces));
      if (ONLY_ASKED.includes(file)) expect(warnings).toHaveLength(1);
      else expect(new Set(job.pieces.map(({ material }) => material)).size).toBe(materials);
      if (stock) expect(pairs(job.stock)).toEqual(stock);
      // Only a list that leaves room for doubt may raise one, and only about that.
      expect(warnings.filter(({ message }) => !mayAsk || !new RegExp(mayAsk).test(message))).toEqual([]);
    },
  );
});
