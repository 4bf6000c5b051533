// The searches that need no LP. docs/pricing.md says which backend has each of them, and why.
import { loadAddon } from "../pricing/addon.js";
import type { Backend } from "../pricing/backend.js";
import type { ExchangeProblem, Exchanger } from "./exchanger.js";
import type { Packer, PackingProblem } from "./packer.js";
import type { PartitionProblem, SetPartitioner } from "./partitioning/interface.js";
import { TypeScriptSetPartitioner } from "./partitioning/set-partitioner.js";
import type { Tiler, TilingProblem } from "./tiling/interface.js";
import { TypeScriptTiler } from "./tiling/tiler.js";

/** The kernels that both backends have. The twins give the same answers after the same work. */
export interface Kernels {
  readonly SetPartitioner: new (problem: PartitionProblem) => SetPartitioner;
  readonly Tiler: new (problem: TilingProblem) => Tiler;
}

/** The kernels that exist only in C++. The solver is exact without them. */
export interface AddonKernels {
  readonly Exchanger: new (problem: ExchangeProblem) => Exchanger;
  readonly Packer: new (problem: PackingProblem) => Packer;
  readonly Annealer: new (problem: PackingProblem) => Packer;
  /** Call it through value-correction.ts, which writes the cells and reads the answer. */
  correctValues(cells: Float64Array): Float64Array;
}

const typescript: Kernels = { SetPartitioner: TypeScriptSetPartitioner, Tiler: TypeScriptTiler };

export function hasAddon(backend: Backend): boolean {
  return backend.name === "native";
}

export function kernelsOf(backend: Backend): Kernels {
  return hasAddon(backend) ? (loadAddon() as unknown as Kernels) : typescript;
}

/** A strategy that calls this must run only where the backend `hasAddon`. */
export function addonKernelsOf(backend: Backend): AddonKernels {
  if (!hasAddon(backend)) throw new Error("This search needs the native backend.");
  return loadAddon() as unknown as AddonKernels;
}
