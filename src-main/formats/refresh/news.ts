// The three-way merge of one task's progress.
import type { ChangeKind } from '../../../src-shared/api/refresh.ts';
import type { ReportInput } from '../../../src-shared/api/tracking.ts';
import { formatDate } from '../../../src-shared/model/dates.ts';
import { formatDays, type TimeUnits } from '../../../src-shared/model/durations.ts';
import type { Task } from '../../../src-shared/model/project.ts';
import type { Report } from '../../../src-shared/model/tracking.ts';
import { stateOf } from '../../../src-shared/tracking/news.ts';
import { ASSUMED, hasBegun, reportOf, type FileNews, type Period } from '../progress.ts';
import { inDays } from './fields.ts';
import type { Ledger } from './ledger.ts';

type Marks = Partial<Record<'state' | 'figures' | 'reported', string>>;

/** What the file said of a task's progress, and what the project had once that was taken in. */
export function newsMarks(news: FileNews | undefined, report: Report | undefined, units: TimeUnits): Marks {
  const { state = 'waiting', started, finished, remaining, resumes } = news ?? {};
  const figures = [remaining && state !== 'waiting' ? inDays(remaining, units) : '', started, finished, resumes];
  return {
    ...(state !== 'waiting' && { state }),
    ...(figures.some(Boolean) && { figures: figures.join() }),
    ...(report && { reported: `${stateOf(report)} ${inDays(report.remaining, units)}` }),
  };
}

/** The report that the file's news of a task calls for, if any. */
export function mergeNews(
  task: Task,
  news: FileNews,
  known: Report | undefined,
  base: Marks,
  period: Period,
  ledger: Ledger,
): ReportInput | undefined {
  const units = period.calendar;
  const marks = newsMarks(news, known, units);
  const [mine, hasMoved] = [stateOf(known), marks.state !== base.state];
  const isOpen = mine === 'running' || mine === 'paused';
  if (isOpen && news.state === 'started' && news.remaining === undefined)
    ledger.findings.add(ASSUMED.lastRemainder, task.id);
  if (!hasMoved && marks.figures === base.figures) {
    // The same remainder a week later is news, and keeps the task from being flagged as stale.
    const isConfirmed = mine === 'running' && news.state === 'started' && news.remaining === known?.remaining;
    return isConfirmed ? { task: task.id, started: null, finished: null, remaining: null, state: mine } : undefined;
  }

  const report = targetOf(task, news, known, hasMoved, period, ledger);
  if (!report) return undefined;
  const state = report.state === 'reopened' ? 'running' : report.state;
  const isSame = state === mine && (!isOpen || report.remaining === known?.remaining);
  if (isSame && (known?.unstarted || (report.started === known?.started && report.finished === known.finished)))
    return isOpen ? report : undefined;
  const words = wordsOf({ ...report, state }, units);
  const isEdited = marks.reported !== base.reported;
  // Work that was begun here and is finished there has only gone on.
  const clashes = isEdited && !isSame && !(isOpen && state === 'done');
  if (clashes && !ledger.takesFile(task, 'Progress', wordsOf({ ...known, state: mine }, units), words))
    return undefined;
  ledger.add(task, kindOf(report, known, isSame), words);
  return report;
}

function targetOf(
  task: Task,
  news: FileNews,
  known: Report | undefined,
  hasMoved: boolean,
  period: Period,
  { findings }: Ledger,
): ReportInput | undefined {
  const mine = stateOf(known);
  const isOver = news.state === 'done' || news.state === 'cancelled';
  const started = news.started ?? (known?.unstarted ? undefined : known?.started);
  const withdrawn: ReportInput = { task: task.id, started: null, finished: null, remaining: null, state: 'unstarted' };
  if (isOver) {
    const finished = news.finished ?? (mine === news.state ? (known?.finished ?? undefined) : undefined);
    return reportOf(task, { ...news, started, finished }, period, findings);
  }
  if (!started && !hasBegun(news)) return known && withdrawn;
  if (known?.finished && task.estimate === 0) return withdrawn;
  const last = known && !known.finished ? known.remaining : undefined;
  // Put back among the tasks to do, it takes its whole estimate again, unless more than that is left.
  if (news.state === 'waiting' && Math.max(news.remaining ?? 0, last ?? 0) <= task.estimate) return withdrawn;
  const staysPaused = mine === 'paused' && (!hasMoved || news.state === 'unknown');
  const pause = staysPaused && { state: 'paused' as const, reason: known?.reason, resumes: known?.resumes };
  const report = reportOf(task, { ...news, ...pause, started, remaining: news.remaining ?? last }, period, findings);
  return known?.finished && !known.unstarted && report.state === 'running' ? { ...report, state: 'reopened' } : report;
}

function kindOf({ state }: ReportInput, known: Report | undefined, isSame: boolean): ChangeKind {
  if (isSame) return 'changed';
  if (state === 'done' || state === 'cancelled') return state;
  if (known?.finished || state === 'unstarted') return 'reopened';
  if (state === 'paused' && known?.state !== 'paused') return state;
  return known ? 'remaining' : 'started';
}

function wordsOf(
  { state, finished, remaining }: { state?: string; finished?: string | null; remaining?: number | null },
  units: TimeUnits,
): string {
  if (state === 'unstarted') return 'Not started';
  const on = finished ? ` on ${formatDate(finished, 'short')}` : '';
  if (state === 'done' || state === 'cancelled') return `${state === 'done' ? 'Finished' : 'Cancelled'}${on}`;
  return `${state === 'paused' ? 'Paused' : 'Running'}, ${formatDays(remaining ?? 0, units)} left`;
}
