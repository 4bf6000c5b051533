import type { Redis } from "ioredis";
import { isFromCluster } from "./replies.js";

/** Why this server cannot be trusted with a queue, and what to change, or nothing where it can. */
export async function unfitness(connection: Redis, prefix: string): Promise<Error | undefined> {
  // Two keys of the queue in one command also show up a cluster behind a proxy.
  const [info, probe] = await Promise.all([
    connection.info("memory"),
    connection.exists(`${prefix}wait`, `${prefix}active`).catch((error: unknown) => error),
  ]);
  if (/unknown command/.test(String(probe))) {
    return new Error(
      "it holds no keys. If it is a Sentinel, list it under sentinels, and give the master's name as the host of redis.",
    );
  }
  if (isFromCluster(probe)) {
    return new Error("it is a cluster, and the queue needs one master. Use a Redis with cluster-enabled no.");
  }
  // The volatile policies too: locks and plans have an expiry.
  const policy = info.match(/^maxmemory_policy:(\S+)/m)?.[1] ?? "noeviction";
  if (policy === "noeviction") return undefined;
  return new Error(
    `its maxmemory-policy is ${policy}, which deletes jobs or plans when memory is short. Set maxmemory-policy noeviction.`,
  );
}
