import { type End, endsAsLaid, jointOf, LIES, type Lie, type Mitre } from "../model/mitres.js";
import type { PlanCut } from "../model/plan.js";
import { add, multiply, type Whole } from "../model/whole.js";

/** The best way to lay the pieces so far that leaves `end` open. It ends with `count` pieces that lie alike. */
interface Way {
  readonly piece: number;
  readonly count: number;
  readonly lie: Lie;
  readonly before: Way | undefined;
  readonly end: End;
  readonly joints: Whole;
  readonly turns: number;
}

/** The same pieces in the same order, each lying so that their joints take the least, and then so that few are turned. */
export function withBestLies(mitres: readonly Mitre[], cuts: readonly PlanCut[]): PlanCut[] {
  let ways: Way[] = [];
  for (const { piece, count } of cuts) {
    const mitre = mitres[piece];
    const turns = mitre.turnable && (mitre.start.setback !== 0 || mitre.end.setback !== 0);
    for (let left = turns ? count : 1; left > 0; left--) {
      const earlier = ways;
      ways = turns
        ? LIES.map((lie) => bestWay(earlier, mitre, piece, 1, lie))
        : [bestWay(earlier, mitre, piece, count, LIES[0])];
    }
  }
  const laid: PlanCut[] = [];
  let next: Way | undefined;
  for (let way: Way | undefined = ways.reduce(better); way !== undefined; next = way, way = way.before) {
    if (next?.piece === way.piece && next.lie === way.lie) laid[laid.length - 1].count += way.count;
    else laid.push({ piece: way.piece, count: way.count, ...way.lie });
  }
  return laid.reverse();
}

function bestWay(earlier: readonly Way[], mitre: Mitre, piece: number, count: number, lie: Lie): Way {
  const [start, end] = endsAsLaid(mitre, lie);
  const within = count === 1 ? 0 : multiply(jointOf(end, start), count - 1);
  const turns = Number(lie.reversed ?? false) + Number(lie.flipped ?? false);
  let best: Way | undefined;
  for (const before of earlier) {
    const joints = add(before.joints, add(jointOf(before.end, start), within));
    const way = { piece, count, lie, before, end, joints, turns: before.turns + turns };
    best = best ? better(best, way) : way;
  }
  return best ?? { piece, count, lie, before: undefined, end, joints: within, turns };
}

function better(a: Way, b: Way): Way {
  return b.joints < a.joints || (b.joints === a.joints && b.turns < a.turns) ? b : a;
}
