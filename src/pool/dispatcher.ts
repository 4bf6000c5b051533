import { CutstockError } from "../errors.js";
import { Crew, type CrewListener } from "./crew.js";
import type { PooledJob } from "./pooled-job.js";
import type { Report } from "./task.js";
import { MARKS, Tray } from "./tray.js";

/**
 * A solve looks up every few milliseconds, so one that has ignored an abort for this long is stuck in a long step.
 * Its thread is then replaced, which takes about as long again and loses the compiled code.
 */
const ABORT_GRACE_MS = 250;

/** Keeps the tray filled from the jobs that wait, and brings each outcome back to its job. */
export class Dispatcher implements CrewListener {
  readonly #tray: Tray;
  readonly #crew: Crew;
  readonly #waiting = new Set<PooledJob>();
  /** Sees jobs added later, too. A new iterator would first step over every job that has left the set. */
  #inTurn = this.#waiting.values();
  readonly #bySlot = new Map<number, PooledJob>();
  readonly #freeSlots: number[];
  #tickets = 0;
  #failure: Error | undefined;
  #onIdle: (() => void) | undefined;

  constructor(threads: number) {
    this.#tray = Tray.empty(threads);
    this.#freeSlots = Array.from({ length: this.#tray.slots }, (_, slot) => slot);
    this.#crew = new Crew(this.#tray, this);
  }

  add(job: PooledJob): void {
    if (this.#failure) job.end({ fault: this.#failure });
    else this.#waiting.add(job);
    this.#fillTray();
  }

  stop({ slot }: PooledJob): void {
    if (slot !== undefined) this.#mark(slot, MARKS.stop);
  }

  abort(job: PooledJob): void {
    const { slot } = job;
    if (slot === undefined) {
      this.#waiting.delete(job);
      // An iterator that stands still keeps the set's earlier tables, and so the jobs that have left them.
      this.#inTurn = this.#waiting.values();
    } else if (this.#tray.withdraw(slot)) this.#free(slot);
    else {
      this.#mark(slot, MARKS.abort);
      setTimeout(() => this.#abandon(job), ABORT_GRACE_MS).unref();
    }
    this.#fillTray();
  }

  /** Waits for all jobs, and ends the threads. */
  async close(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      this.#fillTray();
    });
    await this.#crew.dismiss();
  }

  onReport(thread: number, report: Report): void {
    const job = this.#bySlot.get(report.slot) as PooledJob;
    if ("asks" in report) this.#crew.tell(thread, job.task);
    else if ("progress" in report) job.report(report.progress);
    else {
      this.#free(report.slot);
      job.end(report);
      this.#fillTray();
    }
  }

  onLost(thread: number, cause: Error, wasLast: boolean): void {
    if (wasLast) {
      const message = `No worker thread could start. A bundle must keep cutstock external. ${cause.message}`;
      this.#failure = new CutstockError("NATIVE_UNAVAILABLE", message, { cause });
      for (const job of this.#waiting) job.end({ fault: this.#failure });
      this.#waiting.clear();
    }
    for (const [slot, job] of this.#bySlot) {
      if (!wasLast && this.#tray.holderOf(slot) !== thread) continue;
      this.#free(slot);
      job.end({ fault: this.#failure ?? cause });
    }
    this.#fillTray();
  }

  #fillTray(): void {
    while (this.#waiting.size > 0 && this.#freeSlots.length > 0) {
      const job = this.#inTurn.next().value as PooledJob;
      const slot = this.#freeSlots.pop() as number;
      this.#waiting.delete(job);
      this.#bySlot.set(slot, job);
      job.slot = slot;
      this.#tray.offer(slot, this.#tickets++, job.task, job.isStopped ? MARKS.stop : 0);
      this.#crew.wakeOne();
    }
    this.#crew.setNeeded(this.#bySlot.size > 0);
    if (this.#bySlot.size === 0) this.#onIdle?.();
  }

  #free(slot: number): void {
    (this.#bySlot.get(slot) as PooledJob).slot = undefined;
    this.#bySlot.delete(slot);
    this.#tray.clear(slot);
    this.#freeSlots.push(slot);
  }

  /** A thread that takes the job later reads the marks itself. */
  #mark(slot: number, marks: number): void {
    this.#tray.mark(slot, marks);
    this.#crew.tell(this.#tray.holderOf(slot), null);
  }

  #abandon({ slot }: PooledJob): void {
    if (slot === undefined || this.#tray.mark(slot, MARKS.abandoned) & MARKS.done) return;
    this.#crew.replace(this.#tray.holderOf(slot));
  }
}
