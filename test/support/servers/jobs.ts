import type { Job } from "../../../src/model/job.js";

/** Takes 453 bars, and an LP to prove it. */
export const CLASSIC_JOB: Job = {
  stock: [{ length: 100 }],
  pieces: [
    { length: 45, quantity: 97 },
    { length: 36, quantity: 610 },
    { length: 31, quantity: 395 },
    { length: 14, quantity: 211 },
  ],
};

export const INVALID_JOB: Job = { stock: [{ length: 100 }], pieces: [{ length: 10 }, { length: -5 }] };
export const TOO_LONG_JOB: Job = { stock: [{ length: 100 }], pieces: [{ length: 101 }] };

/** The count of bars in a plan tells which of these jobs it answers. */
export function jobOfBars(bars: number): Job {
  return { stock: [{ length: 100 }], pieces: [{ length: 50, quantity: 2 * bars }] };
}

/** Distinct lengths from 200 to 3,000, up to 20 of each, from bars of 6,000 with a kerf of 3. */
export function randomJob(seed: number, lengthCount: number): Job {
  const between = randomIntegers(seed);
  const lengths = new Set<number>();
  while (lengths.size < lengthCount) lengths.add(between(200, 3000));
  const pieces = [...lengths].map((length) => ({ length, quantity: between(1, 20) }));
  return { stock: [{ length: 6000 }], pieces, kerf: 3 };
}

/** Runs to any time limit: 60 bars cut at random into six pieces each, which fit again only without any waste. */
export function endlessJob(): Job {
  const between = randomIntegers(1);
  const bar = 100_000_000;
  const pieces = Array.from({ length: 60 }).flatMap(() => {
    const five = Array.from({ length: 5 }, () => between(0.14 * bar, 0.19 * bar));
    return [...five, five.reduce((rest, length) => rest - length, bar)].map((length) => ({ length }));
  });
  return { stock: [{ length: bar }], pieces };
}

/** One job in which each of these has a material of its own. Only their rows are kept. */
export function jobOfMaterials(parts: readonly Job[]): Job {
  const named = <Row>(rows: readonly Row[], at: number): Row[] => rows.map((row) => ({ ...row, material: `m${at}` }));
  return {
    stock: parts.flatMap(({ stock }, at) => named(stock, at)),
    pieces: parts.flatMap(({ pieces }, at) => named(pieces, at)),
  };
}

/** A linear congruential generator, read from its high bits. */
function randomIntegers(seed: number): (least: number, most: number) => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return (least, most) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.round(least) + Math.floor((state / 2 ** 32) * (most - least + 1));
  };
}
