const HIDDEN = "***";

/** A URL and the rest of its line. One that was taken for a path has lost a slash, or has backslashes. */
const URL_ONWARDS = /(:\/\/(?!\/)|\brediss?:[/\\]+)(.*)/gi;
/** A colon before the path that does not start a port. The URL was cut short, or goes on in the next line. */
const OPEN_PASSWORD = /^[^\s:/[]*:(?!\d{1,5}(?:$|[\s/?,;:)]|['".](?:$|[\s.,]))|\s)|^:/;
const QUERY = /\?[^\s?=]*=/;
/** A password with line breaks in it. Its URL starts as no other does, with a colon straight after the user. */
const BROKEN_PASSWORD = /(\brediss?:\/+[\w.-]*:)(?!\d|\s)[^@\r\n]*[\r\n][^@]*@/gi;
/** `user:password@host` with the scheme left out. A number after the `@` is a price, not a host. */
const BARE_CREDENTIALS = /(^|[\s'"=])[\w.-]*:(?![/\\])[^\s@]\S{0,256}@(?=[a-z[]|\d+\.\d+\.\d+\.\d)/gi;

/**
 * The text without the user, password or query of any URL in it, and without `secrets`. A password that was not
 * percent-encoded may hold any character, so where its end is in doubt the rest of the line is hidden too.
 */
export function redacted(text: string, secrets: readonly string[] = []): string {
  const longestFirst = secrets.filter((secret) => secret !== "").sort((a, b) => b.length - a.length);
  return longestFirst
    .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
    .replace(BROKEN_PASSWORD, "$1@")
    .replace(URL_ONWARDS, (_, start: string, rest: string) => start + afterScheme(rest))
    .replace(BARE_CREDENTIALS, `$1${HIDDEN}@`);
}

function afterScheme(text: string): string {
  const at = text.lastIndexOf("@");
  const query = text.search(QUERY);
  // Either the password holds what looks like a query, or the query holds an `@`.
  if (query >= 0 && query < at) return HIDDEN;
  const address = query < 0 ? text.slice(at + 1) : `${text.slice(at + 1, query)}?${HIDDEN}`;
  // This may be the next URL of a list, or the rest of a password with an `@` in it.
  if (OPEN_PASSWORD.test(address)) return HIDDEN;
  const shown = address.replace(/(:\/\/)[\w.-]*:(?!\d{1,5}\b|\s).*/, `$1${HIDDEN}`);
  return at < 0 ? shown : `${HIDDEN}@${shown}`;
}
