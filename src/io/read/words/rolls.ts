import type { ReadOptions } from "../options.js";
import { lengthIn, millimetres } from "../table/numbers.js";

export const WEB_GOODS =
  /\b(tape|film|foil|paper|ribbon|vinyl|rolls?|coils?|reels?|slits?|slitting|mults|rollen|folie|papier|bobin\w+|rouleaux|rollos|rotoli)\b/i;
/** In mm: no bar is longer, so a greater length is that of a web. */
export const LONGEST_BAR = 30_000;

const ROLL_SIZE =
  /(?<![\d.,/])((?:\d+[ -](?=\d+\/))?[\d.,/]+ ?(?:mm|cm|in|["”″]))(?: wide)? ?[x×*х] ?(\d[\d.,]*) ?(m|mtrs?|lfm|yds?|yards?|ft|['’])(?!\p{L})/iu;
const LONGEST_SIZE = 200;

export interface Roll {
  /** The whole size, as it is written. */
  size: string;
  width: string;
  web: string;
}

/** `48mm x 66m`, unless the stock is long enough to give the 66 m, as a drum of hose is. */
export function rollIn(text: string, { stock = [], unit }: ReadOptions): Roll | undefined {
  const [size, width, figure, word] = (text.length <= LONGEST_SIZE && ROLL_SIZE.exec(text)) || [];
  if (!size) return undefined;
  const [name, scale] = /^y/i.test(word) ? ["yd", 914.4] : /^[ml]/i.test(word) ? ["m", 1000] : ["ft", 304.8];
  const amount = Number(figure.replace(/[.,](?=\d{3}$)/, "").replace(",", "."));
  const bars = stock.flatMap(({ length }) => lengthIn(length, "point") ?? []);
  const longest = Math.max(...bars.map((bar) => millimetres(bar, bar.unit ?? unit ?? "mm")));
  const isWeb = amount * scale > (bars.length > 0 ? longest : LONGEST_BAR);
  return isWeb && amount * scale > LONGEST_BAR / 4 ? { size, width, web: `${amount} ${name}` } : undefined;
}
