import { CutstockError, type ErrorCode, type FileFinding } from "../../errors.js";
import { safeLine } from "../safe-text.js";
import { columnLetters, counted } from "../wording.js";
import { advice, type Cures, curesAsData, optionName } from "./cures.js";
import type { Audience, ReadOptions } from "./options.js";

const MOST_PROBLEMS_SHOWN = 1000;
/** More than are shown, since they are not found in the order of their rows. */
const MOST_PROBLEMS_KEPT = 10_000;
const MOST_ROWS_SHOWN = 20;
const MOST_ROWS_KEPT = 1000;
const LONGEST_QUOTE = 50;

export type Place = Pick<FileFinding, "row" | "column">;

type Located = Omit<FileFinding, "message" | "cures">;
type Details = Pick<FileFinding, "cures" | "fact" | "rows">;
type Named = { name: string; place?: Place };

interface Remark {
  text: string;
  /** The first few of its rows, and how many there are. */
  rows: string[];
  count: number;
  doubt?: { cures: Cures; place: Located; rows: number[] };
}

/** Gathers what a reader has to say of a file, so that every bad row is reported at once. */
export class Findings {
  /** The sheet being read, in a workbook. Notes name it only where there are several. */
  sheet?: { name: string; isOneOfSeveral: boolean };
  private readonly remarks = new Map<string, Remark>();
  private readonly problems: FileFinding[] = [];
  private problemCount = 0;

  constructor(
    readonly name: string,
    private readonly audience: Audience = "program",
    /** Findings with cures also get their `fact` and their `rows`. */
    private readonly isDetailed = false,
  ) {}

  /** What a message calls an option. */
  option(name: keyof ReadOptions): string {
    return optionName(name, this.audience);
  }

  note(text: string): void {
    this.remark(this.inSheet(text));
  }

  /** Rows with the same remark are listed after it, in one line. */
  noteRow(remark: string, row: number, content?: string): void {
    addRow(this.remark(this.inSheet(remark)), row, content);
  }

  /**
   * Raises a doubt: the file has another likely reading, which would be another order. By default that is a refusal.
   * Each cure must settle it, and test/io/cures.test.ts has to try them all.
   */
  warn(fact: string, cures: Cures, place: Place = {}): void {
    this.doubt(place.row === undefined ? fact : `${fact} (see row ${place.row})`, cures, place);
  }

  /** Rows with the same doubt are listed after it, in one line. */
  warnRow(fact: string, cures: Cures, row: number, content?: string, column?: { place?: Place }): void {
    const at = column?.place?.column;
    const name = at === undefined ? "" : `column ${columnLetters(at - 1)}`;
    addRow(this.doubt(fact.includes(name) ? fact : `${name}: ${fact}`, cures, { row, column: at }), row, content);
  }

  problem(row: number, text: string, column?: Named): void {
    const message = `${this.placeText(row, column)}: ${text}`;
    // The rest are only counted.
    if (++this.problemCount <= MOST_PROBLEMS_KEPT)
      this.problems.push({ message, ...this.located({ row, column: column?.place?.column }) });
  }

  /** A problem that has cures. Unlike a doubt, it has no likeliest reading. */
  questionRow(fact: string, cures: Cures, row: number, column?: Named): void {
    this.problem(row, `${fact}. ${advice(cures, this.audience)}.`, column);
    if (this.problemCount > MOST_PROBLEMS_KEPT) return;
    Object.assign(
      this.problems[this.problems.length - 1],
      this.detailsOf(`${this.placeText(row, column)}: ${fact}`, cures),
    );
  }

  /** For a fault that leaves nothing more to read. */
  refusal(text: string, place: Place = {}, code: ErrorCode = "INVALID_FILE", details?: Details): CutstockError {
    const isPlaced = place.row === undefined || new RegExp(`(row|line) ${place.row}\\b`).test(text);
    const message = safeLine(`${this.name}: ${this.inSheet(isPlaced ? text : `row ${place.row}: ${text}`)}`);
    const problem = { message, ...this.located(place), ...details };
    return new CutstockError(code, message, { problems: [problem] });
  }

