import type { LinkType } from '../../../src-shared/model/project.ts';

// What the reader and the writer of MS Project XML agree on.

/** By MS Project's number, from 0. */
export const LINK_TYPES: readonly LinkType[] = ['FF', 'FS', 'SF', 'SS'];

/** A lag is written in tenths of a minute. */
export const LAG_UNITS_PER_MINUTE = 10;

export const CONSTRAINT = {
  asSoonAsPossible: 0,
  mustStartOn: 2,
  mustFinishOn: 3,
  startNoEarlier: 4,
  finishNoEarlier: 6,
  finishNoLater: 7,
};

/** What MS Project has no place for. A field is known by its alias, since users may have their own Text1. */
export const CUSTOM_FIELDS = {
  id: { id: 188743731, name: 'Text1', alias: 'Tautline id' },
  deviation: { id: 188743734, name: 'Text2', alias: 'Tautline deviation' },
  /** "project buffer", "feeding buffer", or "levelled to TIME", with ", not before DATE" and ", on DATE" where the one constraint cannot say those. */
  role: { id: 188743737, name: 'Text3', alias: 'Tautline role' },
  /** For a task that has started or whose people have a focus: its duration is what it takes. */
  estimate: { id: 188743740, name: 'Text4', alias: 'Tautline estimate' },
  /** The task's needs as they are typed, by resource code, if any is a choice. */
  choices: { id: 188743743, name: 'Text5', alias: 'Tautline choices' },
};
export type CustomField = keyof typeof CUSTOM_FIELDS;

/** A resource's Text1. */
export const FOCUS_FIELD = { id: 205520904, name: 'Text1', alias: 'Tautline focus' };

/** MS Project's first and last date, which stand for "always". */
export const ALWAYS = { from: '1984-01-01', until: '2049-12-31' };

/** An elapsed time counts the minutes on the clock. */
export const CLOCK_DAY = 1440;

/** MS Project counts the days of the week from Sunday as 1. Ours start with Monday as 0. */
export function dayTypeOf(weekday: number): number {
  return ((weekday + 1) % 7) + 1;
}

/** The `Type` of a resource that does work, and is no material or cost. */
export const WORK_RESOURCE = 1;
