import { advice, type Cures } from "../cures.js";
import { textOf } from "../listing.js";
import { isNumeric } from "../table/numbers.js";
import { type Columns, cellAt } from "../table/table.js";
import { mentions, readHeader } from "../words/headers.js";
import { materialWordsIn } from "../words/materials.js";
import { unitNamed } from "../words/words.js";
import { figureAt, follows, MARKS } from "./figures.js";
import type { Cut } from "./length.js";
import { byNaming } from "./named-columns.js";
import { withoutQuantity } from "./no-quantity.js";
import { about, holdsCounts, mostly, type Telling, type Titled, take, takeSole, warnOf } from "./titled.js";

type Count = Pick<Columns, "quantity" | "times" | "matrix">;

const WEIGHT_UNIT = /^(kgs?|lbs?|t|to|mt|tons?|tonnes?|кг|т)$/i;
const PACKS = /\b(pairs?|prs?|paare?|paires?|pares|dozens?|doz|packs?|box(es)?|bundles?|cartons?|cases?)\b/;

/** Tells how many of each piece are ordered: one column, the product of two, or a column for each material. */
export function takeQuantity(telling: Telling, cut: Cut): Count {
  const { named, kind } = telling;
  if ("quantity" in named) {
    const isTotal = named.quantity && telling.all[named.quantity.index]?.topic === "totalQuantity";
    return { quantity: named.quantity && { ...named.quantity, counts: isTotal ? "all" : undefined } };
  }
  if (kind === "pieces") {
    const total = takeProvenTotal(telling);
    if (total) return { quantity: { ...total.column, counts: "all" } };
    const sum = about(telling, "assemblies").length > 0 ? undefined : takeProvenSum(telling);
    if (sum) return { quantity: sum.column };
    const factors = "times" in named ? undefined : takeFactors(telling);
    if (factors) return factors;
  }
  const chosen = takeSole(telling, "quantity", [
    "quantity",
    "roughlyQuantity",
    "totalQuantity",
    "perAssembly",
    "assemblies",
  ]);
  if (!chosen) return withoutQuantity(telling, cut);
  const rival = about(telling, "totalQuantity").find(({ values }) => values.join() !== chosen.values.join());
  if (rival && kind === "pieces" && !named.times) {
    const ratios = new Set(telling.rows.map((row) => figureAt(row, rival.column) / figureAt(row, chosen.column)));
    const cures: Cures = [
      byNaming(telling, { quantity: rival.column }, `to read ${rival.column.name}`),
      byNaming(telling, { quantity: chosen.column }, `to read ${chosen.column.name}`),
    ];
    if (telling.rows.length > 1 && [...ratios].every(Number.isInteger)) {
      telling.free.delete(rival);
      if (ratios.size > 1)
        warnOf(telling, rival, `is taken as the quantity, and ${chosen.column.name} as that of one assembly`, cures);
      return { quantity: { ...rival.column, counts: "all" } };
    }
    throw telling.findings.refusal(
      `${chosen.column.name} and ${rival.column.name} could both be the quantity. ${advice(cures)}.`,
      rival.column.place,
    );
  }
  if (chosen.topic === "totalQuantity") take(telling, ({ topic }) => topic === "perAssembly" || topic === "assemblies");
  if (kind === "pieces") refuseWeights(telling, chosen);
  if (kind === "pieces") checkRunningLengths(telling, chosen, cut);
  if (PACKS.test(chosen.words))
    warnOf(telling, chosen, "speaks of pairs or packs", [
      { edit: 'write the number of single pieces, under the header "Qty"' },
      byNaming(telling, { quantity: chosen.column }, "if it counts single pieces already"),
    ]);
  const counts = chosen.topic === "totalQuantity" ? "all" : chosen.topic === "perAssembly" ? "one" : undefined;
  return { quantity: { ...chosen.column, counts } };
}

/** `3000` beside a unit of `kg`. */
function refuseWeights(telling: Telling, quantity: Titled): void {
  const unit = telling.all.find(
    ({ title, values }) => readHeader(title).topic === "unit" && values.some((cell) => WEIGHT_UNIT.test(String(cell))),
  );
  if (!unit || about(telling, "weight").length > 0) return;
  throw telling.findings.refusal(
    `${unit.column.name} says that ${quantity.column.name} is a weight. Give the number of pieces.`,
    unit.column.place,
  );
}

/** A unit right after the quantity may be the quantity's: 48 m, in lengths of 1200. */
function checkRunningLengths(telling: Telling, quantity: Titled, { length }: Cut): void {
  const unit = telling.all[quantity.column.index + 1];
  if (unit?.topic !== "unit" || "unit" in telling.named) return;
  const units = unit.values.flatMap((cell) => unitNamed(textOf(cell)) ?? []);
  if (length.unit && units.some((one) => one !== length.unit)) {
    throw telling.findings.refusal(
      `${unit.column.name} says that ${quantity.column.name} is a running length. Give the number of pieces.`,
      unit.column.place,
    );
  }
  if (!length.unit && /^(uom|u m|me)$/.test(unit.words) && units.some((one) => one === "m" || one === "ft"))
    warnOf(telling, unit, `could be the unit of ${length.name} or of ${quantity.column.name}`, [
      byNaming(telling, { unit: unit.column }, "if it is that of the length"),
      { edit: "write the number of pieces and delete the column", purpose: "if it is that of the quantity" },
    ]);
}

