import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { errorOf, SHARED, solveChecked } from "./checked.js";

const lines = ["reported", "rules"]
  .map((name) => join(SHARED, `jobs/${name}.jsonl`))
  .flatMap((file) => (existsSync(file) ? readFileSync(file, "utf8").trim().split("\n") : []));

describe.each(["native", "typescript"])(
  "cases reported against other tools, and cases with bar rules, on the %s backend",
  (backend) => {
    if (lines.length === 0) it.skip("../shared/jobs is absent");
    for (const { name, job, options, cost, error, placedLength } of lines.map((line) => JSON.parse(line))) {
      it(name, async () => {
        if (error) return expect((await errorOf(job, { ...options, backend })).code).toBe(error);
        const plan = await solveChecked(job, { ...options, backend });
        if (placedLength) expect([plan.status, plan.totals.pieceLength]).toEqual(["partial", placedLength]);
        else expect([plan.status, plan.cost]).toEqual(["optimal", cost]);
      });
    }
  },
);
