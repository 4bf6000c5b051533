import type { Random } from "../kernels/random.js";
import { OpenBar } from "../rules/open-bar.js";
import type { PatternUse } from "../solver/instance.js";
import type { Effort } from "./effort.js";
import type { Group, Layout } from "./layout.js";
import { LoosePieces, MAX_LOOSE_ITEMS, MAX_SLOTS } from "./loose-pieces.js";

/** So many bars of one stock type, all to be cut alike. */
export interface Run {
  readonly stock: number;
  bars: number;
}

/** An item's further shares are left untried. */
const MAX_SHARES = 48;

/**
 * Finds one pattern for each of a few runs, so that together they cut exactly the pieces of some groups. A share of an
 * item is a count for each run, with `sum(count * bars) = demand`. Most items have few shares, and one that has none
 * ends the attempt at once, so the search lists them first and then chooses one an item.
 */
export class Regrouper {
  private readonly loose = new LoosePieces();
  private readonly shares: number[] = [];
  private sharesEnd = 0;
  /** Where each item's shares begin in `shares`, and how many it has. */
  private readonly firstShare = new Int32Array(MAX_LOOSE_ITEMS);
  private readonly shareCount = new Int32Array(MAX_LOOSE_ITEMS);
  private readonly order = new Int32Array(MAX_LOOSE_ITEMS);
  /** The least and the most length that the items from each depth on can add to each run's pattern. */
  private readonly leastToCome = new Float64Array((MAX_LOOSE_ITEMS + 1) * MAX_SLOTS);
  private readonly mostToCome = new Float64Array((MAX_LOOSE_ITEMS + 1) * MAX_SLOTS);
  private readonly counts = new Float64Array(MAX_LOOSE_ITEMS * MAX_SLOTS);
  private readonly share = new Float64Array(MAX_SLOTS);

  private runs = 0;
  private readonly bars = new Float64Array(MAX_SLOTS);
  private readonly patterns = Array.from({ length: MAX_SLOTS }, () => new OpenBar());
  /** The room that all the bars have left in the end. It only prunes, so rounding cannot make a pattern unsound. */
  private spareRoom = 0;
  private workLeft = 0;

  constructor(
    private readonly layout: Layout,
    private readonly effort: Effort,
    private readonly random: Random,
  ) {}

  /** Quickest where the longest runs come first. A run that is left empty has no pattern. */
  regroup(groups: readonly Group[], runs: readonly Run[], maxWork: number): PatternUse[] | undefined {
    const { loose } = this;
    this.effort.spend(15 * groups.length);
    loose.size = 0;
    this.spareRoom = 0;
    for (const group of groups) {
      if (!loose.add(group.pattern, group.bars)) return undefined;
      this.spareRoom -= group.load * group.bars;
    }
    this.runs = runs.length;
    for (let run = 0; run < runs.length; run++) {
      const stock = this.layout.instance.stocks[runs[run].stock];
      this.bars[run] = runs[run].bars;
      this.patterns[run].open(stock);
      this.spareRoom += stock.capacity * runs[run].bars;
    }

    this.workLeft = maxWork;
    const found = this.listAllShares() && this.choose(0);
    this.effort.spend(maxWork - this.workLeft);
    if (!found) return undefined;
    return runs
      .map(({ stock, bars }, run) => ({ pattern: loose.patternOf(this.counts, run, stock), bars }))
      .filter((use) => use.pattern.items.length > 0);
  }

  private lengthOf(at: number): number {
    return this.layout.instance.lengths[this.loose.items[at]];
  }

