import { markAngles } from "../angles/topics.js";
import { type Cell, isBlank, textOf } from "../listing.js";
import { COUNT_WORDS, isNumeric, lengthIn } from "../table/numbers.js";
import { columnAt, type Row } from "../table/table.js";
import { mentions, readHeader, type Topic } from "../words/headers.js";
import { describesMaterial } from "../words/materials.js";
import { speaksOfSlant } from "../words/remarks.js";
import { plainWords, unitNamed } from "../words/words.js";
import { markProductSizes } from "./product-sizes.js";
import { holdsCounts, mostly, type Titled } from "./titled.js";

const OF_TEXT: Record<string, Topic> = {
  pieces: "label",
  pc: "label",
  piezas: "label",
  stock: "profile",
  units: "unit",
  bars: "code",
};
const SAW_ANGLE = /^(-?(0|90|45|135|22[.,]5|67[.,]5)°?[/ -]*){1,2}$|^-?[\d.,]+°$/;
const DRAWN_ENDS = /^[/\\|][-_ ]*[/\\|]$/;
const COUNT_UNIT = new RegExp(`^(${COUNT_WORDS})\\.?$`, "i");
/** What there is "per" one of these is no count of pieces. */
const A_PIECE = /^(roll|reel|coil|strip|bar|piece|part|cut|length|rolle|stab)$/;
const ENGLISH_OR_FRENCH = /\b(length|width|qty|quantity|longueur|largeur|quantite|qte)\b/;
const A_RUN = /^(yards?|yds?|met(er|re)s?|m|lfm|feet|ft|footage) /;

/** Settles the headers that mean one thing over numbers and another over text, or beside other headers. */
export function titledColumns(
  header: readonly Cell[],
  rows: readonly Row[],
  row?: number,
  hidden?: Set<number>,
): Titled[] {
  const all = Array.from(header, (cell, index): Titled => {
    const title = textOf(cell);
    // The unit in "8 mm" is that of the bar, and not of the cells below it.
    const meaning = /^[\d.,]+ ?\S{0,2}$/.test(title) ? {} : readHeader(title);
    const column = columnAt(index, title, meaning.unit, row);
    const values: Cell[] = [];
    for (const { cells } of rows) if (!isBlank(cells[index])) values.push(cells[index]);
    return { ...meaning, column, title, words: plainWords(title), values, isHidden: hidden?.has(index) ?? false };
  });
  for (const one of all) one.topic = topicInContext(one, all);
  markLegs(all);
  markAngles(all);
  markSpans(all);
  markFactors(all);
  markProductSizes(all, rows);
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
  if (/^(id|wt|w t)$/.test(words) && all.some((other) => other.words === "od")) return "thickness";
  if (words === "use" && values.some((value) => textOf(value).length > 5)) return "roughlyLabel";
  if (topic === "unit" && !values.some((value) => unitNamed(textOf(value))))
    return values.every((value) => COUNT_UNIT.test(textOf(value))) ? "unrelated" : undefined;
  if (values.length === 0) return topic;
  if (topic === "size" && /\bmasse?\b/i.test(one.title) && !isText()) return topicOfMass(one, all);
  const isCounted = beside(/uantity|^perAssembly/);
  if (words === "cuts" && !isCounted && beside(/^(cutL|l)ength|idth$/) && holdsCounts(one)) return "roughlyQuantity";
  if (topic === undefined && numbersAssemblies(one)) return "context";
  if (topic === undefined && values.every((cell) => /\d\D+\d/.test(textOf(cell)) && SAW_ANGLE.test(textOf(cell))))
    return "angle";
  if (topic === "stockLength" && mostly(values, describesMaterial)) return "profile";
  if (topic === "slitWidth" && isParentWidth(one, all)) return "stockLength";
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
  const showsEnds = (text: string): boolean => DRAWN_ENDS.test(text) || speaksOfSlant(text);
  if ((isEnd || topic === undefined || /\bprep\b/.test(words)) && mostly(values, showsEnds)) return "angle";
  const isWordy = (): boolean => mostly(values, (text) => /^\p{L}[^\d]*$/u.test(text));
  // "Wall: north", "Leg: left" and "Cut: yes" hold no measures.
  if (/^(wall|leg|members|sets)$/.test(words) && isWordy()) return "context";
  if (/^(bin|bay|rack|shelf|pallet|trolley|cart)$/.test(words) && isText()) return "context";
  if (/^(cuts?|coupe|corte|taglio)$/.test(words) && isWordy()) return undefined;
  if (topic === undefined && /^\S+(s|en?|i)$/.test(words) && mentions(words, "assembly") && holdsCounts(one))
    return "assemblies";
  return topic;
}

/** "Mass" is a weight in English and French, and a size in German, where "Masse" is either. */
function topicOfMass({ words, unit }: Titled, all: Titled[]): Topic | undefined {
  if (unit) return "size";
  if (all.some((other) => ENGLISH_OR_FRENCH.test(other.words))) return "weight";
  const hasLength = all.some(({ topic = "" }) => /^(cutL|roughlyL|barL|l)ength$/.test(topic));
  return hasLength && words.includes("masse") ? undefined : "size";
}

