// Node 20 keeps no compiled code between runs, and has no hook for it. So the command loads its own files.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compiled } from "./code-cache.js";

/** Our own files, and the CommonJS packages that most runs load. Node loads all others. */
const CACHED = /^(\.\.?\/|#(highs|helpers)$|(commander|highs|node-gyp-build|jschardet|iconv-lite|papaparse)$)/;

const modules = new Map<string, { exports: unknown }>();

/** As `require`, for the full path of a CommonJS file. */
export function requireCached(file: string): unknown {
  const loaded = modules.get(file);
  if (loaded) return loaded.exports;
  const module = { exports: {} };
  modules.set(file, module);
  try {
    const define = compiled(file, readFileSync(file));
    define.call(module.exports, module.exports, requireFrom(file), module, file, dirname(file));
  } catch (error) {
    modules.delete(file);
    throw error;
  }
  return module.exports;
}

function requireFrom(file: string): (name: string) => unknown {
  const ofNode = createRequire(file);
  const load = (name: string): unknown => {
    if (!CACHED.test(name)) return ofNode(name);
    // Node's search is slow, and a relative path with its extension needs none.
    const path = /^\..*\.js$/.test(name) ? join(file, "..", name) : ofNode.resolve(name);
    return /\.c?js$/.test(path) ? requireCached(path) : ofNode(path);
  };
  return Object.assign(load, { resolve: ofNode.resolve });
}
