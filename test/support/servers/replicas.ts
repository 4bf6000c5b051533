import { setTimeout as sleep } from "node:timers/promises";
import { Endpoint } from "./endpoint.js";
import { PASSWORD, RedisServer } from "./redis.js";

/** Takes what must be removed at the end. */
export type Own = <T extends { remove(): unknown }>(started: T) => T;

export interface Pair {
  master: RedisServer;
  replica: RedisServer;
  /** How clients and workers find the master. */
  address: { redis: string; sentinels?: string[] };
  /** Resolves once the replica has all that the master has now. */
  replicated(): Promise<void>;
}

export async function waitUntil(holds: () => Promise<boolean> | boolean): Promise<void> {
  const deadline = AbortSignal.timeout(40_000);
  while (!(await holds())) await sleep(20, undefined, { signal: deadline });
}

async function startPair(own: Own): Promise<Omit<Pair, "address">> {
  const master = own(await RedisServer.create());
  const replica = own(await RedisServer.create(() => [`replicaof 127.0.0.1 ${master.port}`]));
  const replicated = async (): Promise<void> => {
    const count = await master.command("INCR", "replicated");
    await waitUntil(async () => (await replica.command("GET", "replicated").catch(() => {})) === String(count));
  };
  await replicated();
  return { master, replica, replicated };
}

/** As a hosting service runs them. `promote` makes the replica a master, and sends new connections to it. */
export async function pairBehindEndpoint(own: Own): Promise<Pair & { endpoint: Endpoint; promote(): Promise<void> }> {
  const pair = await startPair(own);
  const endpoint = own(await Endpoint.create(() => pair.master.port));
  const promote = async (): Promise<void> => {
    await pair.replica.command("REPLICAOF", "NO", "ONE");
    endpoint.route = () => pair.replica.port;
  };
  const redis = pair.master.url.replace(/\d+$/, String(endpoint.port));
  return { ...pair, address: { redis }, endpoint, promote };
}

/** `promoted` resolves once the Sentinel names the replica as the master. */
export async function pairWithSentinel(own: Own): Promise<Pair & { sentinel: RedisServer; promoted(): Promise<void> }> {
  const pair = await startPair(own);
  const sentinel = own(
    await RedisServer.create(() => [
      `sentinel monitor Main 127.0.0.1 ${pair.master.port} 1`,
      `sentinel auth-pass Main "${PASSWORD}"`,
      "sentinel down-after-milliseconds Main 2000",
      "sentinel failover-timeout Main 5000",
    ]),
  );
  const says = (...args: string[]) => sentinel.command("SENTINEL", ...args, "Main").then(String);
  await waitUntil(async () => (await says("REPLICAS")).includes("master-link-status,ok"));
  const promoted = () =>
    waitUntil(async () => (await says("GET-MASTER-ADDR-BY-NAME")).endsWith(`,${pair.replica.port}`));
  const redis = pair.master.url.replace(/@.*/, "@Main");
  return { ...pair, address: { redis, sentinels: [sentinel.url] }, sentinel, promoted };
}
