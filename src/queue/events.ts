import { BLOCK_MS, type Link } from "./link.js";
import { repeat } from "./patience.js";

/** An entry of BullMQ's stream of events. The values are as stored, so nobody parses the plans of others. */
export type QueueEvent = { eventId: string } & Partial<Record<Field, string>>;
type Field = "event" | "jobId" | "data" | "returnvalue" | "failedReason";

const BATCH_SIZE = 500;

/** Tells of every event until the link closes. BullMQ's own reader pauses for five seconds after any error. */
export function followEvents(link: Link, onEvent: (event: QueueEvent) => void): void {
  const stream = `${link.prefix}events`;
  // The sweep keeps the stream short. To start from its end would leave a gap until the first read arrives.
  let lastId = "0";
  const read = async (): Promise<void> => {
    const reply = await link.listener.xread("COUNT", BATCH_SIZE, "BLOCK", BLOCK_MS, "STREAMS", stream, lastId);
    for (const [id, fields] of reply?.[0][1] ?? []) {
      lastId = id;
      const event: Record<string, string> = {};
      for (let index = 0; index < fields.length; index += 2) event[fields[index]] = fields[index + 1];
      onEvent({ ...event, eventId: id });
    }
  };
  void repeat(read, { everyMs: 0, signal: link.closed });
}

/** An event's id is a time and a count, with a hyphen between. */
export function isAfter(eventId: string, otherId: string): boolean {
  const [[ms, count], [otherMs, otherCount]] = [eventId, otherId].map((id) => id.split("-").map(Number));
  return ms === otherMs ? count > otherCount : ms > otherMs;
}
