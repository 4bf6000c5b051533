import type { RuledBar } from "../../rules/bar.js";
import { unpackBars } from "../../rules/packed.js";
import { BoundTable } from "./bound-table.js";
import { type Lead, PatternSearch } from "./pattern-search.js";
import { PatternStore, type StoredPattern } from "./pattern-store.js";
import type { PatternBackend, PatternPricer, PricingProblem, PricingRequest, PricingResult } from "./pricer.js";

/** In candidates tried, at a few nanoseconds each. */
const WORK_PER_LEAD = 2000;
const WORK_PER_CALL = 500_000;
/** Variants may make up one in so many of the patterns that are asked for. */
const PATTERNS_PER_VARIANT = 4;

export const typescriptPatternBackend: PatternBackend = { createPatternPricer: () => new TypeScriptPricer() };

/** One round of pricing: a short search of each lead, then the store, and only where both find nothing a full search. */
class TypeScriptPricer implements PatternPricer {
  private problem!: PricingProblem;
  private bars: RuledBar[] = [];
  private search!: PatternSearch;
  private byLength: number[] = [];
  private table = new BoundTable();
  private store = new PatternStore();
  private found: StoredPattern[] = [];
  /** The leads not yet known to stay within their threshold start at `nextOpen`. */
  private open: Lead[] = [];
  private nextOpen = 0;
  private leads = 0;
  private inLead = false;
  private filling = false;
  /** The bound, for each stock type, of the leads that are not open. */
  private closedValues = new Float64Array(0);

  setProblem(problem: PricingProblem): void {
    this.problem = problem;
    this.bars = unpackBars(problem);
    this.filling = false;
    this.open = [];
    const { lengths, limits } = problem;
    const capacity = problem.capacities.reduce((a, b) => Math.max(a, b));
    this.byLength = [...lengths.keys()]
      .filter((item) => limits[item] > 0 && lengths[item] <= capacity)
      .sort((a, b) => lengths[b] - lengths[a]);
  }

  price(request: PricingRequest): PricingResult {
    this.found = [];
    this.open = [];
    this.nextOpen = 0;
    this.inLead = false;
    this.closedValues = new Float64Array(this.problem.capacities.length).fill(Infinity);
    this.store.ageOut();
    this.search = new PatternSearch(this.problem, this.bars, request, this.byLength, this.table);
    this.filling = true;
    return this.resume();
  }

  resume(): PricingResult {
    const { search } = this;
    if (this.filling) {
      if (!this.table.fill(search.candidates)) return this.result();
      this.filling = false;
      this.searchBriefly(search.findLeads(this.closedValues));
      if (this.paused) this.takeFromStore();
    }
    const workLimit = search.work + WORK_PER_CALL;
    while (this.paused && search.work < workLimit) {
      const lead = this.open[this.nextOpen];
      if (!this.inLead) search.start(lead);
      this.inLead = !search.advance(workLimit);
      if (search.best.length > 0) {
        this.takeVariants(lead);
      } else if (!this.inLead) {
        this.closedValues[lead.stock] = search.request.thresholds[lead.stock];
        this.nextOpen++;
      }
    }
    return this.result();
  }

  dispose(): void {
    this.table = new BoundTable();
    this.store = new PatternStore();
  }

  private get paused(): boolean {
    return this.filling || (this.found.length === 0 && this.nextOpen < this.open.length);
  }

  private searchBriefly(leads: readonly Lead[]): void {
    const { search, found } = this;
    this.leads = leads.length;
    for (const lead of leads) {
      let closed = false;
      const wanted = found.length < search.request.maxPatterns && search.work < WORK_PER_CALL;
      if (wanted && !search.overused(search.candidates[lead.position].item)) {
        search.start(lead);
        const exhausted = search.advance(search.work + WORK_PER_LEAD);
        if (search.best.length > 0) this.takeVariants(lead);
        // Once a pattern is taken the search passes items over, and proves nothing.
        closed = exhausted && found.length === 0;
      }
      if (closed) this.closedValues[lead.stock] = search.request.thresholds[lead.stock];
      else this.open.push(lead);
    }
    search.stop();
  }

  private takeFromStore(): void {
    const { search } = this;
    for (const pattern of this.store.reprice(this.problem, this.bars, search.request, search.sideRows)) {
      if (this.found.length === search.request.maxPatterns) break;
      if (!pattern.entries.some(({ item }) => search.overused(item))) this.take(pattern);
    }
  }

  /** The lead's best pattern. Where leads are few and its item is ordered often, others of the lead too. */
  private takeVariants(lead: Lead): void {
    const { search, found } = this;
    const { maxPatterns } = search.request;
    this.takeBest(lead);
    const share = Math.floor(maxPatterns / (PATTERNS_PER_VARIANT * this.leads));
    const most = Math.min(share, search.candidates[lead.position].limit);
    for (let taken = 1; taken < most && found.length < maxPatterns && search.best.length > 1; taken++) {
      search.vary();
      search.start(lead);
      search.advance(search.work + WORK_PER_LEAD);
      if (search.best.length > 0) this.takeBest(lead);
    }
  }

  private takeBest({ stock }: Lead): void {
    this.take({ stock, entries: this.search.best.toSorted((a, b) => a.item - b.item) });
  }

  private take(pattern: StoredPattern): void {
    this.found.push(pattern);
    this.search.countUses(pattern.entries);
    if (pattern.entries[pattern.entries.length - 1].item < this.problem.lastingItems) this.store.remember(pattern);
  }

  private result(): PricingResult {
    const { found } = this;
    const barValues = this.closedValues.slice();
    for (const { stock, bound } of this.open.slice(this.nextOpen)) barValues[stock] = Math.max(barValues[stock], bound);
    const stocks = new Int32Array(found.length);
    const starts = new Int32Array(found.length + 1);
    found.forEach(({ stock, entries }, p) => {
      stocks[p] = stock;
      starts[p + 1] = starts[p] + entries.length;
    });
    const items = new Int32Array(starts[found.length]);
    const counts = new Float64Array(items.length);
    let at = 0;
    for (const { entries } of found) {
      for (const { item, count } of entries) {
        items[at] = item;
        counts[at++] = count;
      }
    }
    const work = { tableWork: this.table.work, searchWork: this.search.work };
    return { stocks, starts, items, counts, barValues, paused: this.paused, exactTable: this.table.exact, ...work };
  }
}
