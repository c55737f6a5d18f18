import { fromDayNumber, toDayNumber, weekdayOf, type PlainDate } from './dates.ts';
import { InputError } from './errors.ts';
import type { Calendar, Project } from './project.ts';

/** Absorbs the rounding error of a buffer that should end exactly with a day. */
const EPSILON = 1e-9;

/**
 * Converts between dates and working time. Working time is minutes from the start of the first working day on or after
 * the project's start date; it is negative before that. A working day's index is its working time in whole days.
 */
export class WorkCalendar {
  readonly minutesPerDay: number;
  readonly daysPerWeek: number;
  readonly #workdays: readonly boolean[];
  readonly #holidays = new Set<number>();
  readonly #extraDays: Set<number>;
  readonly #yearly = new Set<string>();
  /** The yearly holidays have been added to `#holidays` for these years. */
  readonly #years = new Set<number>();
  readonly #origin: number;
  /** The day numbers of working days 0, 1, 2… and of −1, −2…, found as far as they have been asked for. */
  readonly #ahead: number[] = [];
  readonly #behind: number[] = [];
  readonly #indexes = new Map<number, number>();

  constructor(calendar: Calendar, startDate: PlainDate) {
    this.minutesPerDay = calendar.minutesPerDay;
    this.daysPerWeek = calendar.workdays.filter(Boolean).length;
    this.#workdays = calendar.workdays;
    this.#origin = toDayNumber(startDate);
    this.#extraDays = new Set(calendar.extraDays?.map(toDayNumber));
    for (const { date, yearly } of calendar.holidays) {
      if (yearly) this.#yearly.add(date.slice(-5));
      else this.#holidays.add(toDayNumber(date));
    }
  }

  isWorkingDay(dayNumber: number): boolean {
    if (this.#extraDays.has(dayNumber)) return true;
    if (!this.#workdays[weekdayOf(dayNumber)]) return false;
    // The mean length of a year is never more than a day or two out.
    if (this.#yearly.size > 0)
      for (const near of [-3, 3]) this.#addYearly(1970 + Math.floor((dayNumber + near) / 365.2425));
    return !this.#holidays.has(dayNumber);
  }

  /** The day number of a working day. */
  dayNumberAt(index: number): number {
    const [found, step, place] = index >= 0 ? [this.#ahead, 1, index] : [this.#behind, -1, -index - 1];
    while (found.length <= place) {
      const last = found.at(-1) ?? (step > 0 ? this.#origin - 1 : this.#origin);
      let day = last + step;
      while (!this.isWorkingDay(day)) {
        day += step;
        if (Math.abs(day - last) > 3660) throw new InputError('The calendar has no working day in ten years.');
      }
      found.push(day);
    }
    return found[place];
  }

  /** The index of the first working day on or after a day number. */
  indexOf(dayNumber: number): number {
    const known = this.#indexes.get(dayNumber);
    if (known !== undefined) return known;
    let low = Math.min(0, dayNumber - this.#origin);
    let high = Math.max(0, dayNumber - this.#origin);
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.dayNumberAt(middle) < dayNumber) low = middle + 1;
      else high = middle;
    }
    this.#indexes.set(dayNumber, low);
    return low;
  }

  /** The working time at which a date begins. */
  startOf(date: PlainDate): number {
    return this.indexOf(toDayNumber(date)) * this.minutesPerDay;
  }

  /** The working time at which a date ends. */
  endOf(date: PlainDate): number {
    return this.indexOf(toDayNumber(date) + 1) * this.minutesPerDay;
  }

  /** The first day worked by something that starts at `time`. */
  startDate(time: number): PlainDate {
    return fromDayNumber(this.dayNumberAt(this.#dayIndex(time, 'start')));
  }

  /** The last day worked by something that ends at `time`. At time 0, that is the first day. */
  finishDate(time: number): PlainDate {
    return fromDayNumber(this.dayNumberAt(this.#dayIndex(time, 'finish')));
  }

  /** Where a time lies on a chart, as a fractional day number. Between days, a finish is the evening before. */
  position(time: number, edge: 'start' | 'finish'): number {
    const index = this.#dayIndex(time, edge);
    return this.dayNumberAt(index) + time / this.minutesPerDay - index;
  }

  /** The inverse of `position`. */
  timeAt(position: number): number {
    const day = Math.floor(position);
    return (this.indexOf(day) + (this.isWorkingDay(day) ? position - day : 0)) * this.minutesPerDay;
  }

  #addYearly(year: number): void {
    if (this.#years.has(year)) return;
    this.#years.add(year);
    const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    for (const day of this.#yearly) if (isLeap || day !== '02-29') this.#holidays.add(toDayNumber(`${year}-${day}`));
  }

  #dayIndex(time: number, edge: 'start' | 'finish'): number {
    const days = time / this.minutesPerDay;
    return edge === 'start' || time === 0 ? Math.floor(days + EPSILON) : Math.ceil(days - EPSILON) - 1;
  }
}

const KEPT_CALENDARS = 16;
const calendars = new Map<string, WorkCalendar>();

/** The project's calendar. The latest few are kept, since each remembers the days that it has counted. */
export function calendarOf({ calendar, startDate }: Pick<Project, 'calendar' | 'startDate'>): WorkCalendar {
  const key = startDate + JSON.stringify(calendar);
  const found = calendars.get(key) ?? new WorkCalendar(calendar, startDate);
  calendars.delete(key);
  calendars.set(key, found);
  if (calendars.size > KEPT_CALENDARS) calendars.delete([...calendars.keys()][0]);
  return found;
}
