import { Random } from "../random.js";
import type { ExchangeProblem, ExchangeResult, Exchanger } from "./interface.js";
import { type Bar, Packing } from "./packing.js";

/** Of one bar at one visit. Exchanges shuffle a bar, so the others get their turn. */
const PIECES_OFFERED = 12;
/** After so many visits to every bar without a gain, a piece is forced into the roomiest of a few. */
const ROUNDS_BEFORE_KICK = 2;
const BARS_DRAWN = 4;

/**
 * Takes two bars apart, and trades their pieces with the other bars, up to two for two, until what is loose fits in
 * one (after Buljubašić and Vasquez, 2016).
 */
export class TypeScriptExchanger implements Exchanger {
  private readonly packing: Packing;
  private readonly capacity: number;
  private readonly random = new Random();
  private visits = 0;
  private visitsWithoutGain = 0;
  private work = 0;

  constructor(problem: ExchangeProblem) {
    this.capacity = problem.capacity;
    this.packing = new Packing(problem);
    this.packing.dropEmptiestBar();
  }

  advance(work: number): ExchangeResult {
    const { packing } = this;
    if (!this.isSeeking && packing.bars.length < 2) return { bars: undefined, work: Infinity };
    if (!this.isSeeking) packing.dropEmptiestBar();
    for (this.work = 0; this.isSeeking && this.work < work; ) {
      const before = packing.looseLength;
      this.trade(packing.bars[this.visits++ % packing.bars.length]);
      this.visitsWithoutGain = packing.looseLength < before ? 0 : this.visitsWithoutGain + 1;
      if (this.visitsWithoutGain > ROUNDS_BEFORE_KICK * packing.bars.length) this.kick();
    }
    return { bars: this.isSeeking ? undefined : packing.plan(), work: this.work };
  }

  dispose(): void {}

  private get isSeeking(): boolean {
    return this.packing.looseLength > this.capacity;
  }

  /**
   * Makes the trade that fills the bar most. One that gains nothing is made too, unless it leaves fewer pieces loose,
   * since many short pieces are easier to place. A position of -1 stands for no piece.
   */
  private trade(bar: Bar): void {
    const { pieces } = bar;
    const { loose } = this.packing;
    const offered = Math.min(pieces.length, PIECES_OFFERED);
    let bestScore = -1;
    let [bestLong, bestShort, bestI, bestJ] = [-1, -1, -1, -1];
    let work = 0;
    for (let i = -1; i < offered; i++) {
      const first = i < 0 ? 0 : pieces[i];
      for (let j = i < 0 ? -1 : i + 1; j < offered; j++) {
        const second = j < 0 ? 0 : pieces[j];
        const room = bar.room + first + second;
        work += 2;
        if (loose[0] > room) continue;
        work += loose.length;
        for (let long = loose.length - 1, short = -1; long > short; long--) {
          const longer = loose[long];
          if (longer > room) continue;
          // No pair from here on is as long as what it would replace.
          if (2 * longer < first + second) break;
          while (short + 1 < long && loose[short + 1] + longer <= room) short++;
          const gain = longer + (short < 0 ? 0 : loose[short]) - first - second;
          if (gain < 0) continue;
          const moreLoose = (i < 0 ? 0 : 1) - (short < 0 ? 0 : 1);
          if (gain === 0 && (moreLoose < 0 || longer === first || longer === second)) continue;
          const score = 4 * gain + moreLoose + this.random.below(1024) / 1024;
          if (score <= bestScore) continue;
          bestScore = score;
          bestLong = long;
          bestShort = short;
          bestI = i;
          bestJ = j;
        }
      }
    }
    this.work += work;
    if (bestLong < 0) return;
    this.packing.place(bar, bestLong);
    if (bestShort >= 0) this.packing.place(bar, bestShort);
    if (bestJ >= 0) this.packing.loosen(bar, bestJ);
    if (bestI >= 0) this.packing.loosen(bar, bestI);
  }

  private kick(): void {
    const { packing, random } = this;
    this.visitsWithoutGain = 0;
    let bar = random.pick(packing.bars);
    for (let drawn = 1; drawn < BARS_DRAWN; drawn++) {
      const other = random.pick(packing.bars);
      if (other.room > bar.room) bar = other;
    }
    packing.place(bar, random.below(packing.loose.length));
    const forced = bar.pieces.pop() as number;
    while (bar.room < 0) packing.loosen(bar, random.below(bar.pieces.length));
    bar.pieces.push(forced);
  }
}
