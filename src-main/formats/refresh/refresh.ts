// Takes a status and changes of scope from a later export of the file that a project came from.
import type { RefreshAnswers, RefreshReport } from '../../../src-shared/api/refresh.ts';
import type { ReportInput } from '../../../src-shared/api/tracking.ts';
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { addDays, formatDate, type PlainDate } from '../../../src-shared/model/dates.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { networkOf } from '../../../src-shared/model/network.ts';
import { branchEnd } from '../../../src-shared/model/outline.ts';
import { byId, type Project, type Task } from '../../../src-shared/model/project.ts';
import { isSame } from '../../../src-shared/model/same.ts';
import type { SourceRow } from '../../../src-shared/model/source.ts';
import { counted, nameOf } from '../../../src-shared/model/words.ts';
import { lastReports, statusesOf } from '../../../src-shared/tracking/news.ts';
import { buildPlan } from '../../planning/build-plan.ts';
import { staffed } from '../../planning/staffing.ts';
import { progressNow } from '../../tracking/forecast.ts';
import { recordStatus } from '../../tracking/updates.ts';
import { reportOf, type FileNews } from '../progress.ts';
import { projectOf, type OpenedFile } from '../read-project.ts';
import { named, quote, type Warning } from '../reader.ts';
import { digestOf } from './fields.ts';
import { filedRows, withoutLostColumns, withOwnEstimates } from './filed-rows.ts';
import { Ledger } from './ledger.ts';
import { matchTasks, PeopleMatcher } from './match.ts';
import { mergeNews, newsMarks } from './news.ts';
import { mergeScope, type Filed } from './scope.ts';
import { restId } from './subtasks.ts';
import { canRefreshFrom, optionsFor, readingOf } from './source.ts';

export interface Refreshed {
  project: Project;
  report: Omit<RefreshReport, 'warnings'>;
  warnings: Warning[];
}

/** Gives back the same project if the file holds nothing new. The caller decides what to do about `report.doubts`. */
export function refreshed(project: Project, file: OpenedFile, answers: RefreshAnswers, today: PlainDate): Refreshed {
  if (!canRefreshFrom(file)) {
    const text = 'A project is refreshed from a CSV or XLSX task list, MS Project XML or a GanttProject file.';
    throw new InputError(text, { kind: 'unsupported', place: { file: file.name } });
  }
  const { options, table, warnings } = inFile(file, () => optionsFor(file, project, answers.choices));
  const read = projectOf(file, options);
  return inFile(file, () => {
    const { source } = project;
    const { progress } = read.draft;
    const ledger = new Ledger(answers);
    const { matches, doubt } = matchTasks(project, read.project.tasks, read.draft, ledger.findings);
    const people = new PeopleMatcher(project, read.draft.content.resources);
    const columns = table ? new Set(table.columns.map(({ field }) => field)) : undefined;
    const rowsRead = withoutLostColumns(filedRows(project, read, options, matches, people, ledger), source, columns);
    const last = statusesOf(project).at(-1)?.date;
    const digest = digestOf(file.bytes);
    const isRepeat = source?.digests.at(-1) === digest;
    const date = answers.asOf ?? [progress?.date ?? today, last ?? ''].sort()[1];
    checkDate(date, last, rowsRead);

    const missing = missingOf(project, rowsRead, answers);
    const dropped = new Set(missing.flatMap(({ task, fate }) => (fate === 'drop' ? task : [])));
    const scope = mergeScope(project, { filed: rowsRead, people: people.resources, columns, dropped }, ledger);
    const filed = withOwnEstimates(rowsRead, scope.project);
    const reports = reportsOf(scope.project, project, filed, missing, date, ledger);
    const { changes, clashes, findings } = ledger;
    const hasNews = changes.length > 0 || missing.some(({ fate }) => fate !== 'keep');
    const isIdle = isRepeat && !hasNews && clashes.length === 0 && (!answers.asOf || date === last);
    if (isRepeat && !hasNews) {
      const effect = isIdle ? '' : `, so the status says that nothing had moved by ${formatDate(date)}`;
      findings.add(`This file was read before and has not changed${effect}`);
    }
    if (!progress) findings.add('The file says nothing of progress, so the status has no news');

    let next = project;
    if (!isIdle) {
      next = withStatus(scope.project === project ? project : settled(scope.project), date, reports);
      const [units, recorded] = [calendarOf(next), lastReports(statusesOf(next))];
      const rows = scope.rows.map((row, at) => {
        const { news, base } = filed[at];
        const { state, figures, reported } = base?.said ?? {};
        const marks = news ? newsMarks(news, recorded.get(row.id), units) : { state, figures, reported };
        const stated = Object.entries(marks).filter((entry): entry is [string, string] => entry[1] !== undefined);
        return { ...row, said: { ...row.said, ...Object.fromEntries(stated) } };
      });
      const [inFile, keys] = [byId(rows), new Set(rows.map(({ key }) => key))];
      // One that was ended for being missing is reopened if it comes back unfinished.
      const ended = new Set(missing.flatMap(({ task, fate }) => (fate === 'keep' ? [] : task)));
      const asEnded = (row: SourceRow) => ({ ...row, said: { ...row.said, state: 'missing' } });
      // A row that has gone gives up its number where that now counts another row.
      const absent = (source?.rows ?? [])
        .filter(({ id }) => !inFile.has(id) && !dropped.has(id))
        .map((row) => (ended.has(row.id) ? asEnded(row) : row))
        .map((row) => (keys.has(row.key) ? { ...row, key: `was ${row.id}` } : row));
      const memory = { ...readingOf(file, options, table, source), date, people: [...people.names] };
      const remembered = { ...memory, rows: [...rows, ...absent] };
      if (!isSame(remembered, source)) next = { ...next, source: remembered };
    }
    const isEarlier = !isRepeat && source?.digests.includes(digest);
    const doubts = [doubt ?? ageDoubt(ledger, missing.length, isEarlier, progress?.date, last) ?? []].flat();
    const guesses = read.warnings.filter(
      (each) => file.warnings.includes(each) || (typeof each !== 'string' && each.about),
    );
    return {
      project: next,
      report: { date, changes, clashes, missing, doubts, unchanged: next === project },
      warnings: [...warnings, ...findings.warnings, ...(progress?.warnings ?? []), ...guesses],
    };
  });
}

