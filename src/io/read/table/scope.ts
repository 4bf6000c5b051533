import type { Unit } from "../../../model/job.js";
import type { Cures } from "../cures.js";
import type { Kind, Reading } from "../listing.js";
import { namesSection } from "../words/materials.js";
import type { Row, TitleCount } from "./table.js";

const HEADING_CURES: Cures = [
  { edit: 'write "Material:" before it', purpose: "if it names one" },
  { edit: 'start it with "# "', purpose: "if it is a remark" },
];

/** What the titles and headings so far say of the rows below them. */
export class Scope {
  kind: Kind;
  unit?: Unit;
  private materials: string[] = [];
  private heading?: string;
  private times?: TitleCount;
  private readonly counts: TitleCount[] = [];
  /** Whether a row has come since the last heading that named a material, and since the last count. */
  private isMaterialUsed = false;
  private isCountUsed = false;
  /** Headings that were not understood, since the last row. */
  private pending: { row: number; text: string }[] = [];
  /** Those that stand right above rows. Two of them may be two materials. */
  private readonly unknown: { row: number; text: string }[] = [];
  /** Whether the material stands over other headings, which are then no materials. */
  private hasSubheadings = false;
  private groups = 0;
  private guessed?: { row: number; text: string };
  private startsGroup = true;
  /** A heading below rows of stock, which may be meant to end them. */
  private afterStock?: { row: number; text: string };
  private hasStockRows = false;

  constructor(
    private readonly reading: Reading,
    /** What all the rows are of, whatever their headings add. */ private readonly material?: string,
  ) {
    this.kind = reading.kind;
  }

  get hasMaterial(): boolean {
    return this.heading !== undefined;
  }

  setKind(kind: Kind): void {
    this.kind = kind;
    this.hasStockRows = false;
    this.afterStock = undefined;
    this.pending = [];
    this.startsGroup = true;
    this.materials = [];
    this.heading = undefined;
  }

  /** Headings in a row add up. A later one replaces the one of its sort, and those after that. */
  setMaterial(name: string): void {
    if (this.isMaterialUsed) {
      const at = this.materials.findLastIndex((other) => namesSection(other) === namesSection(name));
      this.materials.length = Math.max(0, at);
    }
    this.materials.push(name);
    this.heading = this.materials.join(" ");
    this.isMaterialUsed = false;
    this.hasSubheadings = false;
    this.guessed = undefined;
    this.startsGroup = true;
    this.pending = [];
  }

  setTimes(count: TitleCount): void {
    this.times = count;
    this.counts.push(count);
    this.isCountUsed = false;
  }

  /** Any other heading ends the assembly that a count was for. */
  passHeading(row: number, text: string, couldBeMaterial: boolean): void {
    if (this.times?.isOfHeading && this.isCountUsed) this.times = undefined;
    if (this.hasStockRows) {
      this.afterStock = { row, text };
      this.startsGroup = true;
    }
    const isUnderMaterial = this.hasMaterial && !this.isMaterialUsed;
    if (isUnderMaterial) this.hasSubheadings = true;
    if (!couldBeMaterial || isUnderMaterial || this.hasSubheadings) return;
    // Where "Oak" heads one group, an unknown word over the next is most likely another timber.
    if (this.hasMaterial && !this.materials.some(namesSection)) {
      this.setMaterial(text);
      this.guessed = { row, text };
    } else this.pending.push({ row, text });
    this.startsGroup = true;
  }

  /** Gives a row what the titles say of it. `namesMaterial` is whether it has a material of its own. */
  apply<Placed extends Row>(row: Placed, namesMaterial: boolean): Placed {
    if (this.startsGroup && this.kind === "pieces") {
      this.groups++;
      if (!namesMaterial) this.unknown.push(...this.pending.slice(-1));
      this.pending = [];
      this.startsGroup = false;
    } else if (this.startsGroup) this.startStock();
    const { guessed } = this;
    if (guessed)
      this.reading.findings.warnRow(
        "a heading is taken to name a material, as the one before it does",
        HEADING_CURES,
        guessed.row,
        guessed.text,
      );
    this.guessed = undefined;
    this.isMaterialUsed = true;
    this.isCountUsed = true;
    row.heading = this.material && this.heading ? `${this.material} ${this.heading}` : (this.material ?? this.heading);
    row.times = this.times;
    row.unit = this.unit;
    row.kind = this.kind === this.reading.kind ? undefined : this.kind;
    return row;
  }

  private startStock(): void {
    const { afterStock, reading } = this;
    const cures: Cures = [
      { edit: 'write "Pieces" above them', purpose: "if they are pieces" },
      { edit: 'start the heading with "# "', purpose: "if they are stock" },
    ];
    if (afterStock)
      reading.findings.warnRow(
        "the rows below a heading are still read as stock",
        cures,
        afterStock.row,
        afterStock.text,
      );
    this.afterStock = undefined;
    this.hasStockRows = reading.kind === "pieces";
    this.startsGroup = false;
  }

  /** Reports the titles that may have changed the order, and did not. */
  close(): void {
    const { findings } = this.reading;
    for (const { row, text, count, isUsed } of this.counts) {
      if (!isUsed && count !== 1) doubtCount(row, text, this.reading);
    }
    if (
      this.groups < 2 ||
      (this.groups === this.unknown.length && new Set(this.unknown.map(({ text }) => text)).size === 1)
    )
      return;
    for (const { row, text } of this.unknown)
      findings.warnRow("a heading is not understood, so it keeps no pieces apart", HEADING_CURES, row, text);
  }
}

/** For a title that may count assemblies, and multiplies no row. */
export function doubtCount(row: number, text: string, { kind, options, findings }: Reading): void {
  if (kind === "stock" || options.times !== undefined) return;
  const cures: Cures = [
    { options: { times: { ask: "COUNT" } }, purpose: "to multiply the whole order" },
    { edit: 'start the row with "# "', purpose: "if the quantities are totals" },
  ];
  findings.warnRow("a title may count assemblies, but multiplies no row", cures, row, text);
}
