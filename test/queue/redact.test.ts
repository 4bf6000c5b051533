import fc from "fast-check";
import { expect, test } from "vitest";
import { redacted } from "../../src/redact.js";

test.each([
  ["unknown option '--redis=redis://:hunter2@host'", "unknown option '--redis=redis://***@host'"],
  ["Cannot read rediss://me:hunter2@host:6380/1: no file", "Cannot read rediss://***@host:6380/1: no file"],
  ["got redis://hunter2@[::1]:6379.", "got redis://***@[::1]:6379."],
  ["got REDIS://:a/b@c #'d@host", "got REDIS://***@host"],
  ["got https://me:hunter2@host/", "got https://***@host/"],
  ["Cannot write /home/redis:/:hunter2@host", "Cannot write /home/redis:/***@host"],
  ["Cannot write C:\\redis:\\:hunter2@host", "Cannot write C:\\redis:\\***@host"],
  ["redis://:hunter2@a:26379,redis://:hunter2@b:26379", "redis://***@b:26379"],
  ["redis://:hunter2@a:26379,redis://:hunt...", "redis://***@a:26379,redis://***"],
  ["redis://host:6379?family=6&password=hunter 2", "redis://host:6379?***"],
  ["redis://:hunter2@host?sentinelPassword=hunter3", "redis://***@host?***"],
  ["redis://host?password=hunter@2", "redis://***"],
  ['received "redis://default:hunt...".', 'received "redis://***'],
  ['received "redis://:12345...".', 'received "redis://***'],
  ["got 'redis://:hunter\n2@host'\nnext line", "got 'redis://***@host'\nnext line"],
  ["unknown option '--reddis=default:hunter2@10.0.0.1:6379'", "unknown option '--reddis=***@10.0.0.1:6379'"],
])("hides the secrets in %j", (text, expected) => {
  expect(redacted(text)).toBe(expected);
  expect(redacted(expected)).toBe(expected);
});

test.each([
  "Redis at redis://127.0.0.1:6379/2: connect ECONNREFUSED 127.0.0.1:6379",
  "Redis at rediss://cache.example: no answer in 20 s",
  'taking jobs from queue "cutstock" at redis://[::1]:6379, 2 at a time',
  "redis: expected redis://host[:port][/database] or rediss://..., with any password percent-encoded.",
  "redis: the user needs +@all",
  "listening on http://127.0.0.1:8080",
  "redis: expected a URL that starts with redis:// or rediss://.",
  "Expected LENGTH[xQUANTITY][@COST], such as 4000x12@18.50 or steel:4000@18.50.",
  "    at file:///app/node_modules/@scope/name/index.js:3:7\n    at C:\\app\\@scope\\index.js:1:1",
])("leaves %j alone", (text) => {
  expect(redacted(text)).toBe(text);
});

test("hides the secrets that it is given, though one holds another", () => {
  expect(redacted("unknown command: AUTH abc abcdef", ["", "abc", "abcdef"])).toBe("unknown command: AUTH *** ***");
});

test("no part of a password is left, whatever it holds", () => {
  const parts = fc.array(fc.constantFrom("Z", "Z=", "://", ..."@:/?#&=,'\" \\%.[]$7"), { maxLength: 8 });
  const forms = fc.constantFrom(
    "redis://:PASSWORD@host",
    "rediss://user:PASSWORD@host:6380/1",
    "redis://host?password=PASSWORD",
    "redis://:PASSWORD@a:26379,redis://:PASSWORD@b:26379",
  );
  const property = fc.property(parts, forms, (middle, form) => {
    const url = form.replaceAll("PASSWORD", () => `Z${middle.join("")}Z`);
    expect(redacted(`error: unknown command '${url}'\nsee the help`)).toMatch(/^error: [^Z]*\nsee the help$/);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
