import type { Cure, Cures } from "../cures.js";
import { textOf } from "../listing.js";
import { type DecimalMark, isNumeric } from "../table/numbers.js";
import { type Columns, cellAt, type Row } from "../table/table.js";
import { mentions } from "../words/headers.js";
import { describesMaterial } from "../words/materials.js";
import { asksForMore, changesOrder, remarkInLabel, ticksOff } from "../words/remarks.js";
import { figureAt, follows, MARKS, sampleOf, shows } from "./figures.js";
import { byNaming } from "./named-columns.js";
import { about, holdsCounts, holdsSerials, mostly, type Telling, type Titled, warnOf } from "./titled.js";
import { type Doubt, doubtOfText, hasMaterial, keepingApart, materialAt, NAMING } from "./unread-text.js";

/** From a length's unit to that of a total, where one of the two is not written. */
const SCALES = [1, 1 / 1000, 1 / 100, 1 / 12, 1000, 25.4, 304.8, 1 / 25.4, 1 / 304.8];
const HARMLESS = /^(context|unrelated|cost|weight|angle|kerf|nesting|stockLength|barLength|maxQuantity)$/;
const PER_LENGTH = /(\/ ?|\b(per|pro|je) )(m|met(er|re)|ft|foot|lfm)\b/i;
/** The length of something else that goes with the piece. */
const SECOND_PIECE = /reinf|steel|stahl|verstark|armierung|renfort|refuerzo|rinforzo|insert|liner|shaft|gasket|bead/;
/** Holes and mitres change a weight by less, and a second piece by more. */
const UNLIKE_WEIGHTS = 1.5;
/** What rounding does to a weight by the metre. */
const LIKE_RATES = 0.02;

/** Each column that was given no meaning is shown to leave the order as it is, or is reported. */
export function checkUnread(telling: Telling, columns: Columns, label?: Titled): void {
  for (const one of [...telling.free, ...(label ? [label] : [])]) {
    if (one.topic === "weight" && !columns.quantity && !("quantity" in telling.named))
      checkWeights(telling, one, columns);
    // The ticks under "Cancelled" are reported row by row.
    if (one.values.length === 0 || ticksOff(one.title)) continue;
    if (HARMLESS.test(one.topic ?? "")) checkHarmless(telling, one, columns);
    else if (one.topic === "totalLength") checkTotals(telling, one, columns);
    else {
      const doubt = mostly(one.values, (text) => isNumeric(text) || /^[-=]\w/.test(text))
        ? doubtOfFigures(telling, one, columns)
        : doubtOfText(telling, one, columns);
      const passOver =
        one.column.index === columns.label?.index
          ? byNaming(telling, { label: one.column }, "if it is only a label")
          : passingOver(telling, one);
      if (doubt) warnOf(telling, one, doubt.fact, [...doubt.cures, passOver]);
      if (telling.kind === "pieces") checkRemarks(telling, one, passOver);
    }
  }
}

function passingOver(telling: Telling, { column }: Titled): Cure {
  return byNaming(telling, { skip: column }, "to pass it over");
}

/** A header that is no reason to keep pieces apart or to count them can stand over cells that are. */
function checkHarmless(telling: Telling, one: Titled, columns: Columns): void {
  if (telling.kind === "stock") return;
  const tellsMaterial =
    one.topic === "weight"
      ? PER_LENGTH.test(one.title)
      : one.topic === "context" && mostly(one.values, describesMaterial);
  if (tellsMaterial && !hasMaterial(columns) && !telling.hasAllMaterials && new Set(one.values).size > 1) {
    warnOf(telling, one, "points to several materials, and all share bars", [
      keepingApart(telling, one),
      passingOver(telling, one),
    ]);
  }
  if (one.topic === "unrelated" && !telling.named.quantity && couldCountAll(telling, one, columns)) {
    warnOf(telling, one, "is a multiple of the quantity in every row, and could count all the pieces", [
      byNaming(telling, { quantity: one.column }, "to read it"),
      passingOver(telling, one),
    ]);
  }
}

/** A bare "Total" that no length, price or weight accounts for. */
function couldCountAll(telling: Telling, one: Titled, columns: Columns): boolean {
  if (!columns.quantity || !mentions(one.title, "total") || about(telling, "cost", "weight").length > 0) return false;
  if (!/^((order|job|grand) )?\S+$/.test(one.words) || !one.values.every((cell) => /^\d+$/.test(textOf(cell))))
    return false;
  const rows = sampleOf(telling);
  const ratios = rows.map((row) => figureAt(row, one.column) / orderedAt(row, columns, "point"));
  return (
    ratios.every(Number.isInteger) && ratios.some((ratio) => ratio > 1) && rowsOffTotal(rows, one, columns).length > 0
  );
}

