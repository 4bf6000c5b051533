import type { RuledBar } from "./bar.js";

/** Bars in the form that crosses to the addon. */
export interface PackedBars {
  /** One entry a bar. */
  readonly capacities: Float64Array;
  /** `RULE_CELLS` entries a bar. Only this file and its C++ twin know what they are. */
  readonly rules: Float64Array;
}

const RULE_CELLS = 1;

export function packBars(bars: readonly RuledBar[]): PackedBars {
  const capacities = new Float64Array(bars.length);
  const rules = new Float64Array(RULE_CELLS * bars.length);
  bars.forEach(({ capacity, maxPieces }, bar) => {
    capacities[bar] = capacity;
    rules[RULE_CELLS * bar] = maxPieces;
  });
  return { capacities, rules };
}

export function unpackBars({ capacities, rules }: PackedBars): RuledBar[] {
  return Array.from(capacities, (capacity, bar) => ({ capacity, maxPieces: rules[RULE_CELLS * bar] }));
}
