// A mark is one word of news on a task, such as "done". This turns it into a report, with the dates that it implies.
import type { ReportInput } from '../api/tracking.ts';
import { calendarOf } from '../model/calendar.ts';
import { toDayNumber, type PlainDate } from '../model/dates.ts';
import { networkOf } from '../model/network.ts';
import { teamOf } from '../model/people.ts';
import { byId, type Project, type Task } from '../model/project.ts';
import { backAtWork } from '../model/spans.ts';
import { TimeOff } from '../model/time-off.ts';
import type { Report } from '../model/tracking.ts';
import { lastReports, reportDateOf, stateOf, statusesOf, type LastReports } from './news.ts';
import { waitingOn } from './readiness.ts';

export type Mark =
  | { kind: 'start' | 'done' | 'resume' | 'unstart' }
  | { kind: 'left'; remaining: number }
  | { kind: 'pause'; reason: string; resumes: PlainDate | null; remaining?: number }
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

/**
 * A status holds as of the end of its day, so a task that starts on it has had that day, if the day was free for it.
 * The function gives the work that the day did for a task of the network, and books the task's people.
 */
function dayTaker(project: Project, known: LastReports, date: PlainDate): (task: number) => number {
  const [calendar, network, resources] = [calendarOf(project), networkOf(project.tasks), byId(project.resources)];
  const [timeOff, morning] = [new TimeOff(project), calendar.startOf(date)];
  const booked = new Map<string, number>();
  const book = ({ assignments }: Task) => {
    for (const { resource, units } of assignments) booked.set(resource, (booked.get(resource) ?? 0) + units);
  };
  for (const task of network.tasks) {
    const news = known.get(task.id);
    if (!news || news.unstarted) continue;
    if (news.finished ? news.finished === date : news.state !== 'paused' || news.reportedOn === date) book(task);
  }
  const estimates = byId(network.tasks);
  const asOfMorning = (id: string) => {
    const news = known.get(id);
    const endedToday = news?.finished === date && !news.unstarted && estimates.get(id)?.estimate;
    return endedToday ? { finished: null } : news;
  };

  return (index) => {
    const task = network.tasks[index];
    book(task);
    const isFree =
      calendar.isWorkingDay(toDayNumber(date)) &&
      waitingOn(network, index, asOfMorning).length === 0 &&
      backAtWork(timeOff.ofTask(task), morning) <= morning &&
      task.assignments.every(({ resource }) => (booked.get(resource) ?? 0) <= (resources.get(resource)?.capacity ?? 1));
    return isFree ? Math.round(calendar.minutesPerDay * (task.on ? 1 : teamOf(project).focusOn(task))) : 0;
  };
}

/** The input of `tracking.report` for those of the tasks that can take the mark. Summaries take none. */
export function markReports(project: Project, ids: readonly string[], mark: Mark, today: PlainDate): ReportInput[] {
  const calendar = calendarOf(project);
  const date = reportDateOf(project, today);
  const statuses = statusesOf(project);
  const known = lastReports(statuses);
  const { tasks, predecessors } = networkOf(project.tasks);
  const takeDay = dayTaker(project, known, date);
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
        const worked = takeDay(index);
        return { ...blank, state: 'running', started: date, remaining: estimate - (estimate > worked ? worked : 0) };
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
        return {
          ...blank,
          state: 'paused',
          reason: mark.reason,
          resumes: mark.resumes,
          remaining: mark.remaining ?? null,
        };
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
