import { createHash } from 'node:crypto';
import ical, { ICalEventTransparency } from 'ical-generator';
import { addDays, formatDate, type PlainDate } from '../../src-shared/model/dates.ts';
import { formatDays } from '../../src-shared/model/durations.ts';
import { peopleText } from '../../src-shared/model/people-notation.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import { notesWithChecklist } from '../../src-shared/tracking/readiness.ts';
import type { ExportedPlan, Written } from './schedule.ts';

export function writeIcs({ project, calendar, rows, buffers, promiseDate }: ExportedPlan): Written {
  const feed = ical({
    name: plain(project.name).replaceAll('\n', ' '),
    prodId: { company: 'Tautline', product: 'Tautline' },
  });
  const add = (key: string, summary: string, first: PlainDate, last: PlainDate, lines: string[] = []) =>
    feed.createEvent({
      // The same id in the next export lets a calendar move the event and not add another.
      id: `${createHash('sha256').update(`${project.name}\n${key}`).digest('hex').slice(0, 32)}@tautline`,
      summary: plain(summary),
      description: plain(lines.filter(Boolean).join('\n')) || null,
      allDay: true,
      // The library takes an all-day date in UTC, and the format's end is the day after.
      start: new Date(first),
      end: new Date(addDays(last, 1)),
      transparency: ICalEventTransparency.TRANSPARENT,
    });

  for (const { task, kind, span, onChain, progress, skipped, remark = '' } of rows) {
    if (kind === 'summary' || skipped) continue;
    add(`task ${task.id}`, task.name || task.id, span.startDate, span.finishDate, [
      `${kind === 'milestone' ? 'A milestone' : formatDays(task.estimate, calendar).replace(' ', task.elapsed ? ' calendar ' : ' ')}${onChain ? ', on the critical chain' : ''}`,
      progress?.percent === undefined ? '' : `${progress.percent}% done`,
      remark,
      task.on ? `Fixed on ${formatDate(task.on)}` : '',
      task.deadline ? `Due by ${formatDate(task.deadline)}` : '',
      peopleText(task.assignments, teamOf(project)),
      notesWithChecklist(task),
    ]);
  }
  const { span } = buffers[buffers.length - 1];
  if (span.finish > span.start) add('buffer', `${project.name}: project buffer`, span.startDate, span.finishDate);
  add('promise', `${project.name}: promise date`, promiseDate, promiseDate);
  return {
    content: `${feed.toString()}\r\n`,
    warnings: ['iCalendar holds dates, names and notes only. Tautline cannot open it again.'],
  };
}

/** The format allows no control character but the tab and an escaped line end. */
function plain(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\t\n]/gu, ' ');
}
