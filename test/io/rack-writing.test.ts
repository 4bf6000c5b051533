import { execFileSync, spawnSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { readCutList, writeRemaining } from "../../src/io/index.js";
import { folderWith } from "../cli/run-cli.js";
import { ROOT } from "../support/servers/paths.js";

const RACK = "length,qty\n1000,2\n";
const AFTER = "length,qty\n1000,1\n";
const onWindows = process.platform === "win32";

async function solvedFrom(stockFile, cuts = "900") {
  const list = await readCutList(cuts, { stockFile, minOffcut: 500 });
  return [list, await solve(list.job, { allowPartial: true })];
}

test.skipIf(onWindows)("the file keeps its mode, and a link to it stays a link", async () => {
  const folder = folderWith({ "rack.csv": RACK });
  const [rack, link] = [join(folder, "rack.csv"), join(folder, "link.csv")];
  chmodSync(rack, 0o666);
  symlinkSync("rack.csv", link);
  expect(await writeRemaining(link, ...(await solvedFrom(rack)))).toEqual([]);
  expect([readFileSync(rack, "utf8"), statSync(rack).mode & 0o777]).toEqual([AFTER, 0o666]);
  expect([lstatSync(link).isSymbolicLink(), readdirSync(folder).sort()]).toEqual([true, ["link.csv", "rack.csv"]]);
});

test.skipIf(onWindows)("a link to a file that is not there yet is followed", async () => {
  const folder = folderWith({});
  symlinkSync("rack.csv", join(folder, "link.csv"));
  await writeRemaining(join(folder, "link.csv"), ...(await solvedFrom(Buffer.from(RACK))));
  expect(readFileSync(join(folder, "rack.csv"), "utf8")).toBe(AFTER);
});

test("a partial plan is refused", async () => {
  const rack = join(folderWith({ "rack.csv": RACK }), "rack.csv");
  await expect(writeRemaining(rack, ...(await solvedFrom(rack, "3 x 900")))).rejects.toThrow(/partial/);
  expect(readFileSync(rack, "utf8")).toBe(RACK);
});

test("a rack that was saved during the solve is not written over", async () => {
  const rack = join(folderWith({ "rack.csv": RACK }), "rack.csv");
  const solved = await solvedFrom(rack);
  writeFileSync(rack, `${RACK}6000,40\n`);
  await expect(writeRemaining(rack, ...solved)).rejects.toThrow(/changed since it was read/);
  expect(readFileSync(rack, "utf8")).toBe(`${RACK}6000,40\n`);
});

test("a rack that the job did not read is not written over", async () => {
  const folder = folderWith({ "rack.csv": RACK, "other.csv": "length,qty\n6000,40\n" });
  const solved = await solvedFrom(join(folder, "rack.csv"));
  await expect(writeRemaining(join(folder, "other.csv"), ...solved)).rejects.toThrow(/did not read it/);
  expect(readFileSync(join(folder, "other.csv"), "utf8")).toBe("length,qty\n6000,40\n");
});

test.each([
  ["a new row", `${RACK}6000,40\n`],
  ["a new count", "length,qty\n1000,7\n"],
  ["a deleted row", "length,qty\n"],
  ["a new material", "length,qty,material\n1000,2,oak\n"],
])("with a job in place of its cut list, %s is not lost either", async (_, edited) => {
  const rack = join(folderWith({ "rack.csv": RACK }), "rack.csv");
  const [{ job }, plan] = await solvedFrom(rack);
  writeFileSync(rack, edited);
  await expect(writeRemaining(rack, job, plan)).rejects.toThrow(/not the job's stock/);
  expect(readFileSync(rack, "utf8")).toBe(edited);
});

test("with a job, the file that holds its stock keeps its other columns", async () => {
  const rack = join(folderWith({ "rack.csv": "profile,length,qty,heat\nipe 200,1000,2,H1\n" }), "rack.csv");
  const [{ job }, plan] = await solvedFrom(rack, "profile,length\nIPE200,900");
  await writeRemaining(rack, job, plan);
  expect(readFileSync(rack, "utf8")).toBe("profile,length,qty,heat\nipe 200,1000,1,H1\n");
});

test("of two plans for one state of the rack, one is written", async () => {
  const rack = join(folderWith({ "rack.csv": RACK }), "rack.csv");
  const solved = await Promise.all([solvedFrom(rack), solvedFrom(rack)]);
  const outcomes = await Promise.allSettled(solved.map((one) => writeRemaining(rack, ...one)));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(readFileSync(rack, "utf8")).toBe(AFTER);
});

test("a hard link shows the new stock", async () => {
  const folder = folderWith({ "rack.csv": RACK });
  const [rack, link] = [join(folder, "rack.csv"), join(folder, "link.csv")];
  linkSync(rack, link);
  await writeRemaining(rack, ...(await solvedFrom(rack)));
  expect(readFileSync(link, "utf8")).toBe(AFTER);
});

test.skipIf(spawnSync("setfacl", ["--version"]).error && !process.env.CI)("the file keeps its ACL", async () => {
  const rack = join(folderWith({ "rack.csv": RACK }), "rack.csv");
  execFileSync("setfacl", ["--set", "u::rw,u:12345:rw,g::-,o::-", rack]);
  const aclOf = () => execFileSync("getfacl", ["--omit-header", "--absolute-names", rack], { encoding: "utf8" });
  const before = aclOf();
  await writeRemaining(rack, ...(await solvedFrom(rack)));
  expect([aclOf(), readFileSync(rack, "utf8")]).toEqual([before, AFTER]);
});

test.skipIf(onWindows)("the lock leaves a host's own handler of SIGTERM in charge", () => {
  const script = `
    const { writeRemaining } = require(${JSON.stringify(join(ROOT, "dist/io"))});
    const idle = setInterval(() => {}, 1000);
    process.once("SIGTERM", () => setTimeout(() => clearInterval(idle), 20));
    const plan = { status: "optimal", cost: 0, lowerBound: 0, gap: 0, barsUsed: 0, patterns: [], unplaced: [], surplus: [] };
    writeRemaining("rack.csv", { stock: [{ length: 1 }], pieces: [] }, plan).then(() => process.kill(process.pid));`;
  expect(spawnSync(process.execPath, ["-e", script], { cwd: folderWith({}) })).toMatchObject({
    status: 0,
    signal: null,
  });
});

test("a name that a cell cannot hold is reported", async () => {
  const job = { stock: [{ length: 1000, label: "rack\nB" }], pieces: [{ length: 900 }], minOffcut: 500 };
  const lines = await writeRemaining(join(folderWith({}), "rack.csv"), job, await solve(job));
  expect(lines).toEqual([expect.stringMatching(/"rack B" is written without its line breaks/)]);
});
