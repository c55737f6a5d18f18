import type { ReportInput, Update } from '../../src-shared/api/tracking.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { scaledRemainder } from '../../src-shared/model/day-length.ts';
import { InputError, located, TaskError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { byId, type Project, type Scope } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import type { Report, Status } from '../../src-shared/model/tracking.ts';
import { lastReports, statusesOf } from '../../src-shared/tracking/news.ts';
import { scopesOf, spliceStatuses } from '../../src-shared/tracking/scopes.ts';
import { isTracked, type TrackedProject } from './forecast.ts';
import { UNMEASURED, withPoints } from './points.ts';
import { completeReport, type ReportedTask } from './reports.ts';
import { withReportedPeople } from './reported-people.ts';
import { scopeOfCorrected, scopeOfNew } from './status-scope.ts';

type Mode = 'merge' | 'replace';

/**
 * Records a status, or corrects the one of that date. `merge` keeps that status's other reports, and `replace` drops
 * them. Throws for the first report that cannot be true. The status of `today` is still being written, so it takes the
 * project's scope as it now is. Before the first commit there is one status, which moves on to the latest date.
 */
export function recordStatus<Whole extends Project>(
  given: Whole,
  update: Update,
  mode: Mode,
  today?: PlainDate,
): Whole {
  const project = withReportedPeople(given, update);
  if (!isTracked(project)) return withProgress(project, update, mode);
  const { tracking } = project;
  const { date } = update;
  const [{ asOf }] = tracking.baselines;
  if (asOf && date < asOf) {
    const place = update.reports[0]?.place;
    throw new InputError(`The first commit goes by the status of ${asOf}. Put earlier news into that one.`, { place });
  }
  const index = tracking.statuses.filter((status) => status.date < date).length;
  const existing = tracking.statuses[index]?.date === date ? tracking.statuses[index] : undefined;
  const history = scopesOf(tracking);
  const scopes = [...history.slice(index), project];
  const pastScopes = [...tracking.baselines.map(({ scope }) => scope), ...history.slice(0, index)];
  // A status that has news of a task may keep it after the task has gone, if the history still says what it was.
  const goneTask = (id: string) =>
    pastScopes.findLast(({ tasks }) => tasks.some((task) => task.id === id))?.tasks.find((task) => task.id === id);
  const recorded = new Set(existing?.reports.map(({ task }) => task));
  const reported = update.reports.map(({ task }) => task).filter((id) => !recorded.has(id));

  const own = existing ? scopeOfCorrected(scopes, reported) : scopeOfNew(scopes, reported);
  const isLatest = existing !== undefined && scopes.length === 2 && today !== undefined && date >= today;
  const scope = isLatest ? project : own;
  const [ownTasks, rows] = [byId(own.tasks), byId(scope.tasks)];
  const formerTask = (id: string) =>
    recorded.has(id) ? (ownTasks.get(id) ?? goneTask(id)) : rows.has(id) ? undefined : ownTasks.get(id);
  const minutesPerDay = update.minutesPerDay ?? own.calendar.minutesPerDay;
  let reports = reportsOf(project, { ...update, minutesPerDay }, mode, scope, formerTask);
  if (
    existing &&
    (project === given || !isLatest) &&
    isSameNews(statusesOf(project, scope.calendar.minutesPerDay)[index].reports, reports)
  )
    return project;
  if (isLatest) reports = reports.filter(({ task }) => rows.has(task) || goneTask(task));

  const statuses = spliceStatuses(tracking, index, existing ? 1 : 0, { date, reports, scope, point: UNMEASURED });
  return withStatuses(
    project,
    statuses.map((each) => (each.date > date ? withCorrectedStarts(each, existing, reports) : each)),
  );
}

/** All of them or, if one cannot be true, none. */
export function recordUpdates<Whole extends Project>(project: Whole, updates: Update[], today?: PlainDate): Whole {
  return updates.reduce((sofar, update) => recordStatus(sofar, update, 'merge', today), project);
}

export function removeStatus<Whole extends Project>(project: Whole, date: PlainDate): Whole {
  if (!isTracked(project)) return project.progress?.date === date ? { ...project, progress: undefined } : project;
  const index = project.tracking.statuses.findIndex((status) => status.date === date);
  return index < 0 ? project : withoutUnknownTasks(withStatuses(project, spliceStatuses(project.tracking, index, 1)));
}

function withProgress<Whole extends Project>(project: Whole, update: Update, mode: Mode): Whole {
  const old = project.progress;
  if (old && mode === 'merge' && update.date < old.date) {
    throw new InputError(`Progress is already recorded up to ${old.date}. Give news of that date or a later one.`, {
      place: update.reports[0]?.place,
    });
  }
  const moved = { ...project, progress: old && { ...old, date: update.date } };
  const rows = byId(project.tasks);
  const recorded = (id: string) => (old?.reports.some(({ task }) => task === id) ? rows.get(id) : undefined);
  const reports = reportsOf(moved, update, mode, project, recorded).filter(
    ({ unstarted, finished }) => !unstarted || finished,
  );
  if (old?.date === update.date && isSameNews(old.reports, reports)) return project;
  return { ...project, progress: { date: update.date, reports } };
}

/** The status's reports, with remainders in the scope's minutes. `recorded` finds a task that the scope no longer has. */
function reportsOf(
  project: Project,
  { date, reports: inputs, minutesPerDay }: Update,
  mode: Mode,
  scope: Scope,
  recorded: (id: string) => ReportedTask | undefined,
): Report[] {
  const statuses = statusesOf(project, scope.calendar.minutesPerDay);
  const existing = statuses.find((status) => status.date === date)?.reports ?? [];
  const stored = byTask(existing);
  const before = lastReports(statuses.filter((status) => status.date < date));
  const known = mode === 'merge' ? lastReports(statuses.filter((status) => status.date <= date)) : before;
  const [rows, tasks] = [byId(scope.tasks), byId(networkOf(scope.tasks).tasks)];
  const scale = scope.calendar.minutesPerDay / (minutesPerDay ?? scope.calendar.minutesPerDay);
  // Each change of day length rounds up, so a remainder that comes back as it was shown is not scaled again.
  const inOwnMinutes = (remaining: number | null, old?: Report) => {
    if (remaining === null || remaining <= 0) return remaining;
    const isAsShown = old !== undefined && scaledRemainder(old, 1 / scale).remaining === remaining;
    return isAsShown ? old.remaining : scaledRemainder({ remaining }, scale).remaining;
  };

  const given = new Map<string, Report>();
  for (const { place, ...input } of inputs) {
    try {
      const [task, row] = [tasks.get(input.task) ?? recorded(input.task), rows.get(input.task)];
      if (!task && row) throw new TaskError(row, 'progress', 'is a summary. Report on the tasks under it.');
      if (!task) throw new InputError(`There is no task "${input.task}" in this project.`, { kind: 'missing' });
      if (given.has(task.id)) throw new TaskError(task, 'progress', `is reported twice for ${date}.`);
      const old = stored.get(task.id);
      const sent = { ...input, remaining: inOwnMinutes(input.remaining, old) };
      // The same file may be read twice, and then finds the task reopened already.
      const last =
        input.state === 'reopened' && !known.get(task.id)?.finished ? before.get(task.id) : known.get(task.id);
      const replaced = mode === 'replace' ? old : undefined;
      given.set(
        task.id,
        isEcho(sent, replaced) && (replaced.finished ?? replaced.started) <= date
          ? replaced
          : completeReport(keepingPause(sent, replaced), task, last, date, scope),
      );
    } catch (error) {
      throw place ? located(error, place) : error;
    }
  }
  return [...(mode === 'merge' ? existing.filter(({ task }) => !given.has(task)) : []), ...given.values()];
}

/** A caller that knows nothing of pauses and cancellations sends a report back as it got it, with or without them. */
function isEcho(input: ReportInput, old?: Report): old is Report {
  const { state, reason, resumes, started, finished, remaining } = input;
  const isWhole = state === old?.state && reason === old?.reason && resumes === old?.resumes;
  const hasSameFigures = started === old?.started && finished === old.finished && remaining === old.remaining;
  return hasSameFigures && (isWhole || (state ?? reason) === undefined);
}

/** Such a caller also keeps a pause when it mends the figures of a task that is still open. */
function keepingPause(input: ReportInput, old?: Report): ReportInput {
  if (input.state || input.finished || !input.remaining || old?.state !== 'paused') return input;
  return { ...input, state: 'paused', reason: input.reason ?? old.reason, resumes: input.resumes ?? old.resumes };
}

/** A status may keep news of a dropped task only while a baseline or an earlier status says what that task was. */
function withoutUnknownTasks<Whole extends TrackedProject>(project: Whole): Whole {
  const { tracking } = project;
  const known = new Set(tracking.baselines.flatMap(({ scope }) => scope.tasks.map(({ id }) => id)));
  const statuses = tracking.statuses.map((status) => {
    for (const { id } of status.change.tasks?.put ?? []) known.add(id);
    const reports = status.reports.filter(({ task }) => known.has(task));
    return reports.length < status.reports.length ? { ...status, reports } : status;
  });
  return { ...project, tracking: { ...tracking, statuses } };
}

function byTask(reports: Report[]): Map<string, Report> {
  return new Map(reports.map((report) => [report.task, report]));
}

/** In any order, and whenever it was reported. */
function isSameNews(one: Report[], other: Report[]): boolean {
  const reports = byTask(other);
  const undated = (report?: Report) => report && { ...report, reportedOn: undefined };
  return (
    one.length === other.length && one.every((report) => isSame(undated(report), undated(reports.get(report.task))))
  );
}

/** Measures a new status, and each later one that now has other news to go by. */
function withStatuses<Whole extends TrackedProject>(project: Whole, statuses: Status[]): Whole {
  const next = { ...project, tracking: { ...project.tracking, statuses } };
  const first = statuses.findIndex((status, index) => status !== project.tracking.statuses[index]);
  const newsAt = (of: Project, date: PlainDate) => lastReports(statusesOf(of).filter((status) => status.date <= date));
  const isNew = (date: PlainDate) => !isSameNews([...newsAt(project, date).values()], [...newsAt(next, date).values()]);
  const isDue = (index: number) =>
    first >= 0 && index >= first && (statuses[index].point === UNMEASURED || isNew(statuses[index].date));
  return { ...next, tracking: withPoints(next, isDue).tracking };
}

/** A later report repeats the start date, so it follows a correction of it. */
function withCorrectedStarts(status: Status, before: Status | undefined, corrected: Report[]): Status {
  const [former, current] = [before?.reports ?? [], corrected].map((reports) =>
    byTask(reports.filter(({ unstarted }) => !unstarted)),
  );
  const reports = status.reports.map((report) => {
    const { started } = current.get(report.task) ?? report;
    const follows =
      !report.unstarted &&
      report.started === former.get(report.task)?.started &&
      started <= (report.finished ?? report.resumes ?? status.date) &&
      started <= status.date;
    return follows && started !== report.started ? { ...report, started } : report;
  });
  return reports.some((report, index) => report !== status.reports[index]) ? { ...status, reports } : status;
}