function orderedAt(row: Row, { quantity, times }: Columns, mark: DecimalMark): number {
  return (quantity ? figureAt(row, quantity, mark) : 1) * (times ? figureAt(row, times, mark) : 1);
}

/** The fewest rows in which a column is not the length times the quantity, under any one mark and unit. */
function rowsOffTotal(rows: readonly Row[], { column }: Titled, columns: Columns): Row[] {
  const scales = column.unit && columns.length.unit ? [1] : SCALES;
  let fewest = rows as Row[];
  for (const counted of columns.times ? [columns, { ...columns, times: undefined }] : [columns]) {
    for (const mark of MARKS) {
      for (const scale of scales) {
        const off = rows.filter((row) => {
          const total = figureAt(row, columns.length, mark) * orderedAt(row, counted, mark) * scale;
          return total >= 0 && figureAt(row, column, mark) >= 0 && !shows(row, column, total, mark);
        });
        if (off.length === 0) return off;
        if (off.length < fewest.length) fewest = off;
      }
    }
  }
  return fewest;
}

/** Where each row is one piece, the weights of one material go with the lengths. */
function checkWeights(telling: Telling, weight: Titled, columns: Columns): void {
  if (telling.kind === "stock" || columns.matrix) return;
  const firsts = new Map<string, number>();
  const isOff = sampleOf(telling).some((row) => {
    const perLength = figureAt(row, weight.column) / figureAt(row, columns.length);
    const first = firsts.get(materialAt(row, columns)) || perLength;
    firsts.set(materialAt(row, columns), first);
    return Math.max(first / perLength, perLength / first) > UNLIKE_WEIGHTS;
  });
  if (!isOff || new Set(weight.values).size === 1) return;
  warnOf(telling, weight, "does not go with the lengths, if each row is one piece", [
    { edit: 'add a column "Qty"' },
    byNaming(telling, { skip: weight.column }, "if each row is one piece"),
  ]);
}

/** A schedule with a column of totals for each diameter may name the diameter nowhere else. */
function checkPartialTotals(telling: Telling, total: Titled, columns: Columns): void {
  if (hasMaterial(columns) || telling.hasAllMaterials || !/\d/.test(total.title)) return;
  if (sampleOf(telling).some((row) => cellAt(row, total.column) === ""))
    warnOf(telling, total, "totals only some rows, which may be of one material", [
      { edit: 'add a column "Material"', purpose: "to keep them apart" },
      passingOver(telling, total),
    ]);
}

function checkTotals(telling: Telling, total: Titled, columns: Columns): void {
  const { all, rows, findings } = telling;
  // The totals of a rack go stale as bars are taken from it.
  if (telling.kind === "stock" && columns.quantity) return;
  checkPartialTotals(telling, total, columns);
  // Beside slit widths, a running length is that of the web.
  if (columns.inches || columns.matrix || /width/i.test(all[columns.length.index]?.topic ?? "")) return;
  const doubt = `${total.column.name} is not the length times the quantity, so one of the three may be wrong`;
  const cures: Cures = [{ edit: "correct the row" }, passingOver(telling, total)];
  for (const row of rowsOffTotal(rows, total, columns))
    findings.warnRow(doubt, cures, row.number, undefined, total.column);
}

