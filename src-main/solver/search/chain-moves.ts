import type { Evaluator } from '../chains/evaluator.ts';
import { NONE, type Problem } from '../problem/problem.ts';
import type { Random } from '../random.ts';
import type { Variation } from './variation.ts';

/** The changes to a list that bear on its critical chain. Each reverses the order of two tasks. */
export class ChainMoves {
  readonly #problem: Problem;
  readonly #evaluator: Evaluator;
  readonly #tiesCount: boolean;
  /** Places in the list, two to a move. */
  readonly #places: number[] = [];
  #count = 0;

  /** With `tiesCount`, the list decides which of several tied tasks the chain runs through. */
  constructor(problem: Problem, evaluator: Evaluator, tiesCount: boolean) {
    this.#problem = problem;
    this.#evaluator = evaluator;
    this.#tiesCount = tiesCount;
  }

  /** Finds the moves for the chain that the evaluator traced last. */
  collect(): void {
    const { chains, tight, chainEnd } = this.#evaluator;
    const { finish, makespan } = tight.schedule;
    this.#count = 0;
    for (let task = chainEnd; task !== NONE && chains.previous[task] !== NONE; task = chains.previous[task]) {
      const previous = chains.previous[task];
      if (chains.via[task] < 0) this.#add(previous, task);
      if (!this.#tiesCount) continue;
      for (let found = tight.collect(task) - 1; found >= 0; found--) this.#add(previous, tight.task[found]);
    }
    for (let task = 0; this.#tiesCount && task < finish.length; task++) {
      if (finish[task] === makespan) this.#add(chainEnd, task);
    }
  }

  /** Makes one of the moves, in a copy of the list that they were found for. False if there is none. */
  apply(list: Int32Array, variation: Variation, random: Random): boolean {
    if (this.#count === 0) return false;
    const move = 2 * random.below(this.#count / 2);
    const side = random.below(2);
    variation.drag(this.#problem, list, this.#places[move + side], this.#places[move + 1 - side]);
    return true;
  }

  #add(task: number, other: number): void {
    if (task === other) return;
    const { place } = this.#evaluator.tight;
    this.#places[this.#count++] = place[task];
    this.#places[this.#count++] = place[other];
  }
}
