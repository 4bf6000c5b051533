import { advice, type Cures } from "../cures.js";
import { listed } from "../findings.js";
import { countIn, isNumeric } from "../table/numbers.js";
import type { Column, Columns } from "../table/table.js";
import { mentions } from "../words/headers.js";
import { describesMaterial, hasShape, namesRebar } from "../words/materials.js";
import { figureAt } from "./figures.js";
import type { Cut } from "./length.js";
import { byNaming } from "./named-columns.js";
import { about, holdsCounts, holdsSerials, mostly, type Telling, type Titled, take, warnOf } from "./titled.js";

/** Beside slit widths, figures from here up are as likely a weight as a count. */
const LEAST_KILOS = 500;

/** With no quantity column each row is one piece, which is only safe where nothing else says how much is ordered. */
export function withoutQuantity(telling: Telling, cut: Cut): Pick<Columns, "quantity" | "matrix"> {
  // Beside a profile, "Model 6x8" is a product and no second section.
  const isProduct = (title: string): boolean =>
    about(telling, "profile").length > 0 && /^\p{L}{4,} \d/u.test(title) && !hasShape(title);
  const namesStock = ({ title }: Titled): boolean =>
    (describesMaterial(title) && !isProduct(title)) || namesRebar(title);
  const holdsOrders = ({ values }: Titled): boolean =>
    values.length === 0 || mostly(values, (text) => isNumeric(text) || text === "-");
  const matrix = take(telling, (one) => namesStock(one) && holdsOrders(one));
  if (matrix.length > 0)
    return { matrix: matrix.map(({ column, title }) => ({ ...column, unit: undefined, material: title })) };
  const suspects = [...telling.free].filter((one) => couldCount(one, cut.length));
  if (suspects.length > 0) return { quantity: takeSuspect(telling, suspects, cut) };
  const [total] = about(telling, "totalLength");
  const quantity = total && !cut.isSlit ? quantityOfTotal(telling, total, cut.length) : undefined;
  if (!quantity && telling.kind === "pieces") refuseBulkOrder(telling, cut);
  return { quantity };
}

function couldCount(one: Titled, length: Column): boolean {
  if ((!/^$|numbering|context/.test(one.topic ?? "") && one.words !== "total") || !holdsCounts(one)) return false;
  if (one.topic === "context")
    return /^(order|pedido|commande)$/.test(one.words) && one.values.some((cell) => Number(cell) < 100);
  return one.topic !== "numbering" || one.column.index > length.index || !holdsSerials(one);
}

/** Takes the only column that could count, where more than its figures speak for it, and otherwise refuses. */
function takeSuspect(telling: Telling, suspects: Titled[], { length, isSlit }: Cut): Column {
  const { findings, all } = telling;
  const unlike = suspects.filter((one) => !holdsSerials(one));
  const likely = unlike.length > 0 ? unlike : suspects;
  const [first] = likely;
  const isAfter = first.column.index > length.index;
  const isNumberOff = /^(no|nr|n|number)$/.test(first.words) && (isAfter || !rises(first));
  // The English words for a count are known, so only in another language is an unknown word likely to be one.
  const isForeign =
    first.topic === undefined &&
    first.title !== "" &&
    !/^$|\b(length|len|width|size|cut|l|x|mm|m|in|ft)\b/.test(all[length.index].words.replace(/ (mm|m)$/, ""));
  const couldWeigh = isSlit && mostly(first.values, (text) => (countIn(text, "point") ?? 0) >= LEAST_KILOS);
  const others = suspects.filter((one) => one !== first).map(({ column }) => column);
  const cures: Cures = [
    byNaming(telling, { quantity: first.column }, "if it is"),
    byNaming(telling, { skip: [first.column, ...others] }, "if it is not"),
  ];
  if (unlike.length !== 1 || couldWeigh || !(isNumberOff || isForeign)) {
    throw findings.refusal(
      `no column is known as the quantity, but ${listed(likely.map(({ column }) => column.name))} could be it. ${advice(cures)}.`,
      first.column.place,
    );
  }
  telling.free.delete(first);
  const isNumbered = all.some((one) => one !== first && one.values.length > 2 && holdsSerials(one));
  const couldNumber =
    (!isAfter && !isNumbered) || (rises(first) && (first.values.length > 2 || Number(first.values[0]) > 99));
  if (isForeign || couldNumber) warnOf(telling, first, "is taken as the quantity", cures);
  return first.column;
}

function refuseBulkOrder(telling: Telling, { isSlit }: Cut): void {
  const isOrdered = ({ title, topic }: Titled): boolean =>
    isSlit || topic === "totalLength" || mentions(title, "required") || /order|qty|uantit|menge|кол|数量/i.test(title);
  const [amount] = about(
    telling,
    "weight",
    "totalLength",
    ...(isSlit ? (["length", "roughlyLength"] as const) : []),
  ).filter(isOrdered);
  if (!amount) return;
  const cures: Cures = [
    { edit: 'add a column "Qty"' },
    byNaming(telling, { quantity: "none", skip: amount.column }, "if each row is one piece"),
  ];
  throw telling.findings.refusal(
    `${amount.column.name} orders by ${amount.topic === "weight" ? "weight" : "running length"}, and no column counts the pieces. ${advice(cures)}.`,
    amount.column.place,
  );
}

function rises({ values }: Titled): boolean {
  return values.every((cell, at) => at === 0 || Number(cell) > Number(values[at - 1]));
}

/** A total length that is a whole number of lengths in every row counts the pieces. */
function quantityOfTotal(telling: Telling, total: Titled, length: Column): Column | undefined {
  if ((total.column.unit === undefined) !== (length.unit === undefined)) return undefined;
  const ratio: NonNullable<Column["read"]> = (cells) =>
    Number((figureAt({ number: 0, cells }, total.column) / figureAt({ number: 0, cells }, length)).toFixed(6));
  if (!telling.rows.every(({ cells }) => Number.isInteger(ratio(cells)))) return undefined;
  telling.free.delete(total);
  return {
    ...total.column,
    name: `${total.column.name} over the length`,
    counts: "all",
    read: (cells) => ratio(cells) || "",
  };
}