/** Throws unless the user has answered the doubts. */
export function checkDoubts({ report: { doubts } }: Refreshed, file: string, { force }: RefreshAnswers): void {
  if (doubts.length === 0 || force) return;
  throw new InputError(doubts.join(' '), { kind: 'ambiguous', place: { file }, flags: '--force to take it even so' });
}

function inFile<T>({ name }: OpenedFile, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw named(name, error);
  }
}

function checkDate(date: PlainDate, last: PlainDate | undefined, filed: Filed[]): void {
  const flags = '--as-of DATE with the day of the export';
  if (last && date < last) {
    const text = `The project has a status of ${formatDate(last)}, so an export of ${formatDate(date)} is older than what it knows.`;
    throw new InputError(text, { flags });
  }
  for (const { row, news } of filed) {
    const day = news?.finished ?? news?.started;
    if (!day || day <= date) continue;
    const event = `${quote(nameOf(row))} ${news?.finished ? 'finished' : 'started'} on ${formatDate(day)}`;
    throw new InputError(`${event}, so the export cannot be of ${formatDate(date)}.`, { flags });
  }
}

/** Exports often leave out what is finished, so only tasks with work left are asked about. */
function missingOf(project: Project, filed: Filed[], answers: RefreshAnswers): RefreshReport['missing'] {
  const gone = new Set(project.source?.rows.map(({ id }) => id)).difference(new Set(filed.map(({ id }) => id)));
  if (gone.size === 0) return [];
  const [known, fates] = [lastReports(statusesOf(project)), new Map(answers.fates)];
  const { tasks } = project;
  const work = byId(networkOf(tasks).tasks);
  const isOpen = (at: number) =>
    tasks.slice(at, branchEnd(tasks, at)).some(({ id }) => work.has(id) && !known.get(id)?.finished);
  return tasks
    .filter(({ id }, at) => gone.has(id) && isOpen(at))
    .map((task) => ({ task: task.id, name: nameOf(task), fate: fates.get(task.id) ?? answers.missing ?? 'keep' }));
}

