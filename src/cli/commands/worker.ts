import { type Command, InvalidArgumentError, Option } from "commander";
import { QueueFailure } from "../../queue/redis.js";
import { redacted } from "../../redact.js";
import { EXIT } from "../exit.js";
import { note } from "../output.js";
import { parseCount, parseSeconds } from "../solve-flags.js";

interface WorkerFlags {
  redis: string;
  sentinels?: string;
  queue?: string;
  threads?: number;
  /** In milliseconds. */
  lockTime?: number;
  /** In milliseconds. */
  timeout?: number;
}

export function register(program: Command): void {
  const redis = new Option("--redis <url>", "redis://[user:password@]host[:port][/database], or rediss://");
  const sentinels = new Option("--sentinels <urls>", "Sentinels, with commas between: --redis then names their master");
  program
    .command("worker")
    .description("take jobs from a BullMQ queue")
    .addOption(redis.env("CUTSTOCK_REDIS_URL").makeOptionMandatory())
    .addOption(sentinels.env("CUTSTOCK_SENTINEL_URLS"))
    .option("--queue <name>", "the queue's name (default: cutstock)")
    .option("--threads <count>", "jobs solved at once (default: one a core)", parseCount)
    .option("--lock-time <seconds>", "a worker silent this long loses its jobs to others (default: 10)", parseMs)
    .option("--timeout <seconds>", "how long to wait for a Redis that does not answer (default: 20)", parseMs)
    .action(work);
}

function parseMs(text: string): number {
  const seconds = parseSeconds(text);
  if (seconds < 0.1 || seconds > 86_400) throw new InvalidArgumentError("Expected from 0.1 to 86400 seconds.");
  return Math.round(seconds * 1000);
}

async function work(flags: WorkerFlags): Promise<void> {
  hideSecretArguments();
  const { redis, queue, threads, lockTime: lockMs, timeout: timeoutMs } = flags;
  const sentinels = flags.sentinels ? flags.sentinels.split(/,\s*(?=rediss?:\/\/)/) : undefined;
  const { startWorker } = await import("../../queue/worker.js");
  const stopped = stopSignal();
  try {
    const worker = await startWorker({ redis, sentinels, queue, threads, lockMs, timeoutMs, log: note });
    note(`${await stopped}: finishing the jobs in hand`);
    await worker.close();
  } catch (error) {
    if (!(error instanceof QueueFailure)) throw error;
    note(`error: ${error.message}`);
    process.exitCode = EXIT.fault;
  }
}

/** Every user of the machine can read a process's arguments, until its title replaces them. */
function hideSecretArguments(): void {
  const given = process.argv.slice(2);
  const shown = given.map((argument) => redacted(argument));
  if (shown.some((argument, index) => argument !== given[index])) process.title = `cutstock ${shown.join(" ")}`;
}

/** Only Ctrl-C, pressed again, ends the process at once: wrappers such as npx can deliver one SIGTERM twice. */
function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    process.on("SIGTERM", resolve);
    process.once("SIGINT", resolve);
  });
}
