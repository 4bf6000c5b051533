import { setFlagsFromString } from "node:v8";

/** V8 prints an error for a flag that it does not know, so each has the major versions of Node that know it. */
const FLAGS = [
  // V8 would optimise HiGHS's largest functions after a few calls. That takes longer than most jobs, and the process
  // waits for it. With this budget it optimises only those that run for tens of milliseconds.
  { flag: "--wasm-tiering-budget=100000000", from: 20, to: 25 },
  // A job calls one function of HiGHS in ten. Each is still checked before it first runs.
  { flag: "--wasm-lazy-validation", from: 20, to: 25 },
  // Likewise for JavaScript: code that is hot only for some milliseconds does not repay its optimising.
  { flag: "--interrupt-budget=300000", from: 20, to: 20 },
];

/** For a process that solves one job and ends. The library leaves its host's flags alone. */
export function tuneV8ForOneJob(): void {
  const version = Number.parseInt(process.versions.node, 10);
  for (const { flag, from, to } of FLAGS) if (from <= version && version <= to) setFlagsFromString(flag);
}
