import type { Highs, Model } from "highs";
import { CutstockError } from "../errors.js";
import type { Steps } from "../steps.js";

/** HiGHS aborted, or gave no answer. What the solver found before it still holds. */
export class HighsFailure extends Error {
  override readonly name = "HighsFailure";
}

let loaded: Highs | undefined;
let loading: Promise<void> | undefined;
/** Creating a model is a fifth of a small job's LP time, so each instance keeps the last one for the next job. */
const spareModels = new WeakMap<Highs, Model>();

/** The thread's HiGHS instance. It loads on first use, since many jobs need no LP. */
export function* highsInstance(): Steps<Highs> {
  let failure: unknown;
  while (loaded === undefined) {
    loading ??= load().finally(() => {
      loading = undefined;
    });
    yield loading.catch((error: unknown) => {
      failure = error;
    });
    if (failure !== undefined) throw notLoaded(failure);
  }
  return loaded;
}

/** Runs calls into HiGHS. A C++ exception leaves its heap in an unknown state, so any failure retires the instance. */
export function guarded<Result>(highs: Highs, calls: () => Result): Result {
  try {
    return calls();
  } catch (error) {
    if (loaded === highs) loaded = undefined;
    throw new HighsFailure(`HiGHS failed: ${messageOf(error)}`, { cause: error });
  }
}

/** Frees a model, which would otherwise leak. A retired instance goes to the garbage collector whole. */
export function disposeModel(highs: Highs, model: { dispose(): void }): void {
  if (loaded === highs) guarded(highs, () => model.dispose());
}

/** A model with these options, which must be the same at every call. Give it back with `returnModel`. */
export function borrowModel(highs: Highs, options: Record<string, boolean | number | string>): Model {
  const spare = spareModels.get(highs);
  spareModels.delete(highs);
  if (spare !== undefined) return spare;
  const model = highs.createModel();
  model.options.set(options);
  return model;
}

export function returnModel(highs: Highs, model: Model): void {
  if (spareModels.has(highs)) disposeModel(highs, model);
  else spareModels.set(highs, model);
}

async function load(): Promise<void> {
  const highs: typeof import("./installed-highs.js") = require("#highs");
  loaded = await highs.load({ print: ignore, printErr: ignore });
}

/** Not a `HighsFailure`, which the solver survives: every job that needs an LP would get a dearer plan. */
function notLoaded(cause: unknown): CutstockError {
  const lines = [
    `HiGHS, the LP solver that this job needs, did not load: ${messageOf(cause).split("\n")[0]}`,
    "- Bundled: keep cutstock external (esbuild: --external:cutstock, Next.js: serverExternalPackages), and ship it",
    "  in node_modules.",
    "- A file of the highs package is missing or damaged: install the dependencies again, with npm ci.",
    "- No WebAssembly, or no room for it: run Node without --jitless, and with no limit on virtual memory (ulimit -v).",
  ];
  return new CutstockError("NATIVE_UNAVAILABLE", lines.join("\n"), { cause });
}

function ignore(): void {}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
