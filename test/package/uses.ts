import { expect } from "vitest";
import { CLASSIC_JOB } from "../support/servers/jobs.js";

const JOB = JSON.stringify(CLASSIC_JOB);
const PRINT = "(plan) => console.log(JSON.stringify(plan))";

/** Programs that print the plan of one job. */
export const PROGRAMS = {
  "import.mjs": `import { solve } from "cutstock"; solve(${JOB}).then(${PRINT});`,
  "require.cjs": `require("cutstock").solve(${JOB}).then(${PRINT});`,
  "pool.mjs": `import { createPool } from "cutstock/pool";
    const pool = createPool({ threads: 2 });
    Promise.all([pool.solve(${JOB}), pool.solve(${JOB})]).then(([plan]) => plan).then(${PRINT});`,
};

/**
 * Takes the URL of a Redis. Several rounds, since closing just as a job ends is a race, and a connection left open
 * would keep it running.
 */
export const PROGRAM_WITH_QUEUE = `import { connectQueue, startWorker } from "cutstock/queue";
  const redis = process.argv[2];
  let plan;
  for (let round = 0; round < 12; round++) {
    const [client, worker] = [await connectQueue({ redis }), await startWorker({ redis, threads: 1 })];
    plan = await client.solve(${JOB});
    await Promise.all([client.close(), worker.close()]);
  }
  await Promise.resolve(plan).then(${PRINT});`;

/** The LP must have run, or a HiGHS that does not load would go unseen. */
export function expectPlan({ stdout, stderr }, backend) {
  const plan = JSON.parse(stdout);
  expect(plan).toMatchObject({ barsUsed: 453, status: "optimal", stats: { backend } });
  expect(plan.stats.iterations).toBeGreaterThan(0);
  expect(plan.warnings).toBeUndefined();
  if (backend === "native") return expect(stderr).toBe("");
  expect(stderr.match(/slower TypeScript backend/g)).toHaveLength(1);
  expect(stderr).toMatch(/did not load on \w+-\w+: [\w/].*install a C\+\+17 compiler/s);
}

/** Solves through `import`, `require`, the pool and `npx cutstock`. */
export async function expectSolves(app, backend, { node = ["node"], cutstock = ["npx", "--no", "cutstock"] } = {}) {
  for (const [name, source] of Object.entries(PROGRAMS)) {
    app.write(name, source);
    expectPlan(await app.run(...node, name), backend);
  }
  app.write("job.json", JOB);
  const { stdout, stderr } = await app.run(...cutstock, "solve", "job.json", "--format", "json");
  expectPlan({ stdout, stderr }, backend);
}
