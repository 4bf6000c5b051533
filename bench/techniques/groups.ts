import type { Job } from "../../src/index.js";
import { instanceOf } from "../../src/pricer-bench/workloads.js";
import type { Instance } from "../../src/solver/instance.js";
import { randomJob } from "../../test/support/servers/jobs.js";
import { classPattern, jobOf, listEntries, readOrder } from "../bpplib/instances.js";
import { FAMILIES_WITH_RULES, generate, USUAL_FAMILIES } from "../everyday/families.js";
import { readJsonLines } from "../shared.js";

/** At most `sample` of each of these classes of BPPLIB. None where the library is absent. */
export function fromLibrary(classes: string, sample: number): Instance[] {
  return instancesOf(
    (listEntries(classPattern(classes), sample)?.flat() ?? []).map((entry) => jobOf(readOrder(entry))),
  );
}

export function fromFile(path: string): Instance[] {
  return instancesOf(readJsonLines<{ job: Job }>(path).map(({ job }) => job));
}

function generated(families: readonly string[], count: number): Instance[] {
  return instancesOf(families.flatMap((family) => generate(family, 1, count).map(({ job }) => job)));
}

function instancesOf(jobs: readonly Job[]): Instance[] {
  return jobs.flatMap((job) => instanceOf(job) ?? []);
}

export const GROUPS: Record<string, () => Instance[]> = {
  small: () => instancesOf(Array.from({ length: 500 }, (_, seed) => randomJob(seed, 10))),
  easy: () => fromLibrary("falkenauer,scholl-1,scholl-2,schwerin,waescher,random", 17),
  hard: () => [...fromLibrary("hard28", 28), ...fromLibrary("ai-201,ani-201,gi-125,scholl-3", 8)],
  everyday: () => generated(USUAL_FAMILIES, 6),
  rules: () => generated(FAMILIES_WITH_RULES, 3),
};
