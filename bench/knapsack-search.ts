// The "auto" pricer on the knapsacks that are hardest for a search: npm run bench:search [-- typescript]
import { randomNumbers } from "../src/pricer-bench/workloads.js";
import type { Knapsack } from "../src/pricing/index.js";
import { loadBackend } from "../src/pricing/load-backend.js";

const ITEMS = 100;
const LIMIT_MS = 2000;
const CAPACITIES = [1e3, 1e6, 1e9, 1e12];
/** Lengths as shares of the capacity. */
const SPREADS = [
  [0.01, 0.1],
  [0.1, 0.4],
];
const VALUATIONS: Record<string, (length: number, capacity: number, noise: number) => number> = {
  "within 1e-2 of lengths": (length, _, noise) => length * (1 + noise * 1e-2),
  "within 1e-4": (length, _, noise) => length * (1 + noise * 1e-4),
  "within 1e-6": (length, _, noise) => length * (1 + noise * 1e-6),
  "within 1e-9": (length, _, noise) => length * (1 + noise * 1e-9),
  "equal to lengths": (length) => length,
  "lengths plus a constant": (length, capacity) => length + capacity / 200,
  "lengths less a constant": (length, capacity) => length - capacity / 200,
};

const backend = loadBackend(process.argv[2] === "typescript" ? "typescript" : "native");
let longestStepMs = 0;

/** Infinity past the limit. */
function timeToOptimum(knapsack: Knapsack): number {
  const start = performance.now();
  let last = start;
  for (const _ of backend.solveKnapsack(knapsack, "auto")) {
    longestStepMs = Math.max(longestStepMs, performance.now() - last);
    last = performance.now();
    if (last - start > LIMIT_MS) return Infinity;
  }
  longestStepMs = Math.max(longestStepMs, performance.now() - last);
  return performance.now() - start;
}

/** Of each spread of lengths, unbounded and with limits from 1 to 3. */
function slowestMs(capacity: number, valuation: (typeof VALUATIONS)[string]): number {
  const times = SPREADS.flatMap(([shortest, longest]) => {
    const random = randomNumbers(`search ${shortest}`);
    const lengths = Array.from({ length: ITEMS }, () =>
      Math.ceil(capacity * (shortest + (longest - shortest) * random())),
    );
    const values = lengths.map((length) => valuation(length, capacity, random()));
    const someLimits = lengths.map(() => 1 + Math.floor(3 * random()));
    return [undefined, someLimits].map((limits) => timeToOptimum({ capacity, lengths, values, limits }));
  });
  return Math.max(...times);
}

const show = (ms: number): number | string => (ms === Infinity ? `over ${LIMIT_MS}` : Number(ms.toPrecision(2)));
const rows = Object.entries(VALUATIONS).map(([name, valuation]) => [
  name,
  Object.fromEntries(CAPACITIES.map((capacity) => [capacity.toExponential(), show(slowestMs(capacity, valuation))])),
]);
console.log(
  `Milliseconds on the ${backend.name} backend, by capacity: the slowest of four knapsacks of ${ITEMS} items`,
);
console.table(Object.fromEntries(rows));
console.log(`Longest step: ${longestStepMs.toFixed(0)} ms. Peak memory: ${process.resourceUsage().maxRSS >> 10} MiB.`);
