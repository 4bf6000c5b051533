import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOutput } from "../../src/cli/output.js";
import { verify } from "../../src/index.js";
import { endlessJob } from "../support/servers/jobs.js";
import { cutstock, folderWith } from "./run-cli.js";

const LIST = "length,qty,label\n1450,12,rail\n820,30,rung";
const solveList = (flags, options = {}) => cutstock(["solve", "-", ...flags.split(" ")], { input: LIST, ...options });

test("the example is solved and proved, with nothing on standard error", async () => {
  const result = await cutstock(["solve", join(__dirname, "../../examples/job.json")]);
  expect(result).toEqual({ status: 0, stdout: expect.stringContaining("Proved best"), stderr: "" });
});

test("options reach the solver, and JSON is the plan", async () => {
  const flags = "--format json --method column-generation --pricer dp --backend typescript --time-limit 30 --gap 0%";
  const { stdout, status } = await cutstock(["solve", "-", ...flags.split(" ")], {
    input: "4\n100\n45 97\n36 610\n31 395\n14 211",
  });
  const { method, stats } = JSON.parse(stdout);
  expect([status, method, stats.backend]).toEqual([0, "column-generation", "typescript"]);
  expect(stats.objectiveHistory.at(-1)).toBeCloseTo(45_225);
});

test.each([
  ["plan.html", "<!doctype html>"],
  ["plan.SVG", "<svg"],
  ["plan.csv", "pattern,"],
  ["plan.txt", "Stock"],
])("-o %s picks the format", async (name, start) => {
  const cwd = folderWith({});
  expect(await solveList(`--stock 6000 -o ${name}`, { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(cwd, name), "utf8").slice(0, start.length)).toBe(start);
});

test.each([
  ["--kerf 3", 2, /--stock 6000/],
  ["--stock 6000 --kerf wide", 2, /kerf.*"wide"/],
  ["--stock 6000 --kref 3", 2, /--kerf/],
  ["--stock 6000 --stock-file missing.csv", 2, /missing.csv: no such file/],
  ["--stock 6000 --offcuts -", 2, /--min-offcut/],
  ["--stock 6000 -o missing/plan.txt", 2, /Cannot write/],
  ["--stock 1000", 3, /1450/],
  ["--stock 6000x2", 3, /stock/],
  ["--stock 6000 --max-scrap 5", 3, /maxScrap \(5\)/],
  ["--stock 6000 --max-lengths 0", 2, /max-lengths|maxLengths/],
])("%s exits with %d", async (flags, status, message) => {
  expect(await solveList(flags)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("a partial plan is printed, and exits with 3", async () => {
  expect(await solveList("--stock 6000x2 --allow-partial")).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("Not cut"),
  });
});

test("offcuts go to a file that the next job cuts from", async () => {
  const cwd = folderWith({});
  await solveList("--stock 6000 --min-offcut 300 --offcuts rack.csv", { cwd, input: "1 x 4000mm" });
  const next = await solveList("--stock 6m --stock-file rack.csv --format json", { cwd, input: "2 x 1m" });
  expect(JSON.parse(next.stdout)).toMatchObject({ cost: 0, barsUsed: 1 });
});

test("the cut list is never written over", async () => {
  const cwd = folderWith({ "cuts.csv": LIST });
  expect((await cutstock(["solve", "cuts.csv", "--stock", "6000", "-o", "./cuts.csv"], { cwd })).status).toBe(2);
  expect(readFileSync(join(cwd, "cuts.csv"), "utf8")).toBe(LIST);
});

test("a write that fails half way leaves the old file, and nothing else", async () => {
  const folder = folderWith({ "plan.txt": "old" });
  async function* failing() {
    yield "half";
    throw new Error("lost");
  }
  await expect(writeOutput(failing(), join(folder, "plan.txt"))).rejects.toThrow("lost");
  expect([readdirSync(folder), readFileSync(join(folder, "plan.txt"), "utf8")]).toEqual([["plan.txt"], "old"]);
});

test("control codes in a file never reach the terminal", async () => {
  const { stdout, stderr } = await solveList("--stock 6000", { input: "\x1b[2J\nlength,label\n900,\x1b]0;x\x07" });
  expect(stdout + stderr).toContain("900");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

test.skipIf(process.platform === "win32")(
  "a terminal sees progress, and Ctrl-C gives the best plan so far",
  async () => {
    const job = endlessJob();
    const cwd = folderWith({ "terminal.cjs": "process.stderr.isTTY = true;" });
    const watch = (child, stderr) => stderr.includes("bound") && !child.killed && child.kill("SIGINT");
    const options = { cwd, input: JSON.stringify(job), node: ["-r", "./terminal.cjs"], watch };
    const { status, stdout, stderr } = await solveList("--format json --time-limit 600", options);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/best [\d,]+ +bound.*Stopped early/s)]);
    expect(verify(job, { ...JSON.parse(stdout), certificate: undefined }).problems).toEqual([]);
  },
);
