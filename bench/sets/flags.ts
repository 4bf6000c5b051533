import { readFileSync } from "node:fs";
import { parse } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Case } from "../everyday/dice.js";
import { ALL_FAMILIES } from "../everyday/families.js";
import { SET_NAMES, SETS, type SetName } from "./catalogue.js";
import type { Instance } from "./formats.js";
import { loadSets, type SetCase, type SetChoice } from "./load.js";

export interface SetFlags extends SetChoice {
  readonly file?: readonly string[];
}

export function withSetFlags(command: Command, sets: readonly SetName[] = SET_NAMES): Command {
  for (const set of sets) command.option(`${SETS[set].flag} <folder>`, SETS[set].source);
  return command
    .option("--class <names>", "only these classes of a set, such as hard28,gi,ai-201")
    .option("--only <pattern>", "only the instances whose name matches", (text) => new RegExp(text))
    .option("--sample <count>", "instances of each class, evenly spaced (default: all)", wholeNumber);
}

export const FILE_FLAG = ["--file <paths...>", "JSON lines, each with a name, a job and perhaps options"] as const;
export const OPTIMA_FLAG = ["--optima <file>", 'CSV with "name" and "optimum", to check bounds against'] as const;

/** The jobs of the sets and files that the flags name, by class. Undefined where they name none. */
export async function namedClasses(flags: SetFlags): Promise<Map<string, SetCase[]> | undefined> {
  if (flags.file === undefined && SET_NAMES.every((set) => flags[set] === undefined)) return undefined;
  const own = (flags.file ?? []).flatMap(readOwnCases).filter(({ name }) => flags.only?.test(name) ?? true);
  const classes = new Map<string, SetCase[]>();
  for (const found of [...(await loadSets(flags)), ...own]) {
    if (!classes.has(found.className)) classes.set(found.className, []);
    classes.get(found.className)?.push(found);
  }
  if (classes.size === 0) throw new Error("No instance matches --class and --only.");
  return classes;
}

/** A case that is named like a generated one has that family as its class, and any other has its file. */
function readOwnCases(path: string): SetCase[] {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines
    .filter((line) => line.trim() !== "")
    .map((line) => {
      const { name, job, options, cost, placedAtLeast }: Case & Instance = JSON.parse(line);
      const className = ALL_FAMILIES.find((family) => name.startsWith(`${family}-`)) ?? parse(path).name;
      return { name, job, options, cost, placedAtLeast, className };
    });
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 1.");
  return Number(text);
}
