import { Profile } from '../../solver/decode/profile.ts';
import type { Links, Problem, Schedule } from '../../solver/problem/problem.ts';
import { afterLeave, finishFrom, readyTime } from '../../solver/problem/timing.ts';
import type { Model } from '../model.ts';

const SMALL_WINDOW = 200;
/** More than a project has tasks, and few enough that a time times this is still exact. */
const INDEXES = 2 ** 21;

/**
 * Schedules the work that comes next in a run by the serial scheme, in the plan's order. That is a window of tasks: the
 * first that have yet to start, going by their starts in the plan. It counts whole minutes.
 */
export class Replanner {
  /** Known or expected, for every task. The run writes those of the tasks that have started. */
  readonly times: Schedule;
  /** The first `count` are the window's tasks, by their new starts. */
  readonly byStart: Int32Array;
  count = 0;

  readonly #problem: Problem;
  readonly #profile: Profile;
  readonly #planned: Schedule;
  readonly #inPlanOrder: Int32Array;
  readonly #hasStarted: Uint8Array;
  /** Each task's place in the activity list, with the events before all others. */
  readonly #place: Int32Array;
  readonly #byPlace: Int32Array;
  readonly #packed: Float64Array;
  /** How many of `#inPlanOrder` have been taken into the window or passed over. */
  #taken = 0;

  /** `inPlanOrder` holds the tasks to come, by their starts in the plan. `hasStarted` is the run's own record, by task. */
  constructor(
    { problem, planned, order, tick }: Model,
    inPlanOrder: Int32Array,
    hasStarted: Uint8Array,
    window: number,
  ) {
    const { size, pinned, capacity, demands } = problem;
    const inMinutes = (times: Int32Array) => (tick === 1 ? times : times.map((time) => Math.min(time * tick, 2 ** 30)));
    const linksInMinutes = (links: Links) => ({
      ...links,
      lag: inMinutes(links.lag),
      elapsed: links.elapsed && inMinutes(links.elapsed),
    });
    const { elapsed } = problem;
    this.#problem = {
      ...problem,
      duration: inMinutes(problem.duration),
      release: inMinutes(problem.release),
      leaves: problem.leaves.map(inMinutes),
      predecessors: linksInMinutes(problem.predecessors),
      elapsed: elapsed && {
        ...elapsed,
        clock: { ...elapsed.clock, ticksPerDay: elapsed.clock.ticksPerDay * tick },
        length: inMinutes(elapsed.length),
        eveningAfter: inMinutes(elapsed.eveningAfter),
      },
    };
    this.#profile = new Profile(capacity, demands.resource);
    this.#planned = { start: inMinutes(planned.start), finish: inMinutes(planned.finish), makespan: 0 };
    this.times = { start: new Int32Array(size), finish: new Int32Array(size), makespan: 0 };
    this.#inPlanOrder = inPlanOrder;
    this.#hasStarted = hasStarted;
    this.#place = new Int32Array(size);
    order.forEach((task, place) => (this.#place[task] = pinned[task] ? place - size : place));
    this.#byPlace = new Int32Array(window);
    this.#packed = new Float64Array(window);
    this.byStart = new Int32Array(window);
  }

  reset(): void {
    this.times.start.set(this.#planned.start);
    this.times.finish.set(this.#planned.finish);
    this.count = this.#taken = 0;
  }

  /** Begins a new schedule. Running tasks are booked next, and then `place` does the rest. */
  clear(): void {
    this.#profile.clear();
  }

  book(task: number, start: number, finish: number): void {
    const { first, resource, units } = this.#problem.demands;
    for (let demand = first[task]; demand < first[task + 1]; demand++)
      this.#profile.book(resource[demand], units[demand], start, finish);
  }

  place(now: number): void {
    this.#slide();
    const problem = this.#problem;
    const { start, finish } = this.times;
    for (let at = 0; at < this.count; at++) {
      const task = this.#byPlace[at];
      if (!problem.pinned[task]) {
        const ready = afterLeave(problem, task, Math.max(now, readyTime(problem, this.times, task)));
        start[task] = this.#profile.firstFit(problem, task, ready);
        finish[task] = finishFrom(problem, task, start[task]);
      }
      this.book(task, start[task], finish[task]);
    }
    this.#sort(this.byStart, start);
  }

  /** Drops the tasks that have started, and fills up with the plan's next. */
  #slide(): void {
    const [hasStarted, byPlace, byStart] = [this.#hasStarted, this.#byPlace, this.byStart];
    let [kept, count] = [0, 0];
    for (let at = 0; at < this.count; at++) {
      if (!hasStarted[byPlace[at]]) byPlace[kept++] = byPlace[at];
      if (!hasStarted[byStart[at]]) byStart[count++] = byStart[at];
    }
    while (count < byPlace.length && this.#taken < this.#inPlanOrder.length) {
      const task = this.#inPlanOrder[this.#taken++];
      if (!hasStarted[task]) byPlace[count] = byStart[count++] = task;
    }
    this.count = count;
    if (count > kept) this.#sort(byPlace, this.#place);
  }

  /** Fills `tasks` with the window by `key`, and then by place. */
  #sort(tasks: Int32Array, key: Int32Array): void {
    const { count } = this;
    if (count <= SMALL_WINDOW) return sortNearlySorted(tasks, count, key, this.#place);
    // An insertion sort would cost the square of the window, so each key is packed with its index into one number.
    const [packed, byPlace] = [this.#packed.subarray(0, count), this.#byPlace.slice(0, count)];
    for (let at = 0; at < count; at++) packed[at] = key[byPlace[at]] * INDEXES + at;
    packed.sort();
    for (let at = 0; at < count; at++) tasks[at] = byPlace[packed[at] - Math.floor(packed[at] / INDEXES) * INDEXES];
  }
}

/** An insertion sort of the first `count` tasks, by `key` and then by `tie`. */
function sortNearlySorted(tasks: Int32Array, count: number, key: Int32Array, tie: Int32Array): void {
  for (let next = 1; next < count; next++) {
    const task = tasks[next];
    let at = next;
    for (; at > 0 && (key[tasks[at - 1]] - key[task] || tie[tasks[at - 1]] - tie[task]) > 0; at--)
      tasks[at] = tasks[at - 1];
    tasks[at] = task;
  }
}
