import { expect } from "vitest";
import { kernelsOf } from "../../src/kernels/index.js";
import { loadBackend } from "../../src/pricing/load-backend.js";

/** The results of a kernel's calls up to the first that `isLast`. Both backends must give the same. */
export function resultsOnBoth(name, problem, work, isLast) {
  const [native, typescript] = ["native", "typescript"].map((backend) => {
    const kernel = new (kernelsOf(loadBackend(backend))[name])(problem);
    const results = [kernel.advance(work)];
    while (!isLast(results.at(-1), results.length)) results.push(kernel.advance(work));
    kernel.dispose();
    return results;
  });
  expect(native).toEqual(typescript);
  return native;
}
