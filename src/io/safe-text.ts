// Control codes, line separators, the marks that reorder text, and what XML forbids.
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu;

/** Text from a file as one line that a terminal shows and does not obey. */
export function safeLine(text: string): string {
  return text.replace(UNSAFE, " ");
}

/** As `safeLine`, but line feeds stay. */
export function safeLines(text: string): string {
  return text.split("\n").map(safeLine).join("\n");
}

/** `JSON.stringify` leaves C1 controls and direction marks raw; escaped, they read back the same. */
export function safeJson(value: unknown, indent?: number): string {
  return safeJsonText(JSON.stringify(value, null, indent));
}

export function safeJsonText(json: string): string {
  return json.replace(
    /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Puts an apostrophe wherever a spreadsheet that parts cells at commas or at semicolons would find a formula. */
export function withoutFormulas(cell: string): string {
  return cell.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}
