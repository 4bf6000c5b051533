// What is left to plan once some bars are cut, with the edits that the user has made since the plan.
import type { Job, Piece, Stock } from "../model/job.js";
import type { Plan } from "../model/plan.js";
import { remainingJob, type WorkDone } from "../model/remaining-job.js";
import { type Cells, lengthIn, mapLengths, STOCK_FIELDS, withUnit } from "./fields.js";
import type { Kind } from "./rows.js";

/** A job, with the key of the grid's row that each of its rows came from. */
export interface KeyedJob {
  job: Job & Required<Pick<Job, "unit">>;
  keys: Record<Kind, readonly number[]>;
}

/** The cells that change, by the key of their row, and the offcuts and spare bars that join the stock. */
export interface Rest {
  changes: Map<number, Cells>;
  newStock: Cells[];
  cutSoFar: Job["cutSoFar"];
}

type Counts = Pick<Piece, "quantity" | "maxQuantity">;

export function restOf(planned: KeyedJob, plan: Plan, done: WorkDone, now: KeyedJob): Rest {
  const left = remainingJob(planned.job, plan, done);
  const changes = new Map<number, Cells>();
  const carryOver = <K extends Kind>(
    kind: K,
    changeOf: (before: Job[K][number], after: Job[K][number], row: Job[K][number]) => Cells,
  ): void => {
    const places = new Map(planned.keys[kind].map((key, at) => [key, at]));
    for (const [at, key] of now.keys[kind].entries()) {
      const place = places.get(key);
      if (place === undefined) continue;
      const [before, row] = [planned.job[kind][place], now.job[kind][at]];
      // A row that now asks for something else is not served by what was cut.
      if (identityOf(before, planned) === identityOf(row, now))
        changes.set(key, changeOf(before, left[kind][place], row));
    }
  };
  carryOver("pieces", (before, after, row) => {
    const counts = ({ quantity = 1, maxQuantity = quantity }: Counts) => ({ quantity, maxQuantity });
    return lessWhatWent(counts(before), counts(after), { quantity: 1, ...row });
  });
  carryOver("stock", (before, after, row) => ({
    ...lessWhatWent(before, after, row),
    ...(row.cost === undefined && before.cost === undefined && after.cost !== undefined && { cost: after.cost }),
  }));
  const { unit } = planned.job;
  const newStock = left.stock.slice(planned.job.stock.length).map((row): Cells => ({ ...row }));
  return {
    changes,
    cutSoFar: left.cutSoFar,
    newStock:
      unit === now.job.unit
        ? newStock
        : newStock.map((row) => mapLengths(STOCK_FIELDS, row, (length) => withUnit(length, unit))),
  };
}

function identityOf({ length, material, angles }: Piece & Stock, { job }: KeyedJob): string {
  return JSON.stringify([lengthIn("mm", length, job.unit), material, angles]);
}

function lessWhatWent(before: Counts, after: Counts, row: Counts): Cells {
  const counts: Record<string, number> = {};
  for (const name of ["quantity", "maxQuantity"] as const) {
    const [count, went] = [row[name], (before[name] ?? 0) - (after[name] ?? 0)];
    if (count !== undefined && went > 0) counts[name] = Math.max(0, count - went);
  }
  return counts;
}
