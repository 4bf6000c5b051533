import { CutstockError } from "../errors.js";
import { JOB_FIELDS, STOCK_FIELDS } from "./bar-fields.js";
import { describe, fieldError, isObject, mismatch } from "./explain.js";
import { FieldProblems, type KeyAdvisor } from "./field-problems.js";
import type { Id, Job, Length, Piece, Stock, Unit } from "./job.js";
import { LIMITS } from "./limits.js";
import type { SolveOptions } from "./options.js";
import { copyPlainPiece } from "./quick-pieces.js";
import { checkLength } from "./read-lengths.js";
import { jobSchema, jobWithoutRowsSchema, optionsSchema, pieceSchema, startFromSchema, stockSchema } from "./schema.js";
import { adviceOnKey, suggest } from "./suggest.js";

/** A plain copy of the job without its nulls, if every field has the right shape. What its lengths mean is left to `measure`. */
export function validateJob(input: unknown): Job {
  if (!isObject(input))
    throw new CutstockError("INVALID_JOB", mismatch("job", jobSchema.message, input), {
      path: Array.isArray(input) ? "job" : undefined,
    });
  checkRowCount(input, "pieces", LIMITS.pieceRows);
  checkRowCount(input, "stock", LIMITS.stockRows);
  const problems = new FieldProblems("INVALID_JOB");
  const job = problems.read<Job>(jobWithoutRowsSchema, input, [], adviseOnKey);
  const stock = readRows<Stock>("stock", job.stock, problems);
  const pieces = readRows<Piece>("pieces", job.pieces, problems);
  checkQuantities(stock, pieces, problems);
  checkIds("stock", stock, problems);
  checkIds("pieces", pieces, problems);
  // Reading lengths takes time. Where nothing else is wrong, `measure` does it, and reports them all.
  if (problems.any) checkLengths(job, stock, pieces, problems);
  problems.throwIfAny();
  if (job.unit) job.unit = job.unit.toLowerCase() as Unit;
  return { ...job, stock, pieces } as Job;
}

/** A copy of the options without their nulls. It adds no defaults. */
export function validateOptions(input: unknown): SolveOptions {
  if (input === undefined) return {};
  if (!isObject(input))
    throw new CutstockError("INVALID_OPTION", mismatch("options", "an object", input), {
      path: Array.isArray(input) ? "options" : undefined,
    });
  const problems = new FieldProblems("INVALID_OPTION");
  const options = problems.read<SolveOptions>(optionsSchema, input, [], adviseOnKey);
  if (options.startFrom && "patterns" in options.startFrom)
    problems.add("startFrom", "startFrom: expected { job, plan }, but got a plan alone. Pass its job with it.");
  else if (options.startFrom) problems.read(startFromSchema, options.startFrom, ["startFrom"], adviseOnKey);
  if (typeof options.pricer === "function" && options.method !== "column-generation") {
    const expected = 'the name of a pricer, since only the method "column-generation" takes a function';
    problems.expect("pricer", expected, options.pricer);
  }
  problems.throwIfAny();
  return options;
}

/** For a pool or a queue, whose cores are taken by the jobs that it solves at once. */
export function validateOptionsForOneThread(input: unknown): SolveOptions {
  const options = validateOptions(input);
  if ((options.threads ?? 1) === 1) return options;
  throw fieldError(
    "INVALID_OPTION",
    "threads",
    "1, since a pool or a queue gives each job one thread",
    options.threads,
  );
}

/** Before any row is read, so that a huge job is refused at once. */
function checkRowCount(input: Record<string, unknown>, path: "pieces" | "stock", most: number): void {
  const rows = input[path];
  if (Array.isArray(rows) && rows.length > most) {
    throw fieldError("LIMIT_EXCEEDED", path, `at most ${most} rows`, rows.length);
  }
}

function readRows<Row>(
  list: "stock" | "pieces",
  rows: readonly unknown[] = [],
  problems: FieldProblems,
): Partial<Row>[] {
  const schema = list === "stock" ? stockSchema : pieceSchema;
  const copies: Partial<Row>[] = [];
  for (let at = 0; at < rows.length && !problems.isFull; at++) {
    const plain = list === "pieces" ? (copyPlainPiece(rows[at]) as Row | undefined) : undefined;
    copies.push(plain ?? problems.read<Row>(schema, rows[at], [list, at], adviseOnKey));
  }
  return copies;
}

function checkQuantities(stock: Partial<Stock>[], pieces: Partial<Piece>[], problems: FieldProblems): void {
  stock.forEach(({ quantity = 0, packSize = 1 }, row) => {
    if (quantity % packSize !== 0)
      problems.expect(`stock[${row}].quantity`, `a multiple of the packSize, ${packSize}`, quantity);
  });
  pieces.forEach(({ quantity = 1, maxQuantity = quantity }, row) => {
    if (maxQuantity < quantity)
      problems.expect(`pieces[${row}].maxQuantity`, `at least the quantity, ${quantity}`, maxQuantity);
  });
}

/** A plan names rows by their ids, and `startFrom` matches them so. */
function checkIds(list: string, rows: readonly { id?: Id | undefined }[], problems: FieldProblems): void {
  const firstWith = new Map<Id, number>();
  rows.forEach(({ id }, row) => {
    if (id === undefined || problems.isFull) return;
    const first = firstWith.get(id);
    const path = first !== undefined && `${list}[${row}].id`;
    if (path) problems.add(path, `${path}: expected an id of its own, but ${list}[${first}] has ${describe(id)} too.`);
    else firstWith.set(id, row);
  });
}

function checkLengths(
  job: Partial<Job>,
  stock: Partial<Stock>[],
  pieces: Partial<Piece>[],
  problems: FieldProblems,
): void {
  const check = <Field extends string>(
    row: Partial<Record<Field, Length>>,
    fields: readonly Field[],
    prefix: string,
  ) => {
    for (const field of problems.isFull ? [] : fields) checkLength(`${prefix}${field}`, row[field], problems);
  };
  check(job, JOB_FIELDS, "");
  for (const [at, row] of stock.entries()) check(row, STOCK_FIELDS, `stock[${at}].`);
  for (const [at, row] of pieces.entries()) check(row, ["length", "depth"], `pieces[${at}].`);
}

const adviseOnKey: KeyAdvisor = (key, known) => {
  if (Object.hasOwn(optionsSchema.entries, key))
    return { advice: "It is an option: pass it in the second argument of solve." };
  if (Object.hasOwn(jobSchema.entries, key)) return { advice: "It belongs at the top level of the job." };
  const meant = suggest(key, known);
  if (meant !== undefined) return { advice: adviceOnKey(key, known), meant };
  if (Object.hasOwn(stockSchema.entries, key)) return { advice: "It belongs on a row of stock." };
  if (Object.hasOwn(pieceSchema.entries, key)) return { advice: "It belongs on a row of pieces." };
  return { advice: adviceOnKey(key, known) };
};
