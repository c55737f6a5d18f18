import { NONE, type Problem } from '../problem/problem.ts';
import type { Random } from '../random.ts';

/** Ways to make one activity list from others. All of them keep each task after its predecessors. */
export class Variation {
  readonly #random: Random;
  /** The tasks that carry the current `#stamp` are marked, so that nothing has to be cleared. */
  readonly #marks: Int32Array;
  readonly #dragged: Int32Array;
  #stamp = 0;

  constructor(size: number, random: Random) {
    this.#random = random;
    this.#marks = new Int32Array(size).fill(NONE);
    this.#dragged = new Int32Array(size);
  }

  /** The first list, with the tasks from place `from` up to `to` in the second's order. */
  cross(first: Int32Array, second: Int32Array, from: number, to: number, child: Int32Array): void {
    const marks = this.#marks;
    const stamp = this.#nextStamp();
    child.set(first);
    for (let place = from; place < to; place++) marks[first[place]] = stamp;
    for (let source = 0, place = from; place < to; source++) {
      const task = second[source];
      // Writing every task and keeping only the marked ones saves a branch that cannot be predicted.
      child[place] = task;
      place += +(marks[task] === stamp);
    }
  }

  /** Moves a random task to a random place between its last predecessor and its first successor. */
  shift({ predecessors, successors }: Problem, list: Int32Array): void {
    const random = this.#random;
    const marks = this.#marks;
    const stamp = this.#nextStamp();
    let place = random.below(list.length);
    const task = list[place];
    const step = 2 * random.below(2) - 1;
    const links = step < 0 ? predecessors : successors;
    for (let link = links.first[task]; link < links.first[task + 1]; link++) marks[links.task[link]] = stamp;
    let room = 0;
    for (let next = place + step; next >= 0 && next < list.length && marks[list[next]] !== stamp; next += step) room++;
    if (room === 0) return;
    for (let left = 1 + random.below(room); left > 0; left--, place += step) list[place] = list[place + step];
    list[place] = task;
  }

  /** Moves the task at place `from` to the far side of place `to`, with all in between that its links drag along. */
  drag({ predecessors, successors }: Problem, list: Int32Array, from: number, to: number): void {
    const marks = this.#marks;
    const stamp = this.#nextStamp();
    const dragged = this.#dragged;
    const step = to < from ? -1 : 1;
    const links = to < from ? predecessors : successors;
    let count = 0;
    let target = from;
    marks[list[from]] = stamp;
    for (let place = from; place !== to + step; place += step) {
      const task = list[place];
      if (marks[task] !== stamp) {
        list[target] = task;
        target += step;
        continue;
      }
      dragged[count++] = task;
      for (let link = links.first[task]; link < links.first[task + 1]; link++) marks[links.task[link]] = stamp;
    }
    for (let next = 0; next < count; next++, target += step) list[target] = dragged[next];
  }

  #nextStamp(): number {
    return (this.#stamp = (this.#stamp + 1) & 0x3fffffff);
  }
}
