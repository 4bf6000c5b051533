import { parseUnit } from "../../../model/length.js";
import type { Cell } from "../listing.js";
import { elementsOf, walkXml } from "./xml.js";

/** What a cell's style adds to its meaning. */
export interface Style {
  /** Absent where a number means what it stores. */
  show?: (stored: number) => Cell;
  isStruck: boolean;
}

/** The built-in formats of dates and times: Western, East Asian and Thai. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const PERCENT_FORMATS = [9, 10];
/** Days from the start of a spreadsheet's calendar to 1970. */
const UNIX_EPOCH_DAY = 25_569;
const MS_A_DAY = 86_400_000;

export function isOn({ val = "1" }: Record<string, string | undefined>): boolean {
  return val === "1" || val === "true";
}

/** By the index of a cell's style. */
export function stylesIn(xml: string): Style[] {
  const codes = new Map(elementsOf(xml, "numFmt", "numFmts").map((format) => [format.numFmtId, format.formatCode]));
  const struckFonts: boolean[] = [];
  let inFonts = false;
  walkXml(xml, {
    open(name, attributes) {
      inFonts ||= name === "fonts";
      if (inFonts && name === "font") struckFonts.push(false);
      if (inFonts && name === "strike") struckFonts[struckFonts.length - 1] = isOn(attributes());
    },
    close(name) {
      inFonts &&= name !== "fonts";
    },
  });
  return elementsOf(xml, "xf", "cellXfs").map(({ numFmtId, fontId }) => ({
    show: formatOf(Number(numFmtId), codes.get(numFmtId)?.split(";")[0]),
    isStruck: struckFonts[Number(fontId)] === true,
  }));
}

/** Whether a rule of conditional formatting can strike cells out. */
export function strikesByRule(xml: string): boolean {
  return elementsOf(xml, "strike", "dxfs").some(isOn);
}

const asDate = (days: number): string => new Date((days - UNIX_EPOCH_DAY) * MS_A_DAY).toJSON()?.slice(0, 10) ?? "#DATE";
const asPercent = (share: number): string => `${Number((share * 100).toPrecision(12))}%`;

function formatOf(id: number, code: string | undefined): Style["show"] {
  if (code === undefined) {
    if (PERCENT_FORMATS.includes(id)) return asPercent;
    return DATE_FORMATS.some(([first, last]) => id >= first && id <= last) ? asDate : undefined;
  }
  const literals: string[] = [];
  const pattern = code
    .replace(/"([^"]*)"|\\(.)|\[.*?\]|[_*]./g, (_, text, letter) => {
      if ((text ?? letter) === undefined) return "";
      literals.push(text ?? letter);
      return "\0";
    })
    .replace(/General/i, "0");
  if (/[dmyhs]/i.test(pattern)) return asDate;
  if (pattern.includes("%")) return asPercent;
  const [, before = "", digits = "", after = ""] = /^([^0#?]*)(.*[0#?],*)(.*)$/s.exec(pattern) ?? [];
  const [prefix, inner, suffix] = [before, digits, after].map((part) =>
    part.replaceAll("\0", () => literals.shift() ?? ""),
  );
  // Under 00-00, the stored 1306 shows as 13-06.
  if (/^[0#]+['-]+0+$/.test(inner)) return (stored) => String(stored).padStart(3, "0").replace(/\d\d$/, "-$&");
  // Each comma after the digits shows the number a thousand times smaller.
  const scale = 1000 ** (/,*$/.exec(digits)?.[0].length ?? 0);
  const unit = parseUnit(suffix) ?? /^\s*(kg|lbs?|t|pairs?|sets?|doz(?:ens?)?)\s*$/i.exec(suffix)?.[1];
  const mark = /^([A-Z]{1,3}|[Ø⌀#]) ?$/.test(prefix) && !/^(EUR|USD|GBP|CHF|CAD|AUD|L)/.test(prefix) ? prefix : "";
  if (!unit && !mark) return scale === 1 ? undefined : (stored) => stored / scale;
  // A fourth decimal keeps 1.125 from reading two ways.
  return (stored) => `${mark}${String(stored / scale).replace(/\.\d{3}$/, "$&0")}${unit ? ` ${unit}` : ""}`;
}
