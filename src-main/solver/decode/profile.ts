import type { Problem } from '../problem/problem.ts';
import { afterLeave, finishFrom } from '../problem/timing.ts';

const EARLIEST = -(2 ** 31);
const NEAR_STEPS = 8;

/**
 * The load on each resource as a step function, so its size follows the number of tasks and not the horizon. Equal
 * neighbours are merged: someone who works without a break is one step, however many tasks that takes.
 */
export class Profile {
  /** A resource's steps are those from `#first` up to `#end`. Its last step has no load and no end. */
  readonly #first: Int32Array;
  readonly #end: Int32Array;
  readonly #time: Int32Array;
  readonly #load: Int32Array;

  /** `uses` names a resource once for each booking that it may get. */
  constructor(capacity: Int32Array, uses: Int32Array) {
    const first = new Int32Array(capacity.length + 1);
    for (const resource of uses) first[resource + 1] += 2;
    for (let resource = 0; resource < capacity.length; resource++) first[resource + 1] += first[resource] + 1;
    this.#first = first;
    this.#end = new Int32Array(capacity.length);
    this.#time = new Int32Array(first[capacity.length]).fill(EARLIEST);
    this.#load = new Int32Array(first[capacity.length]);
    this.clear();
  }

  clear(): void {
    for (let resource = 0; resource < this.#end.length; resource++) this.#end[resource] = this.#first[resource] + 1;
  }

  loadAt(resource: number, time: number): number {
    return this.#load[this.#stepAt(resource, time)];
  }

  /** `start` if the load stays within `limit` up to `finish`; else the first later time that it does so for `length`. */
  firstRoom(resource: number, limit: number, start: number, finish: number, length: number): number {
    const time = this.#time;
    const load = this.#load;
    const last = this.#end[resource] - 1;
    for (let step = this.#stepAt(resource, start); step < last && time[step] < finish; step++) {
      if (load[step] > limit) {
        start = time[step + 1];
        finish = start + length;
      }
    }
    return start;
  }

  /** Asks the task's resources in turn, until all of them accept the same start. `start` must not fall in leave. */
  firstFit(problem: Problem, task: number, start: number): number {
    const { capacity, duration } = problem;
    const { first, resource, units } = problem.demands;
    const count = first[task + 1] - first[task];
    let finish = finishFrom(problem, task, start);
    for (let demand = first[task], agreed = 0; agreed < count;) {
      const limit = capacity[resource[demand]] - units[demand];
      const room = this.firstRoom(resource[demand], limit, start, finish, duration[task]);
      if (room > start) {
        start = afterLeave(problem, task, room);
        finish = finishFrom(problem, task, start);
        // `firstRoom` knows nothing of leave, so its answer holds for the new start only if no leave is in the way.
        agreed = finish === room + duration[task] ? 1 : 0;
      } else agreed++;
      if (++demand === first[task + 1]) demand = first[task];
    }
    return start;
  }

  book(resource: number, units: number, start: number, finish: number): void {
    const time = this.#time;
    const load = this.#load;
    let from = this.#stepAt(resource, start);
    if (time[from] < start) this.#split(resource, from++, start);
    let to = from;
    for (; time[to] < finish; to++) {
      if (to + 1 === this.#end[resource] || time[to + 1] > finish) this.#split(resource, to, finish);
      load[to] += units;
    }
    if (load[to] === load[to - 1]) this.#remove(resource, to);
    if (load[from] === load[from - 1]) this.#remove(resource, from);
  }

  #stepAt(resource: number, at: number): number {
    const time = this.#time;
    let low = this.#first[resource];
    let high = this.#end[resource] - 1;
    // Most times that are asked for are near the end of what is booked.
    for (const near = high - NEAR_STEPS; high > near; high--) if (time[high] <= at) return high;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (time[middle] <= at) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #split(resource: number, step: number, at: number): void {
    const time = this.#time;
    const load = this.#load;
    for (let place = this.#end[resource]++; place > step; place--) {
      time[place] = time[place - 1];
      load[place] = load[place - 1];
    }
    time[step + 1] = at;
  }

  #remove(resource: number, step: number): void {
    const time = this.#time;
    const load = this.#load;
    for (const end = --this.#end[resource]; step < end; step++) {
      time[step] = time[step + 1];
      load[step] = load[step + 1];
    }
  }
}
