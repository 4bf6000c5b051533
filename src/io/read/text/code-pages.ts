import { readHeader } from "../words/headers.js";
import { hasShape, namesMaterial } from "../words/materials.js";

export const USUAL_PAGE = "Windows-1252";
/** What spreadsheets save as CSV where they do not save Unicode, the most usual first. */
const COMMON_PAGES = [USUAL_PAGE, "Macintosh", "CP850", "Windows-1250", "Windows-1251"];
/** These are taken only where they make known headers of more cells than the others do. */
const OTHER_PAGES = [
  "Windows-1254",
  "Windows-1253",
  "Windows-1257",
  "Windows-1255",
  "Windows-1256",
  "Windows-874",
  "CP866",
  "KOI8-R",
  "CP852",
];
const DOUBLE_BYTE_PAGES = ["GB18030", "Shift_JIS", "Big5", "EUC-KR", "EUC-JP"];
const HEADER_BYTES = 2048;

/** The code page in which the start of a file has the most known words, and failing that looks most like language. */
export function likeliestPage(sample: Buffer, decode: (bytes: Buffer, page: string) => string): string {
  const head = sample.subarray(0, HEADER_BYTES);
  const known = (page: string): number => knownWords(decode(head, page));
  const best = (pages: string[], score: (page: string) => number): string => {
    const scores = pages.map(score);
    return pages[scores.indexOf(Math.max(...scores))];
  };
  const likely = best(COMMON_PAGES, (page) => likelihood(decode(sample, page)));
  // Their tables take long to load, and their text has runs of high bytes.
  const mayBeWide = /[\x80-\xff][\x40-\xff][\x80-\xff]/.test(head.toString("latin1"));
  return best([likely, ...COMMON_PAGES, ...OTHER_PAGES, ...(mayBeWide ? DOUBLE_BYTE_PAGES : [])], known);
}

/** The cells and words with letters past ASCII that are headers or materials by those very letters. */
function knownWords(text: string): number {
  const cells = new Set(
    [...text.split(/[\n\r\t,;|"]+/), ...text.split(/[\s\d,;|"]+/).filter((word) => word.length > 1)].filter(
      (cell) => /[^ -~]/.test(cell) && !cell.includes("\ufffd"),
    ),
  );
  const isKnown = (cell: string): boolean =>
    (readHeader(cell).topic ?? "measure") !== "measure" || namesMaterial(cell) || hasShape(cell);
  // A wrong page can put a sign where the letter was, and leave a known stump such as "L nge".
  const isWhole = (cell: string): boolean =>
    !/\p{L}[^\p{L}\p{M}\p{ASCII}]|[^\p{L}\p{M}\p{ASCII}]\p{L}|\p{Ll}\p{Lu}/u.test(cell);
  return [...cells].filter((cell) => isWhole(cell) && isKnown(cell) && !isKnown(cell.replace(/[^ -~]/g, "qq"))).length;
}

/** A wrong code page puts signs and capitals inside words, and letters among digits. */
const SIGNS_OF_FIT: readonly (readonly [RegExp, number])[] = [
  [/[äöüßéèêàâçîôûáíóúñãõåæøłśćńężąčřěšůžőű]|(?<![a-z])[ÄÖÜÉÁÓÑØÅŁŚŻČŠŽ]/g, 1],
  [/(?<=\d ?)[°¼½¾’”×€£\xa0]|[€£](?= ?\d)|(?<=\b[nN]\.?)[°º]/g, 1],
  [/[А-я](?=[а-я])|(?<=[а-я])[а-я]/g, 1],
  [/länge|stück|stärke|quantité|qté|pièce|désignation|descripción|długość|ilość|délka|длина/gi, 5],
  [/(?<=[a-z])[^\p{Ll}\p{ASCII}’\xa0](?=[a-z])|(?<=\d)\p{L}(?<!\p{ASCII})(?![\p{L}])/gu, -2],
  [/(?<=[a-z]{2})[а-я]|[а-я](?=[a-z])|\P{ASCII}{4}(?<![а-я])/gu, -2],
];

function likelihood(text: string): number {
  return SIGNS_OF_FIT.reduce((sum, [sign, weight]) => sum + weight * (text.match(sign)?.length ?? 0), 0);
}
