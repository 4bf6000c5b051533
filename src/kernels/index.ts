import { loadAddon } from "../pricing/addon.js";
import type { Backend } from "../pricing/backend.js";
import type { CoverProblem, CoverSearch } from "./cover/interface.js";
import { TypeScriptCoverSearch } from "./cover/search.js";
import { TypeScriptExchanger } from "./exchange/exchanger.js";
import type { ExchangeProblem, Exchanger } from "./exchange/interface.js";
import type { Packer, PackingProblem } from "./packing/interface.js";
import { TypeScriptPacker } from "./packing/packer.js";
import type { PurchaseLister, PurchaseQuery } from "./purchases/interface.js";
import { TypeScriptPurchaseLister } from "./purchases/lister.js";
import type { Tiler, TilingProblem } from "./tiling/interface.js";
import { TypeScriptTiler } from "./tiling/tiler.js";

/** The searches that need no LP. The addon's give the same answers after the same work as those in TypeScript. */
export interface Kernels {
  readonly CoverSearch: new (problem: CoverProblem) => CoverSearch;
  readonly Exchanger: new (problem: ExchangeProblem) => Exchanger;
  readonly Packer: new (problem: PackingProblem) => Packer;
  readonly PurchaseLister: new (query: PurchaseQuery) => PurchaseLister;
  readonly Tiler: new (problem: TilingProblem) => Tiler;
}

const typescript: Kernels = {
  CoverSearch: TypeScriptCoverSearch,
  Exchanger: TypeScriptExchanger,
  Packer: TypeScriptPacker,
  PurchaseLister: TypeScriptPurchaseLister,
  Tiler: TypeScriptTiler,
};

export function kernelsOf(backend: Backend): Kernels {
  return backend.name === "native" ? (loadAddon() as unknown as Kernels) : typescript;
}
