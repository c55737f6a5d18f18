// What a file says is done or under way, as the project's progress.
import { calendarOf, type WorkCalendar } from '../../src-shared/model/calendar.ts';
import { addDays, formatDate, today, type PlainDate } from '../../src-shared/model/dates.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { isSummary } from '../../src-shared/model/outline.ts';
import type { Project, Task } from '../../src-shared/model/project.ts';
import { nameOf } from '../../src-shared/model/words.ts';
import type { ReportInput } from '../../src-shared/api/tracking.ts';
import { recordStatus } from '../tracking/updates.ts';
import { listSome, quote, type Draft, type Findings, type Warning } from './reader.ts';

/** `unknown` is a word of the team's own, and `blocked` a pause. Neither says whether the task has begun. */
export type FileState = 'waiting' | 'unknown' | 'blocked' | 'started' | 'paused' | 'done' | 'cancelled';

export interface Figures {
  started?: PlainDate;
  finished?: PlainDate;
  /** In the minutes of the file's day. */
  remaining?: number;
  /** How much is done, from 0 to 1. */
  share?: number;
  reason?: string;
  resumes?: PlainDate;
}

export interface FileProgress {
  states: Map<string, FileState>;
  /** Read only where progress is kept, so that a fault in these cells stops no other import. */
  figures(id: string): Figures;
  /** The day at whose end it holds, if the file says. */
  date?: PlainDate;
  /** The file's only lengths are remainders, so that of a task under way is no estimate. */
  estimatesRemain?: boolean;
  warnings?: Warning[];
}

export interface FileNews extends Figures {
  state: FileState;
  /** `remaining` is no figure of the file's, but follows from `share`. */
  isByShare?: boolean;
}

export function leftByShare(estimate: number, share = 0): number {
  return share > 0 && share < 1 ? Math.ceil(estimate * (1 - share) - 1e-9) : 0;
}

const WORDS = { done: 'finished', started: 'under way', paused: 'paused', cancelled: 'cancelled' };

export const ASSUMED = {
  dates: 'Actual dates that the file lacks were assumed, for tasks',
  remainder: 'The file does not say what is left of these running tasks, so no work is counted as done on them',
  lastRemainder: 'The file does not say what is left of these running tasks, so each keeps its last remainder',
  longer: 'More is left than was estimated, so that is the estimate of tasks',
};

function workOf(tasks: readonly Task[]): Task[] {
  return tasks.filter((_, index) => !isSummary(tasks, index));
}

export function hasProgress({ content, progress }: Draft): boolean {
  return workOf(content.tasks).some(({ id }) => (progress?.states.get(id) ?? '') in WORDS);
}

/** Counts and names the tasks whose progress the plan does not take into account. */
export function ignoredProgress({ content, progress }: Draft): Warning[] {
  const work = workOf(content.tasks);
  return Object.entries(WORDS).flatMap(([state, word]) => {
    const names = work.filter(({ id }) => progress?.states.get(id) === state).map((task) => quote(nameOf(task)));
    const count = names.length === 1 ? '1 task is' : `${names.length.toLocaleString('en')} tasks are`;
    const text = `${count} ${word} in the file, but planned in full: ${listSome(names)}.`;
    return names.length > 0 ? [{ text, flags: '--progress keep to plan only what is left' }] : [];
  });
}

/** The news of each task. Its `remaining` is a figure to go by, from the remainder or else the share that is done. */
export function newsOf(tasks: readonly Task[], progress?: FileProgress): Map<string, FileNews> {
  if (!progress) return new Map();
  return new Map(
    workOf(tasks).map(({ id, estimate }) => {
      const figures = progress.figures(id);
      const { share, remaining } = figures;
      const said = progress.states.get(id) ?? 'waiting';
      const byShare = leftByShare(estimate, share);
      // A tracker counts a remainder down to 0 as time is logged, whether or not the work is done.
      const left = said === 'done' || said === 'cancelled' ? undefined : remaining || byShare || undefined;
      const isPaused = said === 'started' && figures.resumes;
      return [
        id,
        { ...figures, remaining: left, isByShare: Boolean(left && !remaining), state: isPaused ? 'paused' : said },
      ];
    }),
  );
}

export function hasBegun({ state, started, share }: FileNews): boolean {
  return state === 'started' || state === 'paused' || state === 'done' || Boolean(started ?? share);
}

