import type { BufferSpan, Row } from '../chart/rows.ts';
import { projectBufferSpan, statusDateOf } from '../chart/tracked-rows.ts';
import { calendarOf } from '../model/calendar.ts';
import { formatDate, toDayNumber, type PlainDate } from '../model/dates.ts';
import { formatDays } from '../model/durations.ts';
import { SIGNAL_WORDS, signalOf } from '../tracking/wording.ts';
import type { DateLine } from './gantt.ts';
import type { Heading } from './pages.ts';
import { INK, type Paint } from './shapes.ts';
import { days, percent } from '../model/words.ts';
import { promiseOf, type DateRange, type Subject } from './subject.ts';

const SHORTEST_CHART_DAYS = 14;

export function projectBufferOf({ project, plan, tracking }: Subject): BufferSpan & { name: string } {
  if (tracking)
    return { ...projectBufferSpan(project, tracking), name: `Project buffer, ${days(tracking.now.buffer)}` };
  const calendar = calendarOf(project);
  const [from, to] = [0, plan.projectBuffer].map((time) => calendar.position(plan.makespan + time, 'finish'));
  return { from, to, usedTo: from, name: `Project buffer, ${formatDays(plan.projectBuffer, calendar)}` };
}

/** What a reader asks first. */
export function headlineFacts(subject: Subject): Heading['facts'] {
  const { project, plan, tracking } = subject;
  const promise = { label: 'Promise', value: formatDate(promiseOf(subject)) };
  if (project.tasks.length === 0) return [];
  if (!tracking) {
    const ends = { label: 'Work ends', value: formatDate(plan.finishDate) };
    return [{ label: 'Starts', value: formatDate(plan.startDate) }, ends, promise];
  }
  if (tracking.outOfDate) {
    const { days, idle } = tracking.outOfDate;
    const end = idle ? [{ label: 'If nothing moved', value: formatDate(idle.forecastDate) }] : [];
    return [{ label: 'Out of date', value: `${days} days old` }, ...end, promise];
  }
  const { forecastDate, bufferConsumed } = tracking.now;
  return [
    { label: 'Buffer used', value: `${percent(bufferConsumed)}, ${SIGNAL_WORDS[signalOf(tracking)].toLowerCase()}` },
    { label: 'Forecast', value: formatDate(forecastDate) },
    promise,
  ];
}

export function dateLinesOf(subject: Subject): DateLine[] {
  const dates: [string, PlainDate | null | undefined, Paint][] = [
    ['Status', statusDateOf(subject.project), { stroke: INK.text, weight: 0.7, dash: '0.8 1.4' }],
    ['Promise', promiseOf(subject), { stroke: INK.buffer, weight: 0.9 }],
    ['Deadline', subject.project.deadline, { stroke: INK.bad, weight: 0.8, dash: '4 2' }],
  ];
  return dates.flatMap(([name, date, paint]) =>
    date ? { label: `${name} ${formatDate(date, 'short')}`, day: toDayNumber(date) + 1, paint } : [],
  );
}

/** The day numbers that the chart covers: the range where it is given, and else all that is drawn, with a little room. */
export function extentOf(subject: Subject, rows: Row[], range: DateRange): { from: number; to: number } {
  const { project, plan, tracking } = subject;
  let [first, last] = [toDayNumber(plan.startDate), toDayNumber(promiseOf(subject)) + 1];
  for (const span of rows.flatMap(({ span, tracked }) => [span, tracked?.baseline])) {
    if (span) [first, last] = [Math.min(first, span.from), Math.max(last, span.to)];
  }
  if (tracking?.statusDate) last = Math.max(last, toDayNumber(tracking.statusDate) + 1);
  // A far deadline would squeeze the plan into a corner.
  const deadline = project.deadline ? toDayNumber(project.deadline) + 1 : last;
  const limit = last + (last - first) / 3;
  for (const day of [deadline, ...rows.map(({ task }) => (task.deadline ? toDayNumber(task.deadline) + 1 : last))])
    if (day <= limit) last = Math.max(last, day);

  const room = 1 + (last - first) / 70;
  const end = range.to ? toDayNumber(range.to) + 1 : undefined;
  const from = range.from ? toDayNumber(range.from) : Math.min(Math.floor(first - room), (end ?? Infinity) - 1);
  return { from, to: Math.max(from + 1, end ?? Math.max(Math.ceil(last + room), from + SHORTEST_CHART_DAYS)) };
}
