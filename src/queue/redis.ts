import { isIP } from "node:net";
import { CutstockError } from "../errors.js";
import { checkSettings, type Rule, wholeNumberFrom } from "../pool/settings.js";
import { redacted } from "../redact.js";
import { parseUrl } from "./url.js";

export interface QueueOptions {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. There is no default. */
  redis: string;
  /** The URLs of the Sentinels that know the master. The host in `redis` is then the master's name. Default: none. */
  sentinels?: readonly string[] | undefined;
  /** The name of the BullMQ queue. Default `cutstock`. */
  queue?: string | undefined;
  /** How long a call waits for a Redis that is unreachable, frozen or failing over. Default 20000. */
  timeoutMs?: number | undefined;
}

/** The queue could not be reached or used. It never has a `cause`: the Redis client's errors can hold the password. */
export class QueueFailure extends Error {
  override readonly name = "QueueFailure";
}

const SENTINEL_PORT = 26379;
/** A Sentinel answers from memory, so one this slow is passed over for the next. */
const SENTINEL_TIMEOUT_MS = 2000;

const QUEUE_NAME_RULE: Rule = {
  expected: "a name without a colon",
  accepts: (value) => typeof value === "string" && /^[^:]+$/.test(value),
};

/** Checked apart, by code that never quotes it. */
const URL_RULE: Rule = { expected: "a URL", accepts: () => true };

const RULES = { redis: URL_RULE, sentinels: URL_RULE, queue: QUEUE_NAME_RULE, timeoutMs: wholeNumberFrom(100) };

/** Where a queue lives. The passwords leave this class only in `connection`. */
export class QueueAddress {
  readonly name: string;
  /** Safe to log. */
  readonly server: string;
  readonly timeoutMs: number;
  readonly #url: URL;
  readonly #sentinels: URL[];

  constructor(options: QueueOptions, otherRules: Record<string, Rule>) {
    checkSettings(options, { ...RULES, ...otherRules });
    this.#url = parseUrl(options.redis, "redis");
    this.#sentinels = options.sentinels === undefined ? [] : parseSentinels(options.sentinels);
    this.name = options.queue ?? "cutstock";
    this.timeoutMs = options.timeoutMs ?? 20_000;
    this.server = `${this.#url.protocol}//${this.#url.host}${this.#url.pathname}`;
  }

  /** What ioredis needs to find the server and to trust it. */
  get connection(): { url: string; options: object } {
    const options = this.#sentinels.length > 0 ? this.#bySentinels() : { tls: tlsOf(this.#url) };
    return { url: this.#url.href, options };
  }

  failure(error: unknown): QueueFailure {
    const { message, code } = error as NodeJS.ErrnoException;
    // Where in a script Redis refused is of no use to anyone.
    const reason = (message || code || String(error)).replace(
      / script: \w+, on @user_script:\d+\.$|@user_script:\d+: /g,
      "",
    );
    const secrets = [this.#url, ...this.#sentinels].flatMap(({ password }) => [password, decodeURIComponent(password)]);
    return new QueueFailure(`Redis at ${this.server}: ${redacted(reason, secrets)}`);
  }

  #bySentinels(): object {
    const [{ username, password, protocol }] = this.#sentinels;
    const secure = this.#url.protocol === "rediss:";
    return {
      name: decodeURIComponent(this.#url.hostname),
      sentinels: this.#sentinels.map((url) => ({ host: hostOf(url), port: Number(url.port || SENTINEL_PORT) })),
      sentinelUsername: decodeURIComponent(username),
      sentinelPassword: decodeURIComponent(password),
      sentinelTLS: protocol === "rediss:" ? {} : undefined,
      sentinelCommandTimeout: SENTINEL_TIMEOUT_MS,
      // The old master goes on taking writes for some seconds, and loses them. This leaves it when a Sentinel says so.
      failoverDetector: true,
      sentinelReconnectStrategy: () => SENTINEL_TIMEOUT_MS,
      enableTLSForSentinelMode: secure,
      tls: secure ? {} : undefined,
    };
  }
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

/** Node sends a server name only when told to, and TLS allows neither an address nor a final dot in it. */
function tlsOf(url: URL): { servername?: string } | undefined {
  if (url.protocol !== "rediss:") return undefined;
  return isIP(hostOf(url)) ? {} : { servername: url.hostname.replace(/\.$/, "") };
}

function parseSentinels(texts: unknown): URL[] {
  const urls = Array.isArray(texts) ? Array.from(texts, (text, index) => parseUrl(text, `sentinels[${index}]`)) : [];
  if (new Set(urls.map((url) => `${url.protocol}${url.username}:${url.password}`)).size === 1) return urls;
  const message = "sentinels: expected a list of one or more URLs, all with the same scheme, user and password.";
  throw new CutstockError("INVALID_OPTION", message, { path: "sentinels" });
}
