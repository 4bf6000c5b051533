import type { QueueClient, QueueClientOptions } from "../../src/queue/index.js";
import { connectQueue } from "../../test/support/servers/built.js";
import type { Child } from "../../test/support/servers/child.js";
import { spawnWorker } from "../../test/support/servers/redis.js";
import type { Own } from "../../test/support/servers/replicas.js";

/** Starts servers, clients and workers of one thread, all of which end with the measurement. */
export interface Scene {
  own: Own;
  client(options: QueueClientOptions): Promise<QueueClient>;
  worker(url: string, ...flags: string[]): Promise<Child>;
}

export async function inScene(measure: (scene: Scene) => Promise<void>): Promise<void> {
  const endings: (() => unknown)[] = [];
  const endedBy = <T>(started: T, end: (started: T) => unknown): T => {
    endings.unshift(() => end(started));
    return started;
  };
  try {
    await measure({
      own: (started) => endedBy(started, (server) => server.remove()),
      client: async (options) => endedBy(await connectQueue(options), (client) => client.close()),
      worker: async (url, ...flags) => endedBy(await spawnWorker(url, ...flags), (worker) => worker.kill()),
    });
  } finally {
    for (const end of endings) await end();
  }
}
