import type { Goal } from "../finish/index.js";
import type { MeasuredJob } from "../model/measure.js";
import { divideDown, ratio, subtract } from "../model/whole.js";
import type { Problem } from "./problem.js";

/** What tells one material's equally cheap plans apart, in the steps of its grid. */
export function goalOf({ stock, minOffcut }: MeasuredJob, { grid, stockRows }: Problem, prefer: Goal["prefer"]): Goal {
  const stocks = stockRows.map(([row]) => {
    const { length, usable } = stock[row];
    const spare = minOffcut === undefined ? undefined : subtract(usable, minOffcut);
    const offcutLoad = spare === undefined ? Infinity : spare < 0 ? -1 : Number(divideDown(spare, grid.step));
    return { length: ratio(length, grid.step), usable: ratio(usable, grid.step), offcutLoad };
  });
  return { prefer, stocks };
}
