import { isUtf8 } from "node:buffer";
import { CutstockError } from "../../../errors.js";
import { type Findings, quoted } from "../findings.js";

/**
 * What the detector chooses from. Each one more is one more wrong answer for a short list: with Windows-874 among
 * them `35½` is taken for Thai, and with Windows-1255 a few words of Russian are taken for Hebrew.
 */
const ENCODINGS = [
  ...["ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"],
  ...["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1256"],
  ...["mac-roman", "cp850", "cp866", "koi8-r"],
  ...["gb18030", "big5hkscs", "cp932", "euc-jis-2004", "cp949"],
];
/** The detector's names for text that starts with a byte-order mark. */
const MARKED = /^utf-(8-sig|16|32)$/i;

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
  if (given === undefined && isStandardJson(start, bytes)) return tidyText(bytes.toString());
  // A workbook, and text that comes as a string, need neither.
  const { chardet }: typeof import("jschardet") = require("jschardet");
  const iconv: typeof import("iconv-lite") = require("iconv-lite");
  const detected = chardet.detect(bytes, { includeEncodings: ENCODINGS, maxBytes: bytes.length + 1 }).encoding;
  // The decoder sees a mark and the order of bytes itself. Among figures it tells the order better than the detector.
  const found = (detected ?? "utf-8").replace(/-(sig|le|be)$/i, "").replace("ascii", "utf-8");
  // The option is for all files of an order, so a file that states its own encoding keeps it.
  const encoding = MARKED.test(detected ?? "") ? found : (given ?? found);
  if (!iconv.encodingExists(encoding)) {
    const message = `Unknown encoding ${quoted(encoding)}. Expected one such as utf-8, windows-1250 or shift_jis.`;
    throw new CutstockError("INVALID_OPTION", message, { path: "encoding" });
  }
  if (encoding.toLowerCase() !== "utf-8") {
    const isGuessed = given === undefined && !/^utf/i.test(encoding);
    findings.note(
      isGuessed
        ? `text taken as ${encoding}. If letters look wrong, pass ${findings.option("encoding")}`
        : `text in ${encoding}`,
    );
  }
  const text = tidyText(iconv.decode(bytes, encoding));
  if (text.includes("\ufffd")) findings.note(`some bytes are not ${encoding}, and show as \ufffd`);
  if (text.includes("\0") && !detected && !given) {
    throw findings.question("this is not text or XLSX, or its encoding cannot be told", [
      { edit: "save it as XLSX or as CSV in UTF-8" },
      { options: { encoding: "utf-16" }, purpose: "or whichever it has" },
    ]);
  }
  // Exports of fixed width pad their fields with zero bytes.
  return text.replace(/(?<!\0)\0+(?=[\s,;|"]|$)/g, "").replaceAll("\0", "\ufffd");
}

/** JSON is UTF-8 by its standard, RFC 8259, so there is nothing to detect. */
function isStandardJson(start: string, bytes: Buffer): boolean {
  return /^\s*(\[\s*)?\{\s*"/.test(start) && isUtf8(bytes) && !bytes.includes(0);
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
