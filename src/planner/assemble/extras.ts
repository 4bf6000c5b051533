import { fillLeftovers, type Leftover } from "../../finish/fill.js";
import { addTo } from "../../groups.js";
import { leavesCreditedOffcut } from "../../model/costs.js";
import type { Job } from "../../model/job.js";
import { lastCutOf, restOf } from "../../model/leftovers.js";
import { EXACT_STEPS } from "../../model/limits.js";
import type { Material } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import { isAngled, widestCut } from "../../model/mitres.js";
import { isPause, type Pausing } from "../../model/pauses.js";
import type { Bars } from "../../model/plan.js";
import { allowsExtras, limitOf } from "../../model/quantities.js";
import { setupsOf } from "../../model/setups.js";
import { materialOfBars } from "../../model/substitutions.js";
import {
  add,
  ascending,
  divideDown,
  divideUp,
  gcd,
  larger,
  multiply,
  subtract,
  type Whole,
} from "../../model/whole.js";
import type { Steps } from "../../steps.js";
import { countsLengths, ruledBar, rulesAfter } from "../prepare/ruled-bar.js";

/** The rows of a material of which more may be cut than was ordered. */
export function optionalRows(job: Job, material: Material): number[] {
  return material.pieces.filter((row) => allowsExtras(job.pieces[row]));
}

/**
 * Cuts optional pieces of these rows from the leftovers of one material's bars. It may be told to add no setup. It makes
 * no substitution, and leaves alone the offcuts that earn a credit.
 */
export function* withExtras(
  measured: MeasuredJob,
  optional: readonly number[],
  patterns: Bars[],
  keepsSetups: boolean,
): Steps<Bars[]> {
  const { job, pieces, stock } = measured;
  const alike = new Map<string, Bars[]>();
  for (const [at, bars] of patterns.entries()) {
    if (isPause(at)) yield;
    const { rules } = stock[bars.stock];
    const earns = leavesCreditedOffcut(measured, bars);
    const name = earns ? "" : `${rules.minPieceLength} ${JSON.stringify(materialOfBars(job, bars))}`;
    addTo(alike, name, bars);
  }
  for (const [name, own] of alike) {
    const [material, { minPieceLength }] = [materialOfBars(job, own[0]), stock[own[0].stock].rules];
    const rows = optional.filter((row) => job.pieces[row].material === material && pieces[row] >= minPieceLength);
    if (name === "" || rows.length === 0) continue;
    alike.set(name, yield* filled(measured, rows, own, yield* cutOf([...alike.values()].flat()), keepsSetups));
  }
  return [...alike.values()].flat();
}

/** Each of these bars may take each of these rows. `cut` counts the pieces of the whole material. */
function* filled(
  measured: MeasuredJob,
  optional: readonly number[],
  patterns: Bars[],
  cut: ReadonlyMap<number, number>,
  keepsSetups: boolean,
): Steps<Bars[]> {
  const { job, mitres } = measured;
  const angled = mitres ? [...optional, ...cut.keys()].filter((row) => isAngled(job.pieces[row])) : [];
  // On a mitred bar the order is settled. Extras follow it, each after the widest cut.
  const keepsOrder = angled.length > 0;
  const kerf = mitres && keepsOrder ? widestCut(mitres, angled) : measured.kerf;
  const extended = (bars: Bars, count: number, added: Bars["cuts"]): Bars => {
    const cuts = bars.cuts.concat(added);
    return { stock: bars.stock, count, cuts: keepsOrder ? cuts : merged(measured.pieces, cuts) };
  };
  if (keepsSetups) {
    const { ofPattern } = yield* setupsOf(measured.stacks, patterns);
    const setups: Bars[] = [];
    for (const [at, bars] of patterns.entries()) {
      const known = setups[ofPattern[at]] ?? { ...bars, count: 0 };
      const tightest = roomOf(measured, bars) <= roomOf(measured, known) ? bars : known;
      setups[ofPattern[at]] = { ...tightest, count: bars.count + known.count };
    }
    const additions = yield* additionsTo({ ...measured, kerf }, optional, setups, cut, {
      alike: true,
      isMitred: keepsOrder,
    });
    return patterns.map((bars, at) => extended(bars, bars.count, additions[ofPattern[at]][0]?.cuts ?? []));
  }
  const additions = yield* additionsTo({ ...measured, kerf }, optional, patterns, cut, {
    alike: false,
    isMitred: keepsOrder,
  });
  const all: Bars[] = [];
  for (const [at, bars] of patterns.entries()) {
    if (isPause(at)) yield;
    for (const { count, cuts } of additions[at]) all.push(extended(bars, count, cuts));
    const unfilled = additions[at].reduce((left, { count }) => left - count, bars.count);
    if (unfilled > 0) all.push({ ...bars, count: unfilled });
  }
  return all;
}

