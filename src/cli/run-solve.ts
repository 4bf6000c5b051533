import { basename, extname } from "node:path";
import { CutstockError } from "../errors.js";
import { listed } from "../io/read/findings.js";
import type { CutList } from "../io/read/options.js";
import { summarise } from "../io/report/summary.js";
import { textReport } from "../io/report/text.js";
import type { Job } from "../model/job.js";
import { MAX_THREADS } from "../model/options.js";
import type { Plan } from "../model/plan.js";
import { solve } from "../planner/solve.js";
import { verify } from "../verify/verify.js";
import { checkOutputs } from "./check-outputs.js";
import { EXIT } from "./exit.js";
import { type JobFlags, readList, requireStock, STANDARD_INPUT } from "./job-flags.js";
import { checkLabels, type LabelFlags } from "./label-flags.js";
import { note, writeOutput } from "./output.js";
import { planJson } from "./plan-json.js";
import { ProgressLine } from "./progress.js";
import type { RemainingFile } from "./remaining.js";
import { type SolveFlags, solveOptionsFrom } from "./solve-flags.js";
import { tuneV8ForOneJob } from "./start/tune-v8.js";
import { strategyTable } from "./strategy-table.js";

export const FORMATS = ["text", "json", "csv", "svg", "html", "labels"] as const;
type Format = (typeof FORMATS)[number];

export interface RunFlags extends JobFlags, SolveFlags, LabelFlags {
  format?: Format;
  output?: string;
  offcuts?: string;
  title?: string;
  threads?: number;
  verbose?: boolean;
}

const WIDEST_TEXT = 120;
const FILES_IN_TITLE = 3;

/** Reads, solves, checks and reports. Gives the exit status. */
export async function runSolve(files: readonly string[], flags: RunFlags): Promise<number> {
  if (flags.remaining === undefined) return solveAndReport(files, flags);
  const remaining = new (await import("./remaining.js")).RemainingFile(flags.remaining, flags.quiet);
  return solveAndReport(files, flags, remaining).finally(() => remaining.unlock());
}

async function solveAndReport(files: readonly string[], flags: RunFlags, remaining?: RemainingFile): Promise<number> {
  const format = flags.format ?? formatOfName(flags.output);
  await checkOutputs(flags, { files, stockFiles: flags.stockFile });
  const list = await readList(files, flags, () => remaining?.lock());
  const { job } = list;
  requireStock(job);
  await checkLabels(job, flags);
  const ledger = flags.offcuts === undefined ? undefined : await import("../io/rack/ledger.js");
  ledger?.requireMinOffcut(job, "--offcuts needs --min-offcut");
  await remaining?.check(list);
  tuneV8ForOneJob();
  const plan = await solveUntilInterrupted(job, flags);
  if (flags.verbose) note(strategyTable(plan.stats.strategies));
  // The certificate can take long to check, and no cut depends on it.
  const { problems } = verify(job, { ...plan, certificate: undefined });
  if (problems.length > 0) {
    note(["internal fault: the plan fails its check, and is not shown.", ...problems].join("\n  "));
    return EXIT.fault;
  }
  remaining?.prepare(plan);
  await writeOutput(await render(format, list, plan, files, flags), flags.output, remaining?.refuseUnseen);
  if (ledger) await writeOutput(ledger.offcutsToCsv(job, plan), flags.offcuts);
  const saysVerdict = format === "text" && (flags.output ?? "-") === "-";
  if (!flags.quiet && !saysVerdict && (flags.output !== undefined || plan.status !== "optimal" || plan.warnings)) {
    const { headline, verdict, warnings } = summarise(job, plan);
    note([`${headline}. ${verdict}`, ...warnings.map((warning) => `Warning: ${warning}`)].join("\n"));
  }
  await remaining?.write();
  return plan.status === "partial" ? EXIT.notAllCut : EXIT.complete;
}

function formatOfName(path = ""): Format {
  const extension = extname(path).slice(1).toLowerCase().replace(/^htm$/, "html");
  if (/^(pdf|xlsx?|ods|png|docx)$/.test(extension)) {
    throw new CutstockError(
      "INVALID_OPTION",
      `Cannot write .${extension}. Write .html to print, or .csv for a spreadsheet.`,
    );
  }
  return FORMATS.find((format) => format === extension && format !== "labels") ?? "text";
}

/** The first Ctrl-C ends the search, and its best plan is written with the rack after it. The second ends the process. */
async function solveUntilInterrupted(job: Job, flags: RunFlags): Promise<Plan> {
  const stop = new AbortController();
  const progress = process.stderr.isTTY && !flags.quiet && process.env.TERM !== "dumb" ? new ProgressLine() : undefined;
  // It stays on after the search, or one that came a moment late would part the plan from its rack.
  process.once("SIGINT", () => stop.abort());
  try {
    // A solve starts no thread until its job has proved slow, and no more than there are cores.
    const { threads = MAX_THREADS } = flags;
    return await solve(job, {
      ...solveOptionsFrom(flags),
      threads,
      stopSignal: stop.signal,
      onProgress: progress?.update,
    });
  } finally {
    progress?.clear();
    if (stop.signal.aborted && !flags.quiet) note("Stopped early.");
  }
}

async function render(
  format: Format,
  { job, warnings }: CutList,
  plan: Plan,
  files: readonly string[],
  { output, title, labelSheet }: RunFlags,
): Promise<string | AsyncIterable<string>> {
  switch (format) {
    case "json":
      return planJson(plan);
    case "csv":
      return (await import("../io/report/csv.js")).csvReport(job, plan);
    case "svg":
      return (await import("../io/report/svg.js")).svgReport(job, plan);
    case "html": {
      const heading = title ?? titleOf(files);
      return (await import("../io/report/html.js")).htmlReport(job, plan, { title: heading, warnings });
    }
    case "labels":
      return (await import("../io/report/labels/page.js")).labelsReport(job, plan, { sheet: labelSheet, title });
    case "text": {
      const width =
        output === undefined && process.stdout.columns ? Math.min(process.stdout.columns, WIDEST_TEXT) : undefined;
      return textReport(job, plan, { width });
    }
  }
}

function titleOf(files: readonly string[]): string | undefined {
  if (files.every((file) => file === "-")) return undefined;
  const names = files.map((file) => (file === "-" ? STANDARD_INPUT : basename(file, extname(file))));
  return `Cutting plan: ${listed(names, FILES_IN_TITLE)}`;
}
