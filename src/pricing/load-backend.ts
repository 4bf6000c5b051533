import { CutstockError } from "../errors.js";
import { buildCommand, loadAddon } from "./addon.js";
import type { Backend, BackendName } from "./backend.js";
import { nativeKnapsackBackend } from "./knapsack/native.js";
import { typescriptKnapsackBackend } from "./knapsack/typescript.js";
import { nativePatternBackend } from "./patterns/native.js";
import { typescriptPatternBackend } from "./patterns/typescript.js";

const typescript: Backend = { name: "typescript", ...typescriptKnapsackBackend, ...typescriptPatternBackend };
let native: Backend | undefined;
let warned = false;

/** "native" fails where the addon cannot load. "auto" then falls back to TypeScript, and warns once. */
export function loadBackend(choice: "auto" | BackendName): Backend {
  if (choice === "typescript") return typescript;
  const addon = loadAddon();
  if (!(addon instanceof Error)) {
    native ??= { name: "native", ...nativeKnapsackBackend(addon), ...nativePatternBackend(addon) };
    return native;
  }
  if (choice === "native") throw new CutstockError("NATIVE_UNAVAILABLE", explain(addon), { cause: addon });
  if (!warned) {
    warned = true;
    process.emitWarning("cutstock is using its slower TypeScript backend.", {
      code: "CUTSTOCK_NATIVE_UNAVAILABLE",
      detail: explain(addon),
    });
  }
  return typescript;
}

function explain(failure: Error): string {
  return [
    `The native addon did not load on ${process.platform}-${process.arch}: ${failure.message.trim().split("\n")[0]}`,
    "- No prebuilt addon for this platform, or one of another platform or version: install a C++17 compiler and Python,",
    `  then build the addon with node-gyp: ${buildCommand()}`,
    "- Bundled: keep cutstock external (esbuild: --external:cutstock, Next.js: serverExternalPackages), and ship it",
    "  in node_modules.",
    '- To do without the addon, and without this message, pass backend: "typescript".',
  ].join("\n");
}
