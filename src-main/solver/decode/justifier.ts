import { endMirrorAt, mirrored } from '../problem/mirror.ts';
import { hasOnlyForwardLinks, isReversible, type Problem, type Schedule } from '../problem/problem.ts';
import type { Decoder } from './decoder.ts';
import { createFastDecoder } from './vector-decoder.ts';

/** A forward pass starts each task as early as it can. A backward pass ends each as late as it can. */
export type Direction = 0 | 1;
export const FORWARD = 0;
export const BACKWARD = 1;

export function opposite(direction: Direction): Direction {
  return direction === FORWARD ? BACKWARD : FORWARD;
}

/** Runs the serial scheme in either direction, and turns the schedule of one into the list for the other. */
export class Justifier {
  /**
   * Whether a backward schedule always turns into a forward one that is no longer. If not, a backward pass only
   * gives a list to try, and its makespan is not that of any forward schedule.
   */
  readonly isExact: boolean;
  readonly problems: [Problem, Problem];
  readonly #decoders: [Decoder, Decoder];
  readonly #reversible: boolean;
  readonly #finishesInOrder: boolean;
  readonly #deadline: Int32Array | undefined;
  readonly #key: Int32Array;
  readonly #spare: Int32Array;
  readonly #counts: Int32Array;

  constructor(problem: Problem, forward: Decoder, createBackward: (mirror: Problem) => Decoder = createFastDecoder) {
    this.#reversible = isReversible(problem) && !problem.choices && !problem.deadline;
    this.problems = [problem, mirrored(problem)];
    this.#decoders = [forward, createBackward(this.problems[BACKWARD])];
    this.#deadline = problem.choices?.deadline ?? problem.deadline;
    this.#finishesInOrder = hasOnlyForwardLinks(problem);
    this.isExact = this.#reversible && this.#finishesInOrder;
    this.#key = new Int32Array(problem.size);
    this.#spare = new Int32Array(problem.size);
    this.#counts = new Int32Array(2 ** (35 - Math.clz32(problem.size)));
  }

  /** A backward pass works back from `end` and the deadlines, which decide what leave and pinned tasks it meets. */
  pass(direction: Direction, list: Int32Array, end: number): Schedule {
    if (direction === BACKWARD && !this.#reversible) endMirrorAt(this.problems[BACKWARD], end, this.#deadline);
    return this.#decoders[direction].decode(list);
  }

  /**
   * Fills `turned` with the tasks of a schedule by falling finish, as far as the links allow. That is a list for the
   * opposite direction.
   */
  turn(direction: Direction, list: Int32Array, { finish, makespan }: Schedule, turned: Int32Array): void {
    const size = list.length;
    const key = this.#key;
    let range = 0;
    if (this.#finishesInOrder) {
      for (let task = 0; task < size; task++) range |= key[task] = makespan - finish[task];
    } else {
      const { first, task: next } = this.problems[direction].successors;
      for (let place = size - 1; place >= 0; place--) {
        const task = list[place];
        let latest = makespan - finish[task];
        for (let link = first[task]; link < first[task + 1]; link++) latest = Math.max(latest, key[next[link]]);
        range |= key[task] = latest;
      }
    }
    this.#sortReversed(list, 32 - Math.clz32(range), turned);
  }

  /** A radix sort by key. Ties come out in the reverse of their order in `list`, which keeps linked tasks in order. */
  #sortReversed(list: Int32Array, bits: number, sorted: Int32Array): void {
    const size = list.length;
    const key = this.#key;
    const counts = this.#counts;
    const rounds = Math.max(1, Math.ceil(bits / (31 - Math.clz32(counts.length))));
    const width = Math.ceil(bits / rounds) | 0;
    const mask = (1 << width) - 1;
    let source = list;
    for (let round = 0, shift = 0; round < rounds; round++, shift += width) {
      const target = (rounds - round) & 1 ? sorted : this.#spare;
      counts.fill(0, 0, mask + 1);
      for (let task = 0; task < size; task++) counts[(key[task] >> shift) & mask]++;
      for (let digit = 0, sum = 0; digit <= mask; digit++) counts[digit] = sum = (sum + counts[digit]) | 0;
      // Each bucket fills from its end, so reading forward reverses the ties and reading backward keeps them.
      const step = round === 0 ? 1 : -1;
      for (let left = size, place = round === 0 ? 0 : size - 1; left > 0; left--, place += step) {
        const task = source[place];
        target[--counts[(key[task] >> shift) & mask]] = task;
      }
      source = target;
    }
  }
}
