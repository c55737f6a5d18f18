import { addDays, dateFrom, isPlainDate, partsOf, type PlainDate } from '../../../src-shared/model/dates.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import type { Holiday, Leave, Project, Resource } from '../../../src-shared/model/project.ts';
import { dayTypeOf } from './conventions.ts';
import type { Elements } from './elements.ts';

export const PROJECT_CALENDAR = 1;
/** Resource calendars follow the project's, in the order of the resources. */
export const calendarUidOf = (resourceIndex: number) => PROJECT_CALENDAR + 1 + resourceIndex;

const HOUR = 60;
const DAY = 24 * HOUR;

/** A plan knows only how long a day is. Eight hours become MS Project's usual ones, and any other length one shift. */
export function shiftsOf(minutesPerDay: number): [from: number, to: number][] {
  if (minutesPerDay === 8 * HOUR)
    return [
      [8 * HOUR, 12 * HOUR],
      [13 * HOUR, 17 * HOUR],
    ];
  const from = Math.min(8 * HOUR, DAY - minutesPerDay);
  return [[from, from + minutesPerDay]];
}

export function clock(minutes: number): string {
  return [Math.floor(minutes / HOUR) % 24, minutes % HOUR, 0].map((part) => String(part).padStart(2, '0')).join(':');
}

/** The date and time after so many working minutes of a day. At a break, a finish is before it and a start after. */
export function dateTime(date: PlainDate, worked: number, minutesPerDay: number, edge: 'start' | 'finish'): string {
  let [left, time] = [worked, 0];
  for (const [from, to] of shiftsOf(minutesPerDay)) {
    time = Math.min(to, from + left);
    left -= to - from;
    if (left < 0 || (left === 0 && edge === 'finish')) break;
  }
  return `${time === DAY ? addDays(date, 1) : date}T${clock(time)}`;
}

export function calendarElements({ calendar, resources, startDate }: Project): Elements[] {
  const times = {
    WorkingTime: shiftsOf(calendar.minutesPerDay).map(([from, to]) => ({ FromTime: clock(from), ToTime: clock(to) })),
  };
  const week = calendar.workdays.map((works, weekday) => ({
    DayType: dayTypeOf(weekday),
    DayWorking: works,
    WorkingTimes: works ? times : undefined,
  }));
  const extraDays = new Set(calendar.extraDays);
  // A day that a resource's calendar does not list follows the project's.
  const ownWeek = (days: Resource['days']) => {
    const off = calendar.workdays.flatMap((works, day) => (works && days && !days[day] ? dayTypeOf(day) : []));
    return off.length > 0 ? { WeekDay: off.sort().map((DayType) => ({ DayType, DayWorking: false })) } : undefined;
  };
  const exceptions = (list: Elements[]) => (list.length > 0 ? { Exception: list } : undefined);
  return [
    {
      UID: PROJECT_CALENDAR,
      Name: 'Standard',
      IsBaseCalendar: true,
      BaseCalendarUID: -1,
      WeekDays: { WeekDay: week.sort((a, b) => a.DayType - b.DayType) },
      Exceptions: exceptions([
        ...distinct(calendar.holidays)
          .filter(({ date, yearly }) => yearly || !extraDays.has(date))
          .map((holiday) => holidayElement(holiday, startDate)),
        ...Array.from(extraDays, (date) => ({
          ...exception({ from: date, to: date }, 'Extra working day'),
          DayWorking: true,
          WorkingTimes: times,
        })),
      ]),
    },
    ...resources.map(({ name, leave, days }, index) => ({
      UID: calendarUidOf(index),
      Name: name.slice(0, 512),
      IsBaseCalendar: false,
      BaseCalendarUID: PROJECT_CALENDAR,
      WeekDays: ownWeek(days),
      Exceptions: exceptions(merged(leave).map((period) => exception(period, 'Leave'))),
    })),
  ];
}

function exception({ from, to }: Leave, name: string, occurrences = 1, repeat: Elements = { Type: 1 }): Elements {
  return {
    EnteredByOccurrences: false,
    TimePeriod: { FromDate: `${from}T00:00:00`, ToDate: `${to}T23:59:00` },
    Occurrences: occurrences,
    Name: name.slice(0, 512) || undefined,
    ...repeat,
    DayWorking: false,
  };
}

function holidayElement({ date, name, yearly }: Holiday, startDate: PlainDate): Elements {
  const { month, day } = partsOf(date);
  const years = Array.from({ length: LIMITS.horizonYears + 1 }, (_, offset) => partsOf(startDate).year + offset);
  const dates = yearly ? years.map((year) => dateFrom(year, month, day)).filter(isPlainDate) : [];
  if (dates.length === 0) return exception({ from: date, to: date }, name);
  return exception({ from: dates[0], to: dates[dates.length - 1] }, name, dates.length, {
    Type: 2,
    Month: month - 1,
    MonthDay: day,
  });
}

// MS Project does not let two exceptions of a calendar share a day.

function distinct(holidays: Holiday[]): Holiday[] {
  const yearly = new Map(
    holidays.filter((holiday) => holiday.yearly).map((holiday) => [holiday.date.slice(5), holiday]),
  );
  const single = new Map(
    holidays.filter(({ date }) => !yearly.has(date.slice(5))).map((holiday) => [holiday.date, holiday]),
  );
  return [...yearly.values(), ...single.values()];
}

function merged(leave: Leave[]): Leave[] {
  const periods: Leave[] = [];
  for (const { from, to } of leave.toSorted((a, b) => a.from.localeCompare(b.from))) {
    const last = periods.at(-1);
    if (!last || from > last.to) periods.push({ from, to });
    else if (to > last.to) last.to = to;
  }
  return periods;
}
