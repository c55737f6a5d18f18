// Tasks and resources are indexes, and times are whole ticks. A problem is plain data, so it can be posted to a worker.
import type { Spans } from '../../../src-shared/model/spans.ts';
import type { Choices } from './choices.ts';
import type { Elapsed } from './elapsed.ts';

/** The bits of a link's type. With neither, it runs from finish to start. */
export const FROM_START = 1;
export const TO_FINISH = 2;

export const NONE = -1;

/** No schedule runs past this, which keeps every sum of times inside 32 bits. */
export const MAX_TIME = 2 ** 30;

/** The links of task `i` are those from `first[i]` up to `first[i + 1]`; `task` is the other end. */
export interface Links {
  first: Int32Array;
  task: Int32Array;
  type: Uint8Array;
  lag: Int32Array;
  /** For each link, its lag in calendar ticks, or 0 if that is in working time. See `Elapsed`. */
  elapsed?: Int32Array;
}

/** Laid out like `Links`. A task with no duration has none. */
export interface Demands {
  first: Int32Array;
  resource: Int32Array;
  units: Int32Array;
}

export interface Problem {
  size: number;
  /** Ticks of work, without the leave that the task stretches over. */
  duration: Int32Array;
  deviation: Float64Array;
  /** The earliest start. */
  release: Int32Array;
  /**
   * 1 for a task that starts at its release and lasts its duration, whatever its resources allow. It has no
   * predecessors and no leave.
   */
  pinned: Uint8Array;
  predecessors: Links;
  successors: Links;
  /** Each task after all its predecessors. */
  topological: Int32Array;
  demands: Demands;
  capacity: Int32Array;
  /** What one unit of each resource is worth, for adding up demands on different resources. */
  unitSize: Int32Array;
  /** For each task, its entry in `leaves`, or `NONE`. */
  leaveOf: Int32Array;
  /** The joint leave of each set of resources that some task uses. */
  leaves: Spans[];
  /**
   * By when each task should finish, or `MAX_TIME`. No schedule is refused for it: a search makes the summed lateness as
   * small as it can first, and floats end there.
   */
  deadline?: Int32Array;
  elapsed?: Elapsed;
  choices?: Choices;
}

export interface Schedule {
  start: Int32Array;
  finish: Int32Array;
  /** `MAX_TIME` if the schedule ran past it, and then the other fields mean nothing. */
  makespan: number;
}

/** The same links, listed at their other end. */
export function reverseLinks(links: Links): Links {
  const size = links.first.length - 1;
  const count = links.task.length;
  const first = new Int32Array(size + 1);
  for (let link = 0; link < count; link++) first[links.task[link] + 1]++;
  for (let task = 0; task < size; task++) first[task + 1] += first[task];
  const reversed: Links = {
    first,
    task: new Int32Array(count),
    type: new Uint8Array(count),
    lag: new Int32Array(count),
  };
  if (links.elapsed) reversed.elapsed = new Int32Array(count);
  const next = first.slice();
  for (let task = 0; task < size; task++) {
    for (let link = links.first[task]; link < links.first[task + 1]; link++) {
      const place = next[links.task[link]]++;
      reversed.task[place] = task;
      reversed.type[place] = links.type[link];
      reversed.lag[place] = links.lag[link];
      if (reversed.elapsed && links.elapsed) reversed.elapsed[place] = links.elapsed[link];
    }
  }
  return reversed;
}

/** The tasks that use each resource, in the order of `tasks`, with the units that they take. */
export function usersOf({ demands, capacity }: Problem, tasks: Int32Array): { tasks: number[]; units: number[] }[] {
  const users = Array.from(capacity, () => ({ tasks: [] as number[], units: [] as number[] }));
  for (const task of tasks) {
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      const user = users[demands.resource[demand]];
      user.tasks.push(task);
      user.units.push(demands.units[demand]);
    }
  }
  return users;
}

/** The sum of how far tasks finish past their deadlines. Choosing people who never finish is later than any such sum. */
export function latenessOf({ size, deadline, choices }: Problem, { finish, makespan }: Schedule): number {
  if (choices && makespan > choices.horizon) return size * MAX_TIME;
  let sum = 0;
  for (let task = 0; deadline && task < size; task++) sum += Math.max(0, finish[task] - deadline[task]);
  return sum;
}

/** Whether nothing is tied to a date, so that the problem reads the same with time reversed. */
export function isReversible({ release, pinned, leaves, elapsed }: Problem): boolean {
  return !elapsed && leaves.length === 0 && !pinned.includes(1) && release.every((time) => time === 0);
}

/** Whether every link keeps its successor from starting until the predecessor is done. */
export function hasOnlyForwardLinks({ predecessors: { type, lag } }: Problem): boolean {
  return type.every((bits, link) => bits === 0 && lag[link] >= 0);
}

/** The textbook problem: finish-to-start links without lags, and nothing tied to a date. */
export function isPlain(problem: Problem): boolean {
  return isReversible(problem) && hasOnlyForwardLinks(problem) && problem.predecessors.lag.every((lag) => lag === 0);
}
