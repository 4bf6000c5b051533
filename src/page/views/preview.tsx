// A table as the reader saw it, with a choice of meaning over each column and each finding under its row.

import { Fragment } from "preact";
import { useState } from "preact/hooks";
import type { FileFinding, TablePreview } from "../../errors.js";
import { columnLetters, counted } from "../../io/wording.js";
import { MEANINGS, meaningOf, optionOf, SKIP, withMeaning } from "../columns.js";
import { answer, nameOf, reading } from "../state/reading.js";
import { Finding, rowsOf } from "./finding.js";

/** Beside those with a finding. */
const FIRST_ROWS = 7;

export function Preview({ table, findings }: { table: TablePreview; findings: readonly FileFinding[] }) {
  const [isWhole, setWhole] = useState(false);
  const { tables = [], answers = {} } = reading.value ?? {};
  const width = Math.max(1, ...table.rows.map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, at) => at + 1);
  const option = optionOf(table);
  const isOneOfSeveral = tables.filter(({ kind }) => kind === table.kind).length > 1;
  const title = [table.file, table.sheet].filter(Boolean).join(", sheet ");

  const named = new Set(findings.flatMap((finding) => rowsOf(finding).slice(0, FIRST_ROWS)));
  const start = Math.max(
    0,
    table.rows.findIndex(({ row }) => row === table.header),
  );
  const rows = table.rows.filter(({ row }, at) => isWhole || at < start + FIRST_ROWS || named.has(row));
  const isMarked = (row: number, column: number): boolean =>
    findings.some((finding) => {
      const isOfColumn = finding.row === undefined || (finding.row === table.header && finding.column !== undefined);
      return (finding.column ?? column) === column && (isOfColumn || rowsOf(finding).includes(row));
    });
  const findingsUnder = (row: number | undefined) =>
    findings
      .filter((finding) => finding.row === row)
      .map((finding) => (
        <tr key={nameOf(finding)}>
          <td colSpan={width + 1} class="holder">
            <Finding finding={finding} table={table} />
          </td>
        </tr>
      ));

  const choice = (column: number) => {
    const meaning = meaningOf(table, answers[option], column);
    const meanings = { ...MEANINGS[table.kind], [SKIP]: "Leave out" };
    return (
      <select
        aria-label={`Meaning of column ${columnLetters(column - 1)}`}
        value={meaning}
        onChange={({ currentTarget }) =>
          answer({ [option]: withMeaning(table, isOneOfSeveral, answers[option], column, currentTarget.value) })
        }
      >
        {!(meaning in meanings) && <option value={meaning}>{meaning || "Not read"}</option>}
        {Object.entries(meanings).map(([name, text]) => (
          <option key={name} value={name}>
            {text}
          </option>
        ))}
      </select>
    );
  };

  return (
    <>
      {tables.length > 1 && <h3>{title}</h3>}
      <div class="preview">
        <table aria-label={`Preview of ${title}`}>
          {(width > 1 || table.columns) && (
            <thead>
              <tr>
                <td class="place" />
                {columns.map((column) => (
                  <th key={column} scope="col">
                    <span class="muted">{columnLetters(column - 1)}</span> {choice(column)}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {findingsUnder(undefined)}
            {rows.map(({ row, cells }) => (
              <Fragment key={row}>
                <tr class={row === table.header ? "header" : undefined}>
                  <th scope="row" class="place">
                    {row}
                  </th>
                  {columns.map((column) => (
                    <td key={column} class={isMarked(row, column) ? "marked" : undefined} dir="auto">
                      {cells[column - 1]}
                    </td>
                  ))}
                </tr>
                {findingsUnder(row)}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length < table.rowCount && (
        <p class="muted">
          {rows.length} of {counted(table.rowCount, "row")} are shown.{" "}
          {rows.length < table.rows.length && (
            <button type="button" class="link" onClick={() => setWhole(true)}>
              Show more
            </button>
          )}
        </p>
      )}
    </>
  );
}