  /** A refusal that has cures. */
  question(fact: string, cures: Cures, place: Place = {}): CutstockError {
    return this.refusal(
      `${fact}. ${advice(cures, this.audience)}.`,
      place,
      "INVALID_FILE",
      this.detailsOf(this.inSheet(fact), cures),
    );
  }

  throwProblems(): void {
    const count = this.problemCount;
    if (count === 0) return;
    const problems = this.problems
      .sort((a, b) => (a.row ?? 0) - (b.row ?? 0))
      .slice(0, MOST_PROBLEMS_SHOWN)
      .map((problem) => ({ ...problem, message: safeLine(problem.message) }));
    const lines = problems.map(({ message }) => `  ${message}`);
    if (count > lines.length) lines.push(`  and ${count - lines.length} more.`);
    const heading = `${safeLine(this.name)} has ${counted(count, "problem")}:`;
    throw new CutstockError("INVALID_FILE", [heading, ...lines].join("\n"), { problems });
  }

  /** How many rows or columns have a doubt so far. One with a problem counts twice. */
  countOfFaults(): number {
    const doubts = [...this.remarks.values()].filter(({ doubt }) => doubt);
    return doubts.reduce((sum, { count }) => sum + Math.max(1, count), 2 * this.problemCount);
  }

  notes(): string[] {
    return [...this.remarks.values()].filter(({ doubt }) => !doubt).map((remark) => this.line(remark));
  }

  warnings(): FileFinding[] {
    return [...this.remarks.values()].flatMap((remark) =>
      remark.doubt
        ? [
            {
              message: this.line(remark),
              ...remark.doubt.place,
              ...this.detailsOf(factOf(remark), remark.doubt.cures, remark.doubt.rows),
            },
          ]
        : [],
    );
  }

  private line(remark: Remark): string {
    const cure = remark.doubt ? ` ${advice(remark.doubt.cures, this.audience)}.` : "";
    return safeLine(`${this.name}: ${factOf(remark)}.${cure}`);
  }

  private detailsOf(fact: string, cures: Cures, rows: number[] = []): Details {
    const details = this.isDetailed && { fact: safeLine(`${fact}.`), ...(rows.length > 0 && { rows }) };
    return { cures: curesAsData(cures), ...details };
  }

  private placeText(row: number, column?: Named): string {
    return this.inSheet(`row ${row}${column ? `, ${column.name}` : ""}`);
  }

  private doubt(fact: string, cures: Cures, place: Place): Remark {
    const text = this.sheet ? `sheet ${quoted(this.sheet.name)}, ${fact}` : fact;
    const remark = this.remark(text, text + JSON.stringify(cures));
    remark.doubt ??= { cures, place: this.located(place), rows: [] };
    return remark;
  }

  private remark(text: string, key = text): Remark {
    const remark = this.remarks.get(key) ?? { text, rows: [], count: 0 };
    this.remarks.set(key, remark);
    return remark;
  }

  private located({ row, column }: Place): Located {
    return {
      file: this.name,
      ...(this.sheet && { sheet: this.sheet.name }),
      ...(row !== undefined && { row }),
      ...(column !== undefined && { column }),
    };
  }

  private inSheet(text: string): string {
    return this.sheet?.isOneOfSeveral ? `sheet ${quoted(this.sheet.name)}, ${text}` : text;
  }
}

function factOf({ text, rows, count }: Remark): string {
  const more = count > rows.length ? ` and ${count - rows.length} more` : "";
  return count > 0 ? `${text}: ${rows.join(", ")}${more}` : text;
}

function addRow(remark: Remark, row: number, content?: string): void {
  if (remark.count < MOST_ROWS_KEPT) remark.doubt?.rows.push(row);
  if (++remark.count > MOST_ROWS_SHOWN) return;
  remark.rows.push(content === undefined ? `row ${row}` : `row ${row} (${quoted(content)})`);
}

export function quoted(content: string | number): string {
  const text = String(content);
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function listed(items: readonly string[], most = 8): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
