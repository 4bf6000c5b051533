import { cpus } from "node:os";
import { CutstockError } from "../errors.js";
import { type Addon, loadAddon } from "../pricing/addon.js";
import { MEMORY_CAPS } from "../pricing/knapsack/items.js";
import { loadBackend } from "../pricing/load-backend.js";
import { type KnapsackRow, replayKnapsacks, sampleRounds } from "./knapsacks.js";
import { type CallCosts, type LoopRow, measureCalls, measureLoops } from "./native-costs.js";
import type { Part } from "./parts.js";
import { type PatternRow, replayPatternCalls } from "./patterns.js";
import { recordKnapsacks, recordPatternCalls } from "./record.js";
import { compareSolves, type SolveRow } from "./solves.js";
import { type Summary, summarise } from "./summary.js";
import { instanceOf, type Workload } from "./workloads.js";

export interface BenchSettings {
  readonly parts: readonly Part[];
  /** For each recording, each pricer's replay of it, and each whole solve. */
  readonly limitMs: number;
  readonly onWorkload: (name: string) => void;
}

export interface Measurements {
  knapsacks: KnapsackRow[];
  loops: LoopRow[];
  calls: CallCosts | null;
  patterns: PatternRow[];
  solves: SolveRow[];
}

export interface BenchReport extends Measurements {
  /** `instructionSet` is null where the addon did not load. */
  machine: { processor: string; node: string; instructionSet: string | null };
  summary: Summary;
}

/** Shorter rows would time the call, not the loop. */
const FEWEST_LOOP_CELLS = 256;

export async function runBench(workloads: readonly Workload[], settings: BenchSettings): Promise<BenchReport> {
  const loaded = loadAddon();
  const addon = loaded instanceof Error ? undefined : loaded;
  const found: Measurements = { knapsacks: [], loops: [], calls: null, patterns: [], solves: [] };
  for (const [at, workload] of workloads.entries()) {
    settings.onWorkload(workload.name);
    // V8 compiles HiGHS and the pricers during the first job, so that one is measured twice and counted once.
    if (at === 0) await measure(workload, settings, addon, structuredClone(found));
    await measure(workload, settings, addon, found);
  }
  if (addon && settings.parts.includes("loops")) found.calls = measureCalls(addon);
  const processor = cpus()[0]?.model ?? process.arch;
  const machine = { processor, node: process.version, instructionSet: addon?.instructionSet ?? null };
  return { machine, ...found, summary: summarise(found) };
}

async function measure(workload: Workload, settings: BenchSettings, addon: Addon | undefined, found: Measurements) {
  const { name, job } = workload;
  const { parts, limitMs } = settings;
  const instance = instanceOf(job);
  if (instance === undefined) {
    throw new CutstockError("INVALID_JOB", `${name}: no piece is ordered that fits the stock, so nothing is priced.`);
  }
  const backend = loadBackend("auto");
  const hasNative = addon !== undefined;

  if (parts.includes("knapsacks")) {
    const unbounded = sampleRounds(await recordKnapsacks(instance, backend, limitMs));
    const bounded = unbounded.map((knapsack) => ({ ...knapsack, limits: instance.demands }));
    for (const knapsacks of [unbounded, bounded]) {
      if (knapsacks.length > 0) found.knapsacks.push(replayKnapsacks(name, knapsacks, hasNative, limitMs));
    }
  }
  if (parts.includes("loops") && addon) {
    const cells = Math.min(Math.max(instance.stocks[0].capacity, FEWEST_LOOP_CELLS), MEMORY_CAPS.cells);
    if (!found.loops.some((row) => row.cells === cells)) found.loops.push(measureLoops(addon, cells));
  }
  if (parts.includes("patterns")) {
    const calls = await recordPatternCalls(instance, backend, limitMs);
    if (calls.some((call) => call.method === "price")) found.patterns.push(replayPatternCalls(name, calls, addon));
  }
  if (parts.includes("solves")) found.solves.push(await compareSolves(workload, hasNative, limitMs));
}
