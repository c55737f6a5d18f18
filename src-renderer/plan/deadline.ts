import { missesDeadline, type Row } from '../../src-shared/chart/rows.ts';
import { calendarOf, type WorkCalendar } from '../../src-shared/model/calendar.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { formatDays } from '../../src-shared/model/durations.ts';
import type { Project } from '../../src-shared/model/project.ts';

/** How the end of a row stands to its own deadline, in working days. */
export function taskMargin(row: Row, calendar: WorkCalendar): { late: boolean; text: string } | null {
  const { task, span } = row;
  if (!task.deadline || !span) return null;
  const margin = calendar.endOf(task.deadline) - span.finish;
  if (missesDeadline(row))
    return { late: true, text: `${formatDays(Math.max(-margin, calendar.minutesPerDay / 10), calendar)} late` };
  return { late: false, text: margin > 0 ? `${formatDays(margin, calendar)} to spare` : 'No margin' };
}

/** How the promise stands to the deadline, in working days. `short` is for where the deadline is already named. */
export function deadlineMargin(
  project: Project,
  promiseDate: PlainDate,
): { late: boolean; text: string; short: string } | null {
  if (!project.deadline) return null;
  const calendar = calendarOf(project);
  const margin = calendar.endOf(project.deadline) - calendar.endOf(promiseDate);
  const days = formatDays(Math.abs(margin), calendar);
  if (margin === 0) return { late: false, text: 'Just meets the deadline', short: 'no margin' };
  if (margin < 0) return { late: true, text: `${days} past the deadline`, short: `${days} late` };
  return { late: false, text: `${days} before the deadline`, short: `${days} to spare` };
}
