import { FROM_START, MAX_TIME, TO_FINISH, type Problem, type Schedule } from './problem.ts';
import { beforeLeave, finishFrom, linkBound, readyTime } from './timing.ts';

/** Every task as early as it could be with no resource limits. */
export function earlySchedule(problem: Problem): Schedule {
  const early = { start: new Int32Array(problem.size), finish: new Int32Array(problem.size), makespan: 0 };
  for (const task of problem.topological) {
    early.start[task] = Math.min(readyTime(problem, early, task), MAX_TIME);
    early.finish[task] = Math.min(finishFrom(problem, task, early.start[task]), MAX_TIME);
    early.makespan = Math.max(early.makespan, early.finish[task]);
  }
  return early;
}

/** How long before the end each task must start, going by links alone. */
export function tails({ size, duration, successors, topological }: Problem): Float64Array {
  const tail = new Float64Array(size);
  for (let place = size - 1; place >= 0; place--) {
    const task = topological[place];
    tail[task] = duration[task];
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      const next = successors.task[link];
      const before = successors.type[link] & FROM_START ? 0 : duration[task];
      const after = tail[next] - (successors.type[link] & TO_FINISH ? duration[next] : 0);
      tail[task] = Math.max(tail[task], before + successors.lag[link] + after);
    }
  }
  return tail;
}

/** The critical path's length, plus one deviation of the critical path with the largest variance. */
export function referenceOf(problem: Problem, early: Schedule): number {
  const { predecessors, deviation } = problem;
  const variance = new Float64Array(problem.size);
  let largest = 0;
  for (const task of problem.topological) {
    const since = beforeLeave(problem, task, early.start[task]);
    for (let link = predecessors.first[task]; link < predecessors.first[task + 1]; link++) {
      if (linkBound(problem, early, task, link) < since) continue;
      variance[task] = Math.max(variance[task], variance[predecessors.task[link]]);
    }
    variance[task] += deviation[task] ** 2;
    if (early.finish[task] === early.makespan) largest = Math.max(largest, variance[task]);
  }
  return early.makespan + Math.sqrt(largest);
}

/** No makespan is under the critical path, or under the time that one resource needs for all its work. */
export function lowerBoundOf({ size, demands, capacity, duration, pinned }: Problem, early: Schedule): number {
  const work = new Float64Array(capacity.length);
  const firstStart = new Int32Array(capacity.length).fill(MAX_TIME);
  for (let task = 0; task < size; task++) {
    if (pinned[task]) continue;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      const resource = demands.resource[demand];
      work[resource] += duration[task] * demands.units[demand];
      firstStart[resource] = Math.min(firstStart[resource], early.start[task]);
    }
  }
  return work.reduce(
    (bound, total, resource) =>
      total > 0 ? Math.max(bound, firstStart[resource] + Math.ceil(total / capacity[resource])) : bound,
    early.makespan,
  );
}
