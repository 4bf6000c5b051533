/**
 * An integer of any size: a number where that is safe, and a bigint only beyond. Each value has one form, so `===`,
 * `<` and Map keys work, and ordinary jobs never pay for BigInt.
 */
export type Whole = number | bigint;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function whole(value: bigint): Whole {
  return value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value;
}

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= Number.MAX_SAFE_INTEGER) return a + b;
  return whole(BigInt(a) + BigInt(b));
}

export function subtract(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= Number.MAX_SAFE_INTEGER) return a - b;
  return whole(BigInt(a) - BigInt(b));
}

export function multiply(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= Number.MAX_SAFE_INTEGER) return a * b;
  return whole(BigInt(a) * BigInt(b));
}

/** For `a >= 0` and `b > 0`. A quotient of safe integers is never rounded up to the next integer. */
export function divideDown(a: Whole, b: Whole): Whole {
  return typeof a === "number" && typeof b === "number" ? Math.floor(a / b) : whole(BigInt(a) / BigInt(b));
}

/** For `a >= 0` and `b > 0`. */
export function divideUp(a: Whole, b: Whole): Whole {
  return divideDown(add(a, subtract(b, 1)), b);
}

/** For `a, b >= 0`. */
export function gcd(a: Whole, b: Whole): Whole {
  if (a === 1) return 1;
  while (b !== 0) {
    const rest = typeof a === "number" && typeof b === "number" ? a % b : whole(BigInt(a) % BigInt(b));
    a = b;
    b = rest;
  }
  return a;
}

/** For `a >= 0` and `modulus > 0`. */
export function remainder(a: Whole, modulus: Whole): Whole {
  return subtract(a, multiply(divideDown(a, modulus), modulus));
}

/** Modulo `modulus`, by the extended Euclidean algorithm. Undefined where the two have a common factor. */
export function inverseOf(value: Whole, modulus: Whole): Whole | undefined {
  let [rest, nextRest]: Whole[] = [modulus, remainder(value, modulus)];
  let [factor, nextFactor]: Whole[] = [0, 1];
  while (nextRest !== 0) {
    const quotient = divideDown(rest, nextRest);
    [rest, nextRest] = [nextRest, subtract(rest, multiply(quotient, nextRest))];
    [factor, nextFactor] = [nextFactor, subtract(factor, multiply(quotient, nextFactor))];
  }
  if (rest !== 1) return undefined;
  return factor < 0 ? add(factor, modulus) : factor;
}

export function larger(a: Whole, b: Whole): Whole {
  return a > b ? a : b;
}

export function smaller(a: Whole, b: Whole): Whole {
  return a < b ? a : b;
}

/** A comparator for `sort`. */
export function ascending(a: Whole, b: Whole): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Has the sign of `a * b - c * d`. Rounding never reverses the order of two products, so only a tie needs more digits. */
export function compareProducts(a: Whole, b: Whole, c: Whole, d: Whole): number {
  if (typeof a === "number" && typeof b === "number" && typeof c === "number" && typeof d === "number") {
    const difference = a * b - c * d;
    if (difference !== 0 || Math.abs(a * b) <= Number.MAX_SAFE_INTEGER) return difference;
  }
  return Number(BigInt(a) * BigInt(b) - BigInt(c) * BigInt(d));
}

/** Far more digits than a double holds, so that cutting off the rest does not change how it rounds. */
const QUOTIENT_DIGITS = 40;

/** `a / b` as the nearest number, for `b > 0`. */
export function ratio(a: Whole, b: Whole): number {
  if (typeof a === "number" && typeof b === "number") return a / b;
  const shift = QUOTIENT_DIGITS + String(b).length;
  return Number(`${(BigInt(a) * 10n ** BigInt(shift)) / BigInt(b)}e-${shift}`);
}
