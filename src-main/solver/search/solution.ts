import { EPSILON } from '../chains/evaluator.ts';
import type { Direction } from '../decode/justifier.ts';

const FIGURES = 6;

/** A schedule with its lists and its objective. Its arrays are views, so it may be in memory that threads share. */
export class Solution {
  /** A list for each direction. Once it has been evaluated forward, the forward list gives exactly its `value`. */
  readonly lists: [Int32Array, Int32Array];
  readonly start: Int32Array;
  /** What the annealing keeps besides: who does what. */
  readonly people: Int32Array;
  readonly #words: Int32Array;
  readonly #figures: Float64Array;

  static bytes(size: number, people = 0): number {
    return 8 * FIGURES + 8 * Math.ceil((3 * size + people) / 2);
  }

  constructor(
    size: number,
    people = 0,
    memory: ArrayBufferLike = new ArrayBuffer(Solution.bytes(size, people)),
    offset = 0,
  ) {
    const part = (index: number) => new Int32Array(memory, offset + 8 * FIGURES + 4 * size * index, size);
    this.#words = new Int32Array(memory, offset, Solution.bytes(size, people) / 4);
    this.#figures = new Float64Array(memory, offset, FIGURES);
    this.lists = [part(0), part(1)];
    this.start = part(2);
    this.people = new Int32Array(memory, offset + 8 * FIGURES + 12 * size, people);
  }

  get makespan(): number {
    return this.#figures[0];
  }

  get buffer(): number {
    return this.#figures[1];
  }

  /** The objective. */
  get value(): number {
    return this.#figures[0] + this.#figures[1];
  }

  /** The objective with a little added for work that is done late, to rank schedules of the same length. */
  get cost(): number {
    return this.#figures[2];
  }

  /** Equal for equal schedules. */
  get signature(): number {
    return this.#figures[3];
  }

  /** The direction in which its children are first decoded. */
  get nextDirection(): Direction {
    return (this.#figures[4] | 0) as Direction;
  }

  /** How far its tasks are past their deadlines, in all. It counts before the objective. */
  get lateness(): number {
    return this.#figures[5];
  }

  set lateness(ticks: number) {
    this.#figures[5] = ticks;
  }

  setFigures(makespan: number, buffer: number, cost: number, signature: number, nextDirection: Direction): void {
    const figures = this.#figures;
    figures[0] = makespan;
    figures[1] = buffer;
    figures[2] = cost;
    figures[3] = signature;
    figures[4] = nextDirection;
  }

  copy(other: Solution): void {
    this.#words.set(other.#words);
  }

  hasStarts(start: Int32Array): boolean {
    let task = start.length - 1;
    while (task >= 0 && start[task] === this.start[task]) task--;
    return task < 0;
  }

  /** How far apart the two schedules put a task, on average. */
  distanceTo({ start: theirs }: Solution): number {
    const ours = this.start;
    let sum = 0;
    for (let task = 0; task < ours.length; task++) sum += Math.abs(ours[task] - theirs[task]);
    return sum / ours.length;
  }
}

/** Deadlines first, and the objective second. */
export function isBetter(lateness: number, value: number, rival: Pick<Solution, 'lateness' | 'value'>): boolean {
  return lateness === rival.lateness ? value < rival.value - EPSILON : lateness < rival.lateness;
}
