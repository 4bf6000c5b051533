import { isUtf8 } from "node:buffer";
import { CutstockError } from "../../../errors.js";
import { type Findings, quoted } from "../findings.js";

/** Longest first: UTF-32LE's mark starts with UTF-16LE's. */
const BYTE_ORDER_MARKS = [
  ["fffe0000", "UTF-32LE"],
  ["0000feff", "UTF-32BE"],
  ["efbbbf", "UTF-8"],
  ["fffe", "UTF-16LE"],
  ["feff", "UTF-16BE"],
];

const SAMPLE_BYTES = 65_536;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0/s, "an old Excel workbook (.xls), or one with a password"],
  [/^%PDF-/, "a PDF"],
  [/^\{\\rtf/, "rich text (RTF)"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, "a web page or XML"],
];

/** The text of a file, with line feeds for line ends. */
export async function decode(bytes: Buffer, findings: Findings, given?: string): Promise<string> {
  const start = bytes.toString("latin1", 0, 64);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw findings.refusal(`this is ${other[1]}. Save it as XLSX or CSV, with no password.`);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => bytes.toString("hex", 0, 4).startsWith(mark))?.[1];
  const known = marked ?? given ?? wideEncoding(bytes) ?? (isUtf8(bytes) ? "UTF-8" : undefined);
  const text = await (known === "UTF-8" ? bytes.toString() : decodeOther(bytes, known, findings));
  if (known === "UTF-8" && !isUtf8(bytes)) findings.note("some bytes are not UTF-8, and show as \ufffd");
  const tidy = tidyText(text);
  if (!tidy.includes("\0")) return tidy;
  if (/[^\P{Cc}\0\t\n\f]/u.test(tidy)) throw findings.refusal("this is not text or XLSX. Save it as XLSX or CSV.");
  // Exports of fixed width pad their fields with zero bytes.
  return tidy.replace(/\0+(?=[\s,;|"]|$)/g, "").replaceAll("\0", "\ufffd");
}

/** Also drops byte-order marks, which joined files have in the middle, and the end mark of DOS. */
export function tidyText(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text
    .slice(0, end)
    .replace(/\r\r?\n|\r/g, "\n")
    .replace(/[\ufeff\u200b]/g, "");
}

/** Digits and separators are ASCII, so without a mark the zero bytes beside them tell the width and the order. */
function wideEncoding(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0, 0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 4]++;
  const [first, second, third, fourth] = zeros.map((count) => count > sample.length / 16);
  if (second && third) return first ? "UTF-32BE" : "UTF-32LE";
  if (second && fourth) return "UTF-16LE";
  return first && third ? "UTF-16BE" : undefined;
}

async function decodeOther(bytes: Buffer, known: string | undefined, findings: Findings): Promise<string> {
  const { default: iconv } = await import("iconv-lite");
  if (known !== undefined) {
    const unknown = `Unknown encoding ${quoted(known)}. Expected one such as utf-8, windows-1250 or shift_jis.`;
    if (!iconv.encodingExists(known)) throw new CutstockError("INVALID_OPTION", unknown, { path: "encoding" });
    findings.note(`text in ${known}`);
    return iconv.decode(bytes, known);
  }
  const { likeliestPage, USUAL_PAGE } = await import("./code-pages.js");
  const raw = bytes.toString("latin1");
  const sample = raw.slice(0, SAMPLE_BYTES);
  const strays = sample.replace(UTF8_LETTER, "").replace(/\p{ASCII}+/gu, "").length;
  if ((sample.match(UTF8_LETTER)?.length ?? 0) > strays) {
    findings.note(`text taken as UTF-8, and its stray bytes as ${USUAL_PAGE}`);
    return raw.replace(new RegExp(`(?:${UTF8_LETTER.source})+|[\\x80-\\xff]`, "g"), (run) =>
      iconv.decode(Buffer.from(run, "latin1"), run.length > 1 ? "utf-8" : USUAL_PAGE),
    );
  }
  const page = likeliestPage(bytes.subarray(0, SAMPLE_BYTES), iconv.decode);
  findings.note(`text taken as ${page}; if letters look wrong, pass --encoding`);
  return iconv.decode(bytes, page);
}
