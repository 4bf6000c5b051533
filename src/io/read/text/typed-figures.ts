// Figures that read two ways in one line, and that the whole list settles.
import { whichIsLength } from "../columns/headerless.js";
import { columnSpecOf } from "../columns/named-columns.js";
import type { Reading } from "../listing.js";
import { countIn } from "../table/numbers.js";
import type { Row } from "../table/table.js";
import type { TypedLine } from "./typed-line.js";

/** In inches, the side of a small window. */
const LEAST_SIDE = 20;

export type Placed = TypedLine & { row: Row };

/** A lumber yard writes four of eight feet as `4/8`. One such figure that is on no rule tells it from a fraction. */
export function settleTallies(pieces: Placed[], { findings }: Reading): void {
  const slashed = pieces.filter(({ quantity, length }) => !quantity && /^\d+\/\d\d?$/.test(length));
  const isTally = ({ length }: Placed): boolean => {
    const [top, bottom] = length.split("/").map(Number);
    return bottom >= 6 && (top % 2 === 0 || top > bottom || ![8, 16, 32, 64].includes(bottom));
  };
  if (!slashed.some(isTally)) return;
  for (const piece of slashed) {
    const [count, length] = piece.length.split("/");
    const isLumber = /^\dx\d/.test(piece.material || (piece.row.heading ?? "")) && Number(length) <= 24;
    const doubt = `read as a tally, so 4/8 is four lengths of 8${isLumber ? " ft" : ""}. Write "4 @ 8" to confirm it`;
    findings.warnRow(doubt, piece.row.number, piece.length);
    [piece.quantity, piece.length] = [count, isLumber ? `${length} ft` : length];
  }
}

/** `8' - 6` is six of eight feet, or eight feet six. A count of a dozen or more tells. */
export function settleFeetAndCounts(pieces: Placed[], { findings }: Reading): void {
  const dashed = pieces.filter(({ quantity, length }) => !quantity && /^\d+ ?(['’′]|ft) - \d+$/.test(length));
  const areCounts = dashed.some(({ length }) => Number(length.split(" - ")[1]) >= 12);
  for (const piece of dashed) {
    if (areCounts) [piece.length, piece.quantity] = piece.length.split(" - ");
    else
      findings.warnRow(
        'read as feet and inches. Write " after inches, or "x" before a count',
        piece.row.number,
        piece.length,
      );
  }
}

/** `1 450` is one piece of 450, or 1450 as it is written in France. Only other lines can tell. */
export function refuseSpacedThousands(lines: Placed[], reading: Reading): void {
  const counted = lines.filter(({ quantity }) => quantity);
  const couldBeOne = ({ quantity, length, lacksSign }: TypedLine): boolean =>
    lacksSign && /^\d \d{3}(?!\d)/.test(`${quantity} ${length}`);
  if (columnSpecOf(reading) || !counted.every(couldBeOne)) return;
  for (const { row, quantity, length } of counted) {
    const cure = "Pass --columns length or --columns quantity,length.";
    reading.findings.problem(
      row.number,
      `"${quantity} ${length}" could be one length, or a quantity and a length. ${cure}`,
    );
  }
}

/** `12 x 1450` or `1450 x 12`: the lines without a unit must agree on one order. */
export function bareLengthsComeFirst(lines: Placed[], reading: Reading): boolean {
  const bare = lines.filter(({ isBare }) => isBare);
  if (bare.length === 0) return false;
  const [firsts, seconds] = [bare.map(({ quantity }) => quantity), bare.map(({ length }) => length)];
  const size = (text: string): number => countIn(text, "point") ?? countIn(text, "comma") ?? 0;
  const named = columnSpecOf(reading)?.find(({ field }) => field !== "skip");
  let lengthAt = whichIsLength(firsts, seconds, reading);
  if (named) lengthAt = named.field === "length" && named.place === "1" ? 0 : 1;
  // The usual way to write it needs no great difference in size.
  else if (bare.every(({ quantity, length, lacksSign }) => !lacksSign && size(quantity) <= size(length))) lengthAt = 1;
  const areSquat = bare.every(({ quantity, length }) => {
    const [first, second] = [size(quantity), size(length)];
    return Math.min(first, second) >= Math.max(LEAST_SIDE, Math.max(first, second) / 3);
  });
  const twoSides = "A width and a height are two dimensions, and cutstock cuts in one";
  if (lengthAt !== undefined) {
    if (areSquat && !named && bare.length === lines.length)
      reading.findings.warn(`the first numbers are read as counts. ${twoSides}. Write "pcs" after a count`, {
        row: bare[0].row.number,
      });
    reading.findings.note(`of two bare numbers the ${lengthAt === 0 ? "first" : "second"} is taken as the length`);
    return lengthAt === 0;
  }
  for (const { row, quantity, length } of bare) {
    const cure = "Give the length a unit, or pass --columns quantity,length or --columns length,quantity.";
    reading.findings.problem(
      row.number,
      `either ${quantity} or ${length} could be the length. ${cure}${areSquat ? ` ${twoSides}.` : ""}`,
    );
  }
  return false;
}
