import { type Findings, type Place, quoted } from "../findings.js";

/** Also where a comment or a code fence comes first, so that the message is about JSON. */
export function looksLikeJson(text: string): boolean {
  return (
    /^\s*(\{|\[\s*[{[\]\d"])/.test(text) || /^\s*"pieces"\s*:\s*\[|\{\s*"\w+"\s*:\s*[[\d"]/m.test(text.slice(0, 1000))
  );
}

/** `JSON.parse`, but a fault names its line, and a repeated key is refused where it would hide the first. */
export function parseJson(text: string, findings: Findings): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message);
    const place = position ? placeOf(text, Number(position[1])) : undefined;
    throw findings.refusal(whyNotJson(text, message, place), place);
  }
  const open: Set<string>[] = [];
  let at = 0;
  for (const marks = /["{}]/g; marks.test(text); marks.lastIndex = at) {
    at = marks.lastIndex;
    const start = at - 1;
    if (text[start] === "{") open.push(new Set());
    else if (text[start] === "}") open.pop();
    else {
      while (text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
      const key = text.slice(start + 1, at++);
      while (text[at] <= " ") at++;
      if (text[at] !== ":") continue;
      const keys = open[open.length - 1];
      if (keys.has(key)) {
        const place = placeOf(text, start);
        throw findings.refusal(`${inWords(place)}: ${quoted(key)} is given twice. Keep one.`, place);
      }
      keys.add(key);
    }
  }
  return value;
}

function whyNotJson(text: string, message: string, place: Place | undefined): string {
  if (/^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) return "this holds one job a line. Solve those with `cutstock batch`.";
  const reason = message.replace(/( in JSON)? at position.*| is not valid JSON/, "");
  return `not valid JSON${place ? ` at ${inWords(place)}` : ""}: ${reason}. JSON has straight double quotes, no comments and no comma after the last item.`;
}

function placeOf(text: string, position: number): Place {
  const before = text.slice(0, position);
  return { row: before.split("\n").length, column: position - before.lastIndexOf("\n") };
}

function inWords({ row, column }: Place): string {
  return `line ${row}, column ${column}`;
}
