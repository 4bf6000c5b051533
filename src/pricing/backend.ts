import type { KnapsackBackend } from "./knapsack/interface.js";
import type { PatternBackend } from "./patterns/pricer.js";

export type BackendName = "native" | "typescript";

/** The hot code, in C++ or in TypeScript. */
export interface Backend extends KnapsackBackend, PatternBackend {
  readonly name: BackendName;
}
