import { calendarOf } from '../../src-shared/model/calendar.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { unionOf, workIn, type Spans } from '../../src-shared/model/spans.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';
import type { Compiled } from '../planning/compile.ts';
import { actualStart, isAhead, type Progress } from '../planning/progress.ts';
import { compileRest } from '../planning/resume.ts';
import { NONE, type Problem } from '../solver/problem/problem.ts';
import { keyOf, logSpreadOf } from './draws.ts';

/** A link to the finish of a running task. It does not bind in the forecast, so the problem lacks it, but it may in a run. */
export interface FinishLink {
  /** `NONE` if the time that it runs from is known, and then `lag` counts from 0. */
  from: number;
  to: number;
  fromStart: boolean;
  lag: number;
}

/** All that a simulation needs, as plain data for a worker. Times are ticks, and need not be whole. */
export interface Model extends Pick<
  Problem,
  'size' | 'release' | 'pinned' | 'predecessors' | 'successors' | 'demands' | 'capacity' | 'leaveOf' | 'leaves'
> {
  order: Int32Array;
  finishLinks: FinishLink[];
  /** The work that is left at even odds: an estimate, a running task's remainder, or 0. */
  median: Float64Array;
  /** The standard deviation of the logarithm of that work. */
  logSpread: Float64Array;
  /** Made from the task's id, so that a task gets the same draws in every version of its project. */
  key: Int32Array;
  /** When a pinned task goes on or, if it has no work left, when it finished. */
  resume: Float64Array;
  /** The end of the status date. */
  floor: number;
  /** The milestones that have not been reached. */
  milestones: Int32Array;
  /** For each task, the first working day on which it can count as finished: a milestone may fall at its day's start. */
  earliestDay: Int32Array;
  /** No result is reported as later than this. */
  horizon: number;
  /** Working minutes in a tick. */
  tick: number;
  ticksPerDay: number;
  correlation: number;
  seed: number;
}

/** Tasks are indexed as in the project's network. With `progress`, it models what is left. */
export function modelOf(project: Project, progress?: Progress): Model {
  const compiled = compileRest(project, progress);
  const { problem, tick, network, order, placement } = compiled;
  const { size, duration, deviation, release, pinned, predecessors, successors, demands, capacity } = problem;
  const calendar = calendarOf(project);
  const floor = (progress?.floor ?? 0) / tick;
  const median = Float64Array.from(duration);
  const resume = new Float64Array(size);
  const leaveOf = problem.leaveOf.slice();
  const leaves: Spans[] = [...problem.leaves];

  for (let task = 0; task < size; task++) {
    if (!pinned[task]) continue;
    const finish = release[task] + duration[task];
    resume[task] = Math.min(floor, finish);
    median[task] = finish - resume[task];
    if (median[task] === 0) continue;
    // The solver's pinned span includes the leave. A drawn remainder has another length, so it needs the leave apart.
    const resources = demands.resource.subarray(demands.first[task], demands.first[task + 1]);
    const leave = unionOf(Array.from(resources, (resource) => compiled.leave[resource]));
    median[task] = workIn(leave, floor, finish);
    leaveOf[task] = leave.length > 0 ? leaves.push(leave) - 1 : NONE;
  }

  return {
    ...{ size, release, pinned, predecessors, successors, demands, capacity, leaveOf, leaves },
    order,
    finishLinks: finishLinksOf(compiled),
    median,
    logSpread: median.map((work, task) => logSpreadOf(work, deviation[task])),
    key: Int32Array.from(network.tasks, ({ id }) => keyOf(id)),
    resume,
    floor,
    milestones: Int32Array.from(pinned.keys()).filter(
      (task) => duration[task] === 0 && isAhead(placement, network.tasks[task].id),
    ),
    earliestDay: Int32Array.from(network.tasks, ({ id }, task) => {
      const [pin, date] = [placement.pinned.get(id), isAhead(placement, id) ? network.notBefore[task] : null];
      const morning = pin
        ? pin.morning
          ? pin.finish
          : 0
        : date && date > project.startDate
          ? calendar.startOf(date)
          : 0;
      return morning / calendar.minutesPerDay;
    }),
    horizon: horizonMinutes(project) / tick,
    tick,
    ticksPerDay: calendar.minutesPerDay / tick,
    correlation: project.settings.correlation,
    seed: project.settings.seed,
  };
}

function finishLinksOf({ network: { tasks, predecessors }, placement, tick }: Compiled): FinishLink[] {
  return tasks.flatMap(({ id }, to) => {
    if (!placement.running?.has(id) || placement.waiting.get(id)?.keepsLinks) return [];
    return predecessors[to]
      .filter(({ type }) => type[1] === 'F')
      .map(({ from, type, lag }) => {
        const start = type[0] === 'S' ? actualStart(placement, tasks[from].id) : undefined;
        const wait = placement.skipped?.has(tasks[from].id) ? Math.min(0, lag) : lag;
        return {
          from: start === undefined ? from : NONE,
          to,
          fromStart: type[0] === 'S',
          lag: ((start ?? 0) + wait) / tick,
        };
      });
  });
}

export function isCertain({ logSpread }: Model): boolean {
  return logSpread.every((spread) => spread === 0);
}
