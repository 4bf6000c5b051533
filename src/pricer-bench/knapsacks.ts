import { CutstockError } from "../errors.js";
import type { BackendName } from "../pricing/backend.js";
import { type Knapsack, priceKnapsack } from "../pricing/index.js";
import { MEMORY_CAPS } from "../pricing/knapsack/items.js";
import { loadBackend } from "../pricing/load-backend.js";
import type { PricerName } from "../pricing/pricer-name.js";
import { plainLoop } from "./plain-loop.js";
import { type Figure, medianMs } from "./timing.js";

export const PRICERS: readonly PricerName[] = ["dp", "branch-and-bound", "auto"];

/** Rounds are sampled until their textbook tables have this many cells, which bounds the time of the plain loop. */
const SAMPLED_CELLS = 4e8;
const FEWEST_SAMPLES = 4;
const MOST_SAMPLES = 32;
/** A second or two for each call of the plain loop. */
const MOST_PLAIN_CELLS = 1.5e9;

export interface Speed {
  microsecondsPerCall: number;
  /** Cells of the textbook table, items times capacity, however few of them the pricer visits. */
  cellsPerSecond: number;
}

/** Null where the pricer passed its memory cap or the time limit. */
export type PricerSpeeds = Record<PricerName, Speed | null>;

export interface KnapsackRow {
  name: string;
  items: number;
  capacity: number;
  /** The quantities ordered limit the counts. */
  bounded: boolean;
  calls: number;
  plainLoop: Speed | null;
  typescript: PricerSpeeds;
  native: PricerSpeeds | null;
}

/** Evenly from the first rounds to the last, which are the hardest. */
export function sampleRounds(rounds: readonly Knapsack[]): Knapsack[] {
  if (rounds.length === 0) return [];
  const wanted = Math.max(FEWEST_SAMPLES, Math.floor(SAMPLED_CELLS / cellsOf(rounds[0])));
  const count = Math.min(rounds.length, MOST_SAMPLES, wanted);
  return Array.from({ length: count }, (_, i) => rounds[Math.floor(((i + 0.5) * rounds.length) / count)]);
}

/** Times every pricer on the same knapsacks, which differ only in their values. Throws where two optima differ. */
export function replayKnapsacks(
  name: string,
  knapsacks: readonly Knapsack[],
  hasNative: boolean,
  limitMs: number,
): KnapsackRow {
  const [first] = knapsacks;
  const optima: number[] = [];

  function measure(label: string, solve: (knapsack: Knapsack) => number): Speed {
    const ms = medianMs(() => {
      for (let i = 0; i < knapsacks.length; i++) {
        // The recorded duals are whole numbers, so the optima must be equal to the last digit.
        const value = solve(knapsacks[i]);
        optima[i] ??= value;
        if (value !== optima[i]) throw new Error(`${name}: ${label} found ${value} where another found ${optima[i]}`);
      }
    });
    const seconds = ms / 1000 / knapsacks.length;
    return { microsecondsPerCall: seconds * 1e6, cellsPerSecond: cellsOf(first) / seconds };
  }

  function measurePlainLoop(): Speed | null {
    if (first.capacity > MEMORY_CAPS.cells || cellsOf(first) > MOST_PLAIN_CELLS) return null;
    const row = new Float64Array(first.capacity + 1);
    return measure("the plain loop", (knapsack) => plainLoop(knapsack, row));
  }

  function measureBackend(backend: BackendName): PricerSpeeds {
    const speeds = PRICERS.map((pricer) => {
      if (!finishes(knapsacks, backend, pricer, limitMs)) return [pricer, null];
      const options = { backend, pricer };
      return [pricer, measure(`${backend} ${pricer}`, (knapsack) => priceKnapsack(knapsack, options).value)];
    });
    return Object.fromEntries(speeds);
  }

  return {
    name,
    items: first.lengths.length,
    capacity: first.capacity,
    bounded: first.limits !== undefined,
    calls: knapsacks.length,
    plainLoop: measurePlainLoop(),
    typescript: measureBackend("typescript"),
    native: hasNative ? measureBackend("native") : null,
  };
}

export function microseconds(speed: Speed | null | undefined): Figure {
  return speed?.microsecondsPerCall ?? null;
}

function cellsOf({ lengths, capacity }: Knapsack): number {
  return lengths.length * capacity;
}

/** `priceKnapsack` cannot be stopped, so each pricer is first tried in steps. That also warms it up. */
function finishes(knapsacks: readonly Knapsack[], backend: BackendName, pricer: PricerName, limitMs: number): boolean {
  const deadline = performance.now() + limitMs;
  try {
    for (const knapsack of knapsacks) {
      for (const _ of loadBackend(backend).solveKnapsack(knapsack, pricer)) {
        if (performance.now() > deadline) return false;
      }
    }
    return true;
  } catch (error) {
    if (error instanceof CutstockError && error.code === "LIMIT_EXCEEDED") return false;
    throw error;
  }
}
