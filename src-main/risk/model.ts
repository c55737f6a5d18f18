import { calendarOf } from '../../src-shared/model/calendar.ts';
import { deviationOf, type Policy, type Project } from '../../src-shared/model/project.ts';
import { NO_SPANS, spansOf, unionOf, workIn, type Pair } from '../../src-shared/model/spans.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';
import { compileLinks } from '../planning/compile-links.ts';
import type { Compiled } from '../planning/compile.ts';
import { actualStart, isAhead, stageOf, type Progress } from '../planning/progress.ts';
import { compileRest } from '../planning/resume.ts';
import { createDecoder } from '../solver/decode/decoder.ts';
import { NONE, reverseLinks, type Links, type Problem, type Schedule } from '../solver/problem/problem.ts';
import { keyOf, logSpreadOf, type Adjusted } from './draws.ts';
import { adjustedDraws } from './learnt-draws.ts';
import { targetsOf, type Target } from './targets.ts';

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
  | 'size'
  | 'release'
  | 'pinned'
  | 'predecessors'
  | 'successors'
  | 'demands'
  | 'capacity'
  | 'leaveOf'
  | 'leaves'
  | 'elapsed'
> {
  policy: Policy;
  /** As the plan has it: there, events hold their resources, and running tasks last what is reported. */
  problem: Problem;
  planned: Schedule;
  order: Int32Array;
  finishLinks: FinishLink[];
  /** Every link to the finish of a task that has yet to finish, listed at that task and at its predecessor. */
  holds: Links;
  held: Links;
  targets: Target[];
  /** The work that is left at even odds: an estimate, a running task's remainder, a wait's calendar ticks, or 0. */
  median: Float64Array;
  /** The standard deviation of the logarithm of that work. */
  logSpread: Float64Array;
  /** How the project's record changes the draws. Decisions in a run still go by `median` and `logSpread`. */
  adjusted?: Adjusted;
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
  const { size, duration, deviation, release, pinned, predecessors, successors, capacity, elapsed } = problem;
  const calendar = calendarOf(project);
  const floor = (progress?.floor ?? 0) / tick;
  const median = Float64Array.from(duration, (ticks, task) => elapsed?.length[task] || ticks);
  const resume = new Float64Array(size);
  const { demands, leaveOf, leaves } = withEventsAsLeave(compiled);

  for (let task = 0; task < size; task++) {
    if (!pinned[task]) continue;
    const finish = release[task] + duration[task];
    resume[task] = compiled.events.has(task) ? release[task] : Math.min(floor, finish);
    // The solver's pinned span includes the leave. A drawn remainder has another length, so it needs the leave apart.
    median[task] = workIn(leaves[leaveOf[task]] ?? NO_SPANS, resume[task], finish);
  }
  const policy = project.settings.policy ?? 'plan';
  const holds = holdsOf(compiled, policy);
  const spreadOf = (work: number, task: number) =>
    logSpreadOf(work, elapsed?.length[task] ? deviationOf(network.tasks[task]) / tick : deviation[task]);
  const logSpread = median.map(spreadOf);

  return {
    ...{ elapsed, size, release, pinned, predecessors, successors, demands, capacity, leaveOf, leaves },
    policy,
    problem,
    planned: createDecoder(problem).decode(order),
    order,
    holds,
    held: reverseLinks(holds),
    finishLinks: finishLinksOf(compiled),
    targets: targetsOf(project, compiled),
    median,
    logSpread,
    adjusted: adjustedDraws(project, network.tasks, logSpread, ({ id }) => progress?.running?.has(id) ?? false),
    key: Int32Array.from(network.tasks, ({ id }) => keyOf(id)),
    resume,
    floor,
    milestones: Int32Array.from(pinned.keys()).filter(
      (task) => network.tasks[task].estimate === 0 && isAhead(placement, network.tasks[task].id),
    ),
    earliestDay: Int32Array.from(network.tasks, ({ id }, task) => {
      const event = compiled.events.get(task);
      if (event) return event.start / calendar.minutesPerDay;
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

/** In a run, an event holds nobody. Work that cannot go on beside it stops for it, as it does for leave. */
function withEventsAsLeave({
  problem,
  leave,
  events,
  placement,
  tick,
}: Compiled): Pick<Problem, 'demands' | 'leaveOf' | 'leaves'> {
  const { size, pinned, release, duration, capacity, demands } = problem;
  const units = demands.units.slice();
  const attended = Array.from(capacity, (): { span: Pair; units: number }[] => []);
  for (const event of events.keys()) {
    for (let demand = demands.first[event]; demand < demands.first[event + 1]; demand++) {
      attended[demands.resource[demand]].push({
        span: [release[event], release[event] + duration[event]],
        units: units[demand],
      });
      units[demand] = 0;
    }
  }
  const [leaveOf, leaves, entries] = [problem.leaveOf.slice(), [...problem.leaves], new Map<string, number>()];
  for (let task = 0; task < size; task++) {
    const isRunning = pinned[task] && !events.has(task) && release[task] + duration[task] > placement.floor / tick;
    if (!isRunning && (pinned[task] || events.size === 0)) continue;
    const own = Array.from(demands.resource.subarray(demands.first[task], demands.first[task + 1]), (resource, at) => ({
      resource,
      spare: capacity[resource] - units[demands.first[task] + at],
    }));
    const key = JSON.stringify(own);
    if (!entries.has(key)) {
      const stops = own.flatMap(({ resource, spare }) =>
        attended[resource].filter((event) => event.units > spare).map(({ span }) => span),
      );
      const off = unionOf([...own.map(({ resource }) => leave[resource]), spansOf(stops)]);
      entries.set(key, off.length > 0 ? leaves.push(off) - 1 : NONE);
    }
    leaveOf[task] = entries.get(key) ?? NONE;
  }
  return { demands: { ...demands, units }, leaveOf, leaves };
}

/**
 * A link from the start of a waiting task is left out: a run knows only when that resumes, and the forecast has kept it.
 * Under `plan` a lead starts its task on an expectation. If the task is to outlast its predecessor, it also cannot finish
 * before it, or no overrun of the predecessor would reach what follows.
 */
function holdsOf({ network: { tasks, predecessors }, placement, events, tick }: Compiled, policy: Policy): Links {
  const holds = predecessors.map((links, task) => {
    const { id, estimate, elapsed } = tasks[task];
    if (events.has(task) || stageOf(placement, id) === 'closed') return [];
    const startsOnExpectation = policy === 'plan' && isAhead(placement, id) && !elapsed;
    return links.flatMap((link) => {
      const { from, type, lag } = link;
      if (type === 'FS')
        return startsOnExpectation && lag < 0 && estimate + lag >= 0 ? { from, type: 'FF' as const, lag: 0 } : [];
      if (type === 'SS' || (type === 'SF' && placement.waiting.has(tasks[from].id))) return [];
      return { ...link, lag: lag > 0 && placement.skipped?.has(tasks[from].id) ? 0 : lag / tick };
    });
  });
  const links = compileLinks(holds);
  // A run asks only whether a lag in calendar days is a lead.
  links.elapsed?.forEach((ticks, link) => ticks < 0 && (links.lag[link] = ticks));
  return links;
}

/** A lag in calendar days is taken as working days here, which is never shorter. */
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
