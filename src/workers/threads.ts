import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Notice, Report, ThreadData } from "./messages.js";
import type { SharedQueue } from "./shared-queue.js";

export interface ThreadListener {
  onReport(thread: number, report: Report): void;
  /** The thread has ended, after all its reports. With `wasLast` none is left, since none would start. */
  onLost(thread: number, cause: Error, wasLast: boolean): void;
}

/** A thread that fails to start so many times in a row is given up. */
const MOST_FAILED_STARTS = 3;

/** A dispatcher's worker threads. One that ends is replaced. */
export class Threads {
  readonly #workers = new Map<number, Worker>();
  readonly #ports = new Map<number, MessagePort>();
  #started = 0;
  #isNeeded = false;
  #isDismissed = false;

  constructor(
    private readonly script: string,
    private readonly queue: SharedQueue,
    private readonly listener: ThreadListener,
  ) {}

  /** Starts threads until there are so many, or as many as the queue is made for. */
  growTo(count: number): void {
    while (this.#started < Math.min(count, this.queue.threads)) this.#start(this.#started++);
  }

  /** Only then do the threads keep the process alive. */
  setNeeded(isNeeded: boolean): void {
    if (isNeeded === this.#isNeeded) return;
    this.#isNeeded = isNeeded;
    for (const worker of this.#workers.values()) isNeeded ? worker.ref() : worker.unref();
  }

  tell(thread: number, notice: Notice): void {
    this.#ports.get(thread)?.postMessage(notice);
  }

  wakeOne(): void {
    for (const thread of this.#workers.keys()) {
      if (!this.queue.rouse(thread)) continue;
      this.tell(thread, null);
      return;
    }
  }

  replace(thread: number): void {
    void this.#workers.get(thread)?.terminate();
  }

  async dismiss(): Promise<void> {
    this.#isDismissed = true;
    await Promise.all([...this.#workers.values()].map((worker) => worker.terminate()));
  }

  #start(thread: number, failedStarts = 0): void {
    const { queue, listener } = this;
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(this.script, {
      workerData: { port: port2, thread, threads: queue.threads, memory: queue.memory } satisfies ThreadData,
      transferList: [port2],
      // Left alone, V8 goes on doubling this space for tens of thousands of jobs, which looks like a leak.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
      // The application's flags are not for our threads, and some, such as --input-type, would stop them starting.
      execArgv: [],
    });
    let hasStarted = false;
    let failure: Error | undefined;
    const receive = (report: Report | null): void => {
      if (report === null) hasStarted = true;
      else listener.onReport(thread, report);
    };
    port.on("message", receive).unref();
    worker.on("error", (error: Error) => {
      failure = error;
    });
    worker.on("exit", (code) => {
      // Its last reports may not have been delivered yet.
      for (let last = receiveMessageOnPort(port); last; last = receiveMessageOnPort(port)) receive(last.message);
      this.#workers.delete(thread);
      this.#ports.delete(thread);
      if (this.#isDismissed) return;
      const cause = failure ?? new Error(`A worker thread exited with code ${code}.`);
      const failed = hasStarted ? 0 : failedStarts + 1;
      // It may have been woken for a job, which another should now take.
      queue.rouse(thread);
      this.wakeOne();
      listener.onLost(thread, cause, failed === MOST_FAILED_STARTS && this.#workers.size === 0);
      if (failed < MOST_FAILED_STARTS) this.#start(thread, failed);
    });
    if (!this.#isNeeded) worker.unref();
    this.#workers.set(thread, worker);
    this.#ports.set(thread, port);
  }
}
