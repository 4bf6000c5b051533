import { bindingPieceLimit, lengthLimit, type RuledBar } from "../../rules/bar.js";
import { commonGaps } from "../../rules/gaps.js";
import { UNJOINTED } from "../../rules/joints.js";
import { JointStates } from "../../rules/packed-joints.js";
import { maxPlus } from "../max-plus.js";
import { JointBound } from "./joint-bound.js";

/** An item that the search may use. Candidates are in order of falling length. */
export interface Candidate {
  readonly item: number;
  readonly length: number;
  readonly value: number;
  readonly limit: number;
  readonly pieces: number;
  /** It brings a new length to any bar. */
  readonly isAlwaysNew: boolean;
}

/** Each layer is a whole table, so a higher piece limit is left to the fractional bound. */
const MOST_LAYERS = 32;
/** A higher limit on lengths seldom binds, and is left to the search. */
const MOST_LENGTH_LAYERS = 8;
/**
 * The joints get layers where they have few states, or the layers have few rows in all, and the candidates have few
 * copies. Otherwise the search keeps to them.
 */
const STATE_LAYERS = { few: 16, mostRows: 8192, copiesEach: 16, copiesMore: 256 };
/** A pass over a row goes one length at a time, which for shorter items is slower than bundles are. */
const SHORTEST_REPEATED = 16;
const CELLS_PER_CALL = 2 ** 21;
/** More than the rounding of one division and one product, so that the fractional bound is never too low. */
const RATIO_MARGIN = 1 + 2 ** -50;

/**
 * Bounds what the candidates from a position on can add to a pattern that already holds an earlier one.
 * On exact lengths, with one kind of limit and without side rows, the bound is reached.
 */
export class BoundTable {
  work = 0;
  bestRatios = new Float64Array(0);
  private bestValues = new Float64Array(0);
  private offsets = new Int32Array(0);
  private widths = new Int32Array(0);
  private cells = new Float64Array(0);
  /** Layer q allows q pieces, and one more layer after these allows any number. */
  private limitedLayers = 0;
  /** After those, layer q allows q more lengths. */
  private lengthLayers = 0;
  /** After those, there is one for each state of a bar with joints. */
  private stateLayers = 0;
  private states = new JointStates(undefined);
  private readonly byJoints = new JointBound();
  private cellsPerLength = 1;
  private tight = false;
  private capacity = 0;
  private unfilledRows = 0;

  get exact(): boolean {
    return this.cellsPerLength === 1;
  }

  private get layers(): number {
    return this.limitedLayers + 1 + this.lengthLayers + this.stateLayers;
  }

  begin(
    bars: readonly RuledBar[],
    states: JointStates,
    maxWaste: number,
    candidates: readonly Candidate[],
    maxCells: number,
  ): void {
    const count = candidates.length;
    this.states = states;
    this.offsets = new Int32Array(count + 1);
    this.widths = new Int32Array(count + 1);
    this.bestRatios = new Float64Array(count + 1);
    this.bestValues = new Float64Array(count + 1);
    this.cellsPerLength = 1;
    this.work = 0;
    this.unfilledRows = count;
    if (count === 0) return;

    const capacity = bars.reduce((most, bar) => Math.max(most, bar.capacity), 0);
    this.capacity = capacity;
    this.chooseLayers(bars, candidates);
    let size = this.layOut(candidates, capacity);
    while (size > maxCells && capacity * this.cellsPerLength >= 1) {
      this.cellsPerLength /= 2;
      size = this.layOut(candidates, capacity);
    }
    this.tight &&= this.exact;
    if (size > this.cells.length) this.cells = new Float64Array(size);
    this.fillLastRow(bars, maxWaste, candidates[count - 1].length);
  }

  /** Goes on for a few milliseconds, with the same candidates. Returns whether the table is now ready. */
  fill(candidates: readonly Candidate[]): boolean {
    for (const workLimit = this.work + CELLS_PER_CALL; this.unfilledRows > 0 && this.work < workLimit; ) {
      const position = --this.unfilledRows;
      const { value, length, limit } = candidates[position];
      this.bestRatios[position] = Math.max(this.bestRatios[position + 1], (value / length) * RATIO_MARGIN);
      this.bestValues[position] = Math.max(this.bestValues[position + 1], value);
      if (position === 0) this.work += this.byJoints.fill(this.states, candidates, this.bestRatios[0], this.capacity);
      const copies = position > 0 ? copiesAt(candidates, position, this.capacity) : 0;
      if (copies === 0) continue;
      const isAmple = (limit + 1) * length >= this.widths[position];
      if (isAmple && copies > 2 && this.exact && length >= SHORTEST_REPEATED)
        this.fillAmpleRow(position, candidates[position]);
      else this.fillRow(position, candidates[position], copies);
      this.fillLengthLayers(position, candidates[position], copies);
      this.fillStateLayers(position, candidates[position], copies);
    }
    return this.unfilledRows === 0;
  }

