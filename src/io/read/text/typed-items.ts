import type { ReadOptions } from "../options.js";
import { countIn, isNumeric } from "../table/numbers.js";
import { rollIn, WEB_GOODS } from "../words/rolls.js";
import { couldBeSection } from "../words/sizes.js";
import type { TypedLine } from "./typed-line.js";
import { parseWithMaterial } from "./typed-section.js";

const BETWEEN_ITEMS = /, +|; *| \+ | and | & /;
const TIGHT_PAIRS = /^\d+(?:[x×*]\d+( +\d+[x×*]\d+)+|\/(?:\d\.\d+|\d{3,})( +\d+\/(?:\d\.\d+|\d{3,}))+)$/i;
/** Bare numbers that differ more than this in size may be lengths and quantities by turns. */
const CLEAR_RATIO = 4;

/** The pieces of a line: one, or several as in `12 x 1450, 30 x 820` and `2x4: 96, 96, 48`. */
export function itemsOf(line: string, isRebar: boolean): TypedLine[] | undefined {
  if (TIGHT_PAIRS.test(line) && !endsInSection(line)) return severalIn(line.replace(/ +/g, ", "), isRebar);
  const items = BETWEEN_ITEMS.test(line) ? severalIn(line, isRebar) : undefined;
  const one = items ? undefined : parseWithMaterial(line, isRebar);
  return items ?? (one && [one]);
}

/** `12 rolls 320mm x 2000m`: the width is cut, and only rolls of one length are slit together. */
export function rollsOf(line: string, options: ReadOptions): TypedLine[] | undefined {
  const roll = WEB_GOODS.test(line) ? rollIn(line, options) : undefined;
  const typed = roll && parseWithMaterial(line.replace(roll.size, roll.width), false);
  if (!roll || !typed?.quantity) return undefined;
  return [{ ...typed, material: `${typed.label} ${roll.web}`.trim() }];
}

/** `12x1450 40x40` is one item with its section, and `4x1200 2x900` is two. */
function endsInSection(line: string): boolean {
  if (line.includes("/")) return false;
  const figures = line.split(/\D+/).map(Number);
  const [a, b, c, d] = figures;
  const isLikeFirst = a > b && c > 200 && c > 10 * d;
  return figures.length === 4 && (couldBeSection(a, b) || (couldBeSection(c, d) && !isLikeFirst));
}

function severalIn(line: string, isRebar: boolean): TypedLine[] | undefined {
  const [, name = "", list] = /^([^:]+: *)?(.*?)[,;.]?$/.exec(line) ?? [];
  const parts = list?.split(BETWEEN_ITEMS) ?? [];
  if (parts.length < 2) return undefined;
  const items = parts.map((part) => parseWithMaterial(name + part, isRebar));
  if (!items.every((item): item is TypedLine => item !== undefined && !item.isDoubtful && !item.lacksSign))
    return undefined;
  const lone = items.filter(({ quantity, length }) => !quantity && countIn(length) !== undefined);
  if (lone.length > 0 && !areAllLengths(items.map(({ length }) => length))) return undefined;
  // A section that is named once stands for the pieces after it.
  const named = items.filter(({ material }) => material);
  if (named.length > 0 && named.length < items.length && !items[0].material) return undefined;
  for (const [at, item] of items.entries()) item.material ||= items[at - 1]?.material ?? "";
  return items;
}

/** Whether none of a row of numbers is so small that it may be a quantity. */
export function areAllLengths(numbers: string[]): boolean {
  const sizes = numbers.map((text) => countIn(text) ?? Number.parseFloat(text));
  const [odd, even] = [0, 1].map((rest) => sizes.filter((_, at) => at % 2 === rest).sort((a, b) => a - b));
  const dwarfs = (large: number[], small: number[]): boolean => large[0] >= CLEAR_RATIO * small[small.length - 1];
  const sorted = sizes.toSorted((a, b) => a - b);
  return !dwarfs(odd, even) && !dwarfs(even, odd) && sorted[0] * 50 > sorted[sorted.length - 1];
}

/** A text whose one line of figures is all lengths, with one kind of mark between them, as a list that `itemsOf` reads. */
export function withSpacedItems(text: string): string | undefined {
  const [, before, line, after] = /^(\D*\n)?(\d[^\n]*)(\n\D*)?$/.exec(text.trim()) ?? [];
  const numbers = line?.replace(/[,;]$/, "").split(/\s*;\s*/.test(line) ? /\s*;\s*/ : /,\s*|\s+(?=\d{2})(?!\d+\/)/);
  if (!numbers || numbers.length < 3 || !numbers.every(isNumeric) || !areAllLengths(numbers)) return undefined;
  // Words that are parted as the numbers are would be a header.
  return /\S *[,;\t]|\S {2}/.test(before ?? "")
    ? undefined
    : `${/^\s*/.exec(text)?.[0]}${before ?? ""}${numbers.join(", ")}${after ?? ""}`;
}
