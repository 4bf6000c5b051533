import { randomJob } from "../../test/support/servers/jobs.js";
import { classPattern, jobOf, listEntries, readOrder } from "../bpplib/instances.js";
import { FAMILIES_WITH_RULES, generate, USUAL_FAMILIES } from "../everyday/families.js";
import type { Trial } from "./run.js";

/** At most `sample` of each of these classes of BPPLIB. None where the library is absent. */
export function fromLibrary(classes: string, sample: number): Trial[] {
  const entries = listEntries(classPattern(classes), sample)?.flat() ?? [];
  return entries.map((entry) => ({ name: entry.name, job: jobOf(readOrder(entry)), leastBars: entry.optimum }));
}

export const GROUPS: Record<string, () => Trial[]> = {
  small: () => Array.from({ length: 500 }, (_, seed) => ({ name: `small-${seed}`, job: randomJob(seed, 10) })),
  easy: () => fromLibrary("falkenauer,scholl-1,scholl-2,schwerin,waescher,random", 17),
  hard: () => [...fromLibrary("hard28", 28), ...fromLibrary("ai-201,ani-201,ai-402,gi-125,scholl-3", 8)],
  everyday: () => USUAL_FAMILIES.flatMap((family) => generate(family, 1, 6)),
  rules: () => FAMILIES_WITH_RULES.flatMap((family) => generate(family, 1, 3)),
};
