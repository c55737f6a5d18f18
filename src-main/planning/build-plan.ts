import { calendarOf } from '../../src-shared/model/calendar.ts';
import { conflictsOf } from '../../src-shared/model/conflicts.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import { datesOf, promiseDateOf, type Plan, type PlannedTask, type StartCause } from '../../src-shared/model/plan.ts';
import { LINK_TYPES, type Project, type Settings } from '../../src-shared/model/project.ts';
import { lastAtWork } from '../../src-shared/model/spans.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';
import { endsOnDaysOff } from '../../src-shared/model/wait-ends.ts';
import { quickBound } from '../solver/bounds/lower-bound.ts';
import { analyse, type Analysis } from '../solver/chains/analysis.ts';
import { createDecoder } from '../solver/decode/decoder.ts';
import { earlySchedule, lowerBoundOf, referenceOf } from '../solver/problem/critical-path.ts';
import { NONE, type Schedule } from '../solver/problem/problem.ts';
import { linkBound } from '../solver/problem/timing.ts';
import { policyOf, type Compiled } from './compile.ts';
import { withoutEventChoices } from './event-people.ts';
import { stageOf, type Progress } from './progress.ts';
import { compileRest, withCandidates, type Rest } from './resume.ts';

/** The plan that a valid project's activity list stands for. With `progress`, it is a forecast of what is left. */
export function buildPlan(project: Project, schedule: Plan['schedule'] = 'active', progress?: Progress): Plan {
  const compiled = compileRest(project, progress);
  const { problem, tick, network, order } = compiled;
  const horizon = horizonMinutes(project);
  const analysis = analyse(problem, order, {
    ...policyOf(project.settings),
    classic: schedule === 'classic',
    horizon: horizon / tick,
  });
  if (!analysis) throw pastHorizon('The plan');
  const makespan = analysis.schedule.makespan * tick;
  const projectBuffer = analysis.projectBuffer * tick;
  if (makespan + projectBuffer > horizon) throw pastHorizon('With its project buffer, the plan');

  const ids = network.tasks.map(({ id }) => id);
  const idOf = (task: number) => ids[task];
  const tasks = ids.map((_, task) => plannedTask(project, compiled, analysis, task));
  if (progress) explainProgress(project, compiled, tasks);
  for (const event of compiled.events.keys()) tasks[event].cause = { kind: 'event' };
  const early = earlySchedule(problem);
  const calendar = calendarOf(project);
  const stage = (id: string) => stageOf(compiled.placement, id);
  if (hasWaits(compiled)) {
    const knownEnd = (id: string) => (stage(id) === 'ahead' ? undefined : (progress?.running?.get(id)?.over ?? null));
    for (const [task, over] of endsOnDaysOff(network, tasks, calendar, knownEnd)) tasks[task].over = over;
  }
  // A closing wait may end on a day off, and a milestone that its date holds on the morning after the last working time.
  const finishDate = tasks
    .filter(({ finish }) => finish === makespan)
    .map((task) => datesOf(task, calendar).finishDate)
    .reduce(later, calendar.finishDate(makespan));
  return {
    schedule,
    makespan,
    projectBuffer,
    reference: referenceOf(problem, early) * tick,
    lowerBound: boundOf(project, progress, compiled, early),
    startDate: calendar.startDate(0),
    finishDate,
    promiseDate: promiseDateOf({ makespan, finishDate }, projectBuffer, calendar),
    criticalChain: analysis.criticalChain.map(idOf),
    // Released JSON lists the finished feeders of a committed project's forecast.
    feedingChains: analysis.feeders
      .filter(({ last }) => !project.progress || stage(ids[last]) !== 'closed')
      .map((feeder) => ({
        last: ids[feeder.last],
        feeds: feeder.feeds === NONE ? null : ids[feeder.feeds],
        buffer: feeder.buffer * tick,
        needed: feeder.needed * tick,
      })),
    order: Array.from(order, idOf),
    tasks,
    conflicts: hasFixedDates(project, compiled) ? conflictsOf(project, tasks, stage) : [],
  };
}

/** A bound on the makespan, whoever is chosen. `rest` and its `early` schedule save work for a caller that has them. */
export function boundOf(project: Project, progress?: Progress, rest?: Rest, early?: Schedule): number {
  const open = withoutEventChoices(project, progress);
  if (open !== project) return boundOf(open, progress);
  const { problem, tick } = withCandidates(project, rest ?? compileRest(project, progress));
  return (
    (problem.choices
      ? quickBound(problem)
      : lowerBoundOf(problem, (problem === rest?.problem && early) || earlySchedule(problem))) * tick
  );
}

/** One that is under way has a known end, so the problem lacks it. */
function hasWaits({ problem, network }: Compiled): boolean {
  return problem.elapsed !== undefined || network.tasks.some(({ elapsed }) => elapsed);
}