  /** `position` is from 1 to the number of candidates. Minus infinity where no allowed pattern can come of it. */
  bound(position: number, room: number, piecesLeft: number, lengthsLeft: number, state: number): number {
    const layer = piecesLeft < this.limitedLayers ? piecesLeft | 0 : this.limitedLayers;
    const cell = this.offsets[position] + ((room * this.cellsPerLength) | 0);
    let tabled = this.cells[cell + layer * this.widths[position]];
    if (lengthsLeft < this.lengthLayers)
      tabled = Math.min(tabled, this.cells[cell + (this.limitedLayers + 1 + lengthsLeft) * this.widths[position]]);
    if (state !== UNJOINTED) {
      if (room < this.states.excess(state)) return -Infinity;
      tabled = Math.min(tabled, this.byJoints.bound(room, state));
      if (this.stateLayers > 0)
        tabled = Math.min(tabled, this.cells[cell + this.layerOf(state) * this.widths[position]]);
    }
    return this.tight ? tabled : Math.min(tabled, this.fractionalBound(position, room, piecesLeft));
  }

  /** Needs no table, so it holds at position 0 too. */
  fractionalBound(position: number, room: number, piecesLeft: number): number {
    return Math.min(this.bestRatios[position] * room, this.bestValues[position] * Math.min(piecesLeft, room));
  }

  private chooseLayers(bars: readonly RuledBar[], candidates: readonly Candidate[]): void {
    const shortestPiece = candidates.reduce((least, { length, pieces }) => Math.min(least, length / pieces), Infinity);
    this.limitedLayers = this.lengthLayers = 0;
    this.tight = true;
    for (const bar of bars) {
      if (lengthLimit(bar) <= MOST_LENGTH_LAYERS) this.lengthLayers = Math.max(this.lengthLayers, lengthLimit(bar) | 0);
      const most = bindingPieceLimit(bar, shortestPiece);
      if (most <= MOST_LAYERS) this.limitedLayers = Math.max(this.limitedLayers, most | 0);
      else if (most < Infinity) this.tight = false;
    }
    this.stateLayers = this.states.count - 1;
    if (this.stateLayers === 0) return;
    let spare = STATE_LAYERS.copiesMore + STATE_LAYERS.copiesEach * candidates.length;
    for (let position = 1; position < candidates.length; position++)
      spare -= copiesAt(candidates, position, this.capacity);
    const areMany = this.stateLayers > Math.max(STATE_LAYERS.few, STATE_LAYERS.mostRows / candidates.length);
    if (areMany || spare < 0) this.stateLayers = 0;
  }

  private layerOf(state: number): number {
    return this.limitedLayers + this.lengthLayers + state;
  }

  /** Places the rows from the last to the first, and returns the cells that they need. */
  private layOut(candidates: readonly Candidate[], capacity: number): number {
    let size = 0;
    for (let position = candidates.length; position > 0; position--) {
      if (position < candidates.length && copiesAt(candidates, position, capacity) === 0) {
        this.offsets[position] = this.offsets[position + 1];
        this.widths[position] = this.widths[position + 1];
        continue;
      }
      const width = Math.floor((capacity - candidates[position - 1].length) * this.cellsPerLength) + 1;
      this.offsets[position] = size;
      this.widths[position] = width;
      size += width * this.layers;
    }
    return size;
  }

  /** Where no candidate is left, a room is worth nothing if a bar may be left with it, and else minus infinity. */
  private fillLastRow(bars: readonly RuledBar[], maxWaste: number, shortest: number): void {
    const { cells, cellsPerLength } = this;
    const width = this.widths[this.widths.length - 1];
    const forbid = (from: number, end: number): unknown => cells.fill(-Infinity, from, Math.min(end, width));
    cells.fill(0, 0, width);
    if (this.exact) forbid(maxWaste + 1, Infinity);
    // Each piece that is rounded down may leave up to one cell more than it really does.
    const drift = this.exact ? 0 : Math.floor(this.capacity / shortest);
    const mostTaken = this.states.endings?.taken.reduce((most, taken) => Math.max(most, taken), 0) ?? 0;
    for (const gap of commonGaps(bars, shortest)) {
      const from = gap.from + mostTaken;
      forbid(
        from === 0 ? 0 : Math.floor((from - 1) * cellsPerLength) + drift + 1,
        Math.floor((gap.to + 1) * cellsPerLength),
      );
    }
    for (let layer = 1; layer < this.layers; layer++) cells.copyWithin(layer * width, 0, width);
    for (let state = 1; state <= this.stateLayers; state++) {
      const first = this.layerOf(state) * width;
      cells.fill(-Infinity, first, first + Math.min(width, Math.floor(this.states.excess(state) * cellsPerLength)));
    }
  }

