import { expect } from "vitest";
import { CutstockError } from "../../src/errors.js";
import { readCutList } from "../../src/io/index.js";

export const MM = { unit: "mm", stock: [{ length: 6000 }] };
export const INCHES = { unit: "in", stock: [{ length: 240 }] };

/** Pieces as `quantity x length`, with `[material]` where there is one. */
export function brief(rows) {
  return rows
    .map(({ quantity, length, material }) => `${quantity}x${length}${material ? `[${material}]` : ""}`)
    .join(" ");
}

export async function piecesIn(input, options = MM) {
  return brief((await readCutList(input, options)).job.pieces);
}

export async function notesOn(input, options = MM) {
  return (await readCutList(input, options)).notes.join("\n");
}

/** The pieces as they are read where doubts are allowed. */
export function likeliestIn(input, options = MM) {
  return piecesIn(input, { ...options, strict: false });
}

/** The doubts as warnings. By default, the same must refuse the input. */
export async function warningsOn(input, options = MM) {
  const { warnings = [] } = await readCutList(input, { ...options, strict: false });
  if (warnings.length > 0) expect((await refusalOf(input, options)).problems).toEqual(warnings);
  return warnings.map(({ message }) => message).join("\n");
}

export async function refusalOf(input, options = MM) {
  const outcome = await readCutList(input, options).then(
    ({ job }) => brief(job.pieces),
    (error) => error,
  );
  expect(outcome).toBeInstanceOf(CutstockError);
  return outcome;
}
