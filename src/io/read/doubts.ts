import { CutstockError, type FileFinding } from "../../errors.js";
import { counted } from "../wording.js";

export function refusalOfDoubts(problems: readonly FileFinding[]): CutstockError {
  const heading = `The input leaves ${counted(problems.length, "doubt")} that could change the order or the stock:`;
  const lines = [heading, ...problems.map(({ message }) => `  ${message}`)];
  return new CutstockError("INVALID_FILE", lines.join("\n"), { problems });
}
