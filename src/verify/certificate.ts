import { cheapestCovering, type Offer } from "../model/covering.js";
import { type Material, nameOf } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import type { Certificate, MaterialCertificate } from "../model/plan.js";
import { add, divideDown, divideUp, gcd, larger, multiply, smaller, type Whole } from "../model/whole.js";
import { isAbove, type Problems } from "./claims.js";
import { type Allowance, byDensity, checkBar, type Finding } from "./knapsack.js";

/** In table cells, for all the knapsacks of one plan: a few seconds. */
const ALLOWANCE = 2 ** 32;
/** Offers that the covering search looks at: a tenth of a second in all, and for each material more than `solve` did. */
const COVERING_EFFORT = { shared: 60_000, least: 20_000 };
/** Lengths are exact in doubles up to here. */
const MOST_STEPS = 2 ** 52;

/** Pieces of one length and value, with a kerf added to the length. */
interface Valued {
  readonly width: Whole;
  readonly value: number;
  count: number;
}

const WORTHLESS: Valued = { width: 1, value: 0, count: 0 };

/** The lower bound that a certificate proves for `demands` pieces of each row, in the job's exact costs. */
export function provedBound(
  measured: MeasuredJob,
  materials: readonly Material[],
  certificate: Certificate,
  demands: readonly number[],
  problems: Problems,
): Whole {
  const { pieceValues } = certificate;
  if (pieceValues.length !== demands.length) {
    problems.expect(
      "certificate.pieceValues",
      `${demands.length} values, one for each row of pieces`,
      pieceValues.length,
    );
    return 0;
  }
  const unclaimed = new Map(materials.map((material) => [material.name, material]));
  const allowance = { left: ALLOWANCE };
  const effort = Math.max(COVERING_EFFORT.least, COVERING_EFFORT.shared / materials.length);
  let bound: Whole = 0;
  for (const [at, claim] of certificate.materials.entries()) {
    const path = `certificate.materials[${at}]`;
    const material = unclaimed.get(claim.material);
    if (material === undefined) {
      problems.add(`${path}: ${nameOf(claim.material)} is not ordered, or listed twice.`);
      continue;
    }
    unclaimed.delete(claim.material);
    const pieces = valuedPieces(measured, material, pieceValues, demands);
    bound = add(bound, materialBound(measured, material, pieces, claim, { path, allowance, effort, problems }));
  }
  return bound;
}

function valuedPieces(
  measured: MeasuredJob,
  material: Material,
  values: number[],
  demands: readonly number[],
): Valued[] {
  const pieces = new Map<string, Valued>();
  for (const row of material.pieces) {
    if (values[row] === 0 || demands[row] === 0) continue;
    const key = `${measured.pieces[row]} ${values[row]}`;
    const same = pieces.get(key);
    if (same) same.count += demands[row];
    else pieces.set(key, { width: add(measured.pieces[row], measured.kerf), value: values[row], count: demands[row] });
  }
  return [...pieces.values()];
}

function materialBound(
  { stock, kerf, toCost }: MeasuredJob,
  material: Material,
  pieces: readonly Valued[],
  claim: MaterialCertificate,
  { path, allowance, effort, problems }: { path: string; allowance: Allowance; effort: number; problems: Problems },
): Whole {
  const barValues = new Map(claim.barValues.map(({ stock: row, value }) => [row, value]));
  const rows = material.stock.filter((row) => stock[row].quantity > 0 && stock[row].usable > 0);
  const longest = rows.reduce<Whole>((most, row) => larger(most, add(stock[row].usable, kerf)), 0);
  const check = barChecker(pieces, longest, allowance);
  const offers: Offer[] = [];
  let isChecked = true;
  for (const row of rows) {
    const { usable, rules, cost, quantity } = stock[row];
    const value = barValues.get(row) ?? 0;
    const finding = check(add(usable, kerf), rules.maxPieces, value);
    if (finding === "fails") problems.add(`${path}: a bar of stock[${row}] can hold more than its value, ${value}.`);
    isChecked &&= finding === "holds";
    if (value > 0) offers.push({ cost, value, quantity });
  }

  const worth = pieces.reduce<Whole>((sum, { value, count }) => add(sum, multiply(value, count)), 0);
  const covering = cheapestCovering(offers, worth, effort);
  if (covering === undefined) problems.add(`${path}: by its values, the stock cannot hold the pieces.`);
  else if (covering.isExact && isAbove(claim.bound, toCost(covering.cost))) {
    problems.expect(`${path}.bound`, `at most ${toCost(covering.cost)}, which its values prove`, claim.bound);
  }
  return isChecked ? (covering?.cost ?? 0) : 0;
}

/** Checks bars against one material's pieces, each kind of bar once. */
function barChecker(pieces: readonly Valued[], longest: Whole, allowance: Allowance) {
  const total = pieces.reduce<Whole>((sum, { width, count }) => add(sum, multiply(width, count)), 0);
  const exactStep = larger(
    1,
    pieces.reduce<Whole>((common, { width }) => gcd(common, width), 0),
  );
  const needed = smaller(longest, total);
  const step = divideDown(needed, exactStep) <= MOST_STEPS ? exactStep : divideUp(needed, MOST_STEPS);
  // Rounding lengths down only adds patterns: a value that holds then is right, but one that fails may be right too.
  const all = pieces.map(({ width, value, count }) => ({ length: Number(divideDown(width, step)), value, count }));
  const items = byDensity(all.filter(({ length }) => length > 0));
  const withoutLength = all.reduce((sum, { length, value, count }) => sum + (length === 0 ? value * count : 0), 0);
  const densest = pieces.reduce((a, b) => (multiply(b.value, a.width) > multiply(a.value, b.width) ? b : a), WORTHLESS);
  const known = new Map<string, Finding>();

  return (room: Whole, maxPieces: number, claimed: number): Finding => {
    if (divideDown(multiply(room, densest.value), densest.width) <= claimed) return "holds";
    const bar = { capacity: Number(divideDown(smaller(room, total), step)), maxPieces, value: claimed - withoutLength };
    const key = `${bar.capacity} ${maxPieces} ${claimed}`;
    const finding = known.get(key) ?? (bar.value < 0 ? "fails" : checkBar(items, bar, allowance));
    known.set(key, finding);
    return finding === "fails" && step !== exactStep ? "unknown" : finding;
  };
}
