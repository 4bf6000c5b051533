import { constants, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { CutstockError } from "../errors.js";
import { Findings } from "../io/read/findings.js";
import { decode } from "../io/read/text/decode.js";
import { parseJson } from "../io/read/text/json.js";
import { cannotRead } from "../io/system-error.js";
import { STANDARD_INPUT } from "./job-flags.js";

/** Node 20's greatest buffer. A plan of that size would not fit the heap of the solve that made it. */
const MOST_BYTES = 2 ** 32;
const UTF8_MARK = Buffer.from("\ufeff");
const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,:[]{}');
/** No list of a plan lies deeper than this. */
const MOST_NESTING = 8;

/**
 * The JSON in a plan file, or on standard input for `-`. A plan can be many times as large as its job, so the
 * limits on cut lists do not apply.
 */
export async function readPlan(file: string): Promise<unknown> {
  const name = file === "-" ? STANDARD_INPUT : file;
  const findings = new Findings(name);
  const bytes = await bytesOf(file === "-" ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 20 }), name);
  // PowerShell redirects to UTF-16. UTF-8 is not decoded as a cut list is, which would drop characters from names.
  const isOtherText = bytes.length <= constants.MAX_STRING_LENGTH && (!isUtf8(bytes) || bytes.includes(0));
  if (isOtherText) return parseJson(await decode(bytes, findings), findings);
  return parseInParts(bytes.subarray(UTF8_MARK.equals(bytes.subarray(0, 3)) ? 3 : 0), findings);
}

async function bytesOf(stream: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  let most = constants.MAX_STRING_LENGTH;
  try {
    for await (const chunk of stream) {
      // Only an object in UTF-8 can be parsed in parts, so no more is read of anything else.
      if (size === 0 && /^\s*\{(?!\0)/.test(chunk.toString())) most = MOST_BYTES;
      size += chunk.length;
      if (size > most) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw cannotRead(name, cause);
  }
  if (size > most) {
    const message = `${name} is too large. A plan may have 4 GiB as JSON in UTF-8, and 500 MiB in another encoding.`;
    throw new CutstockError("LIMIT_EXCEEDED", message);
  }
  return Buffer.concat(chunks);
}

/** JSON of more bytes than the `longest` string is parsed one member at a time. */
export function parseInParts(whole: Buffer, findings: Findings, longest = constants.MAX_STRING_LENGTH): unknown {
  if (whole.length <= longest) return parseJson(whole.toString(), findings);
  const parse = (bytes: Buffer, depth: number): unknown => {
    if (bytes.length <= longest) return JSON.parse(bytes.toString());
    if (depth > MOST_NESTING) throw new SyntaxError("it is nested too deeply");
    const { isArray, members } = membersOf(bytes);
    const values = members.map(({ value }) => parse(value, depth + 1));
    return isArray ? values : Object.fromEntries(members.map(({ key }, at) => [key, values[at]]));
  };
  try {
    return parse(whole, 0);
  } catch (error) {
    throw findings.refusal(`not the JSON of a plan: ${(error as Error).message}.`);
  }
}

/** Splits an array or an object at its own commas. The values are checked only when they are parsed. */
function membersOf(bytes: Buffer): { isArray: boolean; members: { key: unknown; value: Buffer }[] } {
  const first = bytes.findIndex((byte) => byte > 32);
  const last = bytes.findLastIndex((byte) => byte > 32);
  const isArray = bytes[first] === OPEN_ARRAY && bytes[last] === CLOSE_ARRAY;
  if (!isArray && !(bytes[first] === OPEN_OBJECT && bytes[last] === CLOSE_OBJECT))
    throw new SyntaxError("a bracket is missing");
  const members: { key: unknown; value: Buffer }[] = [];
  let [start, depth] = [first + 1, 0];
  let key: unknown;
  for (let at = start; at <= last; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < last && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (depth === 0 && (byte === COMMA || at === last)) {
      if (!isArray && typeof key !== "string") throw new SyntaxError("a key is missing");
      members.push({ key, value: bytes.subarray(start, at) });
      [start, key] = [at + 1, undefined];
    } else if (depth === 0 && byte === COLON && !isArray && key === undefined) {
      [start, key] = [at + 1, JSON.parse(bytes.toString("utf8", start, at))];
    } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
  }
  if (start <= last) throw new SyntaxError("a bracket or a quote is missing");
  return { isArray, members };
}
