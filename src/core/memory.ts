// The scheduler's memory budget. An open search holds an LP and a pricer's table, so few materials have one at a time.
import type { Steps } from "../steps.js";
import type { Board } from "./board.js";
import { type Entry, entryOf, takeTurns } from "./scheduler.js";
import type { Work } from "./work.js";

/** On each thread. */
const MOST_OPEN = 3;
/** With more materials than that, each has from 5 ms to a quarter of a second in the first round. */
const FIRST_TURN = { least: 500_000, most: 25_000_000 };
const TURN_GROWTH = 4;
/** By how much a turn may run over to finish a root LP. */
const OVERTIME_AT_ROOT = 20_000_000;
/** With few materials, a thread looks this often for others that it could take over. */
const LOOK_AFTER = 4_000_000;

/** The searches of one material that hold tables. */
export class OpenSearches {
  /** A root LP is under way. It gives most of a search's gain, and closing it would lose all its work. */
  isAtRoot = false;
  private readonly open = new Set<Steps>();

  *run(start: () => Steps): Steps {
    const steps = start();
    this.open.add(steps);
    try {
      yield* steps;
    } finally {
      this.open.delete(steps);
    }
  }

  get count(): number {
    return this.open.size;
  }

  /** For good: whatever runs them must take no further step. */
  closeAll(): void {
    for (const steps of this.open) steps.return();
    this.open.clear();
  }
}

/** A material, as the scheduler sees it. */
export interface Tenant {
  /** Its place on the board. */
  readonly index: number;
  /** A search from the very beginning. Each takes the same steps, so closing one can cost time but not change the plan. */
  start(board: Board): Steps<Attempt>;
}

export interface Attempt {
  readonly steps: Steps;
  readonly work: Work;
  readonly searches: OpenSearches;
  /** It has its cheapest bars, so the rest of its work is less pressing. */
  mayWait(): boolean;
}

/**
 * Gives the tenants equal shares of the work, until none is left for this thread. Up to three take turns step by step.
 * With more, each gets long turns, and some are closed in between. The turns grow, so that starting again wastes a
 * bounded part of the work. The first round takes about `firstRound` work.
 */
export function* takeTurnsInMemory(
  tenants: readonly Tenant[],
  board: Board,
  firstRound: number,
  isOver: () => boolean,
): Steps {
  const firstTurn = Math.max(FIRST_TURN.least, Math.min(FIRST_TURN.most, firstRound / tenants.length));
  const turns = new Turns(board, firstTurn, isOver);
  try {
    for (let unfinished = tenants; !isOver(); ) {
      unfinished = unfinished.filter(({ index }) => !board.hasEnded(index));
      board.even(unfinished.map(({ index }) => index));
      turns.closeLost();
      const own = unfinished.filter(({ index }) => board.holds(index) || board.isFree(index));
      if (own.length === 0) return;
      yield* own.length > MOST_OPEN ? turns.oneByOne(own) : turns.stepByStep(own);
    }
  } finally {
    turns.closeAll();
  }
}

/** The attempts that are under way on this thread. */
class Turns {
  private readonly attempts = new Map<Tenant, Attempt>();
  /** Those that held tables at the end of their last turn. */
  private readonly open = new Map<Tenant, Attempt>();
  /** It rises only while some tenant needs longer turns. */
  private round = 0;
  private isFirstPass = true;

  constructor(
    private readonly board: Board,
    private readonly firstTurn: number,
    private readonly isOver: () => boolean,
  ) {}

  *stepByStep(tenants: readonly Tenant[]): Steps {
    const held = tenants.filter(({ index }) => this.board.claim(index));
    const entries: Entry[] = [];
    for (const tenant of held) {
      const attempt = yield* this.attemptOf(tenant);
      entries.push(entryOf(this.stepsOf(tenant, attempt), attempt.work));
    }
    yield* takeTurns(entries, () => this.isOver() || entries.every(({ spent }) => spent >= LOOK_AFTER));
    yield;
  }

  *oneByOne(tenants: readonly Tenant[]): Steps {
    const { board, open, round } = this;
    const turn = this.firstTurn * TURN_GROWTH ** round;
    // Those that may wait get nothing until all others have had a turn, and then share one turn between them.
    const waitingTurn = this.isFirstPass ? 0 : turn / tenants.length;
    this.isFirstPass = false;
    // The open ones go first, before they can be closed.
    for (const tenant of new Set([...open.keys(), ...tenants])) {
      if (this.isOver()) return;
      if (!board.claim(tenant.index, round)) {
        if (board.isFree(tenant.index)) this.round = round + 1;
        continue;
      }
      if (!open.has(tenant) && open.size >= MOST_OPEN) this.closeYoungest();
      const attempt = yield* this.attemptOf(tenant);
      const { searches } = attempt;
      const waits = (): boolean => attempt.mayWait() && searches.count === 0;
      const limit = (): number => (waits() ? waitingTurn : turn + (searches.isAtRoot ? OVERTIME_AT_ROOT : 0));
      const entry = entryOf(this.stepsOf(tenant, attempt), attempt.work);
      yield* takeTurns([entry], () => this.isOver() || entry.spent >= limit());
      if (this.attempts.has(tenant) && !waits()) {
        board.hasHadTurn(tenant.index, round);
        this.round = round + 1;
      }
      yield;
    }
  }

  /** Another thread has taken them over. */
  closeLost(): void {
    for (const tenant of this.attempts.keys()) if (!this.board.holds(tenant.index)) this.close(tenant);
  }

  closeAll(): void {
    for (const tenant of this.attempts.keys()) this.close(tenant);
  }

  private *attemptOf(tenant: Tenant): Steps<Attempt> {
    const attempt = this.attempts.get(tenant) ?? (yield* tenant.start(this.board));
    this.attempts.set(tenant, attempt);
    return attempt;
  }

  /** For one turn. The scheduler closes what it is given, which leaves the attempt's own steps paused. */
  private *stepsOf(tenant: Tenant, attempt: Attempt): Steps {
    const { board, open } = this;
    while (board.holds(tenant.index)) {
      const step = attempt.steps.next();
      board.reach(tenant.index, attempt.work.done);
      if (attempt.searches.count > 0) open.set(tenant, attempt);
      else open.delete(tenant);
      if (step.done) board.end(tenant.index);
      else yield step.value;
    }
    this.close(tenant);
  }

  /** It has the least work to do again, here or on another thread. */
  private closeYoungest(): void {
    const [tenant] = [...this.open].reduce((a, b) => (b[1].work.done < a[1].work.done ? b : a));
    this.close(tenant);
    this.board.release(tenant.index);
  }

  private close(tenant: Tenant): void {
    const attempt = this.attempts.get(tenant);
    attempt?.steps.return();
    attempt?.searches.closeAll();
    this.attempts.delete(tenant);
    this.open.delete(tenant);
  }
}
