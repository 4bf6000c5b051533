// Fails if a glibc prebuild in the folder given needs newer libraries than docs/install.md promises.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { fail } = require("./checkout.js");

/** GLIBCXX, CXXABI and GCC are those of GCC 8. */
const NEWEST_ALLOWED = { GLIBC: "2.17", GLIBCXX: "3.4.25", CXXABI: "1.3.11", GCC: "7.0.0" };

/** @type {(a: string, b: string) => number} */
const compareVersions = (a, b) => a.localeCompare(b, "en", { numeric: true });

const folder = process.argv[2] ?? "prebuilds";
const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".glibc.node"));
if (files.length === 0) fail(`There is no glibc prebuild in ${folder}.`);

for (const file of files.sort()) {
  // The versions that a binary needs stand in its table of strings.
  const strings = readFileSync(join(folder, file), "latin1");
  for (const [library, allowed] of Object.entries(NEWEST_ALLOWED)) {
    const versions = strings.match(new RegExp(`(?<=\\0${library}_)[\\d.]+(?=\\0)`, "g")) ?? [];
    const needed = versions.sort(compareVersions).at(-1);
    if (needed === undefined) continue;
    const isTooNew = compareVersions(needed, allowed) > 0;
    console.log(
      `${file} needs ${library} ${needed}${isTooNew ? `, newer than ${allowed}: see scripts/old-linux.h` : ""}`,
    );
    if (isTooNew) process.exitCode = 1;
  }
}