/** A total of the counts just before it, where those are of places or of hands: "Floor 1", "Qty LH". */
function takeProvenSum(telling: Telling): Titled | undefined {
  const isTotal = (one: Titled): boolean =>
    (one.topic === "totalQuantity" || (one.topic === "unrelated" && mentions(one.title, "total"))) && holdsCounts(one);
  const total = [...telling.free].find(isTotal);
  if (!total || total.values.length < telling.rows.length) return undefined;
  const before = telling.all.slice(0, total.column.index);
  const isPart = (one: Titled): boolean =>
    telling.free.has(one) && /^(context|roughlyQuantity|quantity)$/.test(one.topic ?? "") && holdsCounts(one);
  const parts = before.slice(before.findLastIndex((one) => !isPart(one)) + 1);
  const adds = follows(telling, total.column, (row, mark) =>
    parts.reduce((sum, { column }) => sum + (figureAt(row, column, mark) || 0), 0),
  );
  if (parts.length < 2 || !adds || parts.some(({ title }) => materialWordsIn(title))) return undefined;
  take(telling, (one) => one === total || parts.includes(one));
  return total;
}

/** A count that is the product of two others in every row is the total, whatever the three are called. */
function takeProvenTotal(telling: Telling): Titled | undefined {
  const counting = [...telling.free].filter(
    (one) => /^$|uantity|ssembl|unrelated|numbering/.test(one.topic ?? "") && !one.isHidden && holdsCounts(one),
  );
  if (counting.length < 3 || counting.length > 12) return undefined;
  const isKnown = ({ topic }: Titled): boolean => /uantity|ssembl/.test(topic ?? "");
  const varies = ({ values }: Titled): boolean => values.some((cell) => Number(cell) > 1);
  for (const total of counting.filter((one) => isKnown(one) || mentions(one.title, "total"))) {
    const others = counting.filter((one) => one !== total && one.topic !== "totalQuantity");
    for (const [at, first] of others.entries()) {
      for (const second of others.slice(at + 1)) {
        // "Qty x Each = Total" may as well be a price.
        const isCount = isKnown(total)
          ? (varies(first) && varies(second)) || total.topic === "totalQuantity"
          : isKnown(first) && isKnown(second) && !/^each$/.test(first.words) && !/^each$/.test(second.words);
        if (!isCount || total.values.length < telling.rows.length) continue;
        if (
          !follows(
            telling,
            total.column,
            (row, mark) => figureAt(row, first.column, mark) * figureAt(row, second.column, mark),
          )
        )
          continue;
        take(telling, (one) => one === total || one === first || one === second);
        checkProduct(telling, total, first, second);
        return total;
      }
    }
  }
  return undefined;
}

function checkProduct(telling: Telling, total: Titled, first: Titled, second: Titled): void {
  const { rows, findings } = telling;
  const fact = `${total.column.name} is not ${first.column.name} times ${second.column.name}`;
  const cures: Cures = [
    byNaming(telling, { quantity: total.column, skip: [first.column, second.column] }, "to cut the total"),
    byNaming(telling, { quantity: second.column, times: first.column, skip: total.column }, "to cut the product"),
  ];
  for (const row of rows) {
    const differs = MARKS.every(
      (mark) =>
        Math.abs(
          figureAt(row, total.column, mark) - figureAt(row, first.column, mark) * figureAt(row, second.column, mark),
        ) > 0,
    );
    if (differs) findings.warnRow(fact, cures, row.number, undefined, total.column);
  }
}

/** Before the pieces in each, a plain count that stays the same for each name to its left counts what is named. */
function countOfGroups({ all, rows }: Telling, each: Titled, counts: Titled[]): Titled | undefined {
  const count = counts.find(({ column }) => column.index < each.column.index);
  const names = count && all[count.column.index - 1];
  if (each.topic !== "perAssembly" || !count || !names) return undefined;
  // Beside the name of a part, the count is more likely its total.
  if (!/^(context|type|)$/.test(names.topic ?? "")) return undefined;
  const groups = new Set(names.values).size;
  const pairs = new Set(rows.map((row) => `${cellAt(row, names.column)}\n${cellAt(row, count.column)}`));
  return groups < rows.length && pairs.size === groups ? count : undefined;
}

/** The number of assemblies and the pieces in each. */
function takeFactors(telling: Telling): Count | undefined {
  const visible = (all: Titled[]): Titled[] => all.filter((one) => !one.isHidden && mostly(one.values, isNumeric));
  const known = visible(about(telling, "perAssembly", "quantity", "roughlyQuantity")).filter(
    (one) => one.words !== "each" || about(telling, "quantity").length === 0,
  );
  // Beside "Door qty" and no other count, "Slats" counts the pieces of a door.
  const plurals = visible(about(telling, undefined)).filter((one) => /^\p{L}+s$/u.test(one.words) && holdsCounts(one));
  const [each] = known.length > 0 || plurals.length > 1 ? known : plurals;
  const units = about(telling, "roughlyQuantity").filter(({ words }) => words === "units");
  const [said] = visible([...about(telling, "assemblies"), ...units]).filter((one) => one !== each);
  const times = said ?? (each && countOfGroups(telling, each, known));
  if (!each || !times) return undefined;
  take(telling, (one) => one === each || one === times);
  const [total] = visible(about(telling, "totalQuantity"));
  if (total) {
    telling.free.delete(total);
    checkProduct(telling, total, times, each);
    return { quantity: { ...total.column, counts: "all" } };
  }
  const isPlain = each.topic !== "perAssembly" && !/^(mult|fa[ck]tor|times)/.test(times.words);
  if (!each.topic || !said || (isPlain && times.values.some((cell) => Number(cell) !== 1))) {
    warnOf(telling, times, `multiplies ${each.column.name}, which is taken to count the pieces of one`, [
      byNaming(telling, { quantity: each.column, times: times.column }, "to confirm it"),
      byNaming(telling, { quantity: each.column, skip: times.column }, "if those are totals already"),
    ]);
  }
  return { quantity: each.column, times: times.column };
}