function doubtOfFigures(telling: Telling, one: Titled, columns: Columns): Doubt | undefined {
  const { topic = "", column, values } = one;
  if (NAMING.test(topic)) return undefined;
  if (/length|measure|leg/i.test(topic)) {
    const rows = sampleOf(telling);
    const unit = column.unit && !columns.length.unit ? (telling.options.unit ?? column.unit) : columns.length.unit;
    const isLonger = MARKS.every((mark) =>
      rows.some((row) => figureAt(row, column, mark, unit) > 1.005 * figureAt(row, columns.length, mark, unit)),
    );
    const cutting = byNaming(
      telling,
      { length: column, skip: columns.length.read ? [] : columns.length },
      "to cut it instead",
    );
    if (isLonger && !telling.named.length)
      return { fact: `is not used, though it is longer than ${columns.length.name}`, cures: [cutting] };
    if (topic !== "leg" && SECOND_PIECE.test(one.words))
      return { fact: "could be the length of a second piece, which is not planned", cures: [cutting] };
    if (topic === "leg" ? hasMaterial(columns) || one.words.length > 4 : topic !== "measure") return undefined;
  }
  const figures = values.map((cell) => Number(cell));
  if (figures.every((figure) => figure === 0) || values.every((cell) => textOf(cell).startsWith("="))) return undefined;
  if (topic === "" && figures.every((figure) => figure === 1) && !asksForMore(`${one.title} 1`)) return undefined;
  const isFirst = column.index < columns.length.index && column.index <= (columns.quantity?.index ?? column.index);
  if (
    topic === "numbering" &&
    (isFirst || !/^n/.test(one.words)) &&
    (new Set(values).size > 1 || values.length === 1 || !/^n/.test(one.words))
  )
    return undefined;
  if (/^(|numbering)$/.test(topic) && holdsSerials(one) && (isFirst || values.length > 3)) return undefined;
  if (follows(telling, column, (row, mark) => orderedAt(row, columns, mark))) return undefined;
  if (topic === "" && rowsOffTotal(sampleOf(telling), one, columns).length === 0) {
    checkPartialTotals(telling, one, columns);
    return undefined;
  }
  if (topic === "" && growsWithLength(telling, one, columns)) return undefined;
  const prices = about(telling, "cost").map((price) => price.column);
  if (
    prices.some((price) =>
      follows(telling, column, (row, mark) => orderedAt(row, columns, mark) * figureAt(row, price, mark)),
    )
  )
    return undefined;
  if (topic === "perAssembly" && dividesOrder(telling, one, columns)) return undefined;
  // The caller says that nothing counts the pieces, and one value keeps none apart.
  if ("quantity" in telling.named && !columns.quantity && new Set(values).size === 1) return undefined;
  const canMultiply = holdsCounts(one) && columns.quantity && !columns.times && telling.kind === "pieces";
  const multiplying = canMultiply ? [byNaming(telling, { times: column }, "to multiply by it")] : [];
  if (/uantity|ssembl/.test(topic)) {
    if (telling.named.quantity && topic !== "assemblies") return undefined;
    const reading = byNaming(telling, { quantity: column }, "to read it as the quantity");
    return { fact: "is not used, though it counts something", cures: [reading, ...multiplying] };
  }
  const apart = keepingApart(telling, one);
  return {
    fact: "is not understood, and could change the order",
    cures: canMultiply ? [multiplying[0], apart] : [apart],
  };
}

/** Where the quantity is the same multiple of differing counts for one assembly, it is their total. */
function dividesOrder(telling: Telling, { column, values }: Titled, columns: Columns): boolean {
  const ratios = sampleOf(telling).map((row) => orderedAt(row, columns, "point") / figureAt(row, column));
  return new Set(values).size > 1 && new Set(ratios).size === 1 && Number.isInteger(ratios[0]);
}

/** A weight, an area or a price: in each material it is a fixed multiple of the length, or of the total length. */
function growsWithLength(telling: Telling, { column, values }: Titled, columns: Columns): boolean {
  if (!hasMaterial(columns) || values.every((cell) => /^\d+$/.test(textOf(cell)))) return false;
  const isFixed = (mark: DecimalMark, isTotal: boolean): boolean => {
    const firsts = new Map<string, { run: number; rate: number }>();
    let isShown = false;
    for (const row of sampleOf(telling)) {
      const run = figureAt(row, columns.length, mark) * (isTotal ? orderedAt(row, columns, mark) : 1);
      const rate = figureAt(row, column, mark) / run;
      const first = firsts.get(materialAt(row, columns)) ?? { run, rate };
      firsts.set(materialAt(row, columns), first);
      if (!(Math.abs(rate / first.rate - 1) < LIKE_RATES)) return false;
      isShown ||= Math.abs(run / first.run - 1) > 10 * LIKE_RATES;
    }
    return isShown;
  };
  return MARKS.some((mark) => isFixed(mark, false) || isFixed(mark, true));
}

/** "Done", "x2" or "per side" beside a piece. */
function checkRemarks({ rows, findings }: Telling, { column, topic }: Titled, passOver: Cure): void {
  const isLabel = topic === "label" || topic === "roughlyLabel";
  if (topic !== undefined && topic !== "remark" && topic !== "description" && !isLabel) return;
  const fact = `${column.name} has a remark that may change the order`;
  const cures: Cures = [{ edit: "put what it means into the row's figures and remove it" }, passOver];
  for (const row of rows) {
    const text = textOf(cellAt(row, column));
    const remark = isLabel ? remarkInLabel(text) : text;
    if (remark && changesOrder(remark)) findings.warnRow(fact, cures, row.number, text, column);
  }
}
