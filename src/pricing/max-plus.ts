// biome-ignore-all lint/complexity/useMathMinMax: Math.max also handles NaN and -0, which slows this loop.

/**
 * The inner loop of a bound table: `table[out + j] = max(table[keep + j], table[take + j] + value)` for `j` below
 * `cells`. It runs from the last cell down, so `out` may be `keep` while `take` starts lower in the same row.
 */
export function maxPlus(
  table: Float64Array,
  out: number,
  keep: number,
  take: number,
  cells: number,
  value: number,
): void {
  // Each `| 0` spares V8 a check on every index.
  const outAt = out | 0;
  const keepAt = keep | 0;
  const takeAt = take | 0;
  for (let j = (cells - 1) | 0; j >= 0; j--) {
    const kept = table[(keepAt + j) | 0];
    const taken = table[(takeAt + j) | 0] + value;
    table[(outAt + j) | 0] = taken > kept ? taken : kept;
  }
}
