import { WorkCalendar } from '../../../src-shared/model/calendar.ts';
import { fromDayNumber, partsOf, toDayNumber, weekdayOf, type PlainDate } from '../../../src-shared/model/dates.ts';
import { present } from '../../../src-shared/model/errors.ts';
import {
  calendarSchema,
  DEFAULT_CALENDAR,
  type Calendar,
  type Holiday,
  type Leave,
} from '../../../src-shared/model/project.ts';
import type { Findings } from '../reader.ts';
import type { XmlElement } from '../xml.ts';
import { dayTypeOf } from './conventions.ts';

const REPEAT = {
  yearlyByDay: 2,
  yearlyByPosition: 3,
  monthlyByDay: 4,
  monthlyByPosition: 5,
  weekly: 6,
  byDayCount: 7,
  byWeekdayCount: 8,
};
/** A date that is a holiday for this many years on end is taken to be one for good. */
const YEARS_FOR_GOOD = 10;
/** Exceptions are unfolded day by day. */
const MAX_DAYS = 3_000_000;

/** The calendars of an MS Project file. A plan has one working week, and people work some or all of its days. */
export class Calendars {
  readonly project: Calendar;
  readonly #byUid: Map<string, XmlElement>;
  readonly #projectChain: XmlElement[];
  readonly #week: number[];
  readonly #findings: Findings;
  readonly #leave = new Map<XmlElement, Leave[]>();
  #daysUnfolded = 0;

