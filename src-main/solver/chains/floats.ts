import { FROM_START, NONE, TO_FINISH, type Links, type Problem, type Schedule } from '../problem/problem.ts';
import { beforeLeave, finishFrom, shortOfLag, startToFinishBy } from '../problem/timing.ts';
import { loopsOf } from './loops.ts';

/** A schedule with its order fixed: tasks can move, but links and hand-overs hold and the critical chain does not. */
export class Slack {
  readonly #problem: Problem;
  readonly #active: Schedule;
  readonly #critical: Uint8Array;
  readonly #fixed: Uint8Array;
  /** Links and hand-overs, listed at the earlier task. */
  readonly #onward: Links[];
  readonly #sweeps: Int32Array[];

  constructor(problem: Problem, order: Int32Array, active: Schedule, handOvers: Links, critical: Uint8Array) {
    this.#problem = problem;
    this.#active = active;
    this.#critical = critical;
    this.#fixed = fixedTasks(problem, active, handOvers, critical);
    this.#onward = [problem.successors, handOvers];
    // Hand-overs run forward in time and links run forward in the list, so few sweeps in both orders are needed.
    this.#sweeps = [order.toSorted((a, b) => active.start[a] - active.start[b]).reverse(), order.toReversed()];
  }

  /** The latest that a task may finish while the others stand as in `schedule`. */
  finishLimit(task: number, schedule: Schedule): number {
    return this.#limit(task, schedule, 0);
  }

  /** Every task off the chain as late as it can be, and done by its `deadline`, which the active schedule must meet. */
  lateSchedule(deadline?: Int32Array): Schedule {
    const problem = this.#problem;
    const { makespan } = this.#active;
    const late = { start: this.#active.start.slice(), finish: this.#active.finish.slice(), makespan };
    for (let task = 0; task < problem.size; task++) {
      if (!this.#fixed[task]) late.start[task] = late.finish[task] = makespan + 1;
    }
    for (let sweep = 0, moved = true; moved; sweep++) {
      moved = false;
      for (const task of this.#sweeps[sweep % 2]) {
        if (this.#fixed[task]) continue;
        const finishBy = Math.min(this.#limit(task, late, 0), deadline?.[task] ?? makespan);
        const startBy = beforeLeave(problem, task, this.#limit(task, late, FROM_START) + 1) - 1;
        const start = Math.min(startBy, startToFinishBy(problem, task, finishBy));
        if (start >= late.start[task]) continue;
        late.start[task] = start;
        late.finish[task] = finishFrom(problem, task, start);
        moved = true;
      }
    }
    return late;
  }

  /** The chain task that a task precedes or hands a resource to with the least room to spare, or `NONE`. */
  chainTaskFedBy(task: number): number {
    const schedule = this.#active;
    let fed = NONE;
    let least = Infinity;
    for (const links of this.#onward) {
      for (let link = links.first[task]; link < links.first[task + 1]; link++) {
        if (!this.#critical[links.task[link]]) continue;
        const from = links.type[link] & FROM_START ? schedule.start[task] : schedule.finish[task];
        const room = latestEnd(this.#problem, links, link, task, schedule) - from;
        if (room < least) [fed, least] = [links.task[link], room];
      }
    }
    return fed;
  }

  /** The latest time for a task's start (`FROM_START`) or its finish (0), going by what follows from that end. */
  #limit(task: number, schedule: Schedule, end: number): number {
    // A task that is late already has no float, and no less than none.
    const due = end === FROM_START ? undefined : this.#problem.deadline?.[task];
    let limit =
      due === undefined ? schedule.makespan : Math.min(schedule.makespan, Math.max(due, this.#active.finish[task]));
    for (const links of this.#onward) {
      for (let link = links.first[task]; link < links.first[task + 1]; link++) {
        if ((links.type[link] & FROM_START) === end)
          limit = Math.min(limit, latestEnd(this.#problem, links, link, task, schedule));
      }
    }
    return limit;
  }
}

/**
 * The chain and pinned tasks cannot move. Nor can a task that runs before its own predecessor and hands a resource on
 * to it, however indirectly: a delay would go round that loop for ever.
 */
function fixedTasks(problem: Problem, { start }: Schedule, handOvers: Links, critical: Uint8Array): Uint8Array {
  const { size, pinned, successors } = problem;
  const fixed = critical.map((isCritical, task) => isCritical | pinned[task]);
  let loops: Int32Array | undefined;
  for (let task = 0; task < size; task++) {
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      const next = successors.task[link];
      if (start[next] >= start[task]) continue;
      loops ??= loopsOf(successors, handOvers);
      if (loops[next] === loops[task]) fixed[next] = 1;
    }
  }
  return fixed;
}

function latestEnd(problem: Problem, links: Links, link: number, from: number, { start, finish }: Schedule): number {
  const next = links.task[link];
  return shortOfLag(problem, links, link, from, links.type[link] & TO_FINISH ? finish[next] : start[next]);
}
