import { NONE, type Demands } from '../../solver/problem/problem.ts';
import type { Model } from '../model.ts';
import { EventQueue } from './events.ts';

/**
 * The tasks that wait only for resources, and which of them are worth a try now. A resource that gains room offers its
 * waiting users one at a time, and stops once it is full, so a long queue for one person costs little.
 */
export class ReadyTasks {
  readonly #demands: Demands;
  readonly #place: Int32Array;
  readonly #isWaiting: Uint8Array;
  /** A seat is a demand. Those of one resource are together, from `#firstSeat`, in the order of the activity list. */
  readonly #firstSeat: Int32Array;
  readonly #seatOf: Int32Array;
  readonly #taskIn: Int32Array;
  readonly #resourceIn: Int32Array;
  /** The seats of the waiting tasks, as a bit set. */
  readonly #seated: Int32Array;
  /** The seat that each resource offers next, or `NONE`. */
  readonly #offered: Int32Array;
  /** By place in the activity list: a task that has become ready or, with its bits flipped, a seat that was offered. */
  readonly #toTry: EventQueue;

  constructor({ size, order, demands, capacity }: Model) {
    const seats = demands.resource.length;
    this.#demands = demands;
    this.#place = new Int32Array(size);
    this.#isWaiting = new Uint8Array(size);
    this.#firstSeat = new Int32Array(capacity.length + 1);
    for (const resource of demands.resource) this.#firstSeat[resource + 1]++;
    capacity.forEach((_, resource) => (this.#firstSeat[resource + 1] += this.#firstSeat[resource]));
    this.#seatOf = new Int32Array(seats);
    this.#taskIn = new Int32Array(seats);
    this.#resourceIn = new Int32Array(seats);
    const free = this.#firstSeat.slice();
    order.forEach((task, place) => {
      this.#place[task] = place;
      for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
        const seat = (this.#seatOf[demand] = free[demands.resource[demand]]++);
        this.#taskIn[seat] = task;
        this.#resourceIn[seat] = demands.resource[demand];
      }
    });
    this.#seated = new Int32Array((seats >> 5) + 1);
    this.#offered = new Int32Array(capacity.length).fill(NONE);
    this.#toTry = new EventQueue(size);
  }

  add(task: number): void {
    this.#setWaiting(task, 1);
    this.#toTry.push(this.#place[task], task);
  }

  remove(task: number): void {
    this.#setWaiting(task, 0);
  }

  /** The resource has more room than it had. */
  retryUsers(resource: number): void {
    this.#offer(resource, this.#firstSeat[resource]);
  }

  /** The resource has no room at all. */
  skipUsers(resource: number): void {
    this.#offered[resource] = NONE;
  }

  /** The first task in the list that is worth a try, or `NONE`. It goes on waiting unless it is removed. */
  next(): number {
    while (this.#toTry.size > 0) {
      let task = this.#toTry.pop();
      if (task < 0) {
        const seat = ~task;
        if (this.#offered[this.#resourceIn[seat]] !== seat) continue;
        this.#offer(this.#resourceIn[seat], seat + 1);
        task = this.#taskIn[seat];
      }
      if (this.#isWaiting[task]) return task;
    }
    return NONE;
  }

  #setWaiting(task: number, isWaiting: number): void {
    if (this.#isWaiting[task] === isWaiting) return;
    this.#isWaiting[task] = isWaiting;
    for (let demand = this.#demands.first[task]; demand < this.#demands.first[task + 1]; demand++)
      this.#seated[this.#seatOf[demand] >> 5] ^= 1 << this.#seatOf[demand];
  }

  /** Offers the resource's first waiting user from this seat on. */
  #offer(resource: number, from: number): void {
    const end = this.#firstSeat[resource + 1];
    let word = from >> 5;
    let bits = this.#seated[word] & (-1 << from);
    while (bits === 0 && (word + 1) << 5 < end) bits = this.#seated[++word];
    const seat = bits === 0 ? end : (word << 5) + 31 - Math.clz32(bits & -bits);
    if (seat < end && seat !== this.#offered[resource]) this.#toTry.push(this.#place[this.#taskIn[seat]], ~seat);
    this.#offered[resource] = seat < end ? seat : NONE;
  }
}
