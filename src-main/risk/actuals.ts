import { calendarOf } from '../../src-shared/model/calendar.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import type { Project, Task } from '../../src-shared/model/project.ts';
import { workIn } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import type { Report, Tracking } from '../../src-shared/model/tracking.ts';
import { ENOUGH_ACTUALS, fitOf, givenEstimate, type Actual, type Lessons } from '../../src-shared/risk/lessons.ts';
import { recordOf } from '../../src-shared/risk/record.ts';
import { lastReports } from '../../src-shared/tracking/news.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';

/** `key` is the same for a task and its copy in a duplicated project. */
export type KeyedActual = Actual & { key: string };

const DRAWN_ACTUALS = 400;
/** A task that starts and ends on a shared day still took some of it. */
const LEAST_DAYS = 0.5;

/**
 * What the project's finished tasks took, without days off and leave, at full focus. Waits and events say nothing of estimates. Reports give dates and not hours, so a task
 * estimated at under a day is left out, and a day on which it was handed over counts half.
 */
export function actualsOf(project: Project): KeyedActual[] {
  const { tracking } = project;
  if (!tracking) return [];
  const calendar = calendarOf(project);
  const { tasks } = networkOf(project.tasks);
  const reports = lastReports(tracking.statuses);
  const estimates = firstEstimates(tracking);
  // Work may be reported from before the project's start.
  const timeOff = new TimeOff(project, [...reports.values()].map(({ started }) => started).sort()[0]);
  const handOvers = handOversOf(project, reports);
  const interrupted = interruptedTasks(tracking);

  return tasks.flatMap((task) => {
    const [report, estimate] = [reports.get(task.id), estimates.get(task.id) ?? 0];
    if (!report?.finished || estimate < 1 || task.estimate === 0 || task.elapsed || task.on || interrupted.has(task.id))
      return [];
    const { started, finished } = report;
    const worked = workIn(timeOff.ofTask(task), calendar.startOf(started), calendar.endOf(finished));
    if (worked <= 0) return [];
    const actual = worked / calendar.minutesPerDay;
    const shared = Number(handOvers.takers.has(task.id)) + Number(handOvers.givers.has(task.id));
    const key = JSON.stringify([task.id, task.name, started, finished]);
    return {
      key,
      name: task.name || task.id,
      estimate,
      actual: Math.max(LEAST_DAYS, actual - shared / 2) * teamOf(project).focusOn(task),
    };
  });
}

/** Those that were ever paused, cancelled or reopened. Their dates do not say how much work they took. */
function interruptedTasks({ statuses }: Tracking): Set<string> {
  const [finished, interrupted] = [new Set<string>(), new Set<string>()];
  for (const report of statuses.flatMap(({ reports }) => reports)) {
    if (report.state || (!report.finished && finished.has(report.task))) interrupted.add(report.task);
    if (report.finished) finished.add(report.task);
  }
  return interrupted;
}

/** Each task's estimate in days, as it was first committed or reported on: a later one has hindsight. 0 for a default. */
function firstEstimates(tracking: Tracking): Map<string, number> {
  const estimates = new Map<string, number>();
  const { statuses } = tracking;
  const moments = [
    ...tracking.baselines.map(({ asOf, scope }) => ({ date: asOf ?? '', scope })),
    ...scopesOf(tracking).flatMap((scope, at) => (statuses[at].change.tasks ? { date: statuses[at].date, scope } : [])),
  ];
  for (const moment of moments.sort((a, b) => a.date.localeCompare(b.date))) {
    const { tasks, calendar } = moment.scope;
    for (const task of tasks) {
      if (estimates.has(task.id)) continue;
      estimates.set(task.id, task.estimateAssumed ? 0 : givenEstimate(task, calendar) / calendar.minutesPerDay);
    }
  }
  return estimates;
}

/** The tasks that ended on the day on which a successor, or the next task of the same person, began; and those next. */
function handOversOf(project: Project, reports: ReadonlyMap<string, Report>) {
  const { tasks, predecessors } = networkOf(project.tasks);
  const people = new Set(project.resources.filter(({ capacity }) => capacity <= 1).map(({ id }) => id));
  const slots = ({ assignments }: Task, date: PlainDate) =>
    assignments
      .filter(({ resource, units }) => people.has(resource) && units > 0.5)
      .map(({ resource }) => `${date} ${resource}`);
  const endedIn = new Map<string, Task[]>();
  for (const task of tasks) {
    const finished = reports.get(task.id)?.finished;
    for (const slot of finished ? slots(task, finished) : []) endedIn.set(slot, [...(endedIn.get(slot) ?? []), task]);
  }

  const [givers, takers] = [new Set<string>(), new Set<string>()];
  tasks.forEach((task, index) => {
    const started = reports.get(task.id)?.started;
    if (!started || task.estimate === 0) return;
    const before = [
      ...predecessors[index].filter(({ type, lag }) => type === 'FS' && lag === 0).map(({ from }) => tasks[from]),
      ...slots(task, started).flatMap((slot) => endedIn.get(slot) ?? []),
    ];
    for (const other of before) {
      if (other === task || other.estimate === 0 || reports.get(other.id)?.finished !== started) continue;
      givers.add(other.id);
      takers.add(task.id);
    }
  });
  return { givers, takers };
}

/** Pools the actuals of several projects. A task that was copied with its project counts once. */
export function lessonsOf(projects: KeyedActual[][]): Lessons {
  const seen = new Set<string>();
  const counted = projects.map((actuals) => actuals.filter(({ key }) => !seen.has(key) && seen.add(key)));
  const all = counted.flat().map(({ key, ...actual }) => actual);
  return {
    ...summaryOf(all),
    projects: counted.filter(({ length }) => length > 0).length,
    record: all.length < ENOUGH_ACTUALS ? null : recordOf(all),
  };
}

export function lessonsFromFile(actuals: Actual[], file: string): Lessons {
  const record = recordOf(actuals);
  return { ...summaryOf(actuals), projects: 0, record: record && { ...record, file: file.slice(0, 255) } };
}

function summaryOf(all: Actual[]): Pick<Lessons, 'count' | 'sample' | 'fit'> {
  const step = Math.ceil(all.length / DRAWN_ACTUALS);
  return { count: all.length, sample: all.filter((_, index) => index % step === 0), fit: fitOf(all) };
}