function reportsOf(
  project: Project,
  unmerged: Project,
  filed: Filed[],
  missing: RefreshReport['missing'],
  date: PlainDate,
  ledger: Ledger,
): ReportInput[] {
  const statuses = statusesOf(project);
  const known = lastReports(statuses);
  const before = statuses.findLast((status) => status.date < date)?.date;
  const calendar = calendarOf(project);
  const from = calendar.startDate(Math.max(0, before ? calendar.startOf(addDays(before, 1)) : 0));
  const period = { calendar, from: from <= date ? from : undefined, to: date };
  const { tasks } = project;
  const [work, rowOf] = [byId(networkOf(tasks).tasks), new Map(tasks.map(({ id }, at) => [id, at]))];
  const fromFile = new Set([...filed, ...(project.source?.rows ?? [])].map(({ id }) => id));
  /** Ends a task or, if it was split here, each of its open subtasks. */
  const end = (id: string, news: FileNews) => {
    const at = rowOf.get(id) ?? 0;
    return tasks
      .slice(at, branchEnd(tasks, at))
      .filter(
        (task) => work.has(task.id) && (task.id === id || !fromFile.has(task.id)) && !known.get(task.id)?.finished,
      )
      .map((task) => ({
        task,
        report: reportOf(task, { ...news, started: known.get(task.id)?.started }, period, ledger.findings),
      }));
  };

  const former = byId(unmerged.tasks);
  /** With no figure for what is left, what was added to a running task's estimate is added to its remainder. */
  const grown = ({ id, estimate }: Task, news: FileNews): FileNews => {
    const [last, more] = [known.get(id), estimate - (former.get(id)?.estimate ?? estimate)];
    const isUnsaid = news.remaining === undefined && !['waiting', 'done', 'cancelled'].includes(news.state);
    return isUnsaid && more > 0 && last && !last.unstarted && !last.finished
      ? { ...news, remaining: last.remaining + more }
      : news;
  };

  const reports = filed.flatMap(({ id, news, base, state: filedState }) => {
    if (!news && work.has(restId(id)) && (filedState === 'done' || filedState === 'cancelled'))
      return end(restId(id), { state: filedState }).map(
        ({ task, report }) => (ledger.add(task, filedState, `With ${id}`), report),
      );
    if (!news || !rowOf.has(id)) return [];
    const task = work.get(id);
    if (task) return mergeNews(task, grown(task, news), known.get(id), base?.said ?? {}, period, ledger) ?? [];
    const { state } = news;
    if (state === 'started') ledger.findings.add('These tasks were split here, so report on their subtasks', id);
    if ((state !== 'done' && state !== 'cancelled') || base?.said.state === state) return [];
    return end(id, news).map(({ task, report }) => (ledger.add(task, state, `With ${id}`), report));
  });
  const ended = missing.flatMap(({ task, fate }) =>
    fate === 'done' || fate === 'cancel' ? end(task, { state: fate === 'done' ? fate : 'cancelled' }) : [],
  );
  return [...byTask([...ended.map(({ report }) => report), ...reports]).values()];
}

function byTask(reports: ReportInput[]): Map<string, ReportInput> {
  return new Map(reports.map((report) => [report.task, report]));
}

/** With people for its open choices and a place in the order for each task, so that the status is of the stored scope. */
function settled(merged: Project): Project {
  const isOpen = merged.tasks.some(({ assignments }) => assignments.some(({ open }) => open));
  const project = isOpen ? staffed(merged, progressNow(merged)).project : merged;
  return { ...project, order: buildPlan(project).order };
}

function withStatus(project: Project, date: PlainDate, reports: ReportInput[]): Project {
  const hasNotBegun = !project.tracking && !project.progress && reports.length === 0 && date < project.startDate;
  if (hasNotBegun) return project;
  return recordStatus(project, { date, reports, minutesPerDay: project.calendar.minutesPerDay }, 'merge', date);
}

/** An old export given a new date shows itself by work that goes backwards. */
function ageDoubt(
  { changes }: Ledger,
  missing: number,
  wasRead: boolean | undefined,
  stated: PlainDate | undefined,
  last: PlainDate | undefined,
): string | undefined {
  const count = (...kinds: string[]) => changes.filter(({ kind }) => kinds.includes(kind)).length;
  const [back, forward] = [count('reopened'), count('done', 'started', 'cancelled', 'new')];
  const lead = 'The file seems older than the last status';
  if (stated && last && stated < last) return `${lead}: its own status date is ${formatDate(stated)}.`;
  if (wasRead && changes.length + missing > 0) return `${lead}: it was read before, and a later one since.`;
  if (back > 2 * forward && back + Math.min(1, missing) > 1)
    return `${lead}: it takes back the progress of ${counted(back, 'task')}.`;
  return undefined;
}