  constructor(root: XmlElement, findings: Findings) {
    const all = root.all('Calendars', 'Calendar');
    this.#findings = findings;
    this.#byUid = new Map(all.map((calendar) => [calendar.text('UID'), calendar]));
    const uid = root.text('CalendarUID');
    this.#projectChain = this.#chainOf(this.#byUid.has(uid) ? uid : (all.at(0)?.text('UID') ?? ''));
    const stated = root.number('MinutesPerDay') || DEFAULT_CALENDAR.minutesPerDay;
    const usual = DEFAULT_CALENDAR.workdays.map((works) => (works ? stated : 0));
    this.#week = weekOf(this.#projectChain, usual, stated);

    const lengths = [...Map.groupBy(this.#week.filter(Boolean), (minutes) => minutes).values()];
    const minutesPerDay = lengths.sort((a, b) => b.length - a.length).at(0)?.[0] ?? stated;
    if (!calendarSchema.shape.minutesPerDay.safeParse(minutesPerDay).success) {
      throw root.fault(`Its working day is ${minutesPerDay} minutes long. It must be from half an hour to 24 hours.`);
    }
    if (lengths.length > 1 || minutesPerDay !== stated) {
      findings.add(`Every working day was given ${minutesPerDay / 60} hours, the usual length in the calendar`);
    }
    if (all.some((calendar) => calendar.all('WorkWeeks', 'WorkWeek').length > 0)) {
      findings.add('Working weeks that hold for only a period were left out');
    }
    const exceptions = Map.groupBy(
      this.#projectChain.flatMap(exceptionsOf),
      (each) => each.flag('DayWorking') === true,
    );
    const holidays = (exceptions.get(false) ?? []).flatMap((exception) => this.#holidaysOf(exception));
    const usualDays = { workdays: this.#week.map(Boolean), minutesPerDay, holidays };
    const extraDays = this.#extraDaysOf(exceptions.get(true) ?? [], usualDays);
    this.project = { ...usualDays, ...(extraDays.length > 0 && { extraDays }) };
  }

  /** Whether a task on this calendar would run on other days or hours than the project's. */
  differs(uid: string): boolean {
    return this.#chainOf(uid).some((calendar) => !this.#projectChain.includes(calendar));
  }

  /** A resource's days within the project's week. Undefined if it works all of them, or none. */
  ownWeekOf(uid: string, name: string): boolean[] | undefined {
    const own = weekOf(this.#chainOf(uid), this.#week, this.project.minutesPerDay);
    const days = own.map((minutes, day) => minutes > 0 && this.#week[day] > 0);
    if (!days.includes(true) || own.some((minutes, day) => minutes > 0 && minutes !== this.#week[day])) {
      this.#findings.add(
        "These resources keep to the project's working days and hours, not to others in their own calendar",
        name,
      );
    }
    return days.includes(true) && days.join() !== this.project.workdays.join() ? days : undefined;
  }

  /** The days off in a resource's calendar and its bases, beyond the project's. */
  leaveOf(uid: string, name: string): Leave[] {
    return this.#chainOf(uid)
      .filter((calendar) => !this.#projectChain.includes(calendar))
      .flatMap((calendar) => {
        if (!this.#leave.has(calendar)) {
          this.#leave.set(
            calendar,
            exceptionsOf(calendar).flatMap((exception) => {
              if (!exception.flag('DayWorking')) return runsOf(this.#daysOf(exception));
              this.#findings.add("A resource's own extra days and changed hours were left out", name);
              return [];
            }),
          );
        }
        return present(this.#leave.get(calendar));
      });
  }

  /** A calendar, then the one that it is based on, and so on. */
  #chainOf(uid: string): XmlElement[] {
    const chain = new Set<XmlElement>();
    for (let calendar = this.#byUid.get(uid); calendar && !chain.has(calendar);) {
      chain.add(calendar);
      calendar = calendar.flag('IsBaseCalendar') ? undefined : this.#byUid.get(calendar.text('BaseCalendarUID'));
    }
    return [...chain];
  }

  /** The days of working exceptions that would otherwise be days off. */
  #extraDaysOf(exceptions: XmlElement[], usual: Calendar): PlainDate[] {
    const calendar = new WorkCalendar(usual, fromDayNumber(0));
    const days = exceptions.flatMap((exception) => {
      const minutes = exception.all('WorkingTimes', 'WorkingTime').reduce((sum, shift) => sum + lengthOf(shift), 0);
      const own = this.#daysOf(exception);
      if (minutes > 0 && minutes !== usual.minutesPerDay && own.length > 0)
        this.#findings.add('Days with changed hours were given the usual ones, from', fromDayNumber(own[0]));
      return own.filter((day) => !calendar.isWorkingDay(day));
    });
    return Array.from(new Set(days), (day) => fromDayNumber(day));
  }

  #holidaysOf(exception: XmlElement): Holiday[] {
    const days = this.#daysOf(exception);
    const yearly = exception.number('Type') === REPEAT.yearlyByDay && days.length >= YEARS_FOR_GOOD;
    return (yearly ? days.slice(0, 1) : days).map((day) => ({
      date: fromDayNumber(day),
      name: exception.text('Name'),
      yearly,
    }));
  }

  #daysOf(exception: XmlElement): number[] {
    const period = exception.all('TimePeriod').at(0);
    const [from, to] = [period?.date('FromDate'), period?.date('ToDate')];
    if (!from || !to || to < from)
      throw exception.fault('A calendar exception needs a FromDate and a ToDate, in that order.');
    const first = toDayNumber(from);
    const length = toDayNumber(to) - first + 1;
    this.#daysUnfolded += length;
    if (this.#daysUnfolded > MAX_DAYS) {
      throw exception.fault(`The calendars' exceptions span more than ${MAX_DAYS.toLocaleString('en')} days in all.`);
    }
    return Array.from({ length }, (_, offset) => first + offset).filter(recurrenceOf(exception, first));
  }
}

/** Older files list exceptions among the week's days, and newer ones do both. */
function exceptionsOf(calendar: XmlElement): XmlElement[] {
  const exceptions = calendar.all('Exceptions', 'Exception');
  return exceptions.length > 0
    ? exceptions
    : calendar.all('WeekDays', 'WeekDay').filter((day) => day.number('DayType') === 0);
}

/** The working minutes of each day, Monday first. */
function weekOf(chain: XmlElement[], inherited: number[], fullDay: number): number[] {
  const days = chain.flatMap((calendar) => calendar.all('WeekDays', 'WeekDay'));
  return inherited.map((usual, weekday) => {
    const day = days.find((each) => each.number('DayType') === dayTypeOf(weekday));
    const works = day?.flag('DayWorking');
    if (!day || works === undefined) return usual;
    const minutes = day.all('WorkingTimes', 'WorkingTime').reduce((sum, shift) => sum + lengthOf(shift), 0);
    return works ? minutes || fullDay : 0;
  });
}

function lengthOf(shift: XmlElement): number {
  const [from, to] = ['FromTime', 'ToTime'].map((field) =>
    shift.read(field, 'a time such as 08:00:00', (text) => {
      const clock = /^(\d\d?):(\d\d)/.exec(text);
      return clock ? Number(clock[1]) * 60 + Number(clock[2]) : undefined;
    }),
  );
  // A shift that ends at midnight ends at 00:00.
  return from === undefined || to === undefined ? 0 : to - from + (to > from ? 0 : 1440);
}

/** Whether a day in an exception's period is one of its occurrences. */
function recurrenceOf(exception: XmlElement, first: number): (day: number) => boolean {
  const type = exception.number('Type');
  const every = Math.max(1, exception.number('Period') ?? 1);
  const dateOf = (day: number) => partsOf(fromDayNumber(day));
  const start = dateOf(first);
  if (type === REPEAT.byDayCount) return (day) => (day - first) % every === 0;
  if (type === REPEAT.byWeekdayCount) return (day) => weekdayOf(day) < 5;
  if (type === REPEAT.weekly) {
    const mask = exception.number('DaysOfWeek') ?? 0;
    const monday = first - weekdayOf(first);
    return (day) => (mask & (1 << (dayTypeOf(weekdayOf(day)) - 1))) > 0 && Math.floor((day - monday) / 7) % every === 0;
  }
  if (type === undefined || type < REPEAT.yearlyByDay || type > REPEAT.monthlyByPosition) return () => true;

  const wantedMonth = (exception.number('Month') ?? start.month - 1) + 1;
  const wantedDay = exception.number('MonthDay') ?? start.day;
  const [item, position] = [exception.number('MonthItem') ?? 0, exception.number('MonthPosition') ?? 0];
  // Items 0 to 2 are any day, a weekday and a weekend day. From 3, they are Sunday to Saturday. Position 4 is the last.
  const isItem = (day: number) =>
    item === 0 || (item < 3 ? weekdayOf(day) < 5 === (item === 1) : dayTypeOf(weekdayOf(day)) === item - 2);
  return (day) => {
    const { year, month, day: dayOfMonth } = dateOf(day);
    const months = (year - start.year) * 12 + month - start.month;
    if (type <= REPEAT.yearlyByPosition ? month !== wantedMonth : months % every !== 0) return false;
    if (type === REPEAT.yearlyByDay || type === REPEAT.monthlyByDay) return dayOfMonth === wantedDay;
    const items = Array.from({ length: 31 }, (_, offset) => day - dayOfMonth + 1 + offset);
    return (
      isItem(day) &&
      items.filter((other) => isItem(other) && dateOf(other).month === month).at(position > 3 ? -1 : position) === day
    );
  };
}

function runsOf(days: number[]): Leave[] {
  const runs: Leave[] = [];
  days.forEach((day, index) => {
    const date = fromDayNumber(day);
    if (index > 0 && days[index - 1] === day - 1) runs[runs.length - 1].to = date;
    else runs.push({ from: date, to: date });
  });
  return runs;
}
