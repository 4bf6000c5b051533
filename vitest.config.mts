import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { defineConfig } from "vitest/config";

const TESTS = join(import.meta.dirname, "test");

/**
 * A mock replaces a module only in a process that has not loaded it yet, and then stays for every later file. And a file
 * that watches threads start would miss those that an earlier file has left warm.
 */
const NEEDS_OWN_PROCESS = /\bvi\.(mock|doMock)\(|\bprocess\.off\("worker"/;
const isolatedFiles = readdirSync(TESTS, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".test.ts") && NEEDS_OWN_PROCESS.test(readFileSync(join(TESTS, path), "utf8")))
  .map((path) => `test/${path.replaceAll(sep, "/")}`);

const common = {
  testTimeout: 60_000,
  hookTimeout: 60_000,
  // With this set, Node 20 parses every root certificate at start-up. The tests start hundreds of processes, all offline.
  env: { NODE_EXTRA_CA_CERTS: "" },
};

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      // Loading and warming up the solver again for each file would take longer than most files' tests.
      { test: { ...common, name: "shared", include: ["test/**/*.test.ts"], exclude: isolatedFiles, isolate: false } },
      { test: { ...common, name: "isolated", include: isolatedFiles } },
    ],
  },
});
