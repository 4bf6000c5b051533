// Which of the solver's shortcuts are safe under a bar's rules.
import type { RuledBar } from "./bar.js";

/** Whatever fits is allowed, so pieces may be traded by their lengths alone. */
export function limitsOnlyLength({ maxPieces }: RuledBar): boolean {
  return maxPieces === Infinity;
}

/** Counting pieces may give a better bound than adding up their lengths. */
export function limitsPieces({ maxPieces }: RuledBar): boolean {
  return maxPieces < Infinity;
}

/** Every pattern that is allowed on `other` is allowed on `bar`. */
export function takesAllOf(bar: RuledBar, other: RuledBar): boolean {
  return bar.capacity >= other.capacity && bar.maxPieces >= other.maxPieces;
}
