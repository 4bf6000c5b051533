import { cheapestCovering, type Offer } from "../model/covering.js";
import { type Material, nameOf } from "../model/materials.js";
import type { MeasuredJob } from "../model/measure.js";
import { isAngled } from "../model/mitres.js";
import { withoutPauses } from "../model/pauses.js";
import { limitOf } from "../model/quantities.js";
import { add, larger, multiply, type Whole } from "../model/whole.js";
import { limitsLeftover } from "./bar-rules.js";
import { barChecker, type Check, longestFirst, type Valued } from "./bar-values.js";
import { type CertificateClaims, isAbove, type Problems } from "./claims.js";
import { mitredChecker } from "./mitred-values.js";
import { Doubt } from "./proof/doubt.js";
import { Proofs } from "./proof/proofs.js";
import type { ValuedRow } from "./sequences.js";

/** In table cells, for all the knapsacks of one plan: a few seconds. */
const ALLOWANCE = 2 ** 32;
/** Offers that the covering search looks at: a tenth of a second in all, and for each material more than `solve` did. */
const COVERING_EFFORT = { shared: 60_000, least: 20_000 };

/** The lower bound that a certificate proves for `demands` pieces of each row, in the job's exact costs. */
export function provedBound(
  measured: MeasuredJob,
  materials: readonly Material[],
  certificate: CertificateClaims,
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
  const { job, stock, mitres } = measured;
  const limitAt = (row: number): number => limitOf(job.pieces[row]);
  const unclaimed = new Map(materials.map((material) => [material.name, material]));
  const allowance = { left: ALLOWANCE };
  const effort = Math.max(COVERING_EFFORT.least, COVERING_EFFORT.shared / materials.length);
  const proofs = new Proofs(measured, demands);
  let bound: Whole = 0;
  for (const [at, claim] of certificate.materials.entries()) {
    const path = `certificate.materials[${at}]`;
    const material = unclaimed.get(claim.material);
    if (material === undefined) {
      problems.add(`${path}: ${nameOf(claim.material)} is not ordered, or listed twice.`);
      continue;
    }
    unclaimed.delete(claim.material);
    const negative = material.pieces.find((row) => pieceValues[row] < 0);
    if (negative !== undefined && !material.stock.some((row) => limitsLeftover(stock[row]))) {
      problems.expect(`certificate.pieceValues[${negative}]`, "a whole number of 0 or more", pieceValues[negative]);
      continue;
    }
    const counted = (countOf: (row: number) => number): Valued[] =>
      valuedPieces(measured, material, pieceValues, countOf);
    const ordered = counted((row) => (pieceValues[row] > 0 ? demands[row] : 0));
    // A piece of negative value counts as often as it may be cut.
    const worth = ordered
      .concat(counted((row) => (pieceValues[row] < 0 ? limitAt(row) : 0)))
      .reduce<Whole>((sum, { value, count }) => add(sum, multiply(value, count)), 0);
    const rows = material.stock.filter((row) => stock[row].quantity > 0 && stock[row].usable > 0);
    const longest = rows.reduce<Whole>((most, row) => larger(most, stock[row].usable), 0);
    const hasAngles =
      mitres !== undefined && material.pieces.some((row) => isAngled(job.pieces[row]) && limitAt(row) > 0);
    const check = hasAngles
      ? mitredChecker(measured, valuedRows(material, pieceValues, demands), longest, allowance)
      : barChecker(measured, { ordered, possible: () => counted(limitAt) }, longest, allowance);
    const byValues = materialBound(measured, { rows, check, worth }, claim, { path, effort, problems });
    const byProof = claim.proof === undefined ? 0 : proofBound(proofs, material, claim.proof, path, problems);
    bound = add(bound, larger(byValues, byProof));
  }
  return bound;
}

function proofBound(proofs: Proofs, material: Material, proof: unknown, path: string, problems: Problems): Whole {
  try {
    return withoutPauses(proofs.boundOf(material, proof));
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    if (error.isFalse) problems.add(`${path}.proof is false: ${error.message}.`);
    else problems.note(`${path}.proof is not confirmed: ${error.message}.`);
    return 0;
  }
}

/** Those of which `countOf` a row is above 0. */
function valuedPieces(
  measured: MeasuredJob,
  material: Material,
  values: number[],
  countOf: (row: number) => number,
): Valued[] {
  const pieces = new Map<string, Valued>();
  for (const row of material.pieces) {
    const count = countOf(row);
    if (count === 0) continue;
    const key = `${measured.pieces[row]} ${values[row]}`;
    const same = pieces.get(key);
    if (same) same.count += count;
    else pieces.set(key, { width: add(measured.pieces[row], measured.kerf), value: values[row], count });
  }
  return [...pieces.values()];
}

/** Those that are ordered and worth something. */
function valuedRows(material: Material, values: readonly number[], demands: readonly number[]): ValuedRow[] {
  return material.pieces
    .filter((row) => values[row] > 0 && demands[row] > 0)
    .map((row) => ({ row, value: values[row], count: demands[row] }));
}

/** `rows` are those of the stock that the material can use, and `worth` is the value of its order. */
function materialBound(
  { stock, toCost }: MeasuredJob,
  { rows, check, worth }: { rows: readonly number[]; check: Check; worth: Whole },
  claim: CertificateClaims["materials"][number],
  { path, effort, problems }: { path: string; effort: number; problems: Problems },
): Whole {
  const barValues = new Map(claim.barValues.map(({ stock: row, value }) => [row, value]));
  const offers: Offer[] = [];
  let isChecked = true;
  for (const row of rows.toSorted((a, b) => longestFirst(stock[a], stock[b]))) {
    const { cost, quantity } = stock[row];
    const value = barValues.get(row) ?? 0;
    const finding = check(stock[row], value);
    if (finding === "fails") problems.add(`${path}: a bar of stock[${row}] can hold more than its value, ${value}.`);
    isChecked &&= finding === "holds";
    if (value > 0) offers.push({ cost, value, quantity });
  }

  const covering = cheapestCovering(offers, larger(0, worth), effort);
  if (covering === undefined) problems.add(`${path}: by its values, the stock cannot hold the pieces.`);
  else if (covering.isExact && isAbove(claim.bound, toCost(covering.cost))) {
    problems.expect(`${path}.bound`, `at most ${toCost(covering.cost)}, which its values prove`, claim.bound);
  }
  return isChecked ? (covering?.cost ?? 0) : 0;
}
