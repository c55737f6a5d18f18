import type { PlainDate } from '../model/dates.ts';
import { scaledRemainder } from '../model/day-length.ts';
import { networkOf } from '../model/network.ts';
import { byId, type Project } from '../model/project.ts';
import type { Report, Status } from '../model/tracking.ts';
import { dayLengthsOf } from './scopes.ts';
import type { TaskProgress } from './view.ts';

export type LastReports = Map<string, Report & { reportedOn: PlainDate }>;

/** The last news of each task that has started or was cancelled, over these statuses. */
export function lastReports(statuses: readonly Pick<Status, 'date' | 'reports'>[]): LastReports {
  const reports: LastReports = new Map();
  for (const { date, reports: news } of statuses) {
    for (const report of news) {
      if (report.unstarted && !report.finished) reports.delete(report.task);
      else reports.set(report.task, { ...report, reportedOn: date });
    }
  }
  return reports;
}

/** A project's statuses or, before its first commit, its progress. Remainders are counted in days of this length. */
export function statusesOf(
  { tracking, progress, calendar }: Pick<Project, 'tracking' | 'progress' | 'calendar'>,
  minutesPerDay = calendar.minutesPerDay,
): Pick<Status, 'date' | 'reports'>[] {
  const statuses = tracking?.statuses ?? (progress ? [progress] : []);
  const dayLengths = tracking ? dayLengthsOf(tracking) : [calendar.minutesPerDay];
  return statuses.map((status, index) => {
    const scale = minutesPerDay / dayLengths[index];
    if (scale === 1) return status;
    return { date: status.date, reports: status.reports.map((report) => scaledRemainder(report, scale)) };
  });
}

/** The last news of each of the project's tasks that has any, committed or not. */
export function progressListOf(project: Project): TaskProgress[] {
  const statuses = statusesOf(project);
  const date = statuses.at(-1)?.date ?? '';
  const tasks = byId(statuses.length > 0 ? networkOf(project.tasks).tasks : []);
  const isDue = ({ state, resumes }: Report) => state !== 'paused' || (resumes !== undefined && resumes <= date);
  return [...lastReports(statuses).values()]
    .filter(({ task }) => tasks.has(task))
    .map((news) => ({ ...news, stale: !news.finished && news.reportedOn !== date && isDue(news) }));
}

/** The status that news of this moment joins: today's, or the last if that is later. */
export function reportDateOf({ tracking, progress }: Project, today: PlainDate): PlainDate {
  const last = (tracking?.statuses.at(-1) ?? progress)?.date;
  return last && last > today ? last : today;
}

export type TaskState = 'unstarted' | 'running' | 'paused' | 'done' | 'cancelled';

export function stateOf(report: Report | undefined): TaskState {
  if (!report || (report.unstarted && !report.finished)) return 'unstarted';
  return report.state ?? (report.finished ? 'done' : 'running');
}
