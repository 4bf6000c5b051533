import type { Job } from "../../model/job.js";
import type { CheckedPlan } from "../checked-plan.js";
import { grouped } from "../wording.js";
import { anglesInWords, lieInWords } from "./angles.js";
import { DIAGRAM_FILLS, diagramOf, FULL } from "./diagram.js";
import { shortLength } from "./lengths.js";
import type { Listing } from "./listings.js";
import { escaped, FONT, wrapped } from "./markup.js";
import { leftoverOf, summarise, titleOf } from "./summary.js";

const MARGIN = 20;
const INNER_WIDTH = 780;

export function svgReport(job: Job, plan: CheckedPlan): string {
  const summary = summarise(job, plan);
  const { unit } = summary;
  const shapes: string[] = [];
  let y = MARGIN - 6;
  const write = (parts: string[], joint: string, size: number, style = ""): void => {
    for (const line of wrapped(parts, joint, INNER_WIDTH, size)) {
      y += Math.round(size * 1.45);
      shapes.push(`<text y="${y}" font-size="${size}"${style}>${escaped(line)}</text>`);
    }
  };
  const list = ({ title, rows }: Listing, style?: string): void => {
    const items = rows.map(([count, ...rest]) => `${count} × ${rest.filter(Boolean).join(" ")}`);
    if (items.length > 0) write([`${title}: ${items[0]}`, ...items.slice(1)], " · ", 12, style);
  };
  const bold = ' font-weight="600"';

  write([summary.headline], "", 17, bold);
  write(
    [summary.verdict, ...summary.setups, summary.settings, summary.convention, ...summary.warnings]
      .filter(Boolean)
      .join(" ")
      .split(" "),
    " ",
    12,
  );
  list(summary.unplaced, bold);
  const purchases = summary.purchasesFor(summary.bars);
  const named = (row: string[]): string[] => row.filter((_, index) => index < 2 || !purchases.columns[index].isNumeric);
  list({ ...purchases, rows: purchases.rows.map(named) });
  for (const bar of summary.bars) {
    y += 10;
    write([`Pattern ${bar.number}: ${titleOf(bar, unit)}`], "", 13, bold);
    shapes.push(
      `<g transform="translate(0 ${y + 7})">${diagramOf(bar, INNER_WIDTH / summary.longestBar, unit, FULL)}</g>`,
    );
    y += FULL.height + 3;
    const cuts = bar.runs.map((run) => {
      const mitre = run.angles && `(${[anglesInWords(run.angles), lieInWords(run)].filter(Boolean).join(", ")})`;
      return [`${grouped(run.count)} × ${shortLength(run.length, unit)}`, mitre, run.label]
        .filter(Boolean)
        .join(" ")
        .trim();
    });
    write([...cuts, leftoverOf(bar, unit)], " · ", 11, ' fill="#444"');
  }
  y += summary.extras.rows.length > 0 ? 10 : 0;
  list(summary.extras);
  const [width, height] = [INNER_WIDTH + 2 * MARGIN, y + MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONT}">
<title>Cutting plan: ${escaped(summary.headline)}</title>
<defs>${DIAGRAM_FILLS}</defs>
<rect width="${width}" height="${height}" rx="8" fill="#fff"/>
<g transform="translate(${MARGIN} 0)" fill="#111">
${shapes.join("\n")}
</g>
</svg>
`;
}
