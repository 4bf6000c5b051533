import { hasShape, namesSection, WIDEST_SECTION } from "./materials.js";

const MEASURE = String.raw`(?:\d+[ -]\d+/\d+|\d+/\d+|\d*[.,]?\d+)(?: ?(?:mm|cm|m|in|ft|["”'’])(?![a-wyz]))?`;
const BY = " ?[x×*х] ?";
const SIZE = new RegExp(`^(.*?)(${MEASURE}(?:${BY}${MEASURE})+)(?: ?(?:lg|long)\\.?)?(\\D*)$`, "i");
const SAID_LENGTH = new RegExp(
  `^(.*\\d.*?)[ ,;-]+(?:l ?[=:] ?|@ ?)(${MEASURE})$|^(.*\\d.*?)[ ,;x-]+(${MEASURE}) ?(?:lg|long)\\.?$`,
  "i",
);
const LONGEST_SIZE = 100;

/** `2x4`, `1x6`: lumber by its nominal inches. */
export function isLumber(thickness: number, width: number): boolean {
  return [1, 1.25, 2, 3, 4, 6, 8].includes(thickness) && [2, 3, 4, 6, 8, 10, 12].includes(width) && thickness <= width;
}

/** Whether `A x B` has the proportions of a cross-section, which `4 x 450` has not. */
export function couldBeSection(first: number, second: number): boolean {
  return isLumber(first, second) || (Math.max(first, second) <= WIDEST_SECTION && first >= 10 && second <= 6 * first);
}

export function measuresIn(chain: string): string[] {
  return chain.split(new RegExp(BY, "i"));
}

/** Roughly, to compare the measures of one size. */
export function sizeOf(measure: string): number {
  const [, top, bottom] = /^(\d+)\/(\d+)/.exec(measure) ?? [];
  const amount = top ? Number(top) / Number(bottom) : Number.parseFloat(measure.replace(",", "."));
  return amount * (/\d ?m$/i.test(measure) ? 1000 : /(['’]|ft)$/i.test(measure) ? 12 : 1);
}

/** The cross-section and the length in `45 x 45 x 720`, `2x4x8` or `IPE 200 L=5240`, with the section's greater measure. */
export function splitSize(text: string): { section: string; length: string; width: string } | undefined {
  if (text.length > LONGEST_SIZE) return undefined;
  const said = SAID_LENGTH.exec(text)?.slice(1).filter(Boolean);
  if (said) return { section: said[0], length: said[1], width: "" };
  const [, before, chain, after] = SIZE.exec(text) ?? [];
  if (!chain) return undefined;
  const measures = measuresIn(chain);
  const sizes = measures.map(sizeOf);
  const isNamed = hasShape(`${before} ${after}`) || namesSection(before + measures[0]);
  if (measures.length < 3 && !(isNamed && sizes[1] > WIDEST_SECTION)) return undefined;
  const inFeet =
    measures.length === 3 &&
    isLumber(sizes[0], sizes[1]) &&
    /^\d+$/.test(measures[2]) &&
    sizes[2] >= 6 &&
    sizes[2] <= 24;
  const at = inFeet ? 2 : sizes.lastIndexOf(Math.max(...sizes));
  // In "100x50x3" and "RHS 100x50x3" the greatest measure is no length.
  const isLength =
    at === sizes.length - 1 || (at === 0 && !isNamed && (sizes[0] > WIDEST_SECTION || sizes[0] > 4 * sizes[1]));
  if (!isLength) return undefined;
  const [length] = measures.splice(at, 1);
  const width = measures.reduce((a, b) => (sizeOf(a) > sizeOf(b) ? a : b));
  return {
    section: `${before}${measures.join("x")}${after}`.trim(),
    length: inFeet ? `${length} ft` : length,
    width: isNamed ? "" : width,
  };
}
