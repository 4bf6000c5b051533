// Counts the memory that the jobs of all pools hold, since they share one heap.
import { getHeapStatistics } from "node:v8";
import type { PackedTask } from "./task.js";

/** V8's limit includes its space for new objects, where nothing can stay. This is its size in Node 24, the largest. */
const YOUNG_BYTES = 192 * 2 ** 20;
/** A job's promises and listeners, as measured. */
const BYTES_BESIDE_TASK = 1280;

const { heap_size_limit: limit } = getHeapStatistics();
/** The rest is for the application, which often holds its own copy of each job, and for the plans. */
let freeBytes = Math.max(limit - YOUNG_BYTES, limit / 4) / 4;

export function hasRoomFor(task: PackedTask): boolean {
  return bytesOf(task) <= freeBytes;
}

export function take(task: PackedTask): void {
  freeBytes -= bytesOf(task);
}

export function giveBack(task: PackedTask): void {
  freeBytes += bytesOf(task);
}

/** A string can take two bytes a character. */
function bytesOf(task: PackedTask): number {
  return BYTES_BESIDE_TASK + 2 * task.length;
}
