// What an error from Redis means. Before Redis 7 a script's error has its code in the middle of the text.

const DEMOTED = /\b(READONLY|UNBLOCKED|MASTERDOWN)\b/;
const NOT_YET = /\b(LOADING|BUSY|TRYAGAIN|NOREPLICAS)\b|max number of clients/;
const DENIED = /\b(NOPERM|NOAUTH|WRONGPASS)\b|user executing the script|ACL failure/;
const FULL = /\b(OOM|MISCONF)\b/;
const CLUSTER = /\b(CROSSSLOT|MOVED|ASK|CLUSTERDOWN)\b/;
/** BullMQ's codes for a job that is missing, unlocked, in another state, or locked by another. */
const NOT_HELD = [-1, -2, -3, -6];

function isReply(error: unknown): error is Error {
  return error instanceof Error && error.name === "ReplyError";
}

/** The server is a master no longer, and only a new connection can find the one that is. */
export function isDemotion(error: unknown): boolean {
  return isReply(error) && DEMOTED.test(error.message);
}

/** Redis said no, as it does for some seconds in a restart or a failover. */
export function isPassing(error: unknown): boolean {
  return isDemotion(error) || (isReply(error) && NOT_YET.test(error.message));
}

/** Redis said no, and will go on saying so until somebody mends it. */
export function isRefusal(error: unknown): boolean {
  return isReply(error) && !isPassing(error);
}

/** Redis would say no for any job, so the one in hand is not at fault. */
export function isAboutRedis(error: unknown): boolean {
  return isPassing(error) || (isReply(error) && [DENIED, FULL, CLUSTER].some((words) => words.test(error.message)));
}

export function isFromCluster(error: unknown): boolean {
  return isReply(error) && CLUSTER.test(error.message);
}

/** BullMQ would not move a job, because this worker does not hold it. */
export function isNotHeld(error: unknown): boolean {
  return NOT_HELD.includes((error as { code: number }).code);
}

/** The same for all the errors that one fault causes, whichever command or attempt met it. */
export function kindOf(error: unknown): string {
  const { message = "", code } = error as NodeJS.ErrnoException;
  if (DENIED.test(message)) return "denied";
  if (DEMOTED.test(message)) return "demoted";
  return message.match(/\b(?!ERR\b)[A-Z]{3,}\b/)?.[0] ?? code ?? message.replace(/\w*\d\w*/g, "");
}
