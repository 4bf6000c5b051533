// Runs in a clone, also the one that npm makes and packs to install from git. The package has no install script, so
// the addon gets there as a prebuild. Without a compiler cutstock runs on its TypeScript backend, and says so.
const { spawnSync } = require("node:child_process");
const { ROOT, run } = require("./checkout.js");

// In a process of its own, because a binary for another system can crash whatever loads it.
const loading = spawnSync(process.execPath, ["-e", "require('node-gyp-build')('.')"], { cwd: ROOT, stdio: "ignore" });

if (loading.status !== 0 && !run(`node scripts/prebuild.js ${process.arch}`)) {
  console.warn("cutstock: the native addon could not be built, so the slower TypeScript backend will be used.");
}
