import type { RuledBar } from "./bar.js";
import type { Gap } from "./gaps.js";

/** Bars in the form that crosses to the addon. */
export interface PackedBars {
  /** One entry a bar. */
  readonly capacities: Float64Array;
  /** `RULE_CELLS` entries a bar. Only this file and its C++ twin know what they are. */
  readonly rules: Float64Array;
}

/** The two limits, and then the ends of each gap. One that starts at `Infinity` is none. */
const RULE_CELLS = 6;
export const BAR_CELLS = 1 + RULE_CELLS;

export function packBars(bars: readonly RuledBar[]): PackedBars {
  const capacities = new Float64Array(bars.length);
  const rules = new Float64Array(RULE_CELLS * bars.length);
  bars.forEach((bar, at) => {
    capacities[at] = bar.capacity;
    packRules(bar, rules, RULE_CELLS * at);
  });
  return { capacities, rules };
}

/** Its capacity, and then its rules. */
export function packBarAt(bar: RuledBar, cells: Float64Array, at: number): void {
  cells[at] = bar.capacity;
  packRules(bar, cells, at + 1);
}

function packRules({ maxPieces, maxLengths = Infinity, gaps }: RuledBar, cells: Float64Array, at: number): void {
  cells[at] = maxPieces;
  cells[at + 1] = maxLengths;
  for (let gap = 0; gap < 2; gap++) {
    cells[at + 2 + 2 * gap] = gaps?.[gap]?.from ?? Infinity;
    cells[at + 3 + 2 * gap] = gaps?.[gap]?.to ?? Infinity;
  }
}

export function unpackBars({ capacities, rules }: PackedBars): RuledBar[] {
  const bars: RuledBar[] = [];
  for (let bar = 0, cell = 0; bar < capacities.length; bar++, cell += RULE_CELLS) {
    let gaps: Gap[] | undefined;
    for (let at = cell + 2; at < cell + RULE_CELLS && rules[at] < Infinity; at += 2)
      gaps = [...(gaps ?? []), { from: rules[at], to: rules[at + 1] }];
    bars.push({ capacity: capacities[bar], maxPieces: rules[cell], maxLengths: rules[cell + 1], gaps });
  }
  return bars;
}