function hasFixedDates({ tasks }: Project, { problem }: Compiled): boolean {
  return problem.deadline !== undefined || tasks.some(({ on }) => on);
}

/** Where `buildPlan` would end the work, at a fraction of its cost. */
export function endOfPlan(project: Project, progress: Progress): Pick<Plan, 'makespan' | 'finishDate'> {
  const compiled = compileRest(project, progress);
  const { problem, tick, order } = compiled;
  const { makespan } = createDecoder(problem).decode(order);
  // The whole plan knows whether a closing wait or milestone falls on a later day, and refuses what is too long.
  const mayBeHeld = problem.release.some((release, task) => release === makespan && problem.duration[task] === 0);
  if (mayBeHeld || hasWaits(compiled) || makespan * tick > horizonMinutes(project))
    return buildPlan(project, 'active', progress);
  return { makespan: makespan * tick, finishDate: calendarOf(project).finishDate(makespan * tick) };
}

export { latenessOf } from '../../src-shared/model/conflicts.ts';

/** What a search minimises next, in working minutes. */
export function objectiveOf(
  plan: Pick<Plan, 'makespan' | 'projectBuffer'>,
  { objective }: Pick<Settings, 'objective'>,
): number {
  return objective === 'makespan' ? plan.makespan : plan.makespan + plan.projectBuffer;
}

function plannedTask(project: Project, compiled: Compiled, analysis: Analysis, task: number): PlannedTask {
  const { problem, tick, network, leave } = compiled;
  const start = analysis.schedule.start[task];
  const { cause, from } = startCause(project, compiled, analysis, task);
  const planned: PlannedTask = {
    id: network.tasks[task].id,
    start: start * tick,
    finish: analysis.schedule.finish[task] * tick,
    cause,
    freeFloat: analysis.freeFloat[task] * tick,
    float: analysis.float[task] * tick,
  };
  if (analysis.fedBy[task] !== NONE) planned.fedBy = network.tasks[analysis.fedBy[task]].id;
  if (from < start) {
    const { first, resource } = problem.demands;
    const away = resource.subarray(first[task], first[task + 1]).find((one) => lastAtWork(leave[one], start) < start);
    if (away !== undefined) planned.waitsForLeave = project.resources[away].id;
  }
  return planned;
}

/** What holds a task, and the tick from which that lets it start. */
function startCause(
  { resources }: Project,
  { problem, tick, network }: Compiled,
  { schedule, active, cause }: Analysis,
  task: number,
): { cause: StartCause; from: number } {
  const other = cause.task[task];
  const via = cause.via[task];
  if (schedule.start[task] > active.start[task]) return { cause: { kind: 'lateStart' }, from: schedule.start[task] };
  if (other === NONE) {
    const from = problem.release[task];
    return { cause: { kind: from === 0 ? 'projectStart' : 'date' }, from };
  }
  const { id } = network.tasks[other];
  if (via < 0) {
    return { cause: { kind: 'resource', task: id, resource: resources[~via].id }, from: schedule.finish[other] };
  }
  const { type, lag, elapsed } = problem.predecessors;
  return {
    cause: {
      kind: 'link',
      task: id,
      type: LINK_TYPES[type[via]],
      ...(elapsed?.[via] ? { lag: elapsed[via] * tick, elapsed: true } : { lag: lag[via] * tick }),
    },
    from: linkBound(problem, schedule, task, via),
  };
}

/** To the solver, a reported start and the status date are release times like any other. */
function explainProgress(project: Project, { network, placement, releasedBy }: Compiled, tasks: PlannedTask[]): void {
  const calendar = calendarOf(project);
  tasks.forEach((task, index) => {
    const [pin, waiting] = [placement.pinned.get(task.id), placement.waiting.get(task.id)];
    const [date, link] = [network.notBefore[index], releasedBy.get(index)];
    const isReleased = task.cause.kind === 'date' || task.cause.kind === 'projectStart';
    if (pin?.gaps) task.gaps = pin.gaps;
    if (waiting) [task.resumes, task.start] = [task.start, waiting.start];
    if (pin) task.cause = { kind: pin.morning ? 'date' : 'reported' };
    else if (isReleased && link)
      task.cause = {
        kind: 'link',
        task: tasks[link.from].id,
        type: link.type,
        lag: link.lag,
        ...(link.elapsed && { elapsed: true }),
      };
    else if (isReleased && waiting) task.cause = { kind: waiting.paused ? 'paused' : 'reported' };
    else if (task.cause.kind === 'date' && !(date && calendar.startOf(date) >= placement.floor))
      task.cause = { kind: 'statusDate' };
  });
}

function later(a: string, b: string): string {
  return a > b ? a : b;
}

function pastHorizon(subject: string): InputError {
  return new InputError(`${subject} runs past the limit of ${LIMITS.horizonYears} years. Shorten or split it.`, {
    kind: 'limit',
  });
}
