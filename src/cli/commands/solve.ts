import { type Command, Option } from "commander";
import { addJobFlags } from "../job-flags.js";
import { FORMATS, type RunFlags, runSolve } from "../run-solve.js";
import { addSolveFlags, parseCount } from "../solve-flags.js";

const EXAMPLES = `
Examples:
  cutstock solve cuts.xlsx --stock 6000 --kerf 3
  cutstock solve cuts.csv --stock 6000@41.50 --stock 2750x2@0 -o plan.html
  cutstock solve parts/*.nc1 --stock 12000
  echo "12 x 4' 9" | cutstock solve - --stock 20ft --kerf 1/8in`;

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("plan the cuts for a cut list")
    .argument(
      "<file...>",
      "CSV, TSV, XLSX, a typed list, KISS, BVBS, DSTV, job JSON or BPPLIB; - for standard input. Several files are one order",
    );
  addSolveFlags(addJobFlags(command))
    .addOption(new Option("--format <name>", "default: by the name after -o, or text").choices(FORMATS))
    .option("-o, --output <file>", "write the plan here")
    .option("--remaining <file>", "write the rack after the job here, for the next job's --stock-file")
    .option("--offcuts <file>", "write the offcuts to keep here, as a stock file")
    .option("--title <text>", "the heading of the HTML page")
    .option(
      "--label-sheet <name>",
      "for --format labels: a4, letter, an Avery number, or a roll's label such as 62x29mm",
    )
    .option("--threads <count>", "most materials solved at once (default: one a core, on a slow job)", parseCount)
    .option("--verbose", "print each strategy's time and gains to standard error")
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: RunFlags) => {
      process.exitCode = await runSolve(files, flags);
    });
}
