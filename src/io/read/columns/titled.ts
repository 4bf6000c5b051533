import type { Findings } from "../findings.js";
import { type Cell, isBlank, type Kind, textOf } from "../listing.js";
import type { ReadOptions } from "../options.js";
import { countIn, isNumeric, lengthIn } from "../table/numbers.js";
import { type Column, type Columns, columnAt, type Row } from "../table/table.js";
import { type Header, mentions, readHeader, type Topic } from "../words/headers.js";
import { plainWords, unitNamed } from "../words/words.js";

/** A column with what its header and its cells tell of it. */
export interface Titled extends Header {
  column: Column;
  title: string;
  words: string;
  /** Its filled cells. */
  values: Cell[];
  isHidden: boolean;
}

/** What telling the columns of one table has to go by. */
export interface Telling {
  kind: Kind;
  rows: readonly Row[];
  all: Titled[];
  /** The columns that have no meaning yet. */
  free: Set<Titled>;
  findings: Findings;
  options: ReadOptions;
  /** The flag that names the columns. */
  flag: string;
  /** The columns that it named, and those that it said are absent. */
  named: Partial<Columns>;
}

const OF_TEXT: Record<string, Topic> = {
  pieces: "label",
  piezas: "label",
  stock: "profile",
  units: "unit",
  bars: "code",
};
const SAW_ANGLE = /^(-?(0|90|45|135|22[.,]5|67[.,]5)°?[/ -]*){1,2}$|^-?[\d.,]+°$/;
const SAMPLE_CELLS = 1000;

/** Whether most cells pass a test, going by the first thousand. */
export function mostly(values: readonly Cell[], test: (text: string) => boolean): boolean {
  const sample = values.slice(0, SAMPLE_CELLS);
  return sample.filter((cell) => test(textOf(cell))).length > sample.length / 2;
}

export function holdsCounts({ values }: Titled): boolean {
  return mostly(values, (text) => countIn(text, "point") !== undefined);
}

/** 1, 2, 3 or 10, 20, 30. */
export function holdsSerials({ values }: Titled): boolean {
  const step = countIn(values[0]) ?? 0;
  return (
    (step === 1 || (step === 10 && values.length > 2)) && values.every((cell, at) => countIn(cell) === step * (at + 1))
  );
}

/** Settles the headers that mean one thing over numbers and another over text, or beside other headers. */
export function titledColumns(
  header: readonly Cell[],
  rows: readonly Row[],
  row?: number,
  hidden?: Set<number>,
): Titled[] {
  const all = Array.from(header, (cell, index): Titled => {
    const title = textOf(cell);
    const meaning = readHeader(title);
    const column = columnAt(index, title, meaning.unit, row);
    const values: Cell[] = [];
    for (const { cells } of rows) if (!isBlank(cells[index])) values.push(cells[index]);
    return { ...meaning, column, title, words: plainWords(title), values, isHidden: hidden?.has(index) ?? false };
  });
  for (const one of all) one.topic = topicInContext(one, all);
  markLegs(all);
  markFactors(all);
  return all;
}

function topicInContext(one: Titled, all: Titled[]): Topic | undefined {
  const { topic, words, values } = one;
  const isText = (): boolean => !mostly(values, isNumeric);
  const beside = (pattern: RegExp): boolean => all.some((other) => other !== one && pattern.test(other.topic ?? ""));
  // A count in French, a name in Spanish.
  if (words === "nombre") return isText() ? "label" : "quantity";
  if (Object.hasOwn(OF_TEXT, words) && isText()) return OF_TEXT[words];
  if (words === "stock" && beside(/^quantity/)) return "stockLength";
  if (words === "x" && beside(/^(cutL|l)ength/)) return "roughlyQuantity";
  if (words === "id" && all.some((other) => other.words === "od")) return "thickness";
  if (words === "use" && values.some((value) => textOf(value).length > 5)) return "roughlyLabel";
  if (topic === "unit" && !values.some((value) => unitNamed(textOf(value)))) return undefined;
  if (values.length === 0) return topic;
  // A CAD parts list gives the quantity of a member as a length.
  const isMeasured = (): boolean => mostly(values, (text) => lengthIn(text, "point")?.unit !== undefined);
  if (/^$|uantity|^perAssembly/.test(topic ?? "") && isMeasured())
    return topic === undefined ? "measure" : topic === "perAssembly" ? "roughlyLength" : "totalLength";
  if (
    topic === undefined &&
    !words.includes(" ") &&
    mentions(words, "assembly") &&
    !words.startsWith("profi") &&
    isText()
  )
    return "context";
  const isEnd =
    /\b(ends?|left|right|cuts?|start|links|rechts)\b/.test(words) && /^(|roughlyLength|leg)$/.test(topic ?? "");
  if (isEnd && values.every((cell) => SAW_ANGLE.test(textOf(cell)))) return "angle";
  const isWordy = (): boolean => mostly(values, (text) => /^\p{L}[^\d]*$/u.test(text));
  // "Wall: north", "Leg: left" and "Cut: yes" hold no measures.
  if (/^(wall|leg|members|sets)$/.test(words) && isWordy()) return "context";
  if (/^(cuts?|coupe|corte|taglio)$/.test(words) && isWordy()) return undefined;
  if (topic === undefined && /^\S+(s|en?|i)$/.test(words) && mentions(words, "assembly") && holdsCounts(one))
    return "assemblies";
  return topic;
}

