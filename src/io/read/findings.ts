import { CutstockError, type ErrorCode, type FileFinding } from "../../errors.js";
import { safeLine } from "../safe-text.js";
import { counted } from "../wording.js";

const MOST_PROBLEMS_SHOWN = 1000;
const MOST_ROWS_SHOWN = 20;
const LONGEST_QUOTE = 50;

export type Place = Pick<FileFinding, "row" | "column">;

interface Remark {
  /** The first few of its rows, and how many there are. */
  rows: string[];
  count: number;
  /** Present where the remark is a doubt. */
  place?: Omit<FileFinding, "message">;
}

/** Gathers what a reader has to say of a file, so that every bad row is reported at once. */
export class Findings {
  /** The sheet being read, in a workbook. Messages name it only where there are several. */
  sheet?: { name: string; isOneOfSeveral: boolean };
  private readonly remarks = new Map<string, Remark>();
  private readonly problems: FileFinding[] = [];

  constructor(readonly name: string) {}

  note(text: string): void {
    this.remark(text);
  }

  /** Rows with the same remark are listed after it, in one line. */
  noteRow(remark: string, row: number, content?: string): void {
    const known = this.remark(remark);
    if (++known.count > MOST_ROWS_SHOWN) return;
    known.rows.push(content === undefined ? `row ${row}` : `row ${row} (${quoted(content)})`);
  }

  /** For a doubt: the file has another likely reading, which would be another order. */
  warn(text: string, place: Place = {}): void {
    this.remark(text).place ??= this.located(place);
  }

  warnRow(remark: string, row: number, content?: string, column?: { place?: Place }): void {
    this.warn(remark, { row, column: column?.place?.column });
    this.noteRow(remark, row, content);
  }

  problem(row: number, text: string, column?: { name: string; place?: Place }): void {
    const message = this.inSheet(`row ${row}${column ? `, ${column.name}` : ""}: ${text}`);
    this.problems.push({ message, ...this.located({ row, column: column?.place?.column }) });
  }

  /** For a fault that leaves nothing more to read. */
  refusal(text: string, place: Place = {}, code: ErrorCode = "INVALID_FILE"): CutstockError {
    const message = safeLine(`${this.name}: ${this.inSheet(text)}`);
    return new CutstockError(code, message, { problems: [{ message, ...this.located(place) }] });
  }

  throwProblems(): void {
    const count = this.problems.length;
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

  notes(): string[] {
    return [...this.remarks].flatMap(([text, remark]) => (remark.place ? [] : [this.line(text, remark)]));
  }

  warnings(): FileFinding[] {
    return [...this.remarks].flatMap(([text, remark]) =>
      remark.place ? [{ message: this.line(text, remark), ...remark.place }] : [],
    );
  }

  private line(text: string, { rows, count }: Remark): string {
    const more = count > rows.length ? ` and ${count - rows.length} more` : "";
    return safeLine(`${this.name}: ${text}${count > 0 ? `: ${rows.join(", ")}${more}` : ""}.`);
  }

  private remark(text: string): Remark {
    const key = this.inSheet(text);
    const remark = this.remarks.get(key) ?? { rows: [], count: 0 };
    this.remarks.set(key, remark);
    return remark;
  }

  private located({ row, column }: Place): Omit<FileFinding, "message"> {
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

export function quoted(content: string | number): string {
  const text = String(content);
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function listed(items: readonly string[], most = 8): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
