/** `1234567.5` as `1,234,567.5`. `toLocaleString` would load ICU's data, which slows start-up. */
export function grouped(amount: number | bigint | string): string {
  return String(amount).replace(/(?<=^-?)\d{4,}/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** `1 bar`, `1,200 bars`. */
export function counted(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

/** An option's name as its flag spells it: `trim-start`. */
export function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** A, B, ..., Z, AA, as a spreadsheet names them. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
