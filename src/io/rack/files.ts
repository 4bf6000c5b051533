// Which of a job's stock files are its rack.
import { CutstockError, type FileFinding } from "../../errors.js";
import type { Job } from "../../model/job.js";
import { measure } from "../../model/measure.js";
import { refusalOfDoubts } from "../read/doubts.js";
import { Findings } from "../read/findings.js";
import { keyOf } from "../read/materials.js";
import type { CutList, RackFile, RackRow } from "../read/options.js";
import { rackFileOf } from "../read/rack.js";
import { COUNT_CURES, NO_COUNT } from "../read/stock-doubts.js";
import { readStockFile } from "../read/stock-file.js";
import { oneLine } from "./cells.js";
import { kindOf } from "./holdings.js";
import { leftOf } from "./movements.js";

const hasCounts = ({ rows }: RackFile): boolean => rows.some(({ quantity }) => quantity);
const isPriceList = ({ rows }: RackFile): boolean =>
  rows.length > 0 && rows.every(({ quantity }) => quantity === undefined);

/** `replaced` is the one that is brought up to date in place. Beside another file, a list of what to buy is no rack. */
export function rackFilesOf({ rack }: CutList, replaced?: RackFile): RackFile[] {
  const files = rack?.files ?? [];
  if (!replaced) return files.length > 1 ? files.filter((file) => !isPriceList(file)) : files;
  const other = files.find((file) => file !== replaced && hasCounts(file));
  if (!other) return [replaced];
  throw new CutstockError(
    "INVALID_OPTION",
    `${other.name} has counted bars too, and only ${replaced.name} would lose those that are cut. ` +
      "Write both to a new file, and use that in their place.",
  );
}

/** On a rack, a row without a count is a doubt. Gives those doubts where the caller has said to go on despite them. */
export function checkCounted(files: readonly RackFile[], replaced?: RackFile): FileFinding[] {
  const doubts = files.flatMap((file) => {
    if (file !== replaced && isPriceList(file) && file.rows.every(({ cost }) => cost)) return [];
    const findings = new Findings(file.name);
    for (const { uncountedAt } of file.rows)
      if (uncountedAt) findings.warnRow(`on a rack, ${NO_COUNT}`, COUNT_CURES, uncountedAt);
    return findings.warnings();
  });
  if (doubts.length > 0 && files[0].options.strict !== false) throw refusalOfDoubts(doubts);
  return doubts;
}

/** The file as the rack of a job that came from elsewhere. Undefined unless both count the same bars. */
export async function rackFileHolding(job: Job, bytes: Buffer): Promise<RackFile | undefined> {
  const { unit } = measure(job);
  const read = await readStockFile(bytes, { unit }).catch(() => undefined);
  if (!read) return undefined;
  const file = rackFileOf(read);
  const likenessOf = (row: RackRow): string => {
    const entry = leftOf({ ...row, material: [], depth: undefined }, { unit, taken: new Map() });
    return JSON.stringify([entry && kindOf(entry), row.quantity, oneLine(row.label ?? "")]);
  };
  const unclaimed = new Map<string, RackRow[]>();
  for (const row of file.rows) {
    const likeness = likenessOf(row);
    const alike = unclaimed.get(likeness) ?? [];
    alike.push(row);
    unclaimed.set(likeness, alike);
  }
  for (const [at, { material = "", ...stock }] of job.stock.entries()) {
    const name = keyOf(oneLine(material));
    const alike = unclaimed.get(likenessOf({ ...stock, material: [], stock: [] })) ?? [];
    const open = alike.filter((row) => row.stock.length === 0 || row.quantity === undefined);
    const row =
      open.find((one) => keyOf(one.material.join(" ")) === name) ??
      open.find(
        (one) => (one.material.length > 0 || one.depth) && one.material.every((part) => name.includes(keyOf(part))),
      );
    if (row) row.stock.push(at);
    else if (stock.quantity !== undefined) return undefined;
  }
  return file.rows.length > 0 && file.rows.every((row) => row.stock.length > 0) ? file : undefined;
}