  /** Each count leads to a state of its own, so bundles of copies cannot build on each other. */
  private fillStateLayers(position: number, { item, length, value }: Candidate, copies: number): void {
    const { cells, offsets, widths } = this;
    const width = widths[position];
    const below = (state: number): number => offsets[position + 1] + this.layerOf(state) * widths[position + 1];
    for (let state = 1; state <= this.stateLayers; state++) {
      const out = offsets[position] + this.layerOf(state) * width;
      cells.copyWithin(out, below(state), below(state) + width);
      for (let count = 1; count <= copies; count++) {
        const shift = Math.floor(count * length * this.cellsPerLength);
        maxPlus(
          cells,
          out + shift,
          out + shift,
          below(this.states.after(state, item, count)),
          width - shift,
          count * value,
        );
        this.work += width;
      }
    }
  }

  /** Any number of copies take one length, so they build on the layer below. */
  private fillLengthLayers(position: number, { length, value, isAlwaysNew }: Candidate, copies: number): void {
    const { cells, offsets, widths } = this;
    const width = widths[position];
    for (let lengths = 0; lengths < this.lengthLayers; lengths++) {
      const layer = this.limitedLayers + 1 + lengths;
      const out = offsets[position] + layer * width;
      const without = offsets[position + 1] + layer * widths[position + 1];
      const takesLength = isAlwaysNew && lengths > 0;
      const start = takesLength ? without - widths[position + 1] : without;
      cells.copyWithin(out, start, start + width);
      if (isAlwaysNew && lengths === 0) continue;
      for (let bundle = 1, left = copies; left > 0; left -= bundle, bundle = Math.min(2 * bundle, left)) {
        const shift = Math.floor(bundle * length * this.cellsPerLength);
        maxPlus(cells, out + shift, out + shift, out, width - shift, bundle * value);
        this.work += width;
      }
      if (takesLength) maxPlus(cells, out, out, without, width, 0);
    }
  }

  /** Where the limit cannot bind, each cell builds on the cells of its own row, so one pass takes every count. */
  private fillAmpleRow(position: number, { length, value, pieces }: Candidate): void {
    const { cells, offsets, widths } = this;
    const width = widths[position];
    for (let layer = 0; layer <= this.limitedLayers; layer++) {
      const out = offsets[position] + layer * width;
      const keep = offsets[position + 1] + layer * widths[position + 1];
      const limited = layer < this.limitedLayers;
      const unchanged = limited && pieces > layer ? width : length;
      cells.copyWithin(out, keep, keep + unchanged);
      const take = limited ? out - pieces * width : out;
      const block = limited ? width : length;
      for (let at = unchanged; at < width; at += block)
        maxPlus(cells, out + at, keep + at, take + at - length, Math.min(block, width - at), value);
      this.work += width;
    }
  }

  private fillRow(position: number, candidate: Candidate, copies: number): void {
    const { cells, offsets, widths } = this;
    const width = widths[position];
    let from = position + 1;
    // Bundles of 1, 2, 4 and so on add up to every count.
    for (let bundle = 1, left = copies; left > 0; left -= bundle, bundle = Math.min(2 * bundle, left)) {
      const shift = Math.floor(bundle * candidate.length * this.cellsPerLength);
      const pieces = bundle * candidate.pieces;
      // Downwards, so that a layer reads lower ones before this bundle is in them.
      for (let layer = this.limitedLayers; layer >= 0; layer--) {
        const out = offsets[position] + layer * width;
        const keep = offsets[from] + layer * widths[from];
        const limited = layer < this.limitedLayers;
        const unchanged = limited && pieces > layer ? width : shift;
        if (out !== keep) cells.copyWithin(out, keep, keep + unchanged);
        if (unchanged === width) continue;
        const take = limited ? keep - pieces * widths[from] : keep;
        maxPlus(cells, out + shift, keep + shift, take, width - shift, bundle * candidate.value);
        this.work += width;
      }
      from = position;
    }
  }
}

/** How many copies fit beside the previous candidate, the shortest that the pattern can already hold. */
function copiesAt(candidates: readonly Candidate[], position: number, capacity: number): number {
  const { limit, length } = candidates[position];
  return Math.min(limit, Math.floor((capacity - candidates[position - 1].length) / length));
}
