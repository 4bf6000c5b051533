import { CutstockError } from "../errors.js";

/** It shows no user and password, since they would be redacted when it is printed. */
const EXPECTED = "redis://host[:port][/database] or rediss://..., with any password percent-encoded";
const EXPECTED_QUERY =
  "no query but ssl=true, tls=true, family=0|4|6, password or db, and none that contradicts the rest of the URL";

/** The URL of a Redis or a Sentinel, with no query left but `family`. No error quotes it. */
export function parseUrl(text: unknown, path: string): URL {
  const url = wellFormed(text);
  if (url && [...url.searchParams].every(([key, value]) => apply(url, key, value))) return url;
  throw new CutstockError("INVALID_OPTION", `${path}: expected ${url ? EXPECTED_QUERY : EXPECTED}.`, { path });
}

function wellFormed(text: unknown): URL | undefined {
  try {
    const url = new URL(text as string);
    decodeURIComponent(url.username + url.password + url.hostname);
    // A raw "/", "?" or "#" in a password can still parse, with part of the password as the host or the path.
    const isWhole = /^(\/\d*)?$/.test(url.pathname) && url.hash === "" && !url.search.includes("@");
    return /^rediss?:$/.test(url.protocol) && url.hostname !== "" && isWhole ? url : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Moves one setting of the query to its place in the URL, or else gives false. ioredis would ignore a key such as
 * `ssl`, and let one such as `keyPrefix` override what the queue depends on.
 */
function apply(url: URL, key: string, value: string): boolean {
  if (key === "family") return /^[046]$/.test(value);
  url.searchParams.delete(key);
  if (key === "ssl" || key === "tls") {
    if (!/^(true|1)$/i.test(value)) return /^(false|0)$/i.test(value) && url.protocol === "redis:";
    url.protocol = "rediss:";
  } else if (key === "password" && url.password === "") url.password = encodeURIComponent(value);
  else if (key === "db" && url.pathname.length <= 1 && /^\d+$/.test(value)) url.pathname = `/${value}`;
  else return false;
  return true;
}
