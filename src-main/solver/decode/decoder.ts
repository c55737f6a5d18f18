import { MAX_TIME, type Problem, type Schedule } from '../problem/problem.ts';
import { afterLeave, finishFrom, readyTime } from '../problem/timing.ts';
import { Profile } from './profile.ts';

/** The serial scheme: each task in turn starts as early as its links and the tasks before it allow. */
export interface Decoder {
  /** `order` must be precedence-feasible. The next call overwrites the result. */
  decode(order: Int32Array): Schedule;
  /** The units in use during the tick from `time`, in the last schedule. */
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

  /** Checks the task's resources in turn, until all of them have room from the same start. */
  protected earliestStart(task: number): number {
    const problem = this.#problem;
    const { capacity, duration } = problem;
    const { first, resource, units } = problem.demands;
    const count = first[task + 1] - first[task];
    let start = readyTime(problem, this.#schedule, task);
    let finish = finishFrom(problem, task, start);
    for (let demand = first[task], agreed = 0; agreed < count;) {
      const limit = capacity[resource[demand]] - units[demand];
      const room = this.#profile.firstRoom(resource[demand], limit, start, finish, duration[task]);
      if (room > start) {
        start = afterLeave(problem, task, room);
        finish = finishFrom(problem, task, start);
        // The profile ignores leave, so this resource must be checked again if the task now meets any.
        agreed = finish === room + duration[task] ? 1 : 0;
      } else agreed++;
      if (++demand === first[task + 1]) demand = first[task];
    }
    return start;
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
