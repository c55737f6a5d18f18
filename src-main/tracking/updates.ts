import type { ReportInput, Update } from '../../src-shared/api/tracking.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { formatDuration } from '../../src-shared/model/durations.ts';
import { InputError, located, TaskError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { byId, type Scope, type Task } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import type { Report, Status } from '../../src-shared/model/tracking.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';
import { lastReports } from '../../src-shared/tracking/readiness.ts';
import { scopesOf, spliceStatuses } from '../../src-shared/tracking/scopes.ts';
import type { TrackedProject } from './forecast.ts';
import { UNMEASURED, withPoints } from './points.ts';

/**
 * Records a status, or corrects the one of that date. `merge` keeps that status's other reports, and `replace` drops
 * them. Throws for the first report that cannot be true.
 */
export function recordStatus(project: TrackedProject, update: Update, mode: 'merge' | 'replace'): TrackedProject {
  const { tracking } = project;
  const { date } = update;
  const earlier = tracking.statuses.filter((status) => status.date < date);
  const existing = tracking.statuses.find((status) => status.date === date);

  // A status keeps the scope of its time, and one entered late takes that of the next. Only news of a task that the
  // scope lacks brings in a later one.
  const scopes = [...scopesOf(tracking).slice(earlier.length), project];
  const knowsAll = ({ tasks }: Scope) =>
    new Set(tasks.map(({ id }) => id)).isSupersetOf(new Set(update.reports.map(({ task }) => task)));
  const scope = scopes.find(knowsAll) ?? project;

  const [rows, tasks] = [byId(scope.tasks), byId(networkOf(scope.tasks).tasks)];
  const known = lastReports(existing && mode === 'merge' ? [...earlier, existing] : earlier);
  const given = new Map<string, Report>();
  for (const { place, ...input } of update.reports) {
    try {
      const task = tasks.get(input.task);
      const row = rows.get(input.task);
      if (!row) throw new InputError(`There is no task "${input.task}" in this project.`, { kind: 'missing' });
      if (!task) throw new TaskError(row, 'progress', 'is a summary. Report on the tasks under it.');
      if (given.has(task.id)) throw new TaskError(task, 'progress', `is reported twice for ${date}.`);
      given.set(task.id, completeReport(input, task, known.get(task.id), date, scope));
    } catch (error) {
      throw place ? located(error, place) : error;
    }
  }

  const kept = mode === 'merge' ? (existing?.reports ?? []).filter(({ task }) => !given.has(task)) : [];
  const status = { date, reports: [...kept, ...given.values()], scope, point: UNMEASURED };
  const statuses = spliceStatuses(tracking, earlier.length, existing ? 1 : 0, status).map((each) =>
    each.date > date ? withCorrectedStarts(each, existing, given) : each,
  );
  return withStatuses(project, statuses);
}

export function removeStatus(project: TrackedProject, date: PlainDate): TrackedProject {
  const index = project.tracking.statuses.findIndex((status) => status.date === date);
  return index < 0 ? project : withStatuses(project, spliceStatuses(project.tracking, index, 1));
}

/** Measures a new status, and each later one that now has other news to go by. */
function withStatuses(project: TrackedProject, statuses: Status[]): TrackedProject {
  const next = { ...project, tracking: { ...project.tracking, statuses } };
  const before = project.tracking.statuses;
  const first = statuses.findIndex((status, index) => status !== before[index]);
  const newsAt = (all: Status[], date: PlainDate) =>
    Object.fromEntries(
      Array.from(lastReports(all.filter((status) => status.date <= date)), ([id, { reportedOn, ...report }]) => [
        id,
        report,
      ]),
    );
  return withPoints(next, (index) => {
    const { date, point } = statuses[index];
    if (first < 0 || index < first) return false;
    return point === UNMEASURED || !isSame(newsAt(before, date), newsAt(statuses, date));
  });
}

/** Fills in what was left blank from what is already known, and checks the result. */
export function completeReport(
  input: ReportInput,
  task: Task,
  known: Report | undefined,
  date: PlainDate,
  scope: Scope,
): Report {
  const fault = (cause: string) => new TaskError(task, 'progress', cause);
  const calendar = calendarOf(scope);
  const left = formatDuration(input.remaining ?? 0, calendar);
  if ((input.remaining ?? 0) < 0) throw fault(`has a negative remainder, ${left}.`);
  if ((input.remaining ?? 0) > horizonMinutes(scope))
    throw fault(`has ${left} remaining, which is past the limit of a plan.`);
  if (input.finished && input.remaining)
    throw fault(`finished on ${input.finished}, so it cannot have ${left} remaining.`);

  const saysDone = input.remaining === 0 || (input.remaining === null && (known?.finished || task.estimate === 0));
  const finished = input.finished ?? (saysDone ? (known?.finished ?? date) : null);
  const started = input.started ?? known?.started ?? (task.estimate === 0 ? finished : null);
  if (!started) throw fault('has no start date, here or in an earlier update.');
  if (started > date) throw fault(`started on ${started}, after the status date ${date}.`);
  if (finished && finished > date) throw fault(`finished on ${finished}, after the status date ${date}.`);
  if (finished && finished < started) throw fault(`finished on ${finished}, before it started on ${started}.`);
  if (finished) return { task: task.id, started, finished, remaining: 0 };
  if (input.remaining === null) throw fault('is running, so it needs a remaining duration or a finish date.');
  return { task: task.id, started, finished, remaining: input.remaining };
}

/** A later report repeats the start date, so it follows a correction of it. */
function withCorrectedStarts(status: Status, before: Status | undefined, corrected: Map<string, Report>): Status {
  const formerStarts = new Map(before?.reports.map(({ task, started }) => [task, started]));
  const reports = status.reports.map((report) => {
    const { started } = corrected.get(report.task) ?? report;
    const follows = report.started === formerStarts.get(report.task) && started <= (report.finished ?? status.date);
    return follows && started !== report.started ? { ...report, started } : report;
  });
  return reports.some((report, index) => report !== status.reports[index]) ? { ...status, reports } : status;
}

/** All of them or, if one cannot be true, none. */
export function recordUpdates(project: TrackedProject, updates: Update[]): TrackedProject {
  return updates.reduce((sofar, update) => recordStatus(sofar, update, 'merge'), project);
}
