import type { PurchaseList, PurchaseLister, PurchaseQuery } from "./interface.js";
import { Outlook } from "./outlook.js";

/** What a node costs beside its requirements. */
const WORK_PER_NODE = 8;
/** The ceiling's step grows by this share at each pass: by little once the work of a pass rises, since it does so steeply. */
const STEP_GROWTH = { flat: 3, steep: 0.5 };
const STEEP_RISE = 1.25;

interface Found {
  readonly cost: number;
  readonly bars: Float64Array;
}

/** Lists the cheapest purchases by depth-first passes under a rising ceiling on their cost. */
export class TypeScriptPurchaseLister implements PurchaseLister {
  private readonly outlook: Outlook;
  private readonly found: Found[] = [];
  private work: number;
  /** Passes have listed all that is cheaper than `floor`. This one goes up to `ceiling`. */
  private floor: number;
  private ceiling = 0;
  private step: number;
  private passStart = 0;
  private lastPassWork = 0;
  private done = false;

  /** For each depth: the needs and the cost before its type, its count, and the counts still to try on each side. */
  private depth = -1;
  private readonly needs: Float64Array;
  private readonly spent: Float64Array;
  private readonly counts: Float64Array;
  private readonly fewest: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly most: Float64Array;

  constructor(private readonly query: PurchaseQuery) {
    this.outlook = new Outlook(query);
    const { types, needs, committed, costStep } = this.outlook;
    const row = (): Float64Array => new Float64Array(types.length + 1);
    [this.spent, this.counts, this.fewest, this.below, this.above, this.most] = Array.from({ length: 6 }, row);
    this.needs = new Float64Array((types.length + 1) * needs.length);
    this.needs.set(needs);
    this.spent[0] = committed;
    this.step = Math.max(1, costStep);
    this.floor = this.reachable(Math.max(query.from, committed));
    this.work = WORK_PER_NODE * query.values.length;
    this.startPass();
  }

  advance(work: number): PurchaseList {
    for (const workLimit = this.work + work; !this.done && this.work < workLimit; ) {
      if (this.depth >= 0 && this.ceiling >= this.floor) this.tryNextCount();
      else this.endPass();
    }
    const types = this.query.costs.length;
    const purchases = new Float64Array(this.found.length * types);
    for (const [at, { bars }] of this.found.entries()) purchases.set(bars, at * types);
    return { purchases, bound: this.floor, done: this.done, work: this.work };
  }

  dispose(): void {}

  /** The least cost from `cost` on that the open types could add up to. */
  private reachable(cost: number): number {
    const step = Math.max(1, this.outlook.costStep);
    return cost + ((step - ((cost - this.outlook.committed) % step)) % step);
  }

  private startPass(): void {
    this.done = this.floor > this.query.upTo || this.found.length > 0;
    if (this.done) return;
    this.ceiling = Math.min(this.query.upTo, this.floor + this.step - 1);
    this.passStart = this.work;
    this.depth = -1;
    this.descend();
  }

  private endPass(): void {
    const work = this.work - this.passStart;
    this.step += Math.ceil(this.step * (work < STEEP_RISE * this.lastPassWork ? STEP_GROWTH.flat : STEP_GROWTH.steep));
    this.lastPassWork = work;
    this.floor = this.reachable(this.ceiling + 1);
    this.startPass();
  }

  /** Opens the next depth with the counts that leave every requirement within reach. */
  private descend(): void {
    const { needs, query } = this;
    const { types, values, ratios, extras } = this.outlook;
    const depth = this.depth + 1;
    const width = query.worths.length;
    this.work += WORK_PER_NODE + width;
    if (depth === types.length) {
      this.keepIfWanted();
      return;
    }
    const type = types[depth];
    const cost = query.costs[type];
    const money = this.ceiling - this.spent[depth];
    let fewest = 0;
    let most = Math.min(query.most[type] - query.least[type], Math.floor(money / cost));
    for (let cell = depth * width, end = cell + width; cell < end; cell++) {
      const ratio = ratios[cell + width];
      const missing = needs[cell] - ratio * money - extras[cell + width];
      const gain = values[cell] - ratio * cost;
      if (gain > 0) {
        if (fewest * gain < missing) fewest = Math.ceil(missing / gain);
      } else if (missing > 0) {
        return;
      } else if (most * gain < missing) {
        most = Math.floor(missing / gain);
      }
      if (fewest > most) return;
    }
    this.depth = depth;
    this.fewest[depth] = fewest;
    this.most[depth] = most;
    this.below[depth] = Math.max(fewest - 1, Math.min(most, Math.floor(query.likely[type] - query.least[type])));
    this.above[depth] = this.below[depth] + 1;
  }

  /** The nearest to the likely count first. */
  private tryNextCount(): void {
    const { depth, below, above, needs, query } = this;
    const type = this.outlook.types[depth];
    const canFall = below[depth] >= this.fewest[depth];
    const canRise = above[depth] <= this.most[depth];
    if (!canFall && !canRise) {
      this.depth--;
      return;
    }
    const likely = query.likely[type] - query.least[type];
    const falls = canFall && (!canRise || likely - below[depth] <= above[depth] - likely);
    const count = falls ? below[depth]-- : above[depth]++;
    this.counts[depth] = count;
    this.spent[depth + 1] = this.spent[depth] + count * query.costs[type];
    const { values } = this.outlook;
    const width = query.worths.length;
    for (let cell = depth * width, end = cell + width; cell < end; cell++)
      needs[cell + width] = needs[cell] - count * values[cell];
    this.descend();
  }

  private keepIfWanted(): void {
    const { query, found } = this;
    const { types, extras } = this.outlook;
    const cost = this.spent[types.length];
    if (cost < this.floor || cost > this.ceiling) return;
    for (let cell = types.length * query.worths.length; cell < extras.length; cell++)
      if (this.needs[cell] > extras[cell]) return;
    const bars = query.least.slice();
    for (let depth = 0; depth < types.length; depth++) bars[types[depth]] += this.counts[depth];
    this.work += bars.length + Math.floor(query.taken.length / bars.length);
    for (let start = 0; start < query.taken.length; start += bars.length)
      if (bars.every((count, type) => count === query.taken[start + type])) return;

    let at = found.length;
    while (at > 0 && found[at - 1].cost > cost) at--;
    found.splice(at, 0, { cost, bars });
    if (found.length > query.maxPurchases) found.pop();
    if (found.length === query.maxPurchases) this.ceiling = found[found.length - 1].cost - 1;
  }
}
