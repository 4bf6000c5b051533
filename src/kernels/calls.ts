import { loadAddon } from "../pricing/addon.js";
import type { Backend } from "../pricing/backend.js";
import { sheet } from "./sheet.js";
import type { ValuationProblem, ValuationResult } from "./valuation/interface.js";
import { valueOrder } from "./valuation/valuation.js";

/** The addon's kernels that end within one call. Each reads a `sheet`, and does just what its TypeScript does. */
export interface NativeCalls {
  /** The lengths, the demands, the bar, its supply, the tries for each bar and for all. Gives those taken, and runs. */
  fillBars(cells: Float64Array): Float64Array;
  /** The fields of the problem. Gives the values as a list, and then the runs. */
  valueOrder(cells: Float64Array): Float64Array;
  /** Says whether it has put better counts in the table. Its last cell gets the work that is left. */
  placePieces(cells: Float64Array, counts: Float64Array): boolean;
}

export function nativeCallsOf(backend: Backend): NativeCalls | undefined {
  return backend.name === "native" ? (loadAddon() as unknown as NativeCalls) : undefined;
}

export function valueOrderOn(backend: Backend, problem: ValuationProblem): ValuationResult {
  const native = nativeCallsOf(backend);
  if (native === undefined) return valueOrder(problem);
  const { lengths, demands, bar, least, most, work } = problem;
  sheet.clear().putList(lengths).putList(demands).putBar(bar).put(least).put(most).put(work);
  const answer = native.valueOrder(sheet.cells);
  return { values: answer.subarray(1, 1 + answer[0]), runs: answer.subarray(1 + answer[0]) };
}
