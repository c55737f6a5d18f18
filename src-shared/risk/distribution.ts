import type { WorkCalendar } from '../model/calendar.ts';
import { fromDayNumber, type PlainDate } from '../model/dates.ts';

/** On which working day something finished, over all the runs of a simulation. It holds at least one run. */
export interface Distribution {
  /** The indexes of the working days on which any run finished, in order. */
  days: number[];
  /** For each of `days`, the runs that had finished by its end. */
  finished: number[];
  /** No task has any uncertainty left, so a chance of 0 or 1 means just that. */
  certain: boolean;
}

export function distributionOf(days: Int32Array, certain: boolean): Distribution {
  const distribution: Distribution = { days: [], finished: [], certain };
  days.toSorted().forEach((day, run, sorted) => {
    if (day === sorted[run + 1]) return;
    distribution.days.push(day);
    distribution.finished.push(run + 1);
  });
  return distribution;
}

/** The fewest runs that make up a share of all. The margin keeps 0.07 of 100 from rounding up to 8. */
export function runsIn(share: number, runs: number): number {
  return Math.max(1, Math.ceil(share * runs - 1e-9));
}

/** The share of runs that finish by the end of a working day. */
export function chanceByDay({ days, finished }: Distribution, day: number): number {
  const last = days.findLastIndex((other) => other <= day);
  return last < 0 ? 0 : finished[last] / finished[finished.length - 1];
}

/** The first working day by whose end this share of runs has finished. */
export function dayWithChance({ days, finished }: Distribution, chance: number): number {
  const wanted = runsIn(chance, finished[finished.length - 1]);
  return days[finished.findIndex((count) => count >= wanted)];
}

/** The last working day on or before a date. */
export function dayOfDate(calendar: WorkCalendar, date: PlainDate): number {
  return calendar.endOf(date) / calendar.minutesPerDay - 1;
}

export function dateOfDay(calendar: WorkCalendar, day: number): PlainDate {
  return fromDayNumber(calendar.dayNumberAt(day));
}

export function chanceBy(distribution: Distribution, calendar: WorkCalendar, date: PlainDate): number {
  return chanceByDay(distribution, dayOfDate(calendar, date));
}

export function dateWithChance(distribution: Distribution, calendar: WorkCalendar, chance: number): PlainDate {
  return dateOfDay(calendar, dayWithChance(distribution, chance));
}

/** A simulation cannot tell very likely from sure, so it says 0% or 100% only where nothing is uncertain. */
export function formatChance(chance: number, { certain }: Pick<Distribution, 'certain'>): string {
  if (!certain && chance > 0.99) return '>99%';
  if (!certain && chance < 0.01) return '<1%';
  // Rounded down, so that a date never reads 90% while the 90% date is a later one.
  return `${Math.floor(chance * 100 + 1e-9)}%`;
}

/** A confidence that was asked for, such as 90% or 97.5%. */
export function formatConfidence(confidence: number): string {
  return `${Number((confidence * 100).toPrecision(10))}%`;
}
