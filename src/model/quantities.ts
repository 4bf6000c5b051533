import type { Piece } from "./job.js";

/** The most that may be cut of a row. */
export function limitOf({ quantity = 1, maxQuantity = quantity }: Piece): number {
  return maxQuantity;
}

export function allowsExtras(piece: Piece): boolean {
  return limitOf(piece) > (piece.quantity ?? 1);
}
