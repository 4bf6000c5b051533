// Each report returns a note of how a file's angles were taken, or raises a doubt where other shapes are likely too.
import type { Cures } from "../cures.js";
import type { Findings } from "../findings.js";
import type { Entry, WrittenEnds } from "../listing.js";
import type { ReadOptions } from "../options.js";
import { offSquare, type Square } from "./convention.js";
import { isSlant } from "./figures.js";

export type Written = Entry & { ends: WrittenEnds };
export type Angled = Written & Required<Pick<Entry, "angles">>;

export function reportSquare(
  angled: Angled[],
  square: Square,
  doubt: string | undefined,
  findings: Findings,
): string | undefined {
  const differs = (figure: number | undefined): boolean => offSquare(figure, 0) !== offSquare(figure, 90);
  const example = angled.find((piece) => piece.ends.figures?.some(differs)) ?? angled[0];
  const { ends } = example;
  const figure = ends.figures?.find(differs) ?? ends.figures?.find(isSlant);
  const fact = `angles are read with ${square} as a square end, so ${figure} is ${offSquare(figure, square)}° off square`;
  if (!doubt) return `${fact}, and lengths from long point to long point`;
  const cures: Cures = [
    { options: { square }, purpose: "to confirm it" },
    { options: { square: square === 0 ? 90 : 0 }, purpose: "to change it" },
  ];
  return warnOfRow(`${fact}, though ${doubt}`, cures, example, findings);
}

/** A list with one hand of angle only is one of frames. With two, the hand may be the piece's or the saw's. */
export function reportSigns(angled: Angled[], options: ReadOptions, findings: Findings): string | undefined {
  const [like, unlike] = ["the side of a frame", "a parallelogram"];
  const shapes = options.angleSigns === "saw" ? [unlike, like] : [like, unlike];
  const fact = `ends such as 45/45 are read as ${shapes[0]}`;
  const hasHand = (sign: number): boolean => angled.some(({ angles }) => angles.some((angle) => angle * sign > 0));
  if (options.angleSigns === undefined && !(hasHand(1) && hasHand(-1))) return fact;
  const both = `${fact}, and 45/-45 or 45/135 as ${shapes[1]}`;
  // Rolled over, a piece with one slant has the other hand.
  const changes = ({ angles: [start, end], turnable = options.turnable }: Angled): boolean =>
    end !== 0 && (start !== 0 || !turnable);
  const example = angled.find(({ angles }) => angles[0] * angles[1] < 0) ?? angled.find(changes);
  if (options.angleSigns !== undefined || !example) return both;
  const cures: Cures = [
    { options: { angleSigns: "piece" }, purpose: "to confirm it" },
    { options: { angleSigns: "saw" }, purpose: "to read equal angles as parallel cuts" },
  ];
  return warnOfRow(both, cures, example, findings);
}

export function warnOfRow(fact: string, cures: Cures, { ends }: Written, findings: Findings): undefined {
  findings.sheet = ends.sheet;
  findings.warnRow(fact, cures, ends.row, ends.text, ends.column);
  findings.sheet = undefined;
}