/** "Frame no." over 1, 1, 2, 3. */
function numbersAssemblies({ words, values }: Titled): boolean {
  const thing = /^(\S*[^\ss]) (no|nr|number|id|ref)$/.exec(words)?.[1];
  const countsUp = (cell: Cell, at: number): boolean => [0, 1].includes(Number(cell) - Number(values[at - 1] ?? 0));
  return thing !== undefined && mentions(thing, "assembly") && values.every(countsUp) && new Set(values).size > 1;
}

/** A "Coil width" that is wider than every "Strip width" is that of the stock. */
function isParentWidth(one: Titled, all: Titled[]): boolean {
  const strips = all.find((other) => other !== one && other.topic === "slitWidth" && other.unit === one.unit);
  if (!strips || !/coil|roll|reel|web/.test(one.words)) return false;
  const least = one.values.reduce((min: number, cell) => Math.min(min, Number(cell)), Number.POSITIVE_INFINITY);
  return strips.values.every((cell) => Number(cell) < least);
}

/** "Rails per row" counts the pieces where nothing else does, and "Rows" beside it counts the assemblies. */
function markFactors(all: Titled[]): void {
  const isCounted = all.some(({ topic = "" }) => /^(quantity|roughlyQuantity|perAssembly)$/.test(topic));
  for (const each of all) {
    const thing = /(?:(?<!\p{L})(?:per|pro|je|par|por|na|на|in each) |\/ ?)(\p{L}{3,})$/iu
      .exec(each.title)?.[1]
      .toLowerCase();
    if (!thing || !/^(|context|perAssembly)$/.test(each.topic ?? "") || !holdsCounts(each)) continue;
    if (A_RUN.test(each.words)) each.topic = A_PIECE.test(thing) ? "roughlyLength" : undefined;
    if (A_RUN.test(each.words) || (A_PIECE.test(thing) && each.topic !== "perAssembly")) continue;
    const plural = new RegExp(`^(no of |number of )?${thing}(e?s|e?n|e)$|^(qty|anzahl) (of )?${thing}`, "u");
    // An ending may change with the case or the number: `на марку` beside `марок`.
    const stem = plainWords(thing).slice(0, Math.max(3, thing.length - 2));
    const countsThings = ({ words, topic, title }: Titled): boolean =>
      plural.test(words) ||
      (topic === "roughlyQuantity" && !mentions(title, "each") && ` ${words}`.includes(` ${stem}`)) ||
      (words.startsWith(thing) && readHeader(words.slice(thing.length).replace(/^s? /, "")).topic === "quantity");
    const things = all.find((other) => other !== each && countsThings(other) && holdsCounts(other));
    if (things) things.topic = "assemblies";
    if (things || !isCounted) each.topic = "perAssembly";
  }
  // "Main qty" beside "Main mark" counts those, where a later column counts the pieces.
  const [first, second] = all.filter(({ topic }) => topic === "quantity" || topic === "roughlyQuantity");
  const thing = /^(?!part|piece|item|order|cut|stock)(\p{L}+) (qty|quantity|count)$/u.exec(first?.words ?? "")?.[1];
  const isNamed = all.some((other) => other !== first && other.words.split(" ")[0] === thing && !holdsCounts(other));
  const followsAssembly = /^(assembly|assy|baugruppe)\b/.test(all[(first?.column.index ?? 0) - 1]?.words ?? "");
  if (second && (isNamed || (followsAssembly && second.words === first.words))) first.topic = "assemblies";
}

/** A merged "Section" over two columns of measures is saved with the second one untitled. */
function markSpans(all: Titled[]): void {
  const holdsMeasures = ({ values }: Titled): boolean => mostly(values, isNumeric);
  if (!all.some(({ topic = "" }) => /^(cutL|l)ength$/.test(topic))) return;
  let head: Titled | undefined;
  for (const one of all.slice(
    0,
    all.findLastIndex(({ title }) => title !== ""),
  )) {
    if (one.title !== "" || one.values.length === 0) head = one;
    else if (head && /^(profile|size)$/.test(head.topic ?? "") && holdsMeasures(head) && holdsMeasures(one))
      one.topic = head.topic;
  }
}

/** Columns A, B, C in a row are the legs of a bent bar, though B alone is a width and D a diameter. */
function markLegs(all: Titled[]): void {
  const letters = all.map(({ words }) => /^([a-kr])( r)?( (mm|cm|m|in|ft))*$/.exec(words)?.[1]);
  const first = letters.findIndex((letter, at) => letter === "a" && /[bc]/.test(letters[at + 1] ?? ""));
  for (let at = first; at >= 0 && letters[at]; at++) all[at].topic = "leg";
  if (!letters.includes("a") || !letters.includes("c")) return;
  const follows = (letter: string, at: number): boolean =>
    [letters[at - 1], letters[at + 1]].some((other) => other?.charCodeAt(0) === letter.charCodeAt(0) - 1);
  for (const [at, letter] of letters.entries())
    if (letter && (/[abc]/.test(letter) || follows(letter, at))) all[at].topic = "leg";
}
