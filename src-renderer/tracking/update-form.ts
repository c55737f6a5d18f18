import type { ReportInput } from '../../src-shared/api/tracking.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { isPlainDate, type PlainDate } from '../../src-shared/model/dates.ts';
import { formatDuration, parseDuration } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { datesOf, type Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project, type Scope, type Task } from '../../src-shared/model/project.ts';
import type { Report, Tracking } from '../../src-shared/model/tracking.ts';
import { lastReports } from '../../src-shared/tracking/news.ts';
import { waitingOn } from '../../src-shared/tracking/readiness.ts';
import { scopeAt } from '../../src-shared/tracking/scopes.ts';

/** What the user has typed for a task. What is missing comes from the records, or is guessed from the forecast. */
export interface Draft {
  left?: string;
  done?: boolean;
  started?: string;
  finished?: string;
}

export interface UpdateRow extends Required<Draft> {
  task: Task;
  /** Its report before this status, if it was running. */
  earlier?: Report;
  /** It will be reported on. A running task that is not is stale. */
  hasNews: boolean;
  /** It is running or ready, or has news. */
  due: boolean;
  /** When the forecast starts it, for sorting. */
  start: number;
}

/** The scope that an update of this date reports on. */
export function scopeOn(project: Project, tracking: Tracking, date: PlainDate): Scope {
  const index = tracking.statuses.findIndex((each) => each.date >= date);
  const status = tracking.statuses[index];
  // The last status may take news of a task that was added after it.
  return status && (status.date > date || status !== tracking.statuses.at(-1)) ? scopeAt(tracking, index) : project;
}

/** Every task that was unfinished before the date. Marking one as done makes those after it ready. */
export function updateRows(
  scope: Scope,
  tracking: Tracking,
  forecast: Plan,
  date: PlainDate,
  drafts: Map<string, Draft>,
): UpdateRow[] {
  const calendar = calendarOf(scope);
  const network = networkOf(scope.tasks);
  const planned = byId(forecast.tasks);
  const before = lastReports(tracking.statuses.filter((status) => status.date < date));
  const recorded = lastReports(tracking.statuses.filter((status) => status.date === date));
  const known = new Map<string, Pick<Report, 'started' | 'finished'>>(before);
  const byStatusDate = (guess: PlainDate) => (guess < date ? guess : date);

  const rows: UpdateRow[] = [];
  for (const index of network.topological) {
    const task = network.tasks[index];
    const [earlier, report, plan] = [before.get(task.id), recorded.get(task.id), planned.get(task.id)];
    if (earlier?.finished && !report) continue;
    const saved: Draft = report
      ? {
          left: report.finished ? '' : formatDuration(report.remaining, calendar),
          done: report.finished !== null,
          started: report.started,
          finished: report.finished ?? undefined,
        }
      : {};
    const { left = '', done: ticked = false, ...dates } = { ...saved, ...drafts.get(task.id) };
    const done = ticked || /^0+[dhw]?$/.test(left.trim());
    const hasNews = done || left.trim() !== '';

    // It most likely started when the forecast said, or else once the last task before it had ended.
    const ends = network.predecessors[index]
      .flatMap(({ from, type }) => (type === 'FS' && known.get(network.tasks[from].id)?.finished) || [])
      .filter(isPlainDate);
    const freed = ends.map((end) => (task.estimate > 0 ? calendar.startDate(calendar.endOf(end)) : end));
    const guess = [plan ? datesOf(plan, calendar).startDate : date, ...freed].reduce((a, b) => (a > b ? a : b));
    const started = dates.started ?? earlier?.started ?? byStatusDate(guess);
    const expected = !isPlainDate(started)
      ? date
      : earlier && plan
        ? calendar.finishDate(plan.finish)
        : calendar.finishDate(calendar.startOf(started) + Math.max(1, task.estimate));
    const finished = dates.finished ?? byStatusDate(expected > started ? expected : started);

    if (hasNews) known.set(task.id, { started, finished: done ? finished : null });
    const ready =
      waitingOn(network, index, (id) => known.get(id)).length === 0 && (network.notBefore[index] ?? date) <= date;
    const due = ready || hasNews || earlier !== undefined || drafts.has(task.id);
    rows.push({ task, earlier, left, done, started, finished, hasNews, due, start: plan?.start ?? 0 });
  }
  return rows.sort((a, b) => Number(!a.earlier) - Number(!b.earlier) || a.start - b.start);
}

/** Throws for text that is no duration or no date. The main process checks the rest. */
export function reportOf({ task, left, done, started, finished }: UpdateRow, scope: Scope): ReportInput {
  const isMilestone = task.estimate === 0 && done;
  if (!isMilestone && !isPlainDate(started)) throw new InputError('Give the date on which it started.');
  if (done && !isPlainDate(finished)) throw new InputError('Give the date on which it finished.');
  const remaining = done ? 0 : parseDuration(left, calendarOf(scope));
  return { task: task.id, started: isMilestone ? finished : started, finished: done ? finished : null, remaining };
}
