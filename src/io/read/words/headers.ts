import type { Unit } from "../../../model/job.js";
import { parseUnit } from "../../../model/length.js";
import { HEADERS, MODIFIERS } from "./vocabulary.js";
import { plainWords, unitNamed, wordsIn } from "./words.js";

/** A `measure` is an unknown word with a unit of length. */
export type Topic = keyof typeof HEADERS | "measure";
export type Modifier = keyof typeof MODIFIERS;

export interface Header {
  topic?: Topic;
  unit?: Unit;
  /** A unit or a remark in brackets that was not understood. */
  qualifier?: string;
}

const TOPIC_OF = new Map<string, Topic>();
for (const [topic, list] of Object.entries(HEADERS))
  for (const word of wordsIn(list)) TOPIC_OF.set(word, topic as Topic);
const MODIFIER_OF = new Map<string, Modifier>();
for (const [kind, list] of Object.entries(MODIFIERS))
  for (const word of wordsIn(list)) MODIFIER_OF.set(word, kind as Modifier);

const FILLERS = /^(of|per|the|de|du|des|la|del|di|do|da|der|en|par|por|pro|je|eur|usd|gbp|chf)$/;
const LONGEST_HEADER = 80;
const MOST_WORDS = 5;

/** What a header such as `Länge [mm]` or `length_in_inches` is about. */
export function readHeader(text: string): Header {
  if (text.length > LONGEST_HEADER) return {};
  if (text === "#") return { topic: "numbering" };
  if (/^[⌀∅]$/.test(text)) return { topic: "thickness" };
  if (/^# ?(of |\S+s$)/i.test(text)) return readHeader(`no of ${text.slice(1)}`);
  const exact = TOPIC_OF.get(plainWords(text));
  if (exact && !/['"′″]/.test(text.slice(-2))) return { topic: exact };
  const words = plainWords(text.replace(/[⌀∅]|(?<!\p{L})Ø(?!\p{L})/u, " dia ")).split(" ");
  const unit = unitIn(text, words);
  const nouns = words.filter((word) => !FILLERS.test(word) && !unitNamed(word));
  const [, main, qualifier] = /^(.+?)[([（](.*)[)\]）]/s.exec(text) ?? [];
  const isPer = /\w ?\/ ?\w/.test(text) || words.some((word) => MODIFIER_OF.get(word) === "each");
  const listed = TOPIC_OF.get(nouns.join(" ")) ?? (nouns.length === 0 && unit ? "roughlyLength" : undefined);
  const ofWords = listed ?? topicOfWords(nouns, isPer, words.includes("of"));
  const ofMain = listed === undefined && main !== undefined ? readHeader(main.trim()).topic : undefined;
  // A remark in brackets leaves the topic alone, unless it makes another kind of figure of it: "Qty (kg)".
  const isRecast = ofMain !== "cost" && /^(weight|angle|total|perAssembly)/.test(ofWords ?? "");
  const topic = isRecast ? ofWords : (ofMain ?? ofWords ?? (unit && unknownMeasure(text, nouns)));
  if (unit && /^(q|roughlyQ|totalQ)uantity/.test(topic ?? "")) return { topic: "totalLength", unit };
  if (/uantity/.test(topic ?? "") && /[,([（] ?(t|т|mt|to|吨)\.?[)\]）]?$/i.test(text)) return { topic: "weight" };
  if (topic === undefined && text.includes("°")) return { topic: "angle" };
  return { topic, unit, qualifier: ofMain && !isRecast ? qualifier : undefined };
}

/** A header with a unit and no known word. `Wys. [mm]` is short for the only known measure that starts so. */
function unknownMeasure(text: string, nouns: string[]): Topic | undefined {
  if (nouns.length === 1 && /^\p{L}{3,}\./u.test(text)) {
    const topics = (["length", "width", "height", "thickness"] as const).filter((topic) =>
      wordsIn(HEADERS[topic]).some((word) => word.startsWith(nouns[0])),
    );
    if (topics.length === 1) return topics[0];
  }
  return /[([,]/.test(text) ? "measure" : undefined;
}

function unitIn(text: string, words: string[]): Unit | undefined {
  if (/[ ([]("|″|'|′)[)\]]?$/.test(text)) return parseUnit(text.replace(/[^"″'′]/g, "").slice(-1));
  // In "bars in each" and "length in mm", "in" is no unit.
  const isUnit = (word: string, at: number): boolean =>
    word !== "in" || at === words.length - 1 || /[([]in\b/i.test(text);
  const units = words.filter(isUnit).flatMap((word) => unitNamed(word) ?? []);
  // Under "ft-in" a number starts with its feet.
  return units[0] === "ft" ? "ft" : units.at(-1);
}

/** The nouns that end a compound word, as in `Profillänge`. */
const COMPOUND =
  /^(.{3,}?)((?<!(?<!au)f)lae?nge|lengte|langd|lengde|pituus|length|breite|breedte|width|hohe|dicke|starke|durchmesser|anzahl|menge|aantal|qty|gewicht|vikt|preis|winkel|profil|profiel|querschnitt|material|farbe|nummer|nr|name|typ|datum|flache)$/;
const UNSPACED = /[\u0e00-\u0e7f\u1100-\u11ff\u3040-\u9fff]/;

/** A word, or the known words that it is made of. */
function partsOf(word: string): string[] {
  if (TOPIC_OF.has(word) || MODIFIER_OF.has(word)) return [word];
  const stem = word.length > 6 ? inflected(word) : undefined;
  if (stem) return [stem];
  if (!UNSPACED.test(word)) return (COMPOUND.exec(word) ?? /^(\D{3,})(\d)$/.exec(word))?.slice(1) ?? [word];
  const parts: string[] = [];
  for (let at = 0; at < word.length; ) {
    let end = word.length;
    while (end > at && !TOPIC_OF.has(word.slice(at, end)) && !MODIFIER_OF.has(word.slice(at, end))) end--;
    if (end > at) parts.push(word.slice(at, end));
    at = Math.max(end, at + 1);
  }
  return parts;
}

/** The known noun that a word is a case or the plural of: `profilu`, `профиля`. */
function inflected(word: string): string | undefined {
  const root = word.replace(/(ow|en|ов|[aeiuysаяиые])$/, "");
  const isMeasureOrMatter = (noun: string): boolean =>
    /^(length|width|thickness|profile|material|grade)$/.test(TOPIC_OF.get(noun) ?? "");
  return root === word ? undefined : ["", "a", "а", "ь", "е"].map((ending) => root + ending).find(isMeasureOrMatter);
}

/** Whether a text has a word of this kind. */
export function mentions(text: string, modifier: Modifier): boolean {
  const words = plainWords(text.slice(0, LONGEST_HEADER)).split(" ");
  return words.flatMap(partsOf).some((word) => MODIFIER_OF.get(word) === modifier);
}

/** Alone these are headers, but among other words they mean something else. */
const WEAK =
  /^((?!kg|wt|lb|od|pz|ks)[a-z]{1,2}|off|max|wall|drop|high|wide|die|del|cap|dai|ten|art|mat|group|class|use|bore|kat|data|value)$/;
const NAMING: (Topic | undefined)[] = ["context", "numbering", "label", "roughlyLabel", "code", "description"];

/** Some languages write one noun as two words, neither of which tells anything alone: `chieu dai`. */
function withPairsJoined(words: string[]): string[] {
  const isMute = (word: string): boolean => !MODIFIER_OF.has(word) && (WEAK.test(word) || !TOPIC_OF.has(word));
  const joined: string[] = [];
  for (const word of words) {
    const last = joined.at(-1) ?? "";
    const isPair = last.length + word.length > 6 && isMute(last) && isMute(word) && TOPIC_OF.has(`${last} ${word}`);
    joined.push(isPair ? `${joined.pop()} ${word}` : word);
  }
  return joined;
}

/** For headers that are not listed, such as `Beam length`, `No. of bars in each` or `Material code`. */
function topicOfWords(nouns: string[], isPer: boolean, hasOf: boolean): Topic | undefined {
  const words = withPairsJoined(nouns).flatMap(partsOf);
  if (words.length === 0 || nouns.length > MOST_WORDS || words.some((word) => /\d{3}|\dx/.test(word))) return undefined;
  const topics = words.map((word) => (WEAK.test(word) ? undefined : TOPIC_OF.get(word)));
  const has = (...wanted: Topic[]): boolean => wanted.some((topic) => topics.includes(topic));
  const is = (modifier: Modifier): boolean => words.some((word) => MODIFIER_OF.get(word) === modifier);
  if (has("cost") || words.some((word) => /^(list|min|max)$|liste/.test(word))) return "unrelated";
  // The weight of a paper by area is its grade.
  if (has("weight")) return /\b(gsm|basis|g m ?2)\b/.test(words.join(" ")) ? "grade" : "weight";
  if (has("angle") && !has("length", "size")) return "angle";
  if (has("unrelated") && !is("total")) return "unrelated";

  // "No. of bars" and "No. req'd" count, while "Part no." and "No. de plano" name.
  const isNumberOf =
    words.some((word) => /^(no|nr|n|num|number|numero|nombre)$/.test(word)) &&
    (hasOf ||
      isPer ||
      is("total") ||
      is("required") ||
      has("quantity", "roughlyQuantity") ||
      /[^s][si]$/.test(words[1] ?? ""));
  const counts = has("quantity", "totalQuantity") || isNumberOf || /^nb$/.test(words[0]);
  if (has("totalLength")) return "totalLength";
  if (has("length", "cutLength") && !(counts && words.includes("lengths"))) {
    if (is("total")) return "totalLength";
    if (counts && !isPer) return undefined;
    if (is("stock")) return "stockLength";
    if (is("cut") || has("cutLength")) return "cutLength";
    if (is("leg") || (words.length === 2 && words.some((word) => /^[a-f\d]$/.test(word)))) return "leg";
    return is("bar") && !isPer ? "barLength" : "roughlyLength";
  }
  if (has("width")) return is("stock") ? "stockLength" : is("slit") ? "slitWidth" : is("cut") ? "rawWidth" : "width";
  if (has("thickness", "height")) return is("cut") ? "rawThickness" : has("thickness") ? "thickness" : "height";
  if (
    counts ||
    (has("roughlyQuantity", "assemblies") && !has("size", "code", "material", "profile")) ||
    (isPer && is("assembly"))
  ) {
    if (is("total") || has("totalQuantity")) return "totalQuantity";
    if (is("assembly") && !isPer && !words.includes("unit")) return "assemblies";
    // "Qty / Menge" is one word in two languages, and "Qty (ea)" has a unit.
    const isOfEach = is("each") ? words.at(-1) !== "ea" : isPer && !topics.every(Boolean);
    return is("assembly") || isOfEach ? "perAssembly" : "roughlyQuantity";
  }
  if (has("size") && !has("profile", "material", "type") && !is("bar") && !is("stock")) return "size";
  if (has("profile", "size") || (is("stock") && has("code", "description", "label"))) return "profile";
  const found = (["material", "grade", "remark"] as const).find((topic) => has(topic));
  if (found) return found;
  if (is("leg") && words.length === 2) return "leg";
  if (is("total")) return "unrelated";
  if (has("type")) return "type";
  if (topics.at(-1) === "context" || (topics.at(-2) === "context" && /^\d$/.test(words.at(-1) ?? ""))) return "context";
  if (/^(tag|mark)$/.test(words.at(-1) ?? "")) return "label";
  const names = words.map((word) => TOPIC_OF.get(word));
  if (!names.every((topic) => NAMING.includes(topic))) return undefined;
  return (
    (["context", "description", "label", "code"] as const).find((topic) => names.includes(topic)) ?? "roughlyLabel"
  );
}
