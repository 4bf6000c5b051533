import type { CoverSearch } from "../../kernels/cover/interface.js";
import type { Steps } from "../../steps.js";
import { usesOfRuns } from "../instance.js";
import type { Appraisal } from "../relaxation/column-generation.js";
import { NOISE } from "../relaxation/restricted-master.js";
import { offerCompleted } from "../search/rounding.js";
import type { Search } from "../search/search.js";
import { type Subproblem, withBarsFixed } from "../subproblem.js";
import type { Task } from "../task.js";
import { openCover } from "./cover.js";

const LOOKS_PER_TURN = { first: 50_000, most: 500_000 };
const LOOKS_PER_WORK = 20;

/** Keeps most of the LP's whole bars and covers the rest, and keeps fewer each time that fails. It proves nothing. */
export class ResidualCover implements Search {
  canGoOn = true;
  private cover: { readonly kernel: CoverSearch; readonly problem: Subproblem; looks: number } | undefined;
  /** Of each pattern's whole bars, those that the next cover does not keep. */
  private margin = 0;

  /** The node's purchase is settled. */
  constructor(
    private readonly task: Task,
    private readonly node: Appraisal,
  ) {}

  bound(): bigint {
    return 0n;
  }

  *takeTurn(): Steps<number> {
    const cover = this.cover ?? this.open();
    if (cover === undefined) return 0;
    const { outcome, bars, work } = cover.kernel.advance(cover.looks);
    cover.looks = Math.min(LOOKS_PER_TURN.most, 2 * cover.looks);
    if (outcome !== "open") this.dispose();
    this.canGoOn = outcome === "open" || outcome === "none";
    if (bars !== undefined) yield* offerCompleted(this.task, cover.problem, usesOfRuns(bars, 0, "stock"));
    return work / LOOKS_PER_WORK;
  }

  dispose(): void {
    this.cover?.kernel.dispose();
    this.cover = undefined;
  }

  private open(): ResidualCover["cover"] {
    const { task, node, margin } = this;
    this.margin = 2 * margin + 1;
    const kept = node.uses.map(({ pattern, bars }) => ({
      pattern,
      bars: Math.max(0, Math.floor(bars + NOISE) - margin),
    }));
    const problem = withBarsFixed(task.instance, node.problem, kept);
    const kernel =
      problem.fixed.length > node.problem.fixed.length ? openCover(task, problem, node.prices) : "too many";
    this.canGoOn = kernel !== "too many";
    if (typeof kernel !== "string") this.cover = { kernel, problem, looks: LOOKS_PER_TURN.first };
    return this.cover;
  }
}
