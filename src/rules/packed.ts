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

export function packBars(bars: readonly RuledBar[]): PackedBars {
  const capacities = new Float64Array(bars.length);
  const rules = new Float64Array(RULE_CELLS * bars.length).fill(Infinity);
  bars.forEach(({ capacity, maxPieces, maxLengths = Infinity, gaps }, bar) => {
    capacities[bar] = capacity;
    rules[RULE_CELLS * bar] = maxPieces;
    rules[RULE_CELLS * bar + 1] = maxLengths;
    if (gaps) for (const [at, { from, to }] of gaps.entries()) rules.set([from, to], RULE_CELLS * bar + 2 + 2 * at);
  });
  return { capacities, rules };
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
