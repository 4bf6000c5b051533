// A doubt or a fault in a list, with a button for each way to settle it.
import type { FileCure, FileFinding, TablePreview } from "../../errors.js";
import { dashed } from "../../io/wording.js";
import { answer, changeReading, nameOf, reading } from "../state/reading.js";

const ASKED = {
  LENGTH: "a length",
  COUNT: "a count",
  AMOUNT: "an amount",
  UNIT: "mm, cm, m, in or ft",
  NAME: "a name",
  NAMES: "quantity,length,label",
};

export const capital = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

export function rowsOf({ row, rows }: FileFinding): number[] {
  return rows ?? (row === undefined ? [] : [row]);
}

/** `to multiply by it` as `Multiply by it`, and `if it is a total` as `It is a total`. */
function titleOf({ purpose, options = {} }: FileCure): string {
  const settings = Object.entries(options).map(
    ([name, value]) => `${dashed(name).replaceAll("-", " ")} ${typeof value === "object" ? "" : value}`,
  );
  return capital(purpose?.replace(/^(to|if|for) /, "") ?? `read it with ${settings.join(" and ")}`);
}

export function Finding({ finding, table }: { finding: FileFinding; table?: TablePreview }) {
  const { doubts = [], files = [], answers = {}, confirmed = [], replaces = [] } = reading.value ?? {};
  const { cures = [], file, sheet } = finding;
  const isDoubt = doubts.includes(finding);
  const edits = cures.filter(({ edit }) => edit);
  const text = (finding.fact ?? finding.message).replace(`${file}: `, "");
  const choices = cures.filter(({ edit }) => !edit);
  // The row of a question about a whole table is only where that table begins.
  const rows = finding.rows || choices.length === 0 ? rowsOf(finding).filter((row) => row !== table?.header) : [];
  const asksForColumns = (cure: FileCure): boolean =>
    table !== undefined && JSON.stringify(cure.options).includes('"NAMES"');
  // The reader can only advise an edit for this. Here the stock has a unit of its own, so an option will do.
  const likelyUnit = rows.length >= replaces.length ? /looks? like (metres|feet)/.exec(text)?.[1] : undefined;
  const within = sheet ?? (files.length > 1 ? file : undefined);
  const leaveOut = (): void => {
    const places = rows.map((row) => (within === undefined ? row : `${within}!${row}`));
    answer({ skipRows: [answers.skipRows, ...places].filter(Boolean).join() });
  };
  return (
    <div class={isDoubt ? "finding" : "finding bad"}>
      <p>
        {files.length > 1 && !table && file && <b>{file}: </b>}
        {capital(text).replace(/[^.]$/, "$&.")}
      </p>
      <div class="actions">
        {choices.map((cure) =>
          asksForColumns(cure) ? (
            "Choose the meaning of each column above."
          ) : (
            <Cure key={JSON.stringify(cure)} cure={cure} />
          ),
        )}
        {likelyUnit && (
          <Cure
            cure={{ options: { unit: likelyUnit === "feet" ? "ft" : "m" }, purpose: `to read them as ${likelyUnit}` }}
          />
        )}
        {file === undefined && <Cure cure={{ purpose: "to try again" }} />}
        {isDoubt && (edits.length > 0 || cures.length < 2) && (
          <button type="button" onClick={() => changeReading({ confirmed: [...confirmed, nameOf(finding)] })}>
            It is read correctly
          </button>
        )}
        {table && rows.length > 0 && (
          <button type="button" onClick={leaveOut}>
            {rows.length === 1 ? `Leave out row ${rows[0]}` : `Leave out these ${rows.length} rows`}
          </button>
        )}
      </div>
      {edits.length > 0 && (
        <p class="muted">
          Or change the list and read it again:{" "}
          {edits.map(({ edit, purpose }) => [edit, purpose].filter(Boolean).join(" ")).join(", or ")}.
        </p>
      )}
    </div>
  );
}

/** A form, since some cures need a value that only the user knows. */
function Cure({ cure }: { cure: FileCure }) {
  const options = Object.entries(cure.options ?? {});
  const isAsking = options.some(([, value]) => typeof value === "object");
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const typed = new FormData(event.target as HTMLFormElement);
    answer(Object.fromEntries(options.map(([name, value]) => [name, String(typed.get(name) ?? value).trim()])));
  };
  return (
    <form class="actions" onSubmit={onSubmit}>
      {options.map(
        ([name, value]) =>
          typeof value === "object" && (
            <label key={name}>
              {capital(name)} <input name={name} placeholder={ASKED[value.ask]} size={12} required autocomplete="off" />
            </label>
          ),
      )}
      <button type="submit">{isAsking ? "Use it" : titleOf(cure)}</button>
      {isAsking && cure.purpose && <span class="muted">{capital(cure.purpose)}</span>}
    </form>
  );
}
