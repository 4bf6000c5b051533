// The threads that help with jobs. All solves of the calling thread share them, and they stay warm in between.
import { join } from "node:path";
import { CutstockError } from "../../errors.js";
import { onAbort } from "../../workers/abort.js";
import { usableCores } from "../../workers/cores.js";
import { type Assignment, Dispatcher } from "../../workers/dispatcher.js";
import type { HelperTask, News } from "./messages.js";

/** Then the threads end, and give their memory back. */
const IDLE_MS = 60_000;

/** More threads than cores would only make every step longer, and the time limit less exact. */
export const MOST_HELPERS = usableCores() - 1;

let dispatcher: Dispatcher | undefined;
let tasks = 0;
let idle: NodeJS.Timeout | undefined;

export interface HelperListener {
  onNews(news: News): void;
  /** Once, whether it has done its work, failed or died. `unavailable` says that no thread can start. */
  onEnd(unavailable: Error | undefined): void;
}

/** Gives the task to the next free thread. The function that it returns calls the task off. */
export function assign(task: HelperTask, stopSignal: AbortSignal | undefined, listener: HelperListener): () => void {
  dispatcher ??= new Dispatcher(join(__dirname, "cutstock-helper.js"), MOST_HELPERS);
  const own = dispatcher;
  let isOpen = true;
  const close = (unavailable?: Error): void => {
    if (!isOpen) return;
    isOpen = false;
    stopListening();
    if (--tasks === 0) idle = setTimeout(endThreads, IDLE_MS).unref();
    listener.onEnd(unavailable);
  };
  const assignment: Assignment = {
    task,
    slot: undefined,
    get isStopped() {
      return stopSignal?.aborted === true;
    },
    report: (news) => isOpen && listener.onNews(news as News),
    end: (outcome) => close("fault" in outcome && outcome.fault instanceof CutstockError ? outcome.fault : undefined),
  };
  const stopListening = onAbort(stopSignal, () => own.stop(assignment));
  clearTimeout(idle);
  tasks++;
  own.add(assignment);
  return () => {
    if (isOpen) own.abort(assignment);
    close();
  };
}

function endThreads(): void {
  void dispatcher?.close();
  dispatcher = undefined;
}
