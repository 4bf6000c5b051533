import type { Job, Unit } from "../../model/job.js";
import { measure } from "../../model/measure.js";
import { anglesAsLaid } from "../../model/mitres.js";
import type { CheckedPlan } from "../checked-plan.js";
import { csvText } from "../csv-text.js";
import { safeLine, withoutFormulas } from "../safe-text.js";
import { lieInWords } from "./angles.js";
import { barsOf } from "./bars.js";

type Value = string | number | undefined;

const CONVENTION = "(degrees off square, top edge shorter if positive)";

export function csvReport(job: Job, plan: CheckedPlan): string {
  const measured = measure(job);
  const length = (name: string): string => headed(name, measured.unit);
  // These columns come last, and only with angles, so that the others keep their places.
  const ifAngled = (...cells: Value[]): Value[] => (measured.mitres ? cells : []);
  const rows: Value[][] = [
    [
      "pattern",
      "bars",
      length("stock length"),
      "stock label",
      "material",
      "kind",
      "label",
      length("length"),
      "per bar",
      "total",
      length("first cut at"),
      length("last cut at"),
      ...ifAngled(`start angle ${CONVENTION}`, `end angle ${CONVENTION}`, "turned", length("first starts at")),
    ],
  ];
  for (const bar of barsOf(measured, plan)) {
    const lead = [bar.number, bar.count, bar.length, bar.label, bar.material];
    for (const run of bar.runs) {
      const { label, length, count, endOf, angles = [] } = run;
      const mitre = ifAngled(...angles, lieInWords(run), run.startOf(0));
      rows.push([...lead, "piece", label, length, count, count * bar.count, endOf(0), endOf(count - 1), ...mitre]);
    }
    if (bar.leftover > 0) rows.push([...lead, bar.isOffcut ? "offcut" : "scrap", "", bar.leftover, 1, bar.count]);
  }
  for (const { piece, quantity } of plan.unplaced) {
    const { label, material } = job.pieces[piece];
    const size = measured.toUnit(measured.pieces[piece]);
    const angles = ifAngled(...anglesAsLaid(job.pieces[piece]));
    rows.push(["", "", "", "", material, "not cut", label, size, "", quantity, "", "", ...angles]);
  }
  return csv(rows);
}

function headed(name: string, unit: Unit | undefined): string {
  return unit ? `${name} (${unit})` : name;
}

/** A row shorter than the first ends in empty cells. */
function csv(rows: Value[][]): string {
  const cells = rows.map((row) =>
    rows[0]
      .map((_, index) => row[index])
      .map((value) => (typeof value === "string" ? withoutFormulas(safeLine(value)) : value)),
  );
  return csvText(cells);
}
