import type { Snapshot } from '../api/projects.ts';
import type { Span } from '../chart/rows.ts';
import { statusDateOf } from '../chart/tracked-rows.ts';
import { conflictWords } from '../model/conflicts.ts';
import { formatDate, type PlainDate } from '../model/dates.ts';
import { currentBaseline } from '../model/tracking.ts';
import { counted } from '../model/words.ts';
import { bind, type PageSetup, type Report } from './pages.ts';
import type { Shape } from './shapes.ts';

/** The project that a report is about. */
export type Subject = Pick<Snapshot, 'project' | 'plan' | 'tracking'>;

/** Both dates are included. A missing one leaves that end open. */
export interface DateRange {
  from?: PlainDate;
  to?: PlainDate;
}

export function promiseOf({ project, plan }: Subject): PlainDate {
  if (project.tracking) return currentBaseline(project.tracking).promiseDate;
  if (plan.provisional) throw new Error('The buffer of this plan has not been sized.');
  return plan.promiseDate;
}

export function isWithin(
  { startDate, finishDate }: Pick<Span, 'startDate' | 'finishDate'>,
  { from, to }: DateRange,
): boolean {
  return (!from || finishDate >= from) && (!to || startDate <= to);
}

export function rangeWords({ from, to }: DateRange): string {
  if (from && to) return `${formatDate(from)} to ${formatDate(to)}`;
  return from ? `From ${formatDate(from)}` : to ? `Up to ${formatDate(to)}` : '';
}

export function statusWords({ project, tracking }: Subject): string {
  const date = statusDateOf(project);
  if (!tracking) return date ? `Not committed, progress to ${formatDate(date)}` : 'Not committed';
  const words = date ? `Status date ${formatDate(date)}` : 'Committed, no status yet';
  return tracking.outOfDate ? `${words}, out of date` : words;
}

const MOST_ALERTS = 4;

/** The dates that the plan cannot keep, for the head of a page. With `tasks`, only what concerns one of them. */
export function alertsOf({ project, plan, tracking }: Subject, tasks?: ReadonlySet<string>): string[] {
  const { conflicts, finishDate } = tracking?.forecast ?? plan;
  const own = conflicts.filter((each) => !tasks || tasks.has(each.task) || ('event' in each && tasks.has(each.event)));
  const { deadline } = project;
  const whole =
    !tasks && deadline && finishDate > deadline
      ? [`The work ends on ${formatDate(finishDate)}, after the project’s deadline, ${formatDate(deadline)}.`]
      : [];
  const count = whole.length + own.length;
  const lines = [...whole, ...own.slice(0, MOST_ALERTS).map(conflictWords(project))];
  if (count <= MOST_ALERTS) return lines;
  const shown = lines.slice(0, MOST_ALERTS - 1);
  return [...shown, `And ${counted(count - shown.length, 'more conflict')} with fixed dates.`];
}

export function bindFor(subject: Subject, setup: PageSetup, document: string, contents: (() => Shape[])[]): Report {
  return bind(setup, { subject: subject.project.name, document, status: statusWords(subject) }, contents);
}
