// How the list was read.

import { useEffect, useState } from "preact/hooks";
import type { FileFinding, TablePreview } from "../../errors.js";
import { counted } from "../../io/wording.js";
import { unit } from "../state/draft.js";
import {
  answer,
  changeReading,
  discardReading,
  forgetAnswers,
  nameOf,
  openFindings,
  pasted,
  reading,
} from "../state/reading.js";
import { Card } from "./card.js";
import { capital, Finding } from "./finding.js";
import { reveal } from "./focus.js";
import { UnitOptions } from "./pieces.js";
import { Preview } from "./preview.js";

/** The next ones move up as these are settled. */
const MOST_FINDINGS_SHOWN = 30;

function isIn({ file, sheet, rows }: TablePreview, finding: FileFinding): boolean {
  const hasPlace =
    finding.row === undefined ? finding.column !== undefined : rows.some(({ row }) => row === finding.row);
  return finding.file === file && finding.sheet === sheet && hasPlace;
}

/** In bytes. A longer text is no pleasure to edit in a box. */
const LONGEST_TEXT = 500_000;

/** Of a lone file in UTF-8. */
function useTextOf(files: readonly File[] | undefined): string | undefined {
  const [text, setText] = useState<string>();
  useEffect(() => {
    setText(undefined);
    if (files?.length === 1 && files[0].size <= LONGEST_TEXT)
      files[0].text().then((all) => /[\0\ufffd]/.test(all) || setText(all));
  }, [files]);
  return text;
}

export function ReviewCard() {
  const now = reading.value;
  const open = openFindings.value;

  // Also after an answer, whose button is gone, and the focus with it.
  useEffect(() => {
    if (now && (open.length > 0 || !now.isFolded)) reveal("file");
  }, [now?.files, open.map(nameOf).join()]);

  const text = useTextOf(now?.files);
  if (!now) return null;

  const { files, tables, notes, answers, confirmed, isFolded } = now;
  const shown = open.slice(0, MOST_FINDINGS_SHOWN);
  const isUnfolded = open.length > 0 || !isFolded;
  const state = (
    <>
      <span role="status" class={open.length > 0 ? "badge warn" : "badge good"}>
        {open.length > 0 ? `${counted(open.length, "question")} to settle` : "No open questions"}
      </span>
      {open.length === 0 && (
        <button
          type="button"
          class="quiet end"
          aria-expanded={isUnfolded}
          onClick={() => changeReading({ isFolded: !isFolded })}
        >
          {isUnfolded ? "Hide how it was read" : "See how it was read"}
        </button>
      )}
    </>
  );
  return (
    <Card id="file" title={files.length === 1 ? files[0].name : counted(files.length, "file")} aside={state}>
      {shown
        .filter((finding) => !tables.some((table) => isIn(table, finding)))
        .map((finding) => (
          <Finding key={nameOf(finding)} finding={finding} />
        ))}
      {isUnfolded &&
        tables.map((table) => (
          <Preview
            key={`${table.file} ${table.sheet}`}
            table={table}
            findings={shown.filter((finding) => isIn(table, finding))}
          />
        ))}
      {isUnfolded && notes.length > 0 && (
        <ul class="notes">
          {notes.map((note) => (
            <li key={note}>{files.length === 1 ? capital(note.replace(`${files[0].name}: `, "")) : note}</li>
          ))}
        </ul>
      )}
      {isUnfolded && (
        <div class="actions">
          <label for="bare-unit">Bare figures are in</label>
          <select
            id="bare-unit"
            value={answers.unit ?? unit.value}
            onChange={({ currentTarget }) => answer({ unit: currentTarget.value })}
          >
            <UnitOptions />
          </select>
          {text !== undefined && (
            <button
              type="button"
              onClick={() => {
                pasted.value = text;
                reveal("list");
              }}
            >
              Edit the text
            </button>
          )}
          {Object.keys(answers).length + confirmed.length > 0 && (
            <button type="button" onClick={forgetAnswers}>
              Undo my answers
            </button>
          )}
          <button type="button" class="quiet" onClick={discardReading}>
            Discard this list
          </button>
        </div>
      )}
    </Card>
  );
}