  private listAllShares(): boolean {
    const { loose, order, shareCount } = this;
    this.sharesEnd = 0;
    for (let at = 0; at < loose.size; at++) {
      this.firstShare[at] = this.sharesEnd;
      shareCount[at] = 0;
      this.listShares(at, this.lengthOf(at), 0, loose.demands[at]);
      if (shareCount[at] === 0) return false;
    }
    // Items without a choice go first, and then the longest.
    let depth = 0;
    for (let at = 0; at < loose.size; at++) if (shareCount[at] === 1) order[depth++] = at;
    for (let at = 0; at < loose.size; at++) if (shareCount[at] > 1) order[depth++] = at;
    this.measureWhatIsToCome();
    return true;
  }

  private listShares(at: number, length: number, run: number, demand: number): void {
    const bars = this.bars[run];
    const most = this.patterns[run].mostCopies(length, Math.floor(demand / bars));
    this.workLeft--;
    if (run === this.runs - 1) {
      if (most * bars !== demand) return;
      this.share[run] = most;
      for (let each = 0; each <= run; each++) this.shares[this.sharesEnd++] = this.share[each];
      this.shareCount[at]++;
      return;
    }
    for (let count = most; count >= 0 && this.shareCount[at] < MAX_SHARES && this.workLeft > 0; count--) {
      this.share[run] = count;
      this.listShares(at, length, run + 1, demand - count * bars);
    }
  }

  private measureWhatIsToCome(): void {
    const { runs, shares, leastToCome, mostToCome } = this;
    const { size } = this.loose;
    for (let run = 0; run < runs; run++) {
      leastToCome[size * MAX_SLOTS + run] = 0;
      mostToCome[size * MAX_SLOTS + run] = 0;
      for (let depth = size - 1; depth >= 0; depth--) {
        const at = this.order[depth];
        let least = Number.POSITIVE_INFINITY;
        let most = 0;
        for (let k = 0; k < this.shareCount[at]; k++) {
          const count = shares[this.firstShare[at] + k * runs + run];
          if (count < least) least = count;
          if (count > most) most = count;
        }
        const cell = depth * MAX_SLOTS + run;
        leastToCome[cell] = leastToCome[cell + MAX_SLOTS] + least * this.lengthOf(at);
        mostToCome[cell] = mostToCome[cell + MAX_SLOTS] + most * this.lengthOf(at);
      }
    }
    this.workLeft -= (this.sharesEnd >> 2) + size;
  }

  private choose(depth: number): boolean {
    if (depth === this.loose.size) return this.isComplete();
    const { runs, shares, patterns } = this;
    const at = this.order[depth];
    const length = this.lengthOf(at);
    const choices = this.shareCount[at];
    // A random first choice lets equal attempts end in different patterns.
    const offset = choices > 1 ? this.random.below(choices) : 0;
    for (let k = 0; k < choices && this.workLeft-- > 0; k++) {
      const share = this.firstShare[at] + ((k + offset) % choices) * runs;
      if (!this.admits(share, length, depth + 1)) continue;
      this.workLeft -= runs;
      for (let run = 0; run < runs; run++) {
        const count = shares[share + run];
        this.counts[at * MAX_SLOTS + run] = count;
        patterns[run].put(length, count);
      }
      if (this.choose(depth + 1)) return true;
      for (let run = 0; run < runs; run++) patterns[run].takeOff(length, shares[share + run]);
    }
    return false;
  }

  private isComplete(): boolean {
    return this.patterns.every((pattern, run) => run >= this.runs || pattern.mayBeCut);
  }

  private admits(share: number, length: number, nextDepth: number): boolean {
    const shortest = this.lengthOf(this.loose.size - 1);
    let wasted = 0;
    for (let run = 0; run < this.runs; run++) {
      const count = this.shares[share + run];
      const pattern = this.patterns[run];
      const room = pattern.room - count * length;
      const cell = nextDepth * MAX_SLOTS + run;
      if (room < this.leastToCome[cell] || !pattern.mayTake(count)) return false;
      const closed = room < shortest || count === pattern.piecesLeft;
      wasted += this.bars[run] * (closed ? room : Math.max(0, room - this.mostToCome[cell]));
    }
    return wasted <= this.spareRoom;
  }
}
