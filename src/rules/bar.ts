/** What one bar may hold, in the solver's whole lengths. native/rules mirrors this folder. */
export interface RuledBar {
  /** Pieces fit where their lengths add up to at most this. What they leave of it is the bar's room. */
  readonly capacity: number;
  /** At least 1, or `Infinity`. */
  readonly maxPieces: number;
}

/** A bar that takes whatever fits. */
export function plainBar(capacity: number): RuledBar {
  return { capacity, maxPieces: Infinity };
}

/** A bar for one piece of this length. */
export function barForOnly(length: number): RuledBar {
  return { capacity: length, maxPieces: 1 };
}

/** The most pieces that the bar can hold, where none is shorter than `shortest`. */
export function mostPiecesOn({ capacity, maxPieces }: RuledBar, shortest: number): number {
  return Math.min(maxPieces, Math.floor(capacity / shortest));
}

/** The limit on the bar's pieces, or `Infinity` where more pieces of `shortest` would not fit anyway. */
export function bindingPieceLimit({ capacity, maxPieces }: RuledBar, shortest: number): number {
  return (maxPieces + 1) * shortest > capacity ? Infinity : maxPieces;
}
