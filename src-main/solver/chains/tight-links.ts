import type { Decoder } from '../decode/decoder.ts';
import { NONE, type Problem, type Schedule } from '../problem/problem.ts';
import { beforeLeave, linkBound } from '../problem/timing.ts';

/**
 * Finds what holds each task of a decoded schedule where it is: the links that bind, and the tasks that end as it
 * starts on a resource that had no room for it. One that ends during the leave just before the start counts too.
 * These tight links never form a cycle, and a task has none only if its release holds it.
 */
export class TightLinks {
  /** What `collect` found. `via` is a place in `predecessors` or, with its bits flipped, a resource. */
  readonly task: number[] = [];
  readonly via: number[] = [];
  readonly schedule: Schedule;
  /** Each task's place in the activity list. */
  readonly place: Int32Array;
  readonly #problem: Problem;
  readonly #decoder: Decoder;
  /** Each resource's demands in topological order, chained through `#nextUse`. People may change between schedules. */
  readonly #firstUse: Int32Array;
  readonly #nextUse: Int32Array;
  #knowsUses = false;
  /** A hash table of demands by resource and finish, chained through `#next`. */
  readonly #buckets: Int32Array;
  readonly #next: Int32Array;
  readonly #owner: Int32Array;
  readonly #canRunBackward: boolean;
  #runsBackward = false;
  #count = 0;

  constructor(problem: Problem, decoder: Decoder) {
    const { size, demands, predecessors } = problem;
    this.#problem = problem;
    this.#decoder = decoder;
    this.schedule = { start: new Int32Array(), finish: new Int32Array(), makespan: 0 };
    this.place = new Int32Array(size);
    this.#firstUse = new Int32Array(problem.capacity.length);
    this.#nextUse = new Int32Array(demands.units.length);
    this.#buckets = new Int32Array(2 ** (32 - Math.clz32(demands.units.length)));
    this.#next = new Int32Array(demands.units.length);
    this.#owner = new Int32Array(demands.units.length);
    for (let task = 0; task < size; task++) this.#owner.fill(task, demands.first[task], demands.first[task + 1]);
    this.#canRunBackward = predecessors.type.some((type, link) => type !== 0 || predecessors.lag[link] < 0);
  }

  /** `schedule` must be the decoder's last, made from `order`. */
  load(order: Int32Array, schedule: Schedule): void {
    const { resource } = this.#problem.demands;
    Object.assign(this.schedule, schedule);
    for (let place = 0; place < order.length; place++) this.place[order[place]] = place;
    this.#buckets.fill(NONE);
    for (let demand = 0; demand < resource.length; demand++) {
      const bucket = this.#bucketOf(resource[demand], schedule.finish[this.#owner[demand]]);
      this.#next[demand] = this.#buckets[bucket];
      this.#buckets[bucket] = demand;
    }
    if (this.#problem.choices) this.#knowsUses = false;
    this.#runsBackward = this.#canRunBackward && this.#hasBackwardLink();
  }

  /** Fills `task` and `via` with the tight links into a task, precedence first, and returns how many there are. */
  collect(task: number): number {
    const problem = this.#problem;
    const { predecessors, demands, capacity } = problem;
    const { finish } = this.schedule;
    this.#count = 0;
    if (problem.pinned[task]) return 0;
    const start = this.schedule.start[task];
    const since = beforeLeave(problem, task, start);
    for (let link = predecessors.first[task]; link < predecessors.first[task + 1]; link++) {
      if (linkBound(problem, this.schedule, task, link) >= since) this.#add(predecessors.task[link], link);
    }
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      const resource = demands.resource[demand];
      const limit = capacity[resource] - demands.units[demand];
      if (since < start) {
        if (!this.#knowsUses) this.#listUses();
        for (let use = this.#firstUse[resource]; use !== NONE; use = this.#nextUse[use]) {
          const other = this.#owner[use];
          if (finish[other] < since || finish[other] > start) continue;
          if (this.#decoder.loadAt(resource, finish[other] - 1) > limit) this.#addHandOver(other, task, resource);
        }
      } else if (this.#decoder.loadAt(resource, start - 1) > limit) {
        for (let entry = this.#buckets[this.#bucketOf(resource, start)]; entry !== NONE; entry = this.#next[entry]) {
          const other = this.#owner[entry];
          if (demands.resource[entry] === resource && finish[other] === start) this.#addHandOver(other, task, resource);
        }
      }
    }
    return this.#count;
  }

  /**
   * While every tight link runs forward in time, none can close a cycle. Otherwise only hand-overs that run forward
   * in the list count, and the serial scheme leaves one of those to every task that waited.
   */
  #addHandOver(from: number, to: number, resource: number): void {
    if (!this.#runsBackward || this.place[from] < this.place[to] || this.#problem.pinned[from]) {
      this.#add(from, ~resource);
    }
  }

  #add(task: number, via: number): void {
    this.task[this.#count] = task;
    this.via[this.#count++] = via;
  }

  #listUses(): void {
    const { size, topological, demands } = this.#problem;
    this.#firstUse.fill(NONE);
    for (let place = size - 1; place >= 0; place--) {
      const task = topological[place];
      for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
        this.#nextUse[demand] = this.#firstUse[demands.resource[demand]];
        this.#firstUse[demands.resource[demand]] = demand;
      }
    }
    this.#knowsUses = true;
  }

  #hasBackwardLink(): boolean {
    const problem = this.#problem;
    const { first, task: from } = problem.predecessors;
    const { start } = this.schedule;
    for (let task = 0; task < problem.size; task++) {
      for (let link = first[task]; link < first[task + 1]; link++) {
        if (start[from[link]] <= start[task]) continue;
        if (linkBound(problem, this.schedule, task, link) >= beforeLeave(problem, task, start[task])) return true;
      }
    }
    return false;
  }

  #bucketOf(resource: number, time: number): number {
    return (Math.imul(time + Math.imul(resource, 0x3779b1), 0x9e3779b1) >>> 10) & (this.#buckets.length - 1);
  }
}
