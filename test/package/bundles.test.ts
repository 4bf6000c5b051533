import { cpSync, mkdirSync, mkdtempSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { usableCores } from "../../src/workers/cores.js";
import { CLASSIC_JOB, endlessJob, jobOfMaterials } from "../support/servers/jobs.js";
import { ROOT } from "../support/servers/paths.js";
import { slowTest } from "../support/slow-test.js";
import { Place, SCRATCH, useScratch, WITH_COMPILER } from "./sandbox.js";
import { expectPlan, PROGRAMS } from "./uses.js";

useScratch();

/** A folder that holds the bundle of a program that solves a job, and nothing else. */
async function deployed(name, options = {}, contents = PROGRAMS["import.mjs"]) {
  const place = new Place(mkdtempSync(join(SCRATCH, "bundle-")), WITH_COMPILER);
  const stdin = { contents, resolveDir: ROOT };
  const outfile = join(place.folder, name);
  await build({ stdin, bundle: true, platform: "node", outfile, logLevel: "error", ...options });
  return place;
}

describe("an esbuild bundle", () => {
  test.each([
    ["app.cjs", {}],
    ["app.mjs", { format: "esm" }],
    ["app.min.cjs", { minify: true }],
  ])("%s loads HiGHS with no node_modules beside it", async (name, options) => {
    const place = await deployed(name, options);
    expectPlan(await place.run(process.execPath, name), "typescript");
  });

  test.runIf(usableCores() > 1).each([
    ["app.cjs", {}],
    ["app.mjs", { format: "esm" }],
  ])("%s solves on one thread where it is asked for two, and says so once", async (name, options) => {
    const job = JSON.stringify(jobOfMaterials([endlessJob(), endlessJob()]));
    const program = `import { solve } from "cutstock";
      const stop = new AbortController();
      process.on("warning", () => stop.abort());
      solve(${job}, { threads: 2, backend: "typescript", stopSignal: stop.signal }).then((plan) => console.log(plan.status));`;
    const { stdout, stderr } = await (await deployed(name, options, program)).run(process.execPath, name);
    expect([stdout, stderr.match(/CUTSTOCK_THREADS_UNAVAILABLE/g)?.length]).toEqual(["feasible\n", 1]);
  });

  test("that was made without HiGHS in it rejects, and the cure that it names works", async () => {
    // With conditions of the user's own, esbuild drops the one that embeds HiGHS.
    const { status, stdout, stderr } = await (await deployed("app.cjs", { conditions: [] })).attempt("node", "app.cjs");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/CutstockError: HiGHS.* did not load.*--external:cutstock.*NATIVE_UNAVAILABLE/s);

    const cured = await deployed("app.cjs", { conditions: [], external: ["cutstock"] });
    mkdirSync(join(cured.folder, "node_modules"));
    symlinkSync(ROOT, join(cured.folder, "node_modules", "cutstock"), "junction");
    expectPlan(await cured.run("node", "app.cjs"), "native");
  });
});

slowTest("where HiGHS's file is damaged every method rejects, in the pool too, until it is restored", async () => {
  const app = Place.app(WITH_COMPILER);
  const copy = (path, into) => cpSync(join(ROOT, path), join(app.folder, into, path), { recursive: true });
  for (const path of ["dist", "package.json"]) copy(path, "node_modules/cutstock");
  copy("node_modules/highs", ".");
  const wasm = "node_modules/highs/build/highs.wasm";
  app.write(wasm, "damaged");
  app.write(
    "app.cjs",
    `const { solve, CutstockError } = require("cutstock");
    const pool = require("cutstock/pool").createPool({ threads: 1 });
    const job = ${JSON.stringify(CLASSIC_JOB)};
    const outcomes = () => Promise.all([solve, pool.solve].flatMap((run) =>
      ["branch-and-price", "column-generation", "enumeration"].map((method) =>
        run(job, { method, backend: "typescript" }).then(
          (plan) => plan.lowerBound,
          (error) => error instanceof CutstockError && /npm ci/.test(error.message) && error.code))));
    outcomes().then(async (damaged) => {
      require("node:fs").copyFileSync(${JSON.stringify(join(ROOT, wasm))}, "${wasm}");
      console.log(JSON.stringify({ damaged, restored: await outcomes() }));
    });`,
  );
  expect(JSON.parse((await app.run("node", "app.cjs")).stdout)).toEqual({
    damaged: Array(6).fill("NATIVE_UNAVAILABLE"),
    restored: Array(6).fill(45_300),
  });
});
