import { bindingPieceLimit, type RuledBar } from "../../rules/bar.js";
import { maxPlus } from "../max-plus.js";

/** An item that the search may use. Candidates are in order of falling length. */
export interface Candidate {
  readonly item: number;
  readonly length: number;
  readonly value: number;
  readonly limit: number;
  readonly pieces: number;
}

/** Each layer is a whole table, so a higher piece limit is left to the fractional bound. */
const MOST_LAYERS = 32;
const CELLS_PER_CALL = 2 ** 21;
/** More than the rounding of one division and one product, so that the fractional bound is never too low. */
const RATIO_MARGIN = 1 + 2 ** -50;

/**
 * Bounds what the candidates from a position on can add to a pattern that already holds an earlier one.
 * On exact lengths and without side rows the bound is reached.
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
  private cellsPerLength = 1;
  private tight = false;
  private capacity = 0;
  private unfilledRows = 0;

  get exact(): boolean {
    return this.cellsPerLength === 1;
  }

  begin(bars: readonly RuledBar[], maxWaste: number, candidates: readonly Candidate[], maxCells: number): void {
    const count = candidates.length;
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

    // Rounded lengths say nothing safe about waste, so only an exact table holds the waste limit.
    const width = this.widths[count];
    const allowed = this.exact ? Math.min(maxWaste + 1, width) : width;
    for (let last = 0; last <= this.limitedLayers * width; last += width) {
      this.cells.fill(0, last, last + allowed).fill(-Infinity, last + allowed, last + width);
    }
  }

  /** Goes on for a few milliseconds, with the same candidates. Returns whether the table is now ready. */
  fill(candidates: readonly Candidate[]): boolean {
    for (const workLimit = this.work + CELLS_PER_CALL; this.unfilledRows > 0 && this.work < workLimit; ) {
      const position = --this.unfilledRows;
      const { value, length } = candidates[position];
      this.bestRatios[position] = Math.max(this.bestRatios[position + 1], (value / length) * RATIO_MARGIN);
      this.bestValues[position] = Math.max(this.bestValues[position + 1], value);
      if (position > 0) this.fillRow(position, candidates[position], copiesAt(candidates, position, this.capacity));
    }
    return this.unfilledRows === 0;
  }

  /** `position` is from 1 to the number of candidates. Minus infinity where too much of `room` must stay unused. */
  bound(position: number, room: number, piecesLeft: number): number {
    const layer = piecesLeft < this.limitedLayers ? piecesLeft | 0 : this.limitedLayers;
    const cell = this.offsets[position] + layer * this.widths[position] + ((room * this.cellsPerLength) | 0);
    return this.tight ? this.cells[cell] : Math.min(this.cells[cell], this.fractionalBound(position, room, piecesLeft));
  }

  /** Needs no table, so it holds at position 0 too. */
  fractionalBound(position: number, room: number, piecesLeft: number): number {
    return Math.min(this.bestRatios[position] * room, this.bestValues[position] * Math.min(piecesLeft, room));
  }

  private chooseLayers(bars: readonly RuledBar[], candidates: readonly Candidate[]): void {
    const shortestPiece = candidates.reduce((least, { length, pieces }) => Math.min(least, length / pieces), Infinity);
    this.limitedLayers = 0;
    this.tight = true;
    for (const bar of bars) {
      const most = bindingPieceLimit(bar, shortestPiece);
      if (most <= MOST_LAYERS) this.limitedLayers = Math.max(this.limitedLayers, most | 0);
      else if (most < Infinity) this.tight = false;
    }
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
      size += width * (this.limitedLayers + 1);
    }
    return size;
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
