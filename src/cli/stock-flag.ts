import { InvalidArgumentError } from "commander";
import { countIn, lengthIn, priceIn } from "../io/read/table/numbers.js";
import { dashed } from "../io/wording.js";
import { BAR_COUNTS, BAR_LENGTHS } from "../model/bar-fields.js";
import { toNumber } from "../model/fraction.js";
import type { Stock } from "../model/job.js";
import { parseCount } from "./solve-flags.js";

const FORM = "Expected LENGTH[xQUANTITY][@COST], as in 6000, 20ft or 4000x12@18.50, and one --stock for each length.";

const FIELDS = new Map<string, (value: string) => Partial<Stock>>();
for (const field of ["material", "label", ...BAR_LENGTHS]) FIELDS.set(dashed(field), (text) => ({ [field]: text }));
for (const field of BAR_COUNTS) FIELDS.set(dashed(field), (count) => ({ [field]: parseCount(count) }));

/** As in a job, a point is a decimal point. Undefined where the text is no price, or reads two ways. */
export function priceInFlag(text: string): number | undefined {
  return priceIn(text, text.includes(",") ? undefined : "point");
}

/** For commander: adds `LENGTH[xQUANTITY][@COST][:FIELD=VALUE]...` to the stock so far. */
export function collectStock(text: string, earlier: readonly Stock[] = []): Stock[] {
  const [bar, ...fields] = text.split(/:(?=[\w-]+=)/);
  const [, length, quantity, cost] =
    /^([^x×*@]+)(?:[x×*]([^@]+))?(?:@(.+))?$/i.exec(bar)?.map((part) => part?.trim()) ?? [];
  const parsed = length === undefined ? undefined : lengthIn(length, "point");
  // "6000,4000" is two lengths far more often than one.
  if (!parsed || toNumber(parsed.value) === 0 || /^\d{2,},\d{3}|,\d{4}/.test(length))
    throw new InvalidArgumentError(FORM);
  const stock: Stock = { length: /^\d{1,15}$/.test(length) ? Number(length) : length };
  if (quantity !== undefined) stock.quantity = countIn(quantity);
  if (cost !== undefined) stock.cost = priceInFlag(cost);
  if (Object.values(stock).includes(undefined)) throw new InvalidArgumentError(FORM);
  for (const field of fields) {
    const [name, value] = field.split(/=(.*)/s);
    const read = FIELDS.get(dashed(name));
    if (!read)
      throw new InvalidArgumentError(`Expected one of ${[...FIELDS.keys()].join(", ")} before "=", got "${name}".`);
    Object.assign(stock, read(value));
  }
  return [...earlier, stock];
}
