// Sends the job to the service, and follows its search.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { SolveOptions } from "../../model/options.js";
import type { Plan } from "../../model/plan.js";
import { addJob, eventsOf, type Failure, stopJob, UNREACHABLE } from "../api.js";
import { type KeyedJob, type Rest, restOf } from "../rest.js";
import { isFilled, KINDS, rowOf } from "../rows.js";
import { draft, grids, setRows } from "./draft.js";
import { clearFaults, refuse } from "./faults.js";
import { kept, offerUndo } from "./kept.js";
import { changeReading, isReading, openFindings, readAgainIfNeeded, reading } from "./reading.js";
import { barsCut, earlier, type Result, result, workDone } from "./result.js";

const RETRY_MS = 1000;

export const options = kept<Pick<SolveOptions, "timeLimitMs" | "prefer" | "sequence" | "allowPartial">>("options", {});

/** The job in the service's hands. A reload finds it again. */
export const search = kept<(KeyedJob & { id: string; startedAt: number }) | undefined>("search", undefined);

export const bestSoFar = signal<Plan>();
export const isDisconnected = signal(false);
const isSending = signal(false);
export const isBusy = computed(() => isSending.value || isReading.value || search.value !== undefined);

/** Bars that are ticked off are never planned again, so with any of those it plans the rest. */
export async function solve({ fromEarlier = false, allowPartial = false } = {}): Promise<void> {
  if (isBusy.value) return;
  clearFaults();
  isSending.value = true;
  try {
    const planned = fromEarlier || barsCut.value > 0 ? result.value : undefined;
    if (!planned) await readAgainIfNeeded();
    checkReady();
    if (planned) {
      const cutSoFar = barsCut.value > 0 ? takeOffWhatIsCut(planned) : undefined;
      earlier.value = { job: planned.job, plan: planned.plan, cutSoFar };
    }
    changeReading({ isFolded: true });
    const { job, keys } = draft.value;
    const startFrom = earlier.value && { job: earlier.value.job, plan: earlier.value.plan };
    const id = await addJob(
      { ...job, cutSoFar: earlier.value?.cutSoFar },
      { ...options.value, ...(allowPartial && { allowPartial }), startFrom },
    );
    search.value = { id, job, keys, startedAt: Date.now() };
  } catch (failure) {
    refuse(failure as Failure, draft.value.keys);
  } finally {
    isSending.value = false;
  }
}

function checkReady(): void {
  const refusal = (path: string, message: string): Failure => ({ code: "INVALID_JOB", path, message });
  const { pieces, stock } = draft.value.job;
  if (openFindings.value.length > 0)
    throw refusal("file", "Nothing is planned while a question about the list is open.");
  if (pieces.length === 0) throw refusal("pieces", "Enter the pieces to cut, or open a list.");
  if (stock.length === 0) throw refusal("stock", "Enter the length of at least one bar of stock.");
}

function takeOffWhatIsCut(planned: Result): Rest["cutSoFar"] {
  const { changes, newStock, cutSoFar } = restOf(planned, planned.plan, workDone.value, draft.value);
  offerUndo("What was cut is taken off the pieces and the stock.");
  batch(() => {
    for (const kind of KINDS) {
      const rows = grids[kind].value
        .filter(isFilled)
        .map(({ key, cells }) => ({ key, cells: { ...cells, ...changes.get(key) } }));
      setRows(kind, kind === "stock" ? [...rows, ...newStock.map(rowOf)] : rows);
    }
    result.value = undefined;
    reading.value = undefined;
  });
  return cutSoFar;
}

export async function stop(): Promise<void> {
  const now = search.value;
  if (now) await stopJob(now.id).catch((failure: Failure) => end(now, bestSoFar.value, failure));
}

function end(ended: NonNullable<typeof search.value>, plan: Plan | undefined, failure?: Failure): void {
  const { id, job, keys } = ended;
  if (search.value?.id !== id) return;
  batch(() => {
    search.value = undefined;
    if (failure) refuse(failure, keys);
    if (!plan) return;
    result.value = { id, job, keys, plan };
    earlier.value = undefined;
  });
}

async function follow(followed: NonNullable<typeof search.value>): Promise<void> {
  const isWanted = (): boolean => search.value?.id === followed.id;
  while (isWanted()) {
    try {
      for await (const { type, data } of eventsOf(followed.id)) {
        if (!isWanted()) return;
        isDisconnected.value = false;
        if (type === "failed") throw data.error;
        if (type === "done") return end(followed, data);
        bestSoFar.value = data;
      }
    } catch (error) {
      const failure = error as Failure;
      if (failure.code === "UNKNOWN_JOB")
        failure.message = "The service has lost this search, perhaps in a restart. Solve again.";
      // Every plan that came is a valid one, so the best of them is worth keeping.
      if (failure.code !== UNREACHABLE) return end(followed, bestSoFar.value, failure);
    }
    isDisconnected.value = true;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

effect(() => {
  const now = search.value;
  bestSoFar.value = undefined;
  isDisconnected.value = false;
  if (now) untracked(() => follow(now));
});
