import type { Command } from "commander";

/** The flags that gather their values. */
const REPEATABLE = ["stock", "stock-file", "columns", "stock-columns"];

/** Commander takes the next flag as a missing value, and keeps only the last of two values. Both lose what was asked. */
export function checkFlags(command: Command, args: readonly string[]): void {
  const isFlag = (text: string): boolean =>
    /^--([a-z]|$)/i.test(text) || text === "-h" || command.options.some(({ short }) => short === text);
  for (const option of command.options.filter(({ required }) => required)) {
    const { flags, long } = option;
    let first: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (isFlag(value) && args.includes(value)) {
        command.error(
          `error: option '${flags}' has no value, since ${value} is a flag. If it is meant as the value, write ${long}=${value}.`,
        );
      }
      first ??= value;
      if (value !== first && !REPEATABLE.includes(option.name())) {
        command.error(`error: option '${flags}' is given twice, and takes one value. Keep one.`);
      }
    });
  }
}
