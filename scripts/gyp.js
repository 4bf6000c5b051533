const { cpSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { dirname, join } = require("node:path");

const ROOT = join(__dirname, "..");

/**
 * Lays out a folder for node-gyp, calls `build` with it, and removes it. An installed package has no binding.gyp,
 * and in a clone node-gyp would empty the build/ folder that CMake uses.
 * @template T
 * @param {(folder: string) => T} build
 * @returns {T}
 */
function inGypFolder(build) {
  const folder = mkdtempSync(join(tmpdir(), "cutstock-gyp-"));
  const sources = {
    "package.json": join(ROOT, "package.json"),
    native: join(ROOT, "native"),
    "node_modules/node-addon-api": dirname(require.resolve("node-addon-api/package.json")),
  };
  try {
    for (const [name, source] of Object.entries(sources)) {
      cpSync(source, join(folder, name), { recursive: true, dereference: true });
    }
    writeFileSync(join(folder, "binding.gyp"), JSON.stringify({ includes: ["native/addon.gypi"] }));
    return build(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { inGypFolder };
