const { cpSync, mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { dirname, join } = require("node:path");

const ROOT = join(__dirname, "..");

/**
 * Lays out a folder for node-gyp, calls `build` with it, and removes it. The package itself can hold no binding.gyp:
 * Yarn would compile it at every install, and fail where there is no compiler.
 * @template T
 * @param {(folder: string) => T} build
 * @returns {T}
 */
function inGypFolder(build) {
  const folder = mkdtempSync(join(tmpdir(), "cutstock-gyp-"));
  const sources = {
    "package.json": join(ROOT, "package.json"),
    "binding.gyp": join(ROOT, "addon.gyp"),
    native: join(ROOT, "native"),
    "node-addon-api": dirname(require.resolve("node-addon-api/package.json")),
  };
  try {
    for (const [name, source] of Object.entries(sources)) {
      cpSync(source, join(folder, name), { recursive: true, dereference: true });
    }
    return build(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { inGypFolder };
