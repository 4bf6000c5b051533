import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { node } from "../support/servers/child.js";
import { ROOT } from "../support/servers/paths.js";
import { folderWith } from "./run-cli.js";

/** A copy of the package, with a temporary folder of its own. */
function installed() {
  const root = folderWith({});
  for (const path of ["dist", "package.json"]) cpSync(join(ROOT, path), join(root, path), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"), "junction");
  const cache = join(root, `cutstock-code-cache-${process.geteuid?.() ?? "own"}`);
  const help = async (more = {}) => {
    const env = { ...process.env, TMPDIR: root, TEMP: root, NODE_DISABLE_COMPILE_CACHE: undefined, ...more };
    const { status, stdout, stderr } = await node([join(root, "dist/cli/main.js"), "batch", "-h"], { env }).finish();
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  };
  const entries = () => readdirSync(cache).map((name) => join(cache, name));
  return { root, cache, help, entries };
}

test("the command keeps its compiled code, and uses none that is damaged or outdated", async () => {
  const { root, help, entries } = installed();
  const first = await help();
  const times = () => entries().map((entry) => statSync(entry).mtimeMs);
  const written = times();
  expect(written.length).toBeGreaterThan(3);
  expect([await help(), times()]).toEqual([first, written]);

  for (const entry of entries()) writeFileSync(entry, readFileSync(entry).fill(0, 100));
  expect(await help()).toBe(first);

  // V8 itself compares only the length of the source.
  for (const name of readdirSync(join(root, "dist/chunks"))) {
    const path = join(root, "dist/chunks", name);
    writeFileSync(path, readFileSync(path, "utf8").replace("JSON Lines of jobs", "JSON Lines of JOBS"));
  }
  expect(await help()).toContain("JSON Lines of JOBS");
});

test.runIf(process.platform !== "win32")(
  "it keeps none where it is told not to, or where others may write",
  async () => {
    const { cache, help, entries } = installed();
    mkdirSync(cache, { mode: 0o700 });
    await help({ NODE_DISABLE_COMPILE_CACHE: "1" });
    chmodSync(cache, 0o777);
    await help();
    expect(await help({ TMPDIR: "/dev/null" })).toContain("Usage");
    expect(entries()).toEqual([]);
  },
);
