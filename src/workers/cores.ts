import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

/** Within a container's CPU quota. More threads would only get the process throttled, its main thread included. */
export function usableCores(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota())));
}

/**
 * The cores' worth of time that Linux's control groups give this process, or Infinity. Node 20 does not know of it.
 * Each group above the process can set a quota, and a container may see its own group as the top one.
 */
export function cpuQuota(read: (path: string) => string = readOrNothing): number {
  let least = Infinity;
  for (const [, controllers, group] of read("/proc/self/cgroup").matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    const isVersion2 = controllers === "";
    if (!isVersion2 && !controllers.split(",").includes("cpu")) continue;
    const names = group.split("/");
    for (let depth = 1; depth <= names.length; depth++) {
      const folder = posix.join("/sys/fs/cgroup", isVersion2 ? "" : "cpu", ...names.slice(0, depth));
      const [quota, period] = isVersion2
        ? read(`${folder}/cpu.max`).split(" ")
        : [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)];
      // A group without a quota has "max" or -1.
      if (Number(quota) > 0 && Number(period) > 0) least = Math.min(least, Number(quota) / Number(period));
    }
  }
  return least;
}

function readOrNothing(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
