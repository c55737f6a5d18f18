import { EPSILON, Evaluator, type BufferPolicy } from '../chains/evaluator.ts';
import { RiskiestChain } from '../chains/riskiest-chain.ts';
import { BACKWARD, FORWARD, Justifier, opposite, type Direction } from '../decode/justifier.ts';
import { createFastDecoder, VectorDecoder } from '../decode/vector-decoder.ts';
import { isPlain, MAX_TIME, type Problem, type Schedule } from '../problem/problem.ts';
import { ChainMoves } from './chain-moves.ts';
import type { MemeticParams } from './params.ts';
import { Solution } from './solution.ts';

/** Decodes, justifies and evaluates one child at a time. It counts every pass, and keeps the best solution. */
export class Improver {
  readonly child: Solution;
  readonly justifier: Justifier;
  /** Null where the chain is not traced, because no buffer is wanted or a shortcut gives it. */
  readonly moves: ChainMoves | null;
  passesLeft = 0;
  /** Replaced by any child that is better. */
  best: Solution;
  readonly #policy: BufferPolicy | null;
  readonly #evaluator: Evaluator;
  readonly #riskiest: RiskiestChain | null;
  /** Each task's share of the load on all resources. */
  readonly #weight: Float64Array;
  readonly #lateness: number;

  constructor(problem: Problem, policy: BufferPolicy | null, { lateness }: MemeticParams) {
    const decoder = createFastDecoder(problem);
    const hasShortcut = policy?.chain === 'variance' && policy.buffer === 'rsem' && isPlain(problem);
    this.best = this.child = new Solution(problem.size);
    this.justifier = new Justifier(problem, decoder);
    this.#policy = policy;
    this.#evaluator = new Evaluator(problem, policy ?? { chain: 'priority', buffer: 'rsem', sigmas: 0 }, decoder);
    this.#riskiest = hasShortcut && decoder instanceof VectorDecoder ? new RiskiestChain(problem, decoder) : null;
    this.moves =
      policy && !this.#riskiest ? new ChainMoves(problem, this.#evaluator, policy.chain === 'priority') : null;
    this.#weight = loadShares(problem);
    this.#lateness = lateness;
  }

  /** Evaluates a list as it stands, into `best`. This pass is left to the caller to count. */
  evaluateFirst(list: Int32Array, best: Solution): void {
    const schedule = this.#evaluator.decode(list);
    const { lists } = this.child;
    lists[FORWARD].set(list);
    if (schedule.makespan < MAX_TIME) this.justifier.turn(FORWARD, list, schedule, lists[BACKWARD]);
    this.#fillChild(FORWARD, schedule, this.#policy ? this.#evaluator.projectBuffer(list, schedule) : 0);
    best.copy(this.child);
  }

  /** Decodes the child's forward list as it stands. False if its makespan is over `limit`. */
  decode(parent: Solution, limit: number): boolean {
    const { lists } = this.child;
    this.passesLeft--;
    const schedule = this.#evaluator.decode(lists[FORWARD]);
    if (schedule.makespan > limit) return false;
    this.justifier.turn(FORWARD, lists[FORWARD], schedule, lists[BACKWARD]);
    this.#evaluate(FORWARD, schedule, parent);
    return true;
  }

  /**
   * Decodes one of the child's lists, and justifies the schedule in the opposite direction. False
   * if the child is discarded, because its makespan is over `limit` or the passes have run out.
   */
  justify(first: Direction, parent: Solution, limit: number): boolean {
    let end = parent.makespan;
    const { justifier } = this;
    const { lists } = this.child;
    for (let pass = 1, direction = first; this.passesLeft > 0; pass++, direction = opposite(direction)) {
      this.passesLeft--;
      const schedule = justifier.pass(direction, lists[direction], end);
      const { makespan } = schedule;
      if (makespan === MAX_TIME) return false;
      if (direction === FORWARD) end = makespan;
      if (pass > 1 && (direction === FORWARD || justifier.isExact) && makespan > limit) return false;
      justifier.turn(direction, lists[direction], schedule, lists[opposite(direction)]);
      if (pass === 1) continue;
      // A buffer and a new best solution both need the forward schedule.
      if (direction === BACKWARD && (this.#policy || !justifier.isExact || makespan < this.best.makespan)) continue;
      this.#evaluate(direction, schedule, parent);
      return true;
    }
    return false;
  }

  #evaluate(direction: Direction, schedule: Schedule, parent: Solution): void {
    this.#fillChild(direction, schedule, this.#bufferOf(schedule, parent));
    if (this.child.value < this.best.value - EPSILON) this.best.copy(this.child);
  }

  #bufferOf(schedule: Schedule, parent: Solution): number {
    if (!this.#policy) return 0;
    const { lists } = this.child;
    if (this.#riskiest) {
      if (parent.hasStarts(schedule.start)) return parent.buffer;
      const buffer = this.#policy.sigmas * Math.sqrt(this.#riskiest.varianceOf(schedule, lists[BACKWARD]));
      // The shortcut rounds, and the best solution must match its plan to the last digit.
      if (schedule.makespan + buffer >= this.best.value - EPSILON / 2) return buffer;
    }
    return this.#evaluator.projectBuffer(lists[FORWARD], schedule);
  }

  #fillChild(direction: Direction, { start, finish, makespan }: Schedule, buffer: number): void {
    const weight = this.#weight;
    const starts = this.child.start;
    let signature = 0;
    let centre = 0;
    for (let task = 0; task < starts.length; task++) {
      const begin = direction === FORWARD ? start[task] : makespan - finish[task];
      starts[task] = begin;
      signature = (Math.imul(signature, 31) + begin) | 0;
      centre += weight[task] * (start[task] + finish[task]);
    }
    this.child.setFigures(
      makespan,
      buffer,
      makespan + buffer + (this.#lateness * centre) / 2,
      signature,
      opposite(direction),
    );
  }
}

function loadShares({ duration, demands, capacity }: Problem): Float64Array {
  const load = Float64Array.from(duration, (ticks, task) => {
    let share = 0;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      share += demands.units[demand] / capacity[demands.resource[demand]];
    }
    return ticks * share;
  });
  const total = load.reduce((sum, part) => sum + part, 0);
  return load.map((part) => part / (total || 1));
}
