import type { Link } from "./link.js";
import { repeat } from "./patience.js";
import { sweep } from "./scripts/expire.js";

const SWEEP_INTERVAL_MS = 1000;

/**
 * Clears out what has expired until the link closes. Every client and worker does so, which also shows an idle one
 * that its server has frozen or been demoted. Returns a function that sweeps out of turn.
 */
export function keepSweeping(link: Link, onError?: (error: unknown) => void): () => Promise<void> {
  let cursors = ["0", "0", "0"];
  const sweepAllDue = async (): Promise<void> => {
    for (let goOn = true; goOn; ) {
      const [next, manyWereDue] = await sweep(link, cursors);
      cursors = next;
      goOn = manyWereDue === 1;
    }
  };
  void repeat(sweepAllDue, { everyMs: SWEEP_INTERVAL_MS, signal: link.closed, onError });
  return sweepAllDue;
}
