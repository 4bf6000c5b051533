import { meant, toNumber } from "../../model/fraction.js";
import type { Unit } from "../../model/job.js";
import { convert } from "../../model/length.js";
import type { Findings } from "./findings.js";
import type { Entry, Listing } from "./listing.js";

/** The `setupCost` of a job that has this stock and unit: the one given, or else the file's own. */
export function setupCostOf(
  file: Listing,
  { given, stock, unit }: { given: number | undefined; stock: readonly Entry[]; unit: Unit | undefined },
  findings: Findings,
): number | undefined {
  const { setupCost: own, planUnit } = file.json ?? {};
  if (given !== undefined && own !== undefined) findings.note(`its own setupCost is replaced by ${given}`);
  if (given !== undefined || !own) return given ?? own;
  if (file.stock.length > 0 && isPriced(file.stock) !== isPriced(stock)) {
    const [was, is] = isPriced(stock) ? ["a length", "money"] : ["money", "a length"];
    findings.warn(`its setupCost of ${own} was ${was}, and with this stock it is ${is}`, [
      { options: { setupCost: { ask: "AMOUNT" } }, purpose: `to give it as ${is}` },
    ]);
    return own;
  }
  // Where stock has no price the cost is a length, and changes its unit with the others.
  return isPriced(stock) || !planUnit || !unit || planUnit === unit
    ? own
    : toNumber(convert(meant(own), planUnit, unit));
}

function isPriced(stock: readonly Entry[]): boolean {
  return stock.some(({ cost = 0 }) => cost > 0);
}
