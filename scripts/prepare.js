// Runs in a clone, also the one that npm makes and packs to install from git. The package has no install script, so
// the addon gets there as a prebuild. Without a compiler cutstock runs on its TypeScript backend, and says so.
const { spawnSync } = require("node:child_process");
const { rmSync } = require("node:fs");
const { join } = require("node:path");
const { ADDON, ROOT, run } = require("./checkout.js");

const LOAD =
  "require('cutstock/pricing').priceKnapsack({ capacity: 1, lengths: [1], values: [1] }, { backend: 'native' })";

// In a process of its own, because a binary for another system can crash whatever loads it.
if (spawnSync(process.execPath, ["-e", LOAD], { cwd: ROOT, stdio: "ignore" }).status !== 0) {
  // An addon of older sources would be found before the new prebuild.
  rmSync(join(ROOT, ADDON), { force: true });
  if (!run(`node scripts/prebuild.js ${process.arch}`)) {
    console.warn("cutstock: the native addon could not be built, so the slower TypeScript backend will be used.");
  }
}
