import { quoted } from "../findings.js";
import { filledCells, type Grid, type Kind, type Reading, type Setting, textOf } from "../listing.js";
import { rowText, setSetting } from "./asides.js";
import { headerScore } from "./header.js";
import { isNumeric, lengthIn } from "./numbers.js";
import { columnAt, fixedColumns, type Table } from "./table.js";
import { besideTotal } from "./totals.js";

const SETTING_OF_KEY: Record<string, Setting | undefined> = {
  K: "kerf",
  LT: "trimStart",
  RT: "trimEnd",
  MR: "minOffcut",
};
const KIND_OF_KEY: Record<string, Kind | undefined> = { S: "stock", P: "pieces" };
/** A name, a description of the material, the choice of objective, and a comment. */
const REMARK = /^(N|M|O|[@#].*)$/s;

const SAMPLE_ROWS = 1000;

/** Whether the first cell of each row says what the row is, as in optiCutter's files. */
export function isKeyed({ rows }: Grid): boolean {
  const filled = rows
    .slice(0, SAMPLE_ROWS)
    .filter((cells) => cells !== undefined)
    .filter((cells) => filledCells(cells).length > 0);
  const keys = filled.map((cells) => textOf(cells[0]).toUpperCase());
  const known = keys.filter((key) => SETTING_OF_KEY[key] ?? KIND_OF_KEY[key] ?? REMARK.test(key));
  const ofKind = filled.filter((cells, index) => KIND_OF_KEY[keys[index]] && isNumeric(cells[1]));
  // Parts marked K to S under a header are no keys.
  const isHeaded = (): boolean =>
    filled.some((cells, index) => !REMARK.test(keys[index]) && !KIND_OF_KEY[keys[index]] && headerScore(cells) > 1);
  return ofKind.length > 0 && known.length > 0.6 * keys.length && !isHeaded();
}

export function keyedTables({ rows, separator }: Grid, reading: Reading): Table[] {
  const { findings, options } = reading;
  const tables: Record<Kind, Table> = {
    stock: { kind: "stock", separator, rows: [], columns: fixedColumns(["length", "quantity", "material", "cost"], 1) },
    pieces: {
      kind: "pieces",
      separator,
      rows: [],
      columns: fixedColumns(["length", "quantity", "label", "material"], 1),
    },
  };
  findings.note("read as keyed rows: S stock, P pieces, K kerf, LT and RT trims, MR least offcut");
  rows.forEach((cells = [], index) => {
    const [number, key, text] = [index + 1, textOf(cells[0]).toUpperCase(), rowText(cells)];
    const [kind, setting] = [KIND_OF_KEY[key], SETTING_OF_KEY[key]];
    if (kind) {
      tables[kind].rows.push({ number, cells });
      // The sixth cell of stock is its priority, which changes neither the order nor the stock.
      const known = kind === "stock" ? 6 : 5;
      const extra = rowText(cells.slice(known));
      const edit = "delete them, or put a number that has a comma in quotes";
      if (extra)
        findings.warnRow("a row has more cells than its key takes", [{ edit }], number, extra, columnAt(known));
      else if (rowText(cells.slice(5)))
        findings.noteRow("the cells after the fifth are not used", number, rowText(cells.slice(5)));
    } else if (setting) {
      const value = rowText(cells.slice(1));
      const length =
        filledCells(cells).length === 2
          ? lengthIn(cells[1] ?? "", options.decimal ?? (value.includes(",") ? "comma" : "point"))
          : undefined;
      if (length) setSetting(setting, length, number, reading);
      else if (!value) findings.noteRow("skipped for having no value", number, key);
      else findings.problem(number, `expected one length after ${key}, got ${quoted(value)}.`);
    } else if (REMARK.test(key) || (text && !cells.some(isNumeric)) || besideTotal(key) === "") {
      findings.noteRow("skipped as a title or remark", number, text);
    } else if (text)
      findings.problem(number, `expected a key (S, P, K, LT, RT, MR, N, M, O or @), got ${quoted(key)}.`);
  });
  return Object.values(tables);
}
