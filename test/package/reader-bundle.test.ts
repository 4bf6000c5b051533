import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { formatted, numberFormat, workbook } from "../io/workbook.js";
import { node } from "../support/servers/child.js";
import { ROOT } from "../support/servers/paths.js";

const IN_CM = workbook({ A: [["Length"], [formatted(90)]] }, numberFormat('0" cm"'));
const FENCE = readFileSync(join(ROOT, "examples/fence.xlsx"));

/** A program that reads each input, and prints its first length or its refusal. */
const reading = (inputs, then = "") => `const { readCutList } = require("cutstock/io");
  const inputs = ${JSON.stringify(inputs.map((input) => Buffer.from(input).toString("base64")))};
  Promise.all(inputs.map((input) => readCutList(Buffer.from(input, "base64"), { unit: "mm" })
    .then(({ job }) => job.pieces[0].length, (error) => error.message)))
    .then((outcomes) => console.log(JSON.stringify(${then || "outcomes"})));`;

test("a bundle has the libraries that the reader loads late", async () => {
  const folder = mkdtempSync(join(tmpdir(), "cutstock-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const stdin = {
    contents: reading([Buffer.from("Länge\n800", "latin1"), IN_CM, '{"pieces": [,]}']),
    resolveDir: ROOT,
  };
  await build({ stdin, bundle: true, platform: "node", outfile: join(folder, "app.cjs"), logLevel: "error" });
  const { stdout } = await node(["app.cjs"], { cwd: folder }).finish();
  expect(JSON.parse(stdout)).toEqual([800, 900, expect.stringContaining("line 1, column 13")]);
});

test.each([
  ["job JSON", '{"pieces": [{"length": 900}]}', []],
  ["job JSON that is not in UTF-8", Buffer.from('{"pieces": [{"length": 900}]}', "utf16le"), ["jschardet"]],
  ["a plain workbook", FENCE, ["saxes"]],
  ["a workbook with formats", IN_CM, ["numfmt", "saxes"]],
])("%s loads only the libraries that it needs", async (_, input, needed) => {
  const names = JSON.stringify(["jschardet", "jsonc-parser", "numfmt", "saxes"]);
  const loaded = `${names}.filter((name) => Object.keys(require.cache).some((path) => path.split(/[\\\\/]/).includes(name)))`;
  const { stdout } = await node(["--eval", reading([input], loaded)], { cwd: ROOT }).finish();
  expect(JSON.parse(stdout)).toEqual(needed);
});
