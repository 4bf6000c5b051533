import { expect, it } from "vitest";
import { Board } from "../../src/core/board.js";
import { OpenSearches, takeTurnsInMemory } from "../../src/core/memory.js";
import { Work } from "../../src/core/work.js";

/** Runs threads in lockstep on materials of so many steps, each of a millisecond. The later threads start `late`. */
function simulate(sizes, threads, late) {
  const { memory } = Board.empty(sizes.length);
  const ended = [];
  const open = Array(threads).fill(0);
  let mostOpen = 0;
  const loops = open.map(function* (_, thread) {
    for (let step = 0; thread > 0 && step < late; step++) yield;
    const board = new Board(memory);
    if (thread > 0) board.join();
    const tenants = sizes.map((size, index) => ({
      index,
      *start() {
        const [searches, work] = [new OpenSearches(), new Work()];
        const steps = searches.run(function* () {
          mostOpen = Math.max(mostOpen, ++open[thread]);
          try {
            for (let step = 0; step < size; step++) yield work.spend(100_000);
            ended.push(index);
          } finally {
            open[thread]--;
          }
        });
        yield;
        return { steps, work, searches, mayWait: () => false };
      },
    }));
    yield* takeTurnsInMemory(tenants, board, 150_000_000, () => false);
  });
  let steps = 0;
  while (loops.filter((loop) => !loop.next().done).length > 0) steps++;
  return { steps, ended: ended.sort((a, b) => a - b), open, mostOpen };
}

it.each([
  ["two materials that the first thread has begun", [1000, 1000], 2, 0.55],
  ["many short ones", Array(40).fill(30), 2, 0.55],
  ["long ones that are closed in between", Array(8).fill(2000), 2, 0.55],
  ["long ones that all went to one thread", [2000, 2000, 2000, ...Array(9).fill(5)], 3, 0.45],
])("threads share %s", (_, sizes, threads, share) => {
  const [alone, shared] = [1, threads].map((count) => simulate(sizes, count, 50));
  expect(shared).toMatchObject({ ended: [...sizes.keys()], open: Array(threads).fill(0) });
  expect(shared.mostOpen).toBeLessThanOrEqual(3);
  expect(shared.steps).toBeLessThan(share * alone.steps);
});
