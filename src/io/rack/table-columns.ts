import type { Unit } from "../../model/job.js";
import { titleOf } from "../read/table/rack-layout.js";
import type { Column, Table } from "../read/table/table.js";
import { readHeader } from "../read/words/headers.js";

/** Finds the columns of a user's table, and adds at its right those that it lacks. */
export class TableColumns {
  /** The cells of its header, which grow as columns are added. */
  readonly titles: string[];
  /** Of bare lengths. */
  unit: Unit | undefined;
  private readonly found = new Map<string, number>();

  constructor(
    readonly table: Table,
    lines: string[][],
  ) {
    const { header, rows, columns } = table;
    this.titles = lines[(header?.number ?? 0) - 1];
    const width = rows.reduce((most, { number }) => Math.max(most, lastFilled(lines[number - 1]) + 1), 0);
    while (this.titles.length < width) this.titles.push("");
    this.unit = columns.length.unit;
  }

  /** Those that together name a row's material. */
  get naming(): Column[] {
    return [...this.table.columns.materials, ...this.table.columns.section];
  }

  find(field: string): number | undefined {
    const known = this.table.columns[field as "length"]?.index ?? this.found.get(field);
    const at =
      known ??
      this.titles.findIndex((title) => readHeader(title).topic === field || title.toLowerCase() === titleOf(field));
    if (at < 0) return undefined;
    this.found.set(field, at);
    return at;
  }

  /** The column of a field, which is added where the table has none. */
  at(field: string): number {
    return this.find(field) ?? this.add(field);
  }

  private add(field: string): number {
    const title = titleOf(field);
    const isCapitalised = /^\p{Lu}/u.test(this.titles[this.table.columns.length.index]);
    this.found.set(field, this.titles.length);
    return this.titles.push(isCapitalised ? title[0].toUpperCase() + title.slice(1) : title) - 1;
  }
}

function lastFilled(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "");
}
