import type { Token } from "numfmt";
import { parseUnit } from "../../../model/length.js";
import { COUNT_WORDS } from "../table/numbers.js";
import { plainWords, unitNamed } from "../words/words.js";
import { namesPlainFigure } from "./column-roles.js";
import { asDate, asPercent, type Format } from "./plain-formats.js";

/** Excel's own limit. */
const LONGEST_CODE = 255;
const PLACEHOLDER = /^(ZERO|HASH|QMARK|GENERAL|TEXT)$/;
const UNSEEN = /^(CONDITION|COLOR|LOCALE|MODIFIER|DBNUM|NATNUM|SKIP|FILL|SCALE)$/;
const OF_NUMBER = /^(ZERO|HASH|QMARK|GENERAL|TEXT|DIGIT|POINT|GROUP|SLASH|EXP)$/;

/** The table reader knows what these make of a figure. */
const OTHER_UNIT = /^(kg|lbs?|t|pairs?|sets?|doz(?:ens?)?)$/i;
const CURRENCY =
  /\p{Sc}|\b(EUR|Euro|USD?|GBP|S?Fr|CHF|CAD|AUD|NZD|[SND]KK?|SEK|NOK|PLN|CZK|HUF|RON|TL|TRY|ZAR|INR|Rs|R[Mp]?|JPY|CNY|BRL|MXN|kr|lei)\b|zł|Kč|руб|грн|[円元원]/giu;