/** A task that has not begun, with an estimate no shorter than what the file says is left of it. */
export function withAllThatIsLeft(task: Task, news: FileNews | undefined, findings: Findings): Task {
  if (!news?.remaining || hasBegun(news) || task.elapsed || task.uncertainty.kind === 'safe') return task;
  if (news.remaining <= task.estimate && !task.estimateAssumed) return task;
  findings.add(ASSUMED.longer, task.id);
  return { ...task, estimate: news.remaining, estimateAssumed: false };
}

/** The days within which a missing date must fall. */
export interface Period {
  calendar: WorkCalendar;
  from?: PlainDate;
  to: PlainDate;
}

/** A missing finish is the period's last working day, and a missing start is the work that was done before that. */
export function reportOf(task: Task, news: FileNews, { calendar, from, to }: Period, findings: Findings): ReportInput {
  const { state, reason, resumes } = news;
  const report = { task: task.id, started: null, finished: null, remaining: null, reason };
  if (state === 'cancelled' && !hasBegun(news)) return { ...report, state, finished: news.finished ?? null };
  const isOver = state === 'done' || state === 'cancelled';
  const latest = (...dates: (PlainDate | undefined)[]) => dates.reduce<PlainDate>((a, b) => (b && b > a ? b : a), '');
  const lastWorked = calendar.startDate(calendar.endOf(to) - 1);
  const end = (isOver && news.finished) || latest(lastWorked, news.started, from && from <= to ? from : undefined);
  const remaining = isOver ? 0 : (news.remaining ?? (task.estimate || calendar.minutesPerDay));
  const begun = latest(calendar.startDate(calendar.endOf(end) - Math.max(1, task.estimate - remaining)), from);
  const started = [news.started ?? begun, end].sort()[0];
  if ((!news.started && task.estimate > 0) || (isOver && !news.finished)) findings.add(ASSUMED.dates, task.id);
  if (isOver) return { ...report, state, started, finished: end };
  if (news.remaining === undefined) findings.add(ASSUMED.remainder, task.id);
  if (state !== 'paused' && state !== 'blocked') return { ...report, state: 'running', started, remaining };
  return { ...report, state: 'paused', started, remaining, resumes: resumes && resumes > to ? resumes : null };
}

/** The project from `start` on, with all that the file shows as done or begun behind it. */
export function withFileProgress(
  read: Project,
  { progress, dates }: Draft,
  start: PlainDate | undefined,
  findings: Findings,
): Project {
  const news = newsOf(read.tasks, progress);
  const lastActual = news
    .values()
    .reduce((last, { started = '', finished = '' }) => [last, started, finished].sort()[2], '');
  const [, date] = start ? ['', addDays(start, -1)] : [progress?.date ?? addDays(today(), -1), lastActual].sort();
  const tasks = read.tasks.map((task) => withAllThatIsLeft(task, news.get(task.id), findings));
  const project = { ...read, tasks, startDate: addDays(date, 1) };
  const calendar = calendarOf(project);
  const network = networkOf(tasks);
  // Going backwards, so that a task with no dates can end before what follows it began.
  const endsBy = network.tasks.map(() => date);
  const reports: ReportInput[][] = [];
  for (const index of network.topological.toReversed()) {
    reports[index] = reportFor(network.tasks[index], endsBy[index]);
    const started = reports[index].at(0)?.started;
    for (const { from, type } of network.predecessors[index]) {
      if (started && type === 'FS') endsBy[from] = [endsBy[from], addDays(started, -1)].sort()[0];
    }
  }
  findings.add(
    `Progress was kept as of the end of ${formatDate(date)}, and what is left is planned from the day after`,
  );
  return recordStatus(project, { date, reports: reports.flat() }, 'replace');

  function reportFor(task: Task, limit: PlainDate): ReportInput[] {
    const said = news.get(task.id);
    if (!said || !(hasBegun(said) || said.state === 'cancelled')) return [];
    const past = (day?: PlainDate) => (day && day <= date ? day : undefined);
    const planned = hasBegun(said) ? dates?.get(task.id) : undefined;
    const [started, finished] = [past(said.started), past(said.finished)];
    if (started !== said.started || finished !== said.finished)
      findings.add(`Actual dates from ${formatDate(project.startDate)} on were moved before that start`, task.id);
    if (planned && (!started || (said.state === 'done' && !finished))) findings.add(ASSUMED.dates, task.id);
    const begun = started ?? past(planned?.start);
    const end =
      planned?.finish ?? (begun && calendar.startDate(calendar.startOf(begun) + Math.max(0, task.estimate - 1)));
    const known = { started: begun, finished: finished ?? past(end) };
    return [reportOf(task, { ...said, ...known }, { calendar, to: said.state === 'done' ? limit : date }, findings)];
  }
}
