import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, it } from "vitest";

const SOURCE = join(__dirname, "../../src");

/** What each part of src/ may import, beside `errors` and `steps`. docs/architecture.md draws this. */
const MAY_IMPORT = {
  errors: [],
  steps: [],
  model: [],
  pricing: [],
  master: [],
  kernels: ["pricing"],
  solver: ["pricing", "kernels", "master"],
  finish: ["kernels", "solver"],
  solve: ["model", "pricing", "solver", "finish"],
  verify: ["model"],
  io: ["model"],
  index: ["model", "solve", "verify"],
  pool: ["model", "pricing", "solve"],
  queue: ["model", "pool"],
  bench: ["model", "pricing", "solver", "solve"],
  cli: ["model", "solve", "verify", "index", "io", "pool", "queue", "bench"],
};

const partOf = (path) =>
  relative(SOURCE, path)
    .split(sep)[0]
    .replace(/\.[jt]s$/, "");

it("every import points one way", () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const imports = files.flatMap((file) => {
    const path = join(SOURCE, file);
    const names = [...readFileSync(path, "utf8").matchAll(/"(\.[^"]*\.js)"/g)];
    return names.map(([, name]) => ({ file, from: partOf(path), to: partOf(join(dirname(path), name)) }));
  });
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(({ from, to }) => ![from, "errors", "steps", ...MAY_IMPORT[from]].includes(to))).toEqual([]);
});
