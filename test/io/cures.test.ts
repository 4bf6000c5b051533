// Applies every cure that a problem lists: its options as they are, and as flags through the command's own parser.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { addJobFlags } from "../../src/cli/job-flags.js";
import { readCutList } from "../../src/io/index.js";
import { advice } from "../../src/io/read/cures.js";
import { Findings } from "../../src/io/read/findings.js";
import { isWorkbook } from "../../src/io/read/source.js";
import { columnLetters } from "../../src/io/wording.js";
import type { Case, Input } from "./cure-case.js";
import { brief, piecesIn, refusalOf } from "./reading.js";

const files = Object.values(import.meta.glob("./cure-cases/*.ts", { eager: true }));
const [DOUBTS, REFUSALS, EDITS] = ["DOUBTS", "REFUSALS", "EDITS"].map((name) =>
  files.flatMap((file) => file[name] ?? []),
);

const READER = join(__dirname, "../../src/io/read");

const optionsOf = (flags: string[]) => addJobFlags(new Command().exitOverride()).parse(flags, { from: "user" }).opts();

function read(one: Case, input: Input, more = {}) {
  const options = { ...optionsOf((one.flags ?? "--unit mm --stock 6000").split(" ").filter(Boolean)), ...more };
  if (!one.isStock) return readCutList(input, options);
  const stockFile = [one.otherStock ?? [], input].flat().map((file) => Buffer.from(file));
  return readCutList("2 x 400", { ...options, stockFile });
}

function orderOf({ isStock, shows }: Case, job) {
  if (shows) return shows(job);
  if (isStock) return brief(job.stock);
  return job.pieces.map((piece) => brief([piece]) + (piece.angles ? `<${piece.angles.join("/")}>` : "")).join(" ");
}

/** The options of one cure: from its data, and from the flags that the command would name. */
function optionsIn({ options }, answer?: string) {
  if (!options) return [{}];
  const words = advice([{ options }], "command")
    .match(/"[^"]*"|\S+/g)
    .slice(1);
  const flagged = optionsOf(words.map((word) => (/^[A-Z]{4,}$/.test(word) ? answer : word.replaceAll('"', ""))));
  const given = Object.entries(options).map(([name, value]) => [name, value.ask ? flagged[name] : value]);
  return [flagged, Object.fromEntries(given)];
}

async function tryCures(one: Case) {
  const error = await read(one, one.input).then(
    ({ job }) => orderOf(one, job),
    (refusal) => refusal,
  );
  expect(error).toMatchObject({ code: "INVALID_FILE" });
  const [{ message, file, sheet, row, column, cures }] = error.problems;
  expect([row, column]).toEqual([one.at[0], one.at[1]]);
  for (const name of [file, row && `row ${row}`, column && `column ${columnLetters(column - 1)}`, sheet])
    if (name) expect(error.message).toContain(name);
  expect(message).toContain(advice(cures, "program"));
  expect(error.message).not.toMatch(/ --[a-z]/);
  expect(
    cures?.map(({ edit }) => edit !== undefined),
    message,
  ).toEqual(one.cures.map((outcome) => Array.isArray(outcome)));
  for (const [at, outcome] of one.cures.entries()) {
    const steps = [outcome].flat();
    const order = steps.pop();
    const input =
      steps.length === 2
        ? `${one.input}`.replace(steps[0] as RegExp, steps[1] as string)
        : ((steps[0] as Input) ?? one.input);
    for (const options of optionsIn(cures[at], one.answer))
      expect(orderOf(one, (await read(one, input, options)).job), advice([cures[at]], "program")).toBe(order);
  }
  return error;
}

const named = (cases: Case[]) =>
  cases.map((one, at): [string, Case] => [typeof one.input === "string" ? one.input : `workbook ${at}`, one]);

test.each(named(DOUBTS))("each cure settles the doubt in %j", async (_, one) => {
  const { problems } = await tryCures(one);
  expect((await read(one, one.input, { strict: false })).warnings).toEqual(problems);
  if (ArrayBuffer.isView(one.input) && isWorkbook(Buffer.from(one.input))) expect(problems[0].sheet).toBeDefined();
});

test.each(named(REFUSALS))("each cure settles the refusal of %j", async (_, one) => {
  const { message } = await tryCures(one);
  await expect(read(one, one.input, { strict: false })).rejects.toThrow(message);
});

test.each(EDITS)("%j is settled by the edit %s", async (input, says, from, to, order) => {
  const { message, problems } = await refusalOf(input);
  expect(message).toMatch(says);
  expect(problems[0].cures).toContainEqual({ edit: expect.stringMatching(new RegExp(says.source, "i")) });
  expect(await piecesIn(input.replace(from, to))).toBe(order);
});

test("one message has every question that mitres bring, so that one more run settles them", async () => {
  const one = { input: "Length,Qty,Angle\n900,2,30", flags: "--kerf 3", at: [], cures: [] } satisfies Case;
  const { problems } = await read(one, one.input).catch((error) => error);
  const options = Object.assign({}, ...problems.map(({ cures }) => optionsIn(cures[0], "60")[1]));
  expect(orderOf(one, (await read(one, one.input, options)).job)).toBe("2x900<30/30>");
});

test("every line that raises a doubt or names a cure has a case in cure-cases/", async () => {
  const stacks = [];
  for (const method of ["warn", "warnRow", "question", "questionRow"] as const) {
    const real = Findings.prototype[method];
    const spy = vi.spyOn(Findings.prototype, method).mockImplementation(function (...given) {
      stacks.push(new Error().stack);
      return real.apply(this, given);
    });
    onTestFinished(() => spy.mockRestore());
  }
  for (const [input] of EDITS) await refusalOf(input);
  for (const one of [...DOUBTS, ...REFUSALS]) await read(one, one.input).catch(() => {});
  const reached = new Set(stacks.flatMap((stack) => stack.match(/(?<=read[/\\])[\w/\\-]+\.ts:\d+/g) ?? []));
  const sites = readdirSync(READER, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && file !== "findings.ts")
    .flatMap((file) =>
      readFileSync(join(READER, file), "utf8")
        .split("\n")
        .flatMap((line, at) =>
          /(?<!function )\b(warn(?!ings)\w*|doubtCount|question\w*)\(/.test(line) ? [`${file}:${at + 1}`] : [],
        ),
    );
  expect(sites.length).toBeGreaterThan(DOUBTS.length / 2);
  expect(sites.filter((site) => !reached.has(site) && !reached.has(site.replaceAll("\\", "/")))).toEqual([]);
});
