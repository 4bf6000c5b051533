import type { Job } from "../../../model/job.js";
import { measure } from "../../../model/measure.js";
import type { CheckedPlan } from "../../checked-plan.js";
import { counted } from "../../wording.js";
import { barsOf } from "../bars.js";
import { htmlPage } from "../markup.js";
import { layoutOf } from "./layout.js";
import { checkStickersOfBars } from "./limit.js";
import { sheetOf, usualSheet } from "./sheets.js";
import { stickersOf } from "./stickers.js";

export interface LabelOptions {
  /**
   * A sheet, such as `"L7160"` or `"5160"`, or the width and height of a roll's label, such as `"62x29mm"`.
   * Default `"a4"`, or `"letter"` for a job in inches or feet.
   */
  sheet?: string | undefined;
  /** Of the document. No sticker shows it. Default "Labels". */
  title?: string | undefined;
}

export function labelsReport(
  job: Job,
  plan: CheckedPlan,
  { sheet: name, title = "Labels" }: LabelOptions = {},
): string {
  const measured = measure(job);
  const sheet = sheetOf(name ?? usualSheet(measured.unit), "sheet");
  const bars = barsOf(measured, plan);
  checkStickersOfBars(bars);
  const { style, faceOf, placeOf } = layoutOf(sheet);
  const stickers = Array.from(
    stickersOf(measured, bars, faceOf),
    ([face, place]) => `<div class="sticker">${face}${placeOf(place)}</div>`,
  );
  const each = sheet.columns * sheet.rows;
  const pages = Array.from(
    { length: Math.ceil(stickers.length / each) },
    (_, at) => `<div class="sheet">\n${stickers.slice(at * each, (at + 1) * each).join("\n")}</div>`,
  );
  const missing = plan.unplaced.reduce((sum, { quantity }) => sum + quantity, 0);
  const note =
    `${counted(stickers.length, "sticker")} for ${sheet.name}. Print at 100%, without margins, headers or footers.` +
    (missing > 0 ? ` <strong>Incomplete: no sticker for ${counted(missing, "piece")} not cut.</strong>` : "");
  return htmlPage(title, style, `<p class="note">${note}</p>\n${pages.join("\n")}`);
}
