import { joinedRuns, type Pattern } from "../../core/instance.js";
import { samePattern } from "../../finish/layout.js";
import { addTo } from "../../groups.js";
import { offcutValueOf } from "../../model/costs.js";
import type { Material } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import type { Bars, PlanCut } from "../../model/plan.js";
import { itemNameOf } from "../prepare/mitred-sizing.js";
import { nameOfRules } from "../prepare/ruled-bar.js";

/** One material's rows of pieces or of stock, in groups whose rows can stand in for each other on any bar. */
export interface Kinds {
  readonly rows: readonly (readonly number[])[];
  readonly ofRow: ReadonlyMap<number, number>;
}

export interface MaterialKinds {
  readonly pieces: Kinds;
  readonly stock: Kinds;
  /** Rows of stock that are alike at the saw, though their costs may differ. A bar that moves between them is kept. */
  readonly twins: Kinds;
}

export function materialKindsOf(measured: MeasuredJob, material: Material): MaterialKinds {
  const { job } = measured;
  const pieces = kindsOf(material.pieces, (row) => {
    const { material, alsoFrom, priority = 0, extraValue = 0, turnable } = job.pieces[row];
    if (!measured.mitres && !alsoFrom && !priority && !extraValue) return measured.stacks[row];
    const turns = measured.mitres && (turnable ?? job.turnable ?? false);
    return `${itemNameOf(measured, row)} ${priority} ${extraValue} ${turns} ${material}\n${alsoFrom}`;
  });
  const twins = kindsOf(material.stock, (row) => {
    const { length, usable, rules } = measured.stock[row];
    return `${length} ${usable} ${nameOfRules(rules)} ${job.stock[row].material}`;
  });
  const stock = kindsOf(material.stock, (row) => {
    if (twins.rows[twins.ofRow.get(row) as number].length === 1) return row;
    const { cost, packSize, setupCost, minRun } = measured.stock[row];
    // Packs and setups belong to one row.
    const own = packSize > 1 || setupCost > 0 || minRun > 1 ? row : "";
    return `${twins.ofRow.get(row)} ${cost} ${offcutValueOf(job, row)} ${own}`;
  });
  return { pieces, stock, twins };
}

function kindsOf(all: readonly number[], nameOf: (row: number) => string | number): Kinds {
  const byName = new Map<string | number, number>();
  const rows: number[][] = [];
  const ofRow = new Map<number, number>();
  for (const row of all) {
    const name = nameOf(row);
    const kind = byName.get(name) ?? rows.push([]) - 1;
    byName.set(name, kind);
    rows[kind].push(row);
    ofRow.set(row, kind);
  }
  return { rows, ofRow };
}

/** How many pieces of each kind these cuts hold. The kinds ascend. */
export function contentsOf({ pieces }: MaterialKinds, cuts: readonly PlanCut[]): Pick<Pattern, "items" | "counts"> {
  return joinedRuns(cuts.map(({ piece, count }) => ({ item: pieces.ofRow.get(piece) as number, count })));
}

/** Finds the patterns of a list whose bars differ from a given one only in their rows, and in the order of their pieces. */
export class BarIndex {
  /** Of each pattern: its contents, and its group of twins as its stock. */
  readonly patterns: readonly Pattern[];
  private readonly byHash = new Map<number, number[][]>();
  /** Most bars that are looked up are the list's own, with the very same cuts. */
  private readonly byCuts = new Map<readonly PlanCut[], number[]>();

  constructor(
    private readonly kinds: MaterialKinds,
    list: readonly Bars[],
  ) {
    this.patterns = list.map((bars) => this.patternOf(bars));
    for (const [at, pattern] of this.patterns.entries()) {
      const hash = hashOf(pattern);
      const alike = this.find(pattern, hash) ?? [];
      if (alike.push(at) === 1) addTo(this.byHash, hash, alike);
      this.byCuts.set(list[at].cuts, alike);
    }
  }

  alike(bars: Bars): readonly number[] {
    const known = this.byCuts.get(bars.cuts);
    if (known && this.patterns[known[0]].stock === this.kinds.twins.ofRow.get(bars.stock)) return known;
    const pattern = this.patternOf(bars);
    return this.find(pattern, hashOf(pattern)) ?? [];
  }

  private patternOf({ stock, cuts }: Bars): Pattern {
    const { items, counts } = contentsOf(this.kinds, cuts);
    return { stock: this.kinds.twins.ofRow.get(stock) as number, items, counts };
  }

  private find(pattern: Pattern, hash: number): number[] | undefined {
    return this.byHash.get(hash)?.find(([first]) => samePattern(this.patterns[first], pattern));
  }
}

/** Small enough for V8 to keep as an integer. */
function hashOf({ stock, items, counts }: Pattern): number {
  let hash = stock;
  for (let k = 0; k < items.length; k++) hash = Math.imul(hash, 1_000_003) + 31 * items[k] + (counts[k] | 0);
  return hash & (2 ** 30 - 1);
}