/** "Rails per row" counts the pieces where nothing else does, and "Rows" beside it counts the assemblies. */
function markFactors(all: Titled[]): void {
  const isCounted = all.some(({ topic = "" }) => /^(quantity|roughlyQuantity|perAssembly)$/.test(topic));
  for (const each of all) {
    const thing = /(?:\b(?:per|pro|je|par|por|in each) |\/ ?)(\p{L}{3,})$/iu.exec(each.title)?.[1].toLowerCase();
    const couldCount = each.topic === "perAssembly" || (!isCounted && /^(|context)$/.test(each.topic ?? ""));
    if (!thing || !couldCount || !holdsCounts(each)) continue;
    each.topic = "perAssembly";
    const countsThings = new RegExp(
      `^(no of |number of )?${thing}(e?s|e?n|e)$|^${thing}s? (qty|quantity|count)$|^(qty|anzahl) (of )?${thing}`,
      "u",
    );
    for (const other of all)
      if (other !== each && countsThings.test(other.words) && holdsCounts(other)) other.topic = "assemblies";
  }
}

/** Columns A, B, C in a row are the legs of a bent bar, though B alone is a width and D a diameter. */
function markLegs(all: Titled[]): void {
  const letters = all.map(({ words }) => /^([a-kr])( r)?( (mm|cm|m|in|ft))?$/.exec(words)?.[1]);
  const first = letters.findIndex((letter, at) => letter === "a" && /[bc]/.test(letters[at + 1] ?? ""));
  for (let at = first; at >= 0 && letters[at]; at++) all[at].topic = "leg";
}

/** Takes the free columns that pass a test. */
export function take({ free }: Telling, test: (one: Titled) => boolean): Titled[] {
  return [...free].filter((one) => test(one) && free.delete(one));
}

/** The free columns that hold something and have one of these topics, in the order of the topics. */
export function about({ free }: Telling, ...topics: (Topic | undefined)[]): Titled[] {
  return topics.flatMap((topic) => [...free].filter((one) => one.topic === topic && one.values.length > 0));
}

/** Takes the column for a field: that of the first topic to have one, a visible one before a hidden one. */
export function takeSole(telling: Telling, field: string, topics: readonly Topic[]): Titled | undefined {
  const { free, findings, flag } = telling;
  const candidates = topics.flatMap((wanted) => [...free].filter(({ topic }) => topic === wanted));
  const filled = candidates.filter(({ values }) => values.length > 0);
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const [first, second] = [visible, filled, candidates].find((some) => some.length > 0) ?? [];
  if (!first) return undefined;
  if (second?.topic === first.topic && (first.values.length === 0 || second.values.join() !== first.values.join())) {
    throw findings.refusal(
      `${first.column.name} and ${second.column.name} could both be the ${field}. ` +
        `Name the one to read, as in ${flag} ${field}=${first.column.index + 1}.`,
      first.column.place,
    );
  }
  const measured = field === "length" || field === "cost";
  if (measured && /^(dm|km|yds?|yards?|[µu]m|.*\b(kg|lb|t|total|gesamt))$/i.test(first.qualifier ?? "")) {
    throw findings.refusal(
      `${first.column.name} is not a ${field} of one piece or bar in mm, cm, m, in or ft. Convert it.`,
      first.column.place,
    );
  }
  free.delete(first);
  if (first.isHidden) warnOf(telling, first, `is hidden, but read as the ${field}`);
  for (const passed of filled.slice(0, filled.indexOf(first)).filter(() => !first.isHidden)) {
    free.delete(passed);
    warnOf(telling, passed, `is hidden, so the ${field} is read from ${first.column.name}`);
  }
  return first;
}

export function warnOf({ findings }: Telling, { column }: Titled, doubt: string): void {
  findings.warn(`${column.name} ${doubt}`, column.place);
}
