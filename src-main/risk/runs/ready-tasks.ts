import { NONE } from '../../solver/problem/problem.ts';
import type { Model } from '../model.ts';

/**
 * The tasks that wait only for resources, and which of them are worth a try now. Both are bit sets by place in the
 * activity list, so a long queue for one person costs little.
 */
export class ReadyTasks {
  readonly #order: Int32Array;
  readonly #place: Int32Array;
  readonly #waiting: Int32Array;
  readonly #toTry: Int32Array;
  /** Each resource's users, as `word, bits, word, bits…`. */
  readonly #users: Int32Array[];
  /** No word outside these has a task to try. */
  #low = 0;
  #high = -1;

  constructor({ size, order, demands, capacity }: Model) {
    this.#order = order;
    this.#place = new Int32Array(size);
    this.#waiting = new Int32Array((size + 31) >> 5);
    this.#toTry = new Int32Array((size + 31) >> 5);
    const users = Array.from(capacity, (): number[] => []);
    order.forEach((task, place) => {
      this.#place[task] = place;
      for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
        const words = users[demands.resource[demand]];
        if (words.at(-2) !== place >> 5) words.push(place >> 5, 0);
        words[words.length - 1] |= 1 << place;
      }
    });
    this.#users = users.map((words) => Int32Array.from(words));
  }

  add(task: number): void {
    const place = this.#place[task];
    this.#waiting[place >> 5] |= 1 << place;
    this.#mark(place >> 5, 1 << place);
  }

  remove(task: number): void {
    const place = this.#place[task];
    this.#waiting[place >> 5] &= ~(1 << place);
  }

  /** The resource has more room than it had. */
  retryUsers(resource: number): void {
    const users = this.#users[resource];
    for (let at = 0; at < users.length; at += 2) {
      const bits = this.#waiting[users[at]] & users[at + 1];
      if (bits !== 0) this.#mark(users[at], bits);
    }
  }

  /** The resource has no room at all. */
  skipUsers(resource: number): void {
    const users = this.#users[resource];
    for (let at = 0; at < users.length; at += 2) this.#toTry[users[at]] &= ~users[at + 1];
  }

  /** The first task in the list that is worth a try, or `NONE`. It goes on waiting unless it is removed. */
  next(): number {
    const toTry = this.#toTry;
    for (let word = this.#low; word <= this.#high; word++) {
      const bits = toTry[word];
      if (bits === 0) continue;
      this.#low = word;
      toTry[word] = bits & (bits - 1);
      return this.#order[(word << 5) + 31 - Math.clz32(bits & -bits)];
    }
    this.#low = toTry.length;
    this.#high = -1;
    return NONE;
  }

  #mark(word: number, bits: number): void {
    this.#toTry[word] |= bits;
    if (word < this.#low) this.#low = word;
    if (word > this.#high) this.#high = word;
  }
}