const COUNT = new RegExp(`^([x×]|${COUNT_WORDS})$`, "i");
/** As in `M12` and `Ø16`. */
const MARK = /^(?!EUR|USD|GBP|CHF|CAD|AUD|L)([A-Z]{1,3}|[Ø⌀#]) ?$/;

const asStored: Format = (stored) => stored;
const unclear =
  (affix: string): Format =>
  (number) => ({ number, affix });
/** Only some workbooks need it, and it takes long to load. */
const numfmt = (): typeof import("numfmt") => require("numfmt");

/** What a format that a workbook defines, such as `[<100]0.00"m";0"mm"`, makes of a number. */
export function customFormat(code: string, is1904: boolean): Format {
  if (code.length > LONGEST_CODE) return unclear(code);
  const sections: Token[][] = [[]];
  for (const token of numfmt().tokenize(code)) {
    if (token.type === "BREAK") sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  const formats = sections.map((tokens) => sectionFormat(tokens, is1904));
  const conditions = sections.slice(0, 3).map((tokens) => tokens.find(({ type }) => type === "CONDITION")?.raw ?? "");
  const hasConditions = conditions.some(Boolean);
  // Under the same conditions, this format shows the number of the section that a value takes.
  const chooser = conditions.map((condition, at) => `${condition}"section ${at}"`).join(";");
  return (stored) => {
    if (!hasConditions && stored > 0) return formats[0](stored);
    const chosen = /section (\d)/.exec(numfmt().format(chooser, stored, { throws: false }));
    return chosen ? formats[Number(chosen[1])](stored) : stored;
  };
}

function sectionFormat(tokens: Token[], is1904: boolean): Format {
  const has = (types: RegExp): boolean => tokens.some(({ type }) => types.test(type));
  const code = tokens.map(({ type, raw }) => (type === "CONDITION" ? "" : raw)).join("");
  // Programs write `0 mm` and mean millimetres. Beside a digit's place, that is no valid format of minutes.
  if (has(/^(DATETIME|DURATION)$/) && (!has(PLACEHOLDER) || numfmt().isDateFormat(code))) return asDate(is1904);
  if (has(/^PERCENT$/)) return asPercent;
  if (!has(PLACEHOLDER)) return asStored;
  const first = tokens.findIndex(({ type }) => PLACEHOLDER.test(type) || type === "POINT");
  let last = tokens.findLastIndex(({ type }) => PLACEHOLDER.test(type));
  // A fraction may have a fixed denominator, as in `# ??/16`.
  if (/^(SLASH|POINT)$/.test(tokens[last + 1]?.type)) last++;
  while (tokens[last].type !== "POINT" && has(/^SLASH$/) && tokens[last + 1]?.type === "DIGIT") last++;
  const digits = tokens.slice(first, last + 1);
  const shape = digits.map((token) => (OF_NUMBER.test(token.type) ? shapeOf(token) : textOf([token]))).join("");
  const [prefix, suffix] = [textOf(tokens.slice(0, first)), textOf(tokens.slice(last + 1))];
  // Each comma after the digits shows the number a thousand times smaller. Programs differ on one just before the point.
  if (digits.some(({ type }, at) => type === "GROUP" && digits[at + 1]?.type === "POINT")) return unclear(code);
  const commas = tokens.filter(({ type }) => type === "SCALE");
  const scale = 1000 ** commas.reduce((count, { raw }) => count + raw.length, 0);
  // Under `0\.0` the point is only text, and 145 shows as 14.5. Before three digits it may as well part thousands.
  const decimals = /^0+[.,](0+)$/.exec(shape)?.[1].length;
  if (decimals && decimals !== 3) return withAffixes(prefix, suffix, scale * 10 ** decimals);
  if (decimals && unitIn(suffix) === "m") return withAffixes(prefix, suffix, scale * 1000);
  const isOneNumber = /^([0 \u00a0]|[.,'’](?=0{3}|00[.,]))*P?[0 ]*$/.test(shape) || /^[0P -]+[E/][0 ]+$/.test(shape);
  const width = digits.every(({ type }) => type === "ZERO") ? digits.length : 0;
  if (isOneNumber) return withAffixes(prefix, suffix, scale, width);
  if (has(/^SLASH$/)) return unclear(code);
  // Under `00-00` the stored 1306 shows as 13-06, which is feet and inches.
  return (number) =>
    Number.isInteger(number) && numfmt().isValidFormat(code)
      ? numfmt().format(code, number).trim()
      : { number, affix: code };
}

/** `0` for any place of a digit, `P` for the decimal point, `E` for an exponent, and nothing for a mark of thousands. */
function shapeOf({ type }: Token): string {
  return ({ POINT: "P", GROUP: "", SLASH: "/", EXP: "E" } as Record<string, string>)[type] ?? "0";
}

function textOf(tokens: Token[]): string {
  return tokens.map(({ type, value }) => (UNSEEN.test(type) ? "" : value)).join("");
}

/** Whole numbers are filled with zeros to `width` digits, since `000101` may be an id that a scanner must match. */
function withAffixes(prefix: string, suffix: string, scale: number, width = 0): Format {
  const scaled = (stored: number): number => (scale === 1 ? stored : Number((stored / scale).toPrecision(15)));
  const mark = MARK.test(prefix) ? prefix : "";
  const affixes = [mark ? "" : prefix.trim(), suffix.trim()];
  const unit = affixes.map(unitIn).findLast(Boolean);
  const unknown = affixes.find((affix) => !unitIn(affix) && !changesNothing(affix));
  if (unknown) return (stored) => unclear(unknown)(scaled(stored));
  return (stored) => {
    const number = scaled(stored);
    const isFilled = !unit && Number.isInteger(number) && number >= 0 && String(number).length < width;
    if (isFilled) return `${mark}${String(number).padStart(width, "0")}`;
    if (!unit && !mark) return number;
    // A fourth decimal keeps 1.125 from reading two ways.
    return `${mark}${String(number).replace(/\.\d{3}$/, "$&0")}${unit ? ` ${unit}` : ""}`;
  };
}

function unitIn(affix: string): string | undefined {
  const word = affix.replace(/^[\s([]+|[\s)\]]+$|(?<=\S) ?\b(lg|long)\.?$/gi, "");
  const isWord = /^\p{L}+\.?$/u.test(word);
  return parseUnit(word) ?? OTHER_UNIT.exec(word)?.[0] ?? (isWord ? unitNamed(plainWords(word)) : undefined);
}

/** A currency, degrees, punctuation, or a word such as `pcs` or `L=`. */
function changesNothing(affix: string): boolean {
  const word = affix.replace(CURRENCY, "").replace(/[\s.,:=()[\]+~±°ºØø⌀#*–-]/g, "");
  return (
    word === "" || COUNT.test(word) || /^deg(rees)?$/i.test(word) || (/^\p{L}+$/u.test(word) && namesPlainFigure(word))
  );
}
