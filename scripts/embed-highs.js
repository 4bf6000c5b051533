// Writes dist/master/embedded-highs.mjs: HiGHS in one module that needs no file beside it, since bundlers leave its
// WebAssembly behind. The "imports" of package.json give it to bundlers, in place of installed-highs.js.
const { readFileSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { brotliCompressSync, constants } = require("node:zlib");

/** A bundle is scanned at every start, so fewer bytes start sooner. Quality 11 saves 15% more, but takes seconds. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

const loaderPath = require.resolve("highs");
const licence = readFileSync(join(dirname(loaderPath), "..", "LICENSE"), "utf8");
const wasm = brotliCompressSync(readFileSync(require.resolve("highs/runtime")), COMPRESSION);

const source = `/*! The highs package, embedded by scripts/embed-highs.js.

${licence}*/

// The loader uses these names of CommonJS, which an ES module does not have.
function defineLoader(module, exports, require, __dirname) {
${readFileSync(loaderPath, "utf8")}
return module.exports;
}

export async function load(options) {
  const [zlib, crypto] = await Promise.all([import("node:zlib"), import("node:crypto")]);
  const wasm = zlib.brotliDecompressSync(Buffer.from("${wasm.toString("base64")}", "base64"));
  // The only file that the loader reads is its WebAssembly.
  const builtins = { "node:fs": { readFileSync: () => wasm }, "node:crypto": crypto };
  return defineLoader({}, {}, (name) => builtins[name], "")(options);
}
`;

writeFileSync(join(__dirname, "..", "dist", "master", "embedded-highs.mjs"), source);
