import { join } from "node:path";
import { expect, test } from "vitest";
import { usableCores } from "../../src/workers/cores.js";
import { endlessJob, jobOfMaterials } from "../support/servers/jobs.js";
import { cutstock, folderWith } from "./run-cli.js";

/** The first thread to start ends the search, as Ctrl-C does. */
const PRELOAD = `process.on("worker", () => { console.error("a thread"); process.emit("SIGINT"); });`;

test.each([
  [["--time-limit", "5"], usableCores() > 1],
  [["--time-limit", "0.6", "--threads", "1"], false],
])("solve %j on two slow materials starts a thread: %s", async (flags, starts) => {
  const node = ["--require", join(folderWith({ "preload.cjs": PRELOAD }), "preload.cjs")];
  const input = JSON.stringify(jobOfMaterials([endlessJob(), endlessJob()]));
  const { status, stdout, stderr } = await cutstock(["solve", "-", "--format", "json", ...flags], { input, node });
  expect([status, JSON.parse(stdout).status, stderr.includes("a thread")]).toEqual([0, "feasible", starts]);
});
