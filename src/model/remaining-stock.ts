// The stock that is left once some bars are cut.
import { creditFor, priceOf } from "./costs.js";
import { toNumber } from "./fraction.js";
import type { Piece, Stock } from "./job.js";
import type { MeasuredJob } from "./measure.js";
import type { Offcut, PlanTotals } from "./plan.js";

/**
 * The job's rows less what `used` took, and after them the spare bars of opened packs and the offcuts. Each new row
 * costs what the plan credited for it, which is 0 without an `offcutValue`, so no credit is earned twice.
 */
export function remainingStock(measured: MeasuredJob, used: PlanTotals, piecesLeft: readonly Piece[]): Stock[] {
  const { job } = measured;
  const ordered = new Set(piecesLeft.filter(({ quantity }) => quantity !== 0).map(({ material }) => material));
  const rows = [...job.stock];
  const added: Stock[] = [];
  for (const { stock: row, bars, spareBars = 0 } of used.stock) {
    const { quantity } = rows[row];
    if (quantity !== undefined) rows[row] = { ...rows[row], quantity: quantity - bars - spareBars };
    if (spareBars > 0) added.push(spareBarsOf(measured, row, spareBars));
  }
  for (const offcut of used.offcuts) added.push(offcutRowOf(measured, offcut));

  // Limited stock without a material is ambiguous beside several materials.
  const usable = added.filter(({ material }) => material !== undefined || ordered.size <= 1);
  // So is a row that has a price beside one that has none, and therefore costs its length.
  const hasPrices = usable.some(({ cost }) => cost !== 0);
  const priced = (stock: Stock, row: number): Stock => ({ ...stock, cost: toNumber(priceOf(measured, row)) });
  return (hasPrices ? rows.map(priced) : rows).concat(usable);
}

function spareBarsOf(measured: MeasuredJob, row: number, quantity: number): Stock {
  const { id, packSize, ...bar } = measured.job.stock[row];
  return { ...bar, quantity, cost: toNumber(creditFor(measured, row, measured.stock[row].length)) };
}

/** It keeps its bar's own trims and rules, as it would meet the job's again. */
function offcutRowOf({ job, stock }: MeasuredJob, { stock: row, length, count, material, value = 0 }: Offcut): Stock {
  const { id, packSize, ...bar } = job.stock[row];
  const offcut: Stock = { ...bar, length, quantity: count, cost: value, label: "offcut" };
  if (material !== undefined) offcut.material ??= material;
  // Its length already stops short of the bar's trimmed end, which must not come off a second time.
  if (stock[row].trimEnd > 0) offcut.trimEnd = 0;
  return offcut;
}
