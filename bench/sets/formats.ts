import type { Job, Piece } from "../../src/index.js";
import { readCutList } from "../../src/io/index.js";
import { Lines } from "./lines.js";

/** What one file of a set holds. */
export interface Instance {
  readonly job: Job;
  /** Of the plan that the plant itself made. */
  readonly plantBars?: number;
  /** The least cost, and a length that a partial plan can cut, where they are known. */
  readonly cost?: number;
  readonly placedAtLeast?: number;
}

/** One row a length, in the order of the file, so that both of BPPLIB's formats give one job. */
function piecesOf(rows: readonly (readonly number[])[]): Piece[] {
  const quantities = new Map<number, number>();
  for (const [length, quantity] of rows) quantities.set(length, (quantities.get(length) ?? 0) + quantity);
  return [...quantities].map(([length, quantity]) => ({ length, quantity }));
}

export async function readBpplib(content: string): Promise<Instance> {
  const { job } = await readCutList(content, { inputFormat: "bpplib", name: "BPPLIB" });
  const rows = job.pieces.map(({ length, quantity = 1 }) => [Number(length), quantity]);
  return { job: { stock: job.stock, pieces: piecesOf(rows) } };
}

/** Delorme and Martinovic's format: the stock types and then the pieces, each after its count. */
export function readSeveralStocks(content: string): Instance {
  const lines = new Lines(content);
  const [stockCount] = lines.row("the number of stock types", 1);
  const stock = lines.rows(stockCount, "a stock's length, quantity and cost", 3);
  const [pieceCount] = lines.row("the number of lengths", 1);
  const pieces = piecesOf(lines.rows(pieceCount, "a length and a quantity", 2));
  lines.end();
  return { job: { stock: stock.map(([length, quantity, cost]) => ({ length, quantity, cost })), pieces } };
}

/** Umetani's format, in which both the CUTGEN instances and the fibre orders come. */
export function readUmetani(content: string): Instance {
  const lines = new Lines(content);
  const [length] = lines.take('"L=" and the stock length', /^L\s*=\s*(\d+)$/);
  const [count] = lines.take('"m=" and the number of lengths', /^m\s*=\s*(\d+)$/);
  const pieces = piecesOf(lines.rows(count, "a length and a quantity", 2));
  lines.end();
  return { job: { stock: [{ length }], pieces } };
}

/** Greycon's PRX holds a mill's plan, and the order is what that plan cuts. Undefined where no job can say its rules. */
export function readGreycon(content: string): Instance | undefined {
  const lines = new Lines(content);
  const setting = (name: string): number =>
    lines.take(`PRX0 and "${name}"`, new RegExp(`^PRX0\\s+(\\d+)\\s*:\\s*${name}$`))[0];
  const section = (mark: string, count: number, what: string): number[] => {
    lines.take(mark, new RegExp(`^${mark}$`));
    return lines.run(count, `${count} ${what} after ${mark}`);
  };
  setting("Number of threads");
  const [length, leastWidth] = [setting("PM Max Width"), setting("PM Min Width")];
  const [maxPieces, maxLengths] = [setting("PM Max out"), setting("PM Max dist")];
  const [runMultiple, patternCount, widthCount] = [setting("Pat Mult"), setting("NPAT"), setting("NPAR")];
  setting("Run number");
  const widths = section("PRX1", widthCount, "widths");
  const factors = section("PRX2", widthCount, "factors");
  const runs = section("PRX3", patternCount, "run lengths");
  const counts = section("PRX4", patternCount * widthCount, "counts");
  lines.end();
  if ([runMultiple, ...factors].some((factor) => factor !== 1)) return undefined;

  const cutOf = (at: number): number => runs.reduce((cut, run, row) => cut + run * counts[row * widthCount + at], 0);
  const pieces = piecesOf(widths.map((width, at) => [width, cutOf(at)]));
  const job = { stock: [{ length }], maxPieces, maxLengths, maxScrap: length - leastWidth, pieces };
  return { job, plantBars: runs.reduce((bars, run) => bars + run, 0) };
}
