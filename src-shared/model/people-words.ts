import { formatDate, toDayNumber, WEEKDAYS, weekdayOf } from './dates.ts';
import type { Calendar, Resource } from './project.ts';
import { percent } from './words.ts';

/** The project's weekdays on which they work, or do not. */
function weekdays({ days }: Resource, { workdays }: Calendar, works: boolean): number[] {
  return workdays.flatMap((isWorked, day) => (isWorked && (days?.[day] ?? true) === works ? day : []));
}

/** What sets someone apart from a full-timer: "Mon–Wed · 80% focus · from 15 Mar". */
export function availabilityWords(resource: Resource, calendar: Calendar): string {
  const { capacity, focus = 1, from, until, leave } = resource;
  const worked = weekdays(resource, calendar, true);
  const names = worked.map((day) => WEEKDAYS[day].slice(0, 3));
  const isRun = worked.length > 2 && worked[worked.length - 1] - worked[0] === worked.length - 1;
  const week = isRun ? `${names[0]}–${names.at(-1)}` : names.join(', ') || 'None of the project’s days';
  const short = (date: string) => formatDate(date, 'short');
  return [
    capacity !== 1 && (capacity < 1 ? `${percent(100 * capacity)} capacity` : `Pool of ${capacity}`),
    weekdays(resource, calendar, false).length > 0 && week,
    focus < 1 && `${percent(100 * focus)} focus`,
    from && `from ${short(from)}`,
    until && `until ${short(until)}`,
    leave.length > 1 && `away ${leave.length} times`,
    leave.length === 1 && `away ${[...new Set([leave[0].from, leave[0].to])].map(short).join(' – ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Why someone is not at work on some day from `first` to `last`: "Ana does not work on Fridays". Empty if they are. */
export function absenceWords(resource: Resource, calendar: Calendar, first: string, last = first): string {
  const { name, from, leave } = resource;
  const [start, end] = [toDayNumber(first), toDayNumber(last)];
  const off = weekdays(resource, calendar, false);
  const list = new Intl.ListFormat('en-GB');
  const reasons = [
    from && first < from && `starts on ${formatDate(from, 'short')}`,
    leave.some((period) => period.from <= last && period.to >= first) && 'is on leave',
    off.some((day) => (day - weekdayOf(start) + 7) % 7 <= end - start) &&
      `does not work on ${list.format(off.map((day) => `${WEEKDAYS[day]}s`))}`,
  ].filter((reason) => typeof reason === 'string');
  return reasons.length > 0 ? `${name} ${list.format(reasons)}` : '';
}
