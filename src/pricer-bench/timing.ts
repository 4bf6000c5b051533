/** Long enough for the median to settle, and for V8 to optimise a small loop. */
const TIMING_MS = 25;
const WARM_UP_MS = 15;
/** In a run this long, compiling and page faults no longer matter, so it needs no warm-up. */
const LONG_RUN_MS = 150;

/** The median milliseconds of `work`, which runs at least once. */
export function medianMs(work: () => void): number {
  const first = elapsedMs(work);
  if (first > LONG_RUN_MS) return first;
  for (let spent = first; spent < WARM_UP_MS; ) spent += elapsedMs(work);
  const times: number[] = [];
  for (let spent = 0; spent < TIMING_MS; spent += times[times.length - 1]) times.push(elapsedMs(work));
  return times.sort((a, b) => a - b)[(times.length - 1) >> 1];
}

function elapsedMs(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** A measurement, or null where it was left out. */
export type Figure = number | null;

export function ratio(a: Figure, b: Figure): Figure {
  return a === null || b === null ? null : a / b;
}

/** Of the figures that were measured. */
export function geometricMean(figures: readonly Figure[]): Figure {
  const known = figures.filter((figure) => figure !== null);
  if (known.length === 0) return null;
  return Math.exp(known.reduce((sum, figure) => sum + Math.log(figure), 0) / known.length);
}
