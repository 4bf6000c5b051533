// Compiles the addon for this machine, in an installed package or a clone. npm puts its own node-gyp on the PATH.
const { spawnSync } = require("node:child_process");
const { cpSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { inGypFolder } = require("./gyp.js");

const ADDON = join("build", "Release", "cutstock.node");

inGypFolder((cwd) => {
  if (spawnSync("node-gyp rebuild --jobs max", { cwd, stdio: "inherit", shell: true }).status !== 0) {
    console.error("cutstock: the addon did not build. It needs Python, make and a C++17 compiler.");
    process.exitCode = 1;
    return;
  }
  const target = join(__dirname, "..", ADDON);
  // To write over it would crash a process that has it loaded.
  rmSync(target, { force: true });
  cpSync(join(cwd, ADDON), target);
  console.log(`cutstock: built ${target}`);
});
