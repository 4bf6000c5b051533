import { addTo } from "../groups.js";

const NOBODY = 0;
const ENDED = -1;
const CALLING_THREAD = 1;

/** Work is kept in units of so much, which lets 32 bits count for hours. */
const GRAIN = 1024;
const MOST = 2 ** 31 - 1;

const [HELPERS, FAILURE, HEADER] = [0, 1, 2];

/**
 * Which thread searches which material, and how far each has come. The threads of one job share its memory, and each
 * has a view of its own. It only spreads the work: no plan depends on anything here.
 */
export class Board {
  private readonly header: Int32Array;
  private readonly holders: Int32Array;
  private readonly reached: Int32Array;
  private readonly rounds: Int32Array;
  private thread = CALLING_THREAD;

  constructor(readonly memory: ArrayBufferLike) {
    const all = new Int32Array(memory);
    const size = (all.length - HEADER) / 3;
    this.header = all.subarray(0, HEADER);
    [this.holders, this.reached, this.rounds] = [0, 1, 2].map((part) => all.subarray(HEADER + part * size));
  }

  static empty(materials: number, Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer): Board {
    return new Board(new Memory(4 * (HEADER + 3 * materials)));
  }

  /** Makes this the view of a further thread, which the calling thread will wait for. */
  join(): void {
    this.thread = CALLING_THREAD + 1 + Atomics.add(this.header, HELPERS, 1);
  }

  get helpers(): number {
    return Atomics.load(this.header, HELPERS);
  }

  holds(material: number): boolean {
    return Atomics.load(this.holders, material) === this.thread;
  }

  isFree(material: number): boolean {
    return Atomics.load(this.holders, material) === NOBODY;
  }

  hasEnded(material: number): boolean {
    return Atomics.load(this.holders, material) === ENDED;
  }

  /** Says whether this thread holds it now. One that has had its turn of this round elsewhere is left for the next. */
  claim(material: number, round = Infinity): boolean {
    if (Atomics.load(this.rounds, material) <= round) this.pass(material, NOBODY, this.thread);
    return this.holds(material);
  }

  release(material: number): void {
    this.pass(material, this.thread, NOBODY);
  }

  end(material: number): void {
    Atomics.store(this.holders, material, ENDED);
  }

  hasHadTurn(material: number, round: number): void {
    Atomics.store(this.rounds, material, round + 1);
  }

  /** A search of the material has done so much work. */
  reach(material: number, work: number): void {
    raise(this.reached, material, grainsOf(work));
  }

  isFurthest(material: number, work: number): boolean {
    return grainsOf(work) >= Atomics.load(this.reached, material);
  }

  /** Where none is free, takes materials from the busiest thread until both have as many. The youngest lose least. */
  even(materials: readonly number[]): void {
    const held = new Map<number, number[]>();
    for (const material of materials) {
      const holder = Atomics.load(this.holders, material);
      if (holder === NOBODY) return;
      if (holder !== ENDED) addTo(held, holder, material);
    }
    for (const [holder, own] of [...held].sort(([, a], [, b]) => b.length - a.length).slice(0, 1)) {
      const spare = Math.floor((own.length - (held.get(this.thread)?.length ?? 0)) / 2);
      if (spare > 0) own.sort((a, b) => this.reached[a] - this.reached[b]);
      for (const material of own.slice(0, spare)) this.pass(material, holder, this.thread);
    }
  }

  /** A material was proved to have no plan, after so much work. */
  fail(work: number): void {
    raise(this.header, FAILURE, MOST - grainsOf(work));
  }

  get hasFailed(): boolean {
    return Atomics.load(this.header, FAILURE) > 0;
  }

  /** Whether a material has failed after less work than this. */
  hasFailedBefore(work: number): boolean {
    return MOST - Atomics.load(this.header, FAILURE) < grainsOf(work);
  }

  private pass(material: number, from: number, to: number): void {
    Atomics.compareExchange(this.holders, material, from, to);
  }
}

function grainsOf(work: number): number {
  return Math.min(MOST - 1, Math.floor(work / GRAIN));
}

function raise(cells: Int32Array, at: number, value: number): void {
  for (let seen = Atomics.load(cells, at); seen < value; ) {
    const found = Atomics.compareExchange(cells, at, seen, value);
    seen = found === seen ? value : found;
  }
}
