import { EXACT_STEPS, OVERFULL_PARTS } from "../model/limits.js";
import { nameOf } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import type { PlanPattern } from "../model/plan.js";
import { add, divideDown, larger, multiply, subtract, type Whole } from "../model/whole.js";
import { checkRules } from "./bar-rules.js";
import type { Claims, Problems } from "./claims.js";

/** Whether every index names a row of the job, and every count of pieces can be added up exactly. */
export function checkReferences({ job }: MeasuredJob, plan: Claims, problems: Problems): boolean {
  const aRowOf = (key: "stock" | "pieces") => `an index into the job's ${key}, below ${job[key].length}`;
  let pieces = 0;
  plan.patterns.forEach(({ stock, count, cuts }, at) => {
    if (stock >= job.stock.length) problems.expect(`patterns[${at}].stock`, aRowOf("stock"), stock);
    if (cuts.length === 0) problems.expect(`patterns[${at}].cuts`, "at least one cut", cuts);
    cuts.forEach((cut, k) => {
      pieces += count * cut.count;
      if (cut.piece >= job.pieces.length)
        problems.expect(`patterns[${at}].cuts[${k}].piece`, aRowOf("pieces"), cut.piece);
    });
  });
  if (pieces > Number.MAX_SAFE_INTEGER) problems.add("patterns: they cut more pieces than any job can order.");
  for (const list of ["unplaced", "surplus"] as const) {
    plan[list].forEach(({ piece }, at) => {
      if (piece >= job.pieces.length) problems.expect(`${list}[${at}].piece`, aRowOf("pieces"), piece);
    });
  }
  return !problems.any;
}

/** Whether each pattern can be cut from its bar. */
export function checkPatterns(measured: MeasuredJob, patterns: readonly PlanPattern[], problems: Problems): void {
  const { job, kerf } = measured;
  const mayBeRounded = measured.stock.some(({ usable }) => add(usable, kerf) > EXACT_STEPS);
  patterns.forEach(({ stock, cuts }, at) => {
    const bar = measured.stock[stock];
    let pieces = 0;
    let length: Whole = 0;
    for (const { piece, count } of cuts) {
      pieces += count;
      length = add(length, multiply(measured.pieces[piece], count));
    }
    const excess = subtract(add(length, multiply(kerf, pieces - 1)), bar.usable);
    if (excess > 0 && !(mayBeRounded && multiply(excess, OVERFULL_PARTS) <= bar.length)) {
      problems.add(`patterns[${at}]: the bar is overfull by ${measured.toUnit(excess)}.`);
    }
    const held = {
      pieces,
      lengths: new Set(cuts.map(({ piece }) => measured.pieces[piece])).size,
      leftover: larger(0, subtract(0, add(excess, kerf))),
      slack: mayBeRounded ? divideDown(bar.length, OVERFULL_PARTS) : 0,
    };
    checkRules(measured, bar, held, `patterns[${at}]`, problems);

    const material = job.stock[stock].material ?? job.pieces[cuts[0].piece].material;
    const stranger = cuts.find(({ piece }) => job.pieces[piece].material !== material);
    if (stranger) problems.add(`patterns[${at}]: pieces[${stranger.piece}] is on a bar for ${nameOf(material)}.`);
  });
}
