import type { PlainDate } from '../../../src-shared/model/dates.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { inQuotes } from '../../../src-shared/model/notation.ts';
import { roleKey } from '../../../src-shared/model/people.ts';
import type { Leave } from '../../../src-shared/model/project.ts';
import { quote } from '../reader.ts';
import { dateRangeOf, isDate } from './date-cells.ts';
import { withCommas } from './link-cells.ts';
import { numberOf, timeText } from './time-cells.ts';
import { means, weekdayReadings } from './vocabulary/index.ts';

// How what is known of a person is written in a cell.

const MAX_ROLE = 100;
const ROLE = /\s*"((?:[^"]|"")+)"\s*(?=[,;|\n、，；]|$)|[^,;|\n、，；]+/g;
const THROUGH = /\s*(?:[-–—~～〜至]|\.\.+)\s*|\s+(?:to|through|thru|bis|à|au|a|al|t\/m|tot)\s+/gi;

/** A list in which a role may stand in quotation marks. */
export function parseRoles(text: string): string[] {
  const roles = new Map<string, string>();
  for (const match of text.matchAll(ROLE)) {
    const role = (match.at(1)?.replaceAll('""', '"') ?? match[0]).trim();
    if (role.length > MAX_ROLE) throw new InputError(`The role ${quote(role)} is over ${MAX_ROLE} characters.`);
    if (role && !roles.has(roleKey(role))) roles.set(roleKey(role), role);
  }
  if (roles.size > MAX_ROLE) throw new InputError(`There are more than ${MAX_ROLE} roles.`);
  return [...roles.values()];
}

export function formatRoles(roles: readonly string[]): string {
  return roles.map((role) => (/[,;|\n、，；"]/.test(role) ? inQuotes(role) : role)).join(', ');
}

function shareOf(cell: string): number {
  const text = cell.normalize('NFKC');
  return (numberOf(timeText(text.replace(/\s*%$/, ''))) ?? NaN) / (text.endsWith('%') ? 100 : 1);
}

export function parseCapacity(cell: string): number {
  const capacity = Math.round(shareOf(cell) * 100) / 100;
  if (capacity >= 0.01 && capacity <= 1e6 && !/^[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) return capacity;
  throw new InputError(`${quote(cell)} is not a capacity. Write how many there are, like 1, 3 or 0.5.`);
}

/** `80%`, `0.8` or `80`. A small bare number may as well be days or hours, so it is refused. */
export function parseFocus(cell: string): number {
  const share = shareOf(cell);
  const focus = share >= 10 && !/[%％]/.test(cell) ? share / 100 : share;
  if (focus >= 0.01 && focus <= 1) return Math.round(focus * 1e6) / 1e6;
  throw new InputError(`${quote(cell)} is not a focus. Write a share of their time from 1% to 100%, like 80%.`);
}

/** `Mon-Wed` or `Mon, Tue, Thu`, in any one language. Monday first, or null for all the project's days. */
export function parseWeek(cell: string): boolean[] | null {
  if (means(cell, 'everyone') || /^(weekdays|full[- ]?time|daily|every day)$/i.test(cell)) return null;
  const spans = withCommas(cell.slice(0, 200).replace(/-feira/gi, ''))
    .replace(THROUGH, '-')
    .split(/[\s,;/|&+・]+/)
    .filter(Boolean)
    .map((span) => span.split('-'));
  const weeks = weekdayReadings(spans.flat()).map((dayOf) => {
    const week = Array.from({ length: 7 }, () => false);
    for (const span of spans) {
      const days = span.map((word) => dayOf.get(word) ?? 0);
      // "Mon-Wed-Fri" is a list.
      const length = days.length === 2 ? (days[1] - days[0] + 7) % 7 : 0;
      for (const day of [...days, ...Array.from({ length }, (_, step) => (days[0] + step) % 7)]) week[day] = true;
    }
    return week;
  });
  // "Ma-Do" is Monday to Thursday in Dutch, and Tuesday to Sunday in Spanish.
  const weekend = (week: boolean[]) => Number(week[5]) + Number(week[6]);
  const week = weeks.sort((a, b) => weekend(a) - weekend(b)).at(0);
  if (week?.includes(true)) return week;
  throw new InputError(`${quote(cell)} is not a working week. Name the days, like Mon-Wed or Mon, Tue, Thu.`);
}

/** The first and last day of each period in a list, as they were written. */
export function periodsIn(cell: string): [string, string][] {
  const endsOf = (item: string): [string, string] => {
    const ends = item.split(/\.\.+|…|(?<=\d{4}-\d\d-\d\d)[-/](?=\d{4})/).map((end) => end.trim());
    return ends.length === 2 ? [ends[0], ends[1]] : (dateRangeOf(item) ?? [item, item]);
  };
  const items = (text: string, separator: RegExp) => text.split(separator).flatMap((item) => item.trim() || []);
  // A comma may be part of a date, as in "Apr 1, 2027".
  return items(cell, /[;|\n、；]/).flatMap((part) =>
    endsOf(part).every(isDate) ? [endsOf(part)] : items(part, /[,，]/).map(endsOf),
  );
}

export function parseLeave(cell: string, readDate: (text: string) => PlainDate): Leave[] {
  return periodsIn(cell).map(([first, last]) => {
    const [from, to] = [readDate(first), readDate(last)];
    if (to < from) throw new InputError(`The leave from ${from} ends before it starts, on ${to}.`);
    return { from, to };
  });
}
