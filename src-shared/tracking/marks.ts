// A mark is one word of news on a task, such as "done". This turns it into a report, with the dates that it implies.
import type { ReportInput } from '../api/tracking.ts';
import { calendarOf } from '../model/calendar.ts';
import { toDayNumber, type PlainDate } from '../model/dates.ts';
import { networkOf } from '../model/network.ts';
import type { Project, Task } from '../model/project.ts';
import type { Report } from '../model/tracking.ts';
import { lastReports, reportDateOf, stateOf, statusesOf } from './news.ts';

export type Mark =
  | { kind: 'start' | 'done' | 'resume' | 'unstart' }
  | { kind: 'left'; remaining: number }
  | { kind: 'pause'; reason: string; resumes: PlainDate | null }
  | { kind: 'reopen'; reason: string; remaining: number | null }
  | { kind: 'cancel'; reason: string };

/** Whether a mark makes sense for a task with this last news. */
export function canMark(kind: Mark['kind'], { estimate }: Pick<Task, 'estimate'>, news?: Report): boolean {
  const state = stateOf(news);
  const isOver = state === 'done' || state === 'cancelled';
  switch (kind) {
    case 'start':
      return state === 'unstarted' && estimate > 0;
    case 'left':
      return estimate > 0 || state === 'running' || state === 'paused';
    case 'pause':
      return state === 'running' || state === 'paused';
    case 'resume':
      return state === 'paused';
    case 'reopen':
      return isOver;
    case 'unstart':
      return state !== 'unstarted';
    case 'done':
    case 'cancel':
      return !isOver;
  }
}

/** The input of `tracking.report` for those of the tasks that can take the mark. Summaries take none. */
export function markReports(project: Project, ids: readonly string[], mark: Mark, today: PlainDate): ReportInput[] {
  const calendar = calendarOf(project);
  const { minutesPerDay } = calendar;
  const date = reportDateOf(project, today);
  const statuses = statusesOf(project);
  const known = lastReports(statuses);
  const { tasks, predecessors } = networkOf(project.tasks);
  const previous = statuses.findLast((status) => status.date < date)?.date;

  /** As long ago as the work takes, but not before the last status or the end of what it follows. */
  const startFor = (index: number, worked: number): PlainDate => {
    const ends = predecessors[index].flatMap(({ from, type }) => {
      const news = known.get(tasks[from].id);
      return (type === 'FS' && !news?.unstarted && news?.finished) || [];
    });
    const limits = [...ends, ...(previous ? [previous] : [])].map((day) => calendar.endOf(day));
    const guess = calendar.startDate(Math.max(0, calendar.endOf(date) - Math.max(1, worked), ...limits));
    return guess < date ? guess : date;
  };

  const reportOf = ({ id, estimate }: Task, index: number): ReportInput => {
    const news = known.get(id);
    const blank = { task: id, started: null, finished: null, remaining: null };
    const begun = (worked: number) =>
      news && !news.unstarted ? blank : { ...blank, started: startFor(index, worked) };
    switch (mark.kind) {
      case 'start': {
        // A status holds as of the end of its day, so that day has been worked.
        const isWorked = estimate > minutesPerDay && calendar.isWorkingDay(toDayNumber(date));
        return { ...blank, state: 'running', started: date, remaining: estimate - (isWorked ? minutesPerDay : 0) };
      }
      case 'done':
        return { ...(estimate > 0 ? begun(estimate) : blank), state: 'done', finished: date };
      case 'left': {
        const report = { ...begun(estimate - mark.remaining), remaining: mark.remaining };
        if (news?.state !== 'paused') return { ...report, state: news?.finished ? 'reopened' : 'running' };
        const resumes = news.resumes && news.resumes > date ? news.resumes : null;
        return { ...report, state: 'paused', reason: news.reason, resumes };
      }
      case 'pause':
        return { ...blank, state: 'paused', reason: mark.reason, resumes: mark.resumes };
      case 'resume':
        return { ...blank, state: 'running' };
      case 'reopen':
        return { ...blank, state: 'reopened', reason: mark.reason, remaining: mark.remaining };
      case 'cancel':
        return { ...blank, state: 'cancelled', reason: mark.reason };
      case 'unstart':
        return { ...blank, state: 'unstarted' };
    }
  };

  const wanted = new Set(ids);
  return tasks.flatMap((task, index) =>
    wanted.has(task.id) && canMark(mark.kind, task, known.get(task.id)) ? reportOf(task, index) : [],
  );
}
