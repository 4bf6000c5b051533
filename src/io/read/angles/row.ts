import type { Findings } from "../findings.js";
import { type Entry, textOf, type WrittenEnds } from "../listing.js";
import { type Column, type Columns, cellAt, type Row } from "../table/table.js";
import { speaksOfSlant } from "../words/remarks.js";
import { plainWords, yesOrNo } from "../words/words.js";
import { figuresIn, isSlant, showsSlant } from "./figures.js";

const SHORT_MEASURE = /\b(short|inside|inner|sight|rebate|cent(re|er)\w*|innen\w*|interi\w+)\b/;

export function hasSlant({ figures }: WrittenEnds): boolean {
  return figures?.some(isSlant) ?? true;
}

/** Reads the cells of a table that speak of the ends of its pieces. */
export class EndsReader {
  private readonly own: Column[];
  private readonly isShort: boolean;

  constructor(
    private readonly columns: Columns,
    private readonly findings: Findings,
  ) {
    this.own = [columns.angles, columns.startAngle, columns.endAngle].filter((column) => column !== undefined);
    this.isShort = SHORT_MEASURE.test(plainWords(columns.length.name));
  }

  read(row: Row): WrittenEnds | undefined {
    if (this.own.length > 0 || this.columns.otherAngles?.length) return this.endsOf(row);
    for (const column of this.columns.remarks ?? [])
      if (speaksOfSlant(textOf(cellAt(row, column)))) return this.endsOf(row);
    return undefined;
  }

  private endsOf(row: Row): WrittenEnds | undefined {
    const { otherAngles, remarks } = this.columns;
    const textAt = (column: Column | undefined): string => textOf(cellAt(row, column));
    const ends = (column: Column, text = textAt(column)): WrittenEnds => ({
      text,
      column,
      row: row.number,
      sheet: this.findings.sheet,
      isShort: this.isShort,
    });
    // Ends that slant in a second plane cannot be counted on to share a cut.
    const other = otherAngles?.find((column) => figuresIn(textAt(column))?.some(isSlant));
    if (other) return ends(other);
    const slanted = this.own.find((column) => showsSlant(textAt(column)));
    // Words such as "Mitre: yes" add nothing to a row that has its figures.
    const remark = slanted
      ? undefined
      : (otherAngles?.find((column) => showsSlant(textAt(column))) ??
        remarks?.find((column) => speaksOfSlant(textAt(column))));
    if (remark) return ends(remark);
    if (this.own.length === 0) return undefined;
    const written = ends(slanted ?? this.own[0], this.own.map(textAt).join("/"));
    const { angles, startAngle, endAngle } = this.columns;
    if (angles) {
      const figures = figuresIn(textAt(angles));
      written.figures = figures && [figures[0], figures.at(-1)];
      written.isLone = figures?.length === 1 && angles.mayMeanOneEnd;
    } else {
      const [start, end] = [figuresIn(textAt(startAngle)), figuresIn(textAt(endAngle))];
      if (start && end && start.length < 2 && end.length < 2) written.figures = [start[0], end[0]];
    }
    return written;
  }

  turnable(row: Row): Entry["turnable"] {
    const { turnable } = this.columns;
    const text = textOf(cellAt(row, turnable));
    if (text === "") return undefined;
    const answer = yesOrNo(text);
    if (answer === undefined)
      this.findings.warnRow(
        `${turnable?.name} is neither yes nor no, so taken as no`,
        [{ edit: 'write "yes" or "no"' }],
        row.number,
        text,
        turnable,
      );
    return answer ?? false;
  }
}
