// A destructive bound: suppose that the project ends by some time, and look for a contradiction.
import { Profile } from '../decode/profile.ts';
import { hasChoices } from '../problem/choices.ts';
import { earlySchedule, lowerBoundOf } from '../problem/critical-path.ts';
import { endMirrorAt, MIRROR, mirrored } from '../problem/mirror.ts';
import type { Problem, Schedule } from '../problem/problem.ts';
import { afterLeave, finishFrom, readyTime } from '../problem/timing.ts';
import { Bottlenecks } from './bottlenecks.ts';
import { pooledBound } from './pools.ts';
import { relaxed } from './relaxed.ts';

/** The tasks, links and demands that all sweeps together may visit. It keeps the bound cheap at any size. */
const EFFORT = 800_000;
const MAX_SWEEPS = 12;

/** No schedule is shorter than this, whoever is chosen. It is cheap enough for every edit. */
export function quickBound(given: Problem, problem = relaxed(given)): number {
  const early = earlySchedule(problem);
  const bound = lowerBoundOf(problem, early);
  return hasChoices(given) ? pooledBound(given, problem, early, bound) : bound;
}

/** The same, raised by a search. `feasible` is the makespan of a schedule that exists. */
export function provenBound(given: Problem, feasible: number): number {
  const problem = relaxed(given);
  let bound = quickBound(given, problem);
  if (bound >= feasible || feasible >= MIRROR) return bound;
  const sweeps = EFFORT / (problem.size + problem.predecessors.task.length + problem.demands.units.length);
  const trials = Math.min(32 - Math.clz32(feasible - bound), Math.ceil(sweeps / 2));
  const windows = new Windows(problem, Math.min(MAX_SWEEPS, Math.ceil(sweeps / trials / 2)));
  for (let trial = 0, open = feasible; trial < trials && bound < open; trial++) {
    const end = (bound + open - 1) >> 1;
    if (windows.refute(end)) bound = end + 1;
    else open = end;
  }
  return bound;
}

/** The earliest that each task can be, forward and in the mirror. One side's earliest is the other's latest. */
class Windows {
  readonly #sides: { problem: Problem; early: Schedule }[];
  readonly #sweeps: number;
  readonly #profile: Profile;
  readonly #bottlenecks: Bottlenecks;

  constructor(problem: Problem, sweeps: number) {
    this.#sides = [problem, mirrored(problem)].map((side) => ({
      problem: side,
      early: { start: new Int32Array(problem.size), finish: new Int32Array(problem.size), makespan: 0 },
    }));
    this.#sweeps = sweeps;
    this.#profile = new Profile(problem.capacity, problem.demands.resource);
    this.#bottlenecks = new Bottlenecks(problem);
  }

  /** True only if no schedule ends by `end`, which must be no less than the critical path. */
  refute(end: number): boolean {
    const [forward, backward] = this.#sides;
    endMirrorAt(backward.problem, end);
    for (const { problem, early } of this.#sides) {
      for (const task of problem.topological) {
        early.start[task] = problem.pinned[task] ? problem.release[task] : readyTime(problem, early, task);
        early.finish[task] = finishFrom(problem, task, early.start[task]);
      }
    }
    for (let sweep = 0, moved = true; moved && sweep < this.#sweeps; sweep++) {
      moved = false;
      for (const { problem, early } of this.#sides) {
        const outcome = this.#narrow(problem, early, early === forward.early ? backward.early : forward.early);
        if (outcome === 'empty') return true;
        moved ||= outcome === 'moved';
      }
    }
    return this.#bottlenecks.overflow(
      forward.early.start,
      backward.early.start.map((start) => MIRROR - start),
    );
  }

  /**
   * A task must be running from its latest start to its earliest finish. This pushes every task past its predecessors,
   * and past the times at which such parts of other tasks leave it no room.
   */
  #narrow(problem: Problem, early: Schedule, reverse: Schedule): 'empty' | 'moved' | 'settled' {
    const { capacity, duration, pinned } = problem;
    const { first, resource, units } = problem.demands;
    const profile = this.#profile;
    const bookCompulsoryPart = (task: number, sign: number) => {
      const latest = MIRROR - reverse.finish[task];
      for (let demand = first[task]; latest < early.finish[task] && demand < first[task + 1]; demand++) {
        profile.book(resource[demand], sign * units[demand], latest, early.finish[task]);
      }
    };
    profile.clear();
    for (let task = 0; task < problem.size; task++) bookCompulsoryPart(task, 1);
    let moved = false;
    for (const task of problem.topological) {
      if (pinned[task]) continue;
      bookCompulsoryPart(task, -1);
      let start = Math.max(early.start[task], readyTime(problem, early, task));
      for (let demand = first[task]; demand < first[task + 1]; demand++) {
        const limit = capacity[resource[demand]] - units[demand];
        const finish = finishFrom(problem, task, start);
        start = afterLeave(problem, task, profile.firstRoom(resource[demand], limit, start, finish, duration[task]));
      }
      if (start > MIRROR - reverse.finish[task]) return 'empty';
      moved ||= start > early.start[task];
      early.start[task] = start;
      early.finish[task] = finishFrom(problem, task, start);
      bookCompulsoryPart(task, 1);
    }
    return moved ? 'moved' : 'settled';
  }
}
