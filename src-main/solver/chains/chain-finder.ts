import { NONE, type Problem } from '../problem/problem.ts';
import type { TightLinks } from './tight-links.ts';

/** Among tied chains, `variance` takes the riskiest, and `priority` the tasks that stand earliest in the list. */
export type ChainRule = 'variance' | 'priority';

const [OPEN, TRACED, CRITICAL] = [0, 1, 2];

/** Traces chains back along tight links, visiting only the tasks that it has to. */
export class ChainFinder {
  /** For a traced task, the task before it in its chain or `NONE`, and the `via` of that tight link. */
  readonly previous: Int32Array;
  readonly via: Int32Array;
  /** For a traced task, the variance of its chain up to and including it. */
  readonly variance: Float64Array;
  readonly #problem: Problem;
  readonly #tight: TightLinks;
  readonly #byVariance: boolean;
  readonly #state: Uint8Array;
  readonly #leadsOn: Uint8Array;
  readonly #stack: number[] = [];

  constructor(problem: Problem, tight: TightLinks, rule: ChainRule) {
    this.previous = new Int32Array(problem.size);
    this.via = new Int32Array(problem.size);
    this.variance = new Float64Array(problem.size);
    this.#problem = problem;
    this.#tight = tight;
    this.#byVariance = rule === 'variance';
    this.#state = new Uint8Array(problem.size);
    this.#leadsOn = new Uint8Array(problem.size);
  }

  /** Traces the critical chain of the schedule that the tight links hold. Returns its last task, or `NONE`. */
  traceCritical(): number {
    const tight = this.#tight;
    const { finish, makespan } = tight.schedule;
    this.#state.fill(OPEN);
    // A closing milestone belongs to the chain, so a task that leads on to another at the end is not the last.
    const leadsOn = this.#leadsOn.fill(0);
    for (let task = 0; task < finish.length; task++) {
      if (finish[task] !== makespan) continue;
      for (let found = tight.collect(task) - 1; found >= 0; found--) leadsOn[tight.task[found]] = 1;
    }
    let last = NONE;
    for (let task = 0; task < finish.length; task++) {
      if (finish[task] !== makespan || leadsOn[task]) continue;
      if (this.#byVariance) this.#trace(task);
      if (last === NONE || this.#isBetter(task, last)) last = task;
    }
    if (last !== NONE) this.#trace(last);
    return last;
  }

  /** Traces every task off the critical chain anew, through such tasks only. */
  traceOthers(criticalChain: readonly number[]): void {
    this.#state.fill(OPEN);
    for (const task of criticalChain) this.#state[task] = CRITICAL;
    for (const task of this.#problem.topological) this.#trace(task);
  }

  /** The chain that ends at a traced task, from its first task on. */
  chainTo(last: number): number[] {
    const chain: number[] = [];
    for (let task = last; task !== NONE; task = this.previous[task]) chain.push(task);
    return chain.reverse();
  }

  /** Depth first without recursion, since a chain may hold every task. */
  #trace(last: number): void {
    const tight = this.#tight;
    const state = this.#state;
    const stack = this.#stack;
    stack[0] = last;
    for (let depth = 1; depth > 0;) {
      const task = stack[depth - 1];
      if (state[task] !== OPEN) {
        depth--;
        continue;
      }
      const pending = depth;
      let best = NONE;
      for (let found = 0, count = tight.collect(task); found < count; found++) {
        const other = tight.task[found];
        if (state[other] === CRITICAL) continue;
        if (this.#byVariance && state[other] === OPEN) stack[depth++] = other;
        else if (best === NONE || this.#isBetter(other, tight.task[best])) best = found;
      }
      const previous = best === NONE ? NONE : tight.task[best];
      if (previous !== NONE && state[previous] === OPEN) stack[depth++] = previous;
      if (depth > pending) continue;
      state[task] = TRACED;
      this.previous[task] = previous;
      this.via[task] = best === NONE ? 0 : tight.via[best];
      this.variance[task] = this.#problem.deviation[task] ** 2 + (best === NONE ? 0 : this.variance[previous]);
    }
  }

  #isBetter(task: number, rival: number): boolean {
    if (this.#byVariance && this.variance[task] !== this.variance[rival]) {
      return this.variance[task] > this.variance[rival];
    }
    return this.#tight.place[task] < this.#tight.place[rival];
  }
}
