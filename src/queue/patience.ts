import { onAbort } from "../workers/abort.js";

const FIRST_RETRY_MS = 100;
/** Long enough to spare a Redis in trouble, and short enough to find it soon after it is well. */
const LAST_RETRY_MS = 2000;

/** A timer set for longer fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Waits for `work` to settle, but no longer than `ms`: while Redis is away, a command waits for it for ever. */
export async function waitAtMost(ms: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, Math.min(ms, LONGEST_TIMER_MS))));
  await Promise.race([work.catch(() => {}), timeUp]);
  clearTimeout(timer);
}

/** As `work`, but resolves with nothing as soon as `signal` aborts. */
export function until<T>(signal: AbortSignal, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) resolve(undefined);
    work.then(resolve, reject).finally(onAbort(signal, () => resolve(undefined)));
  });
}

/** Waits for `ms`, or until `signal` aborts. */
export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await until(signal, new Promise((resolve) => (timer = setTimeout(resolve, ms))));
  clearTimeout(timer);
}

/** How long to wait after this many failures in a row. */
export function retryDelayMs(failures: number): number {
  return Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LAST_RETRY_MS);
}

/** Does `chore` again and again until `signal` aborts, and less often while it fails. It never rejects. */
export async function repeat(
  chore: () => Promise<unknown>,
  { everyMs, signal, onError }: { everyMs: number; signal: AbortSignal; onError?: (error: unknown) => void },
): Promise<void> {
  let failures = 0;
  while (!signal.aborted) {
    try {
      await chore();
      failures = 0;
    } catch (error) {
      if (!signal.aborted) onError?.(error);
      failures++;
    }
    const delayMs = failures === 0 ? everyMs : Math.max(everyMs, retryDelayMs(failures));
    if (delayMs > 0) await pause(delayMs, signal);
  }
}
