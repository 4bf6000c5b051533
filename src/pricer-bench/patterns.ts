import { isDeepStrictEqual } from "node:util";
import type { Addon } from "../pricing/addon.js";
import type { BackendName } from "../pricing/backend.js";
import { loadBackend } from "../pricing/load-backend.js";
import type { PricingResult } from "../pricing/patterns/pricer.js";
import { measureStores, type StoreFigures } from "./pattern-store.js";
import type { PatternCall } from "./record.js";
import { type Figure, medianMs } from "./timing.js";

export interface PatternRow {
  name: string;
  calls: number;
  microsecondsPerCall: { typescript: number; native: Figure };
  /** The pattern store, under the name that the output of the command has. */
  pool: StoreFigures;
}

/** Times both pattern pricers on the calls of one solve, and both stores on the patterns found. Throws if they differ. */
export function replayPatternCalls(name: string, calls: readonly PatternCall[], addon: Addon | undefined): PatternRow {
  const results = replay(calls, "typescript");
  if (addon !== undefined && !isDeepStrictEqual(replay(calls, "native").map(outcomeOf), results.map(outcomeOf))) {
    throw new Error(`${name}: the two pattern pricers found different patterns`);
  }
  const time = (backend: BackendName): number => (1000 * medianMs(() => replay(calls, backend))) / results.length;
  // Duals from the middle of the solve leave some of the store attractive, and some not.
  const requests = calls.filter((call) => call.method === "price");
  return {
    name,
    calls: results.length,
    microsecondsPerCall: { typescript: time("typescript"), native: addon === undefined ? null : time("native") },
    pool: measureStores(name, results, requests[requests.length >> 1].request, addon),
  };
}

function replay(calls: readonly PatternCall[], backend: BackendName): PricingResult[] {
  const pricer = loadBackend(backend).createPatternPricer();
  const results: PricingResult[] = [];
  for (const call of calls) {
    if (call.method === "setProblem") pricer.setProblem(call.problem);
    else results.push(call.method === "price" ? pricer.price(call.request) : pricer.resume());
  }
  pricer.dispose();
  return results;
}

function outcomeOf({ stocks, starts, items, counts, barValues }: PricingResult): number[][] {
  return [stocks, starts, items, counts, barValues].map((numbers) => Array.from(numbers));
}
