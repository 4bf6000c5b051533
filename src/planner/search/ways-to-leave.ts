import type { Work } from "../../core/work.js";
import type { Steps } from "../../steps.js";

/** Past either, the choices are too many to try, and the cost of a partial plan stays unproved. */
const MOST = { choices: 200, tries: 1_000_000 };
const WORK_PER_TRY = 3;

/**
 * Every way to leave pieces uncut whose lengths add up to `total`, as the count of each. `isAll` is false where there
 * were too many.
 */
export function* waysToLeave(
  lengths: readonly number[],
  demands: readonly number[],
  total: number,
  work: Work,
): Steps<{ ways: number[][]; isAll: boolean }> {
  const rests = lengths.map(() => 0);
  for (let item = lengths.length - 2; item >= 0; item--)
    rests[item] = rests[item + 1] + lengths[item + 1] * demands[item + 1];
  const ways: number[][] = [];
  if (!Number.isSafeInteger(rests[0] + total)) return { ways, isAll: false };
  // A count above the most that may be left marks an item that is not yet tried.
  const counts = [Infinity];
  for (let missing = total, tries = 0; counts.length > 0; tries++) {
    if (ways.length > MOST.choices || tries > MOST.tries) return { ways, isAll: false };
    work.spend(WORK_PER_TRY);
    if (work.endsStep()) yield;
    const item = counts.length - 1;
    if (counts[item] < Infinity) missing += counts[item] * lengths[item];
    counts[item] = Math.min(counts[item] - 1, demands[item], Math.floor(missing / lengths[item]));
    if (counts[item] < 0 || missing - counts[item] * lengths[item] > rests[item]) {
      counts.pop();
      continue;
    }
    missing -= counts[item] * lengths[item];
    if (missing === 0) ways.push(lengths.map((_, at) => counts[at] ?? 0));
    else counts.push(Infinity);
  }
  return { ways, isAll: true };
}
