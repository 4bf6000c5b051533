import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { targetsOf } from "../../src/cli/report-flags.js";
import { workDoneOf } from "../../src/cli/work-done.js";
import { renderReport } from "../../src/io/index.js";
import { plantPlan } from "../io/plant-plans.js";
import { cutstock, folderWith } from "./run-cli.js";

const JOB = {
  unit: "mm",
  minOffcut: 500,
  stock: [{ length: 6000, quantity: 5 }],
  pieces: [
    { length: 2000, quantity: 6, label: "rail", id: 2 },
    { length: 4100, quantity: 1, label: "2x4", id: "P-1" },
  ],
};
const PLAN = plantPlan(JOB, [
  [0, 2, [0, 3]],
  [0, 1, [1, 1]],
]);
const FILES = { "job.json": JSON.stringify(JOB), "plan.json": JSON.stringify(PLAN) };

function shop(files = {}) {
  const cwd = folderWith({ ...FILES, ...files });
  return {
    cwd,
    run: (line) => cutstock(line.split(" "), { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

describe("many outputs", () => {
  test.each(
    Object.entries({
      "a/Plan.XLSX": "xlsx",
      "plan.htm": "html",
      "labels.html": "labels",
      "mon.labels.html": "labels",
      "shelf-labels.html": "html",
      "saw.csv": "saw",
      "plan.saw": "saw",
      "table-saw.csv": "csv",
      saw: "text",
      "plan.constructor": "text",
      "-": "text",
    }),
  )("the name %s gives %s", (path, format) => expect(targetsOf({ output: [path] })).toEqual([{ path, format }]));

  test("all show the one plan, and replace those of the last run", async () => {
    const { run, read } = shop();
    const names = {
      "p.html": "html",
      "labels.html": "labels",
      "p.svg": "svg",
      "p.csv": "csv",
      "saw.csv": "saw",
    } as const;
    const outputs = `${Object.keys(names)
      .map((name) => `-o ${name}`)
      .join(" ")} -o p.xlsx --title T`;
    expect((await run(`solve job.json --times 2 --stock 6000 ${outputs}`)).status).toBe(0);
    const { status, stdout } = await run(`solve job.json -o p.json ${outputs} -o -`);
    const plan = JSON.parse(read("p.json"));
    expect([status, stdout]).toEqual([0, (await renderReport(JOB as never, plan, "text")).content]);
    for (const [name, format] of Object.entries(names))
      expect(read(name)).toBe((await renderReport(JOB as never, plan, format, { title: "T" })).content);
  });

  test("one past its limit leaves every file as it was", async () => {
    const job = { minOffcut: 1, stock: [{ length: 100 }], pieces: [{ length: 60, quantity: 15_000 }] };
    const { run, read, cwd } = shop({ "big.json": JSON.stringify(job), "p.html": "<!doctype html>old" });
    expect(await run("solve big.json -o p.html -o labels.html")).toMatchObject({ status: 2 });
    expect([read("p.html"), existsSync(join(cwd, "labels.html"))]).toEqual(["<!doctype html>old", false]);
  });

  test.skipIf(!existsSync("/dev/full"))("one that the disk refuses does not lose the others", async () => {
    const { run, read } = shop();
    const { status, stderr } = await run("solve job.json -o /dev/full -o p.json");
    expect([status, JSON.parse(read("p.json")).barsUsed]).toEqual([2, 3]);
    expect(stderr).toContain("the disk is full. This plan is only in p.json.");
  });

  test.each([
    ["solve job.json -o p.html -o ./p.html", 2, /would replace a file/],
    ["solve job.json -o p.html -o none/p.csv", 2, /no such file or folder/],
    ["solve job.json -o p.csv --chart", 2, /--chart needs/],
    ["solve job.json --start-from job.json -o p.json", 2, /two files/],
    ["solve job.json --start-from job.json job.json", 2, /job.json is not a plan of job.json/],
    ["report job.json plan.json -o plan.json", 2, /would replace a file/],
    ["report job.json plan.json --kerf 3 -o p.html", 1, /^error: The plan does not fit the job/m],
    ["rest job.json plan.json --cut 1x1 -o job.json", 2, /would replace a file/],
  ])("%s writes nothing", async (line, status, message) => {
    const { run, cwd } = shop();
    expect(await run(line)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd)).toEqual(Object.keys(FILES));
  });
});

test.each([
  ["release-0.1", "12 bars, 8 patterns, cost 307.51"],
  ["release-e629488", "4 bars, 3 patterns, cost 180.00"],
])("report prints the plan of %s in every format", async (release, headline) => {
  const files = ["job.json", "plan.json"].map((name) => join(__dirname, "../fixtures", release, name));
  const names = ["p.csv", "p.html", "p.json", "p.labels.html", "p.saw.csv", "p.svg", "p.xlsx"];
  const cwd = folderWith({});
  const { status, stdout } = await cutstock(["report", ...files, ...["-", ...names].flatMap((name) => ["-o", name])], {
    cwd,
  });
  expect([status, readdirSync(cwd)]).toEqual([0, names]);
  expect(stdout).toMatch(/\d+ cuts in all/);
  expect(stdout).toContain(headline);
  const [printed, stored] = [join(cwd, "p.json"), files[1]].map((path) => JSON.parse(readFileSync(path, "utf8")));
  expect(printed).toEqual(stored);
});

test("a stored plan keeps its knives", async () => {
  const { run } = shop();
  const { stdout } = await run("solve job.json --sequence knives -o - -o p.json");
  expect(stdout).toContain("knives at  2000*  4000*  6000*");
  expect((await run("report job.json p.json")).stdout).toBe(stdout);
});

describe("rest", () => {
  test("gives the job that is left, which starts from the earlier plan", async () => {
    const { run, read } = shop();
    const { status, stderr } = await run("rest job.json plan.json --cut 1x1 2x1 --spoiled railx1 -o rest.json");
    expect(status).toBe(0);
    expect(stderr).toContain("Cut: 1 of 2 bars of pattern 1.");
    expect(JSON.parse(read("rest.json"))).toMatchObject({
      stock: [{ quantity: 3 }, { length: 1900, quantity: 1, cost: 0 }],
      pieces: [{ quantity: 4 }, { quantity: 0 }],
    });
    expect(JSON.parse((await run("convert rest.json")).stdout).cutSoFar).toEqual([
      { pattern: 0, bars: 1 },
      { pattern: 1, bars: 1 },
    ]);
    expect((await run("solve --start-from job.json plan.json rest.json -o plan.json")).status).toBe(0);
    expect(JSON.parse(read("plan.json")).barsUsed).toBe(2);
  });

  const doneOf = (cut, spoiled?) => workDoneOf(JOB as never, PLAN, { cut, spoiled });

  test.each([
    ["1x1", 0],
    ["railx1", 0],
    ["id=2x1", 0],
    ["row=2x1", 1],
    ["P-1x1", 1],
    ["2x4x1", 1],
  ])("--spoiled %s is a piece of the row at %d", (text, piece) =>
    expect(doneOf(["1x2", "2x1"], [text]).spoiled).toEqual([{ piece, quantity: 1 }]),
  );

  test.each([
    [["0x1"], [], /2 patterns, numbered from 1/],
    [["3x1"], [], /2 patterns, numbered from 1/],
    [["1"], [], /expected PATTERNxBARS/],
    [["1x2", "1x1"], [], /pattern 1 has 0 bars to cut/],
    [["1x1"], ["railx4"], /leave 3 pieces of row 1/],
    [["1x1"], ["2x1"], /could be row 1 \(2000, rail, id 2\) or row 2/],
    [["1x1"], ["postx1"], /its row from 1 to 2/],
  ])("--cut %s --spoiled %s is refused", (cut, spoiled, message) =>
    expect(() => doneOf(cut, spoiled)).toThrow(message),
  );
});
