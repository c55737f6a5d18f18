import type { Problem } from './problem.ts';

/** Builds precedence-feasible lists, reusing its working memory. */
export class ListBuilder {
  readonly #problem: Problem;
  readonly #waitingFor: Int32Array;
  /** The eligible tasks, as a binary heap. */
  readonly #heap: Int32Array;
  readonly #places: Float64Array;
  #eligible = 0;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#waitingFor = new Int32Array(problem.size);
    this.#heap = new Int32Array(problem.size);
    this.#places = new Float64Array(problem.size);
  }

  /** Always takes the eligible task with the lowest key, and of those the lowest index. */
  byKey(key: Float64Array, list: Int32Array = new Int32Array(key.length)): Int32Array {
    const { size, predecessors, successors } = this.#problem;
    const waitingFor = this.#waitingFor;
    for (let task = 0; task < size; task++) {
      waitingFor[task] = predecessors.first[task + 1] - predecessors.first[task];
      if (waitingFor[task] === 0) this.#push(key, task);
    }
    for (let place = 0; place < size; place++) {
      const task = (list[place] = this.#pop(key));
      for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
        if (--waitingFor[successors.task[link]] === 0) this.#push(key, successors.task[link]);
      }
    }
    return list;
  }

  /**
   * Makes a permutation precedence-feasible, in place. A task moves only if it stands before a predecessor, and only as
   * far as it must.
   */
  repair(list: Int32Array): void {
    for (let place = 0; place < list.length; place++) this.#places[list[place]] = place;
    this.byKey(this.#places, list);
  }

  #push(key: Float64Array, task: number): void {
    const heap = this.#heap;
    let place = this.#eligible++;
    for (; place > 0 && precedes(key, task, heap[(place - 1) >> 1]); place = (place - 1) >> 1) {
      heap[place] = heap[(place - 1) >> 1];
    }
    heap[place] = task;
  }

  #pop(key: Float64Array): number {
    const heap = this.#heap;
    const top = heap[0];
    const count = --this.#eligible;
    const task = heap[count];
    let place = 0;
    for (let child = 1; child < count; place = child, child = 2 * place + 1) {
      if (child + 1 < count && precedes(key, heap[child + 1], heap[child])) child++;
      if (!precedes(key, heap[child], task)) break;
      heap[place] = heap[child];
    }
    heap[place] = task;
    return top;
  }
}

function precedes(key: Float64Array, a: number, b: number): boolean {
  return key[a] < key[b] || (key[a] === key[b] && a < b);
}
