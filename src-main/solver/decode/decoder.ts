import { MAX_TIME, type Problem, type Schedule } from '../problem/problem.ts';
import { finishFrom, readyTime } from '../problem/timing.ts';
import { Profile } from './profile.ts';

/** The serial scheme: each task in turn starts as early as its links and the tasks before it allow. */
export interface Decoder {
  /** `order` must be precedence-feasible. The next call overwrites the result. */
  decode(order: Int32Array): Schedule;
  /**
   * The units in use during the tick from `time`, in the last schedule. It is asked in order to learn whether a task that
   * ends then left room for another, so a resource that never holds two tasks may always count as full.
   */
  loadAt(resource: number, time: number): number;
}

export function createDecoder(problem: Problem): Decoder {
  return new StepDecoder(problem);
}

/** Handles every problem, at a cost that does not depend on the horizon. */
export class StepDecoder implements Decoder {
  readonly #problem: Problem;
  readonly #profile: Profile;
  readonly #schedule: Schedule;
  readonly #pinned: Int32Array;

  constructor(problem: Problem, profile = new Profile(problem.capacity, problem.demands.resource)) {
    this.#problem = problem;
    this.#profile = profile;
    this.#schedule = { start: new Int32Array(problem.size), finish: new Int32Array(problem.size), makespan: 0 };
    this.#pinned = problem.topological.filter((task) => problem.pinned[task]);
  }

  decode(order: Int32Array): Schedule {
    const { size, pinned, release } = this.#problem;
    const schedule = this.#schedule;
    schedule.makespan = 0;
    this.#profile.clear();
    for (let place = 0; place < this.#pinned.length; place++) {
      this.#place(this.#pinned[place], release[this.#pinned[place]]);
    }
    for (let place = 0; place < size && schedule.makespan < MAX_TIME; place++) {
      const task = order[place];
      if (!pinned[task]) this.#place(task, this.earliestStart(task));
    }
    return schedule;
  }

  loadAt(resource: number, time: number): number {
    return this.#profile.loadAt(resource, time);
  }

  protected earliestStart(task: number): number {
    return this.#profile.firstFit(this.#problem, task, readyTime(this.#problem, this.#schedule, task));
  }

  #place(task: number, start: number): void {
    const { first, resource, units } = this.#problem.demands;
    const schedule = this.#schedule;
    const finish = finishFrom(this.#problem, task, start);
    schedule.start[task] = start;
    schedule.finish[task] = finish;
    if (finish > schedule.makespan) schedule.makespan = Math.min(finish, MAX_TIME);
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      this.#profile.book(resource[demand], units[demand], start, finish);
    }
  }
}
