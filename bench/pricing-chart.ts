// Draws the chart of docs/pricing.md: cutstock bench --format json | npx tsx bench/pricing-chart.ts > docs/pricing.svg
import { readFileSync } from "node:fs";
import { type KnapsackRow, microseconds, type Speed } from "../src/pricer-bench/knapsacks.js";
import type { BenchReport } from "../src/pricer-bench/run.js";
import { geometricMean } from "../src/pricer-bench/timing.js";

const [WIDTH, HEIGHT] = [760, 420];
const PLOT = { left: 70, right: 590, top: 44, bottom: 366 };
const TIME_LABELS = ["1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s"];
const LABEL_HEIGHT = 15;

const SERIES: {
  label: string;
  colour: string;
  dashed?: true;
  speed: (row: KnapsackRow) => Speed | null | undefined;
}[] = [
  { label: "plain JavaScript loop", colour: "#555555", speed: (row) => row.plainLoop },
  { label: "TypeScript dp", colour: "#c25400", dashed: true, speed: (row) => row.typescript.dp },
  { label: "TypeScript auto", colour: "#c25400", speed: (row) => row.typescript.auto },
  { label: "native branch-and-bound", colour: "#00835f", speed: (row) => row.native?.["branch-and-bound"] },
  { label: "native dp", colour: "#0063b2", dashed: true, speed: (row) => row.native?.dp },
  { label: "native auto", colour: "#0063b2", speed: (row) => row.native?.auto },
];

const report: BenchReport = JSON.parse(readFileSync(0, "utf8"));
const rows = report.knapsacks.filter((row) => !row.bounded);
const capacities = [...new Set(rows.map((row) => row.capacity))].sort((a, b) => a - b);
const span = Math.log(capacities[capacities.length - 1] / capacities[0]);

const xOf = (capacity: number): number =>
  Math.round(PLOT.left + ((PLOT.right - PLOT.left) * Math.log(capacity / capacities[0])) / span);
const yOf = (time: number): number =>
  Math.round(PLOT.bottom - ((PLOT.bottom - PLOT.top) * Math.log10(time)) / (TIME_LABELS.length - 1));
const text = (x: number, y: number, anchor: string, words: string, colour = "#222222"): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${words}</text>`;

const axes = [
  text(PLOT.left, 22, "start", "Time a call, on the duals of column generation (lower is better)"),
  ...TIME_LABELS.flatMap((label, power) => [
    `<path d="M${PLOT.left} ${yOf(10 ** power)}H${PLOT.right}" stroke="#dddddd"/>`,
    text(PLOT.left - 8, yOf(10 ** power) + 4, "end", label),
  ]),
  ...capacities.map((capacity) => text(xOf(capacity), PLOT.bottom + 20, "middle", capacity.toLocaleString("en-US"))),
  text((PLOT.left + PLOT.right) / 2, PLOT.bottom + 42, "middle", "capacity"),
];

const lines = SERIES.map((series) => {
  const timeAt = (capacity: number): number | null =>
    geometricMean(rows.filter((row) => row.capacity === capacity).map((row) => microseconds(series.speed(row))));
  const points = capacities.flatMap((capacity) => {
    const time = timeAt(capacity);
    return time === null ? [] : [[xOf(capacity), yOf(time)]];
  });
  return { ...series, points, labelY: points[points.length - 1][1] + 4 };
}).sort((a, b) => a.labelY - b.labelY);
for (let i = 1; i < lines.length; i++) lines[i].labelY = Math.max(lines[i].labelY, lines[i - 1].labelY + LABEL_HEIGHT);

const marks = lines.flatMap(({ label, colour, dashed, points, labelY }) => [
  `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-width="2"${dashed ? ' stroke-dasharray="6 4"' : ""}/>`,
  text(PLOT.right + 8, labelY, "start", label, colour),
]);

console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">
<title>Time a call of each knapsack pricer, by capacity</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#ffffff"/>
${[...axes, ...marks].join("\n")}
</svg>`);
