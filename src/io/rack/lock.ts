import { setTimeout as delay } from "node:timers/promises";
import type * as Lockfile from "proper-lockfile";
import { cannotWrite } from "../file-target.js";

/** A run that is killed keeps others waiting this long. One that only stalls so long loses its lock, and writes nothing over theirs. */
const STALE_MS = 4000;
const RENEW_MS = 1000;
const RETRY_MS = 50;

/** Waits until no other run holds the file, in this process or another. Gives the function that frees it. */
export async function lockFile(target: string, onWait?: () => void): Promise<() => Promise<void>> {
  const { lock } = loadLockfile();
  for (let tries = 0; ; tries++) {
    try {
      const release = await lock(target, { realpath: false, stale: STALE_MS, update: RENEW_MS, onCompromised() {} });
      return () => release().catch(() => {});
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw cannotWrite(target, error);
      if (tries === 0) onWait?.();
      await delay(RETRY_MS * (1 + Math.random()));
    }
  }
}

/**
 * On loading, the library listens for signals, and ends the process where it finds no other listener. A host's `once`
 * listener is gone by the time it looks, so the library's must come first.
 */
function loadLockfile(): typeof Lockfile {
  const signalListeners = () =>
    process.eventNames().flatMap((name) => {
      const signal = String(name) as NodeJS.Signals;
      return signal.startsWith("SIG") ? process.listeners(signal).map((listener) => ({ signal, listener })) : [];
    });
  const hosts = new Set(signalListeners().map(({ listener }) => listener));
  const library = require("proper-lockfile");
  for (const { signal, listener } of signalListeners().filter(({ listener }) => !hosts.has(listener))) {
    process.off(signal, listener).prependListener(signal, listener);
    // Node ignores this one, so that a write past the limit on a file's size fails as any other does.
    if (signal === "SIGXFSZ") process.on(signal, () => {});
  }
  return library;
}