/** For each pattern, the further cuts that some of its bars get. */
function* additionsTo(
  measured: MeasuredJob,
  optional: readonly number[],
  patterns: readonly Bars[],
  cut: ReadonlyMap<number, number>,
  { alike, isMitred }: { alike: boolean; isMitred: boolean },
): Steps<Omit<Bars, "stock">[][]> {
  const { job, pieces, stock, kerf } = measured;
  const additions = patterns.map((): Omit<Bars, "stock">[] => []);
  const rooms = patterns.map((bars) => roomOf(measured, bars));
  const longest = rooms.reduce(larger, 0);
  // A row that is short has no surplus.
  const rows = optional.filter(
    (row) => add(pieces[row], kerf) <= longest && (cut.get(row) ?? 0) >= (job.pieces[row].quantity ?? 1),
  );
  if (rows.length === 0) return additions;

  const widths = rows.map((row) => add(pieces[row], kerf));
  const exactStep = widths.reduce<Whole>((common, width) => gcd(common, width), 0);
  const step = divideDown(longest, exactStep) <= EXACT_STEPS ? exactStep : divideUp(longest, EXACT_STEPS);
  const extras = rows.map((row, at) => ({
    length: Number(divideUp(widths[at], step)),
    limit: limitOf(job.pieces[row]) - (cut.get(row) ?? 0),
    kind: pieces[row],
  }));
  const shortest = extras.reduce((least, { length }) => Math.min(least, length), Infinity);
  const leftovers = patterns.map(({ stock: row, count, cuts }, at): Leftover => {
    const capacity = Number(divideDown(rooms[at], step));
    const kinds = countsLengths(stock[row].rules) ? new Set(cuts.map(({ piece }) => pieces[piece])) : undefined;
    const held = cuts.reduce((sum, run) => sum + run.count, 0);
    const error = step === exactStep ? 0 : multiply(step, -Math.ceil(capacity / shortest));
    const doubt = isMitred ? { shorter: 0, longer: stock[row].length } : undefined;
    const on = { capacity, usable: subtract(rooms[at], kerf), step, error, doubt, shortest, items: extras.length };
    return { ...ruledBar(measured, rulesAfter(stock[row].rules, held, kinds?.size ?? 0), on), kinds, bars: count };
  });
  yield;
  for (const { leftover, bars, cuts } of yield* fillLeftovers(leftovers, extras, alike))
    additions[leftover].push({ count: bars, cuts: cuts.map(({ extra, count }) => ({ piece: rows[extra], count })) });
  return additions;
}

/** Beyond the last piece, before it is cut off. */
function roomOf(measured: MeasuredJob, bars: Bars): Whole {
  return larger(0, add(restOf(measured, bars), lastCutOf(measured, bars)));
}

function* cutOf(patterns: readonly Bars[]): Pausing<Map<number, number>> {
  const cut = new Map<number, number>();
  for (const [at, bars] of patterns.entries()) {
    if (isPause(at)) yield;
    for (const { piece, count } of bars.cuts) cut.set(piece, (cut.get(piece) ?? 0) + count * bars.count);
  }
  return cut;
}

/** Longest first, and each row once. */
function merged(lengths: readonly Whole[], cuts: Bars["cuts"]): Bars["cuts"] {
  const joined: Bars["cuts"] = [];
  for (const { piece, count } of cuts.sort(
    (a, b) => ascending(lengths[b.piece], lengths[a.piece]) || a.piece - b.piece,
  )) {
    const last = joined.at(-1);
    if (last?.piece === piece) last.count += count;
    else joined.push({ piece, count });
  }
  return joined;
}
