// The plan on the page, and how far its cutting has come.
import { computed } from "@preact/signals";
import type { Job } from "../../model/job.js";
import type { Plan } from "../../model/plan.js";
import type { WorkDone } from "../../model/remaining-job.js";
import type { KeyedJob } from "../rest.js";
import { draft } from "./draft.js";
import { kept, lastStep } from "./kept.js";

export interface Result extends KeyedJob {
  /** The service's, of the job that gave this plan. */
  id: string;
  plan: Plan;
}

interface Progress {
  /** Of the result that it belongs to. */
  id?: string;
  /** Bars that are cut, by pattern. */
  bars: Record<number, number>;
  /** Pieces to cut again, by their row in the job. */
  spoiled: Record<number, number>;
}

const NO_PROGRESS: Progress = { bars: {}, spoiled: {} };

export const result = kept<Result | undefined>("result", undefined);
/** The plan that the rest starts from, until the rest has a plan of its own. */
export const earlier = kept<({ job: Job; plan: Plan } & Pick<Job, "cutSoFar">) | undefined>("earlier", undefined);
const lastProgress = kept("progress", NO_PROGRESS);

export const progress = computed(() => (lastProgress.value.id === result.value?.id ? lastProgress.value : NO_PROGRESS));
export const barsCut = computed(() => Object.values(progress.value.bars).reduce((sum, bars) => sum + bars, 0));

const plannedJob = computed(() => JSON.stringify(result.value?.job));
export const isOutdated = computed(
  () => result.value !== undefined && plannedJob.value !== JSON.stringify(draft.value.job),
);

/** How many pieces of each row the bars that are cut have given. */
export const piecesCut = computed(() => {
  const counts = new Map<number, number>();
  for (const [pattern, bars] of Object.entries(progress.value.bars))
    for (const { piece, count } of bars > 0 ? (result.value?.plan.patterns[Number(pattern)].cuts ?? []) : [])
      counts.set(piece, (counts.get(piece) ?? 0) + bars * count);
  return counts;
});

export const workDone = computed(
  () =>
    ({
      cut: Object.entries(progress.value.bars).map(([pattern, bars]) => ({ pattern: Number(pattern), bars })),
      // A bar may have been unticked since.
      spoiled: Object.entries(progress.value.spoiled)
        .map(([piece, quantity]) => ({
          piece: Number(piece),
          quantity: Math.min(quantity, piecesCut.value.get(Number(piece)) ?? 0),
        }))
        .filter(({ quantity }) => quantity > 0),
    }) satisfies WorkDone,
);

export function forgetPlan(): void {
  result.value = undefined;
  earlier.value = undefined;
}

export function setProgress(part: "bars" | "spoiled", index: number, count: number): void {
  lastStep.value = undefined;
  lastProgress.value = { ...progress.value, id: result.value?.id, [part]: { ...progress.value[part], [index]: count } };
}
