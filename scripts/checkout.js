// What the scripts that work on a checkout share.
const { spawnSync } = require("node:child_process");
const { existsSync, readdirSync, readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");

const ROOT = join(__dirname, "..");
const ADDON = "build/Release/cutstock.node";

/** Runs a shell command in the checkout. Its output goes to standard error, which leaves standard output to plans. */
function run(command, options = {}) {
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: ["ignore", 2, 2], ...options }).status === 0;
}

function hasTool(name) {
  return run(`${name} --version`, { stdio: "ignore" });
}

/** Whether `product` exists and is newer than every source. A folder counts itself, and so a deleted file. */
function isFresh(product, sources) {
  if (!existsSync(join(ROOT, product))) return false;
  const builtAt = statSync(join(ROOT, product)).mtimeMs;
  const isOlder = (path) => {
    const stats = statSync(path);
    if (stats.mtimeMs > builtAt) return false;
    return !stats.isDirectory() || readdirSync(path).every((name) => isOlder(join(path, name)));
  };
  return sources.every((source) => isOlder(join(ROOT, source)));
}

function readJson(...path) {
  return existsSync(join(ROOT, ...path)) ? JSON.parse(readFileSync(join(ROOT, ...path), "utf8")) : undefined;
}

/** Installs the locked packages, unless they are there. */
function installPackages() {
  const { dependencies, devDependencies } = readJson("package.json");
  const { packages } = readJson("package-lock.json");
  const isInstalled = (name) => {
    const installed = readJson("node_modules", name, "package.json");
    return installed !== undefined && installed.version === packages[`node_modules/${name}`]?.version;
  };
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  // No dependency needs its install script, and ours would build what is built below.
  if (!run("npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund")) fail("npm install failed.");
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

module.exports = { ADDON, ROOT, run, hasTool, isFresh, installPackages, fail };
