import type { Field } from '../../../../src-shared/api/files.ts';

export type Unit = 'seconds' | 'minutes' | 'hours' | 'days' | 'weeks' | 'months';

export type PersonField = 'name' | 'capacity' | 'roles' | 'days' | 'focus' | 'from' | 'until' | 'leave';

/** Terms with commas between them. Case, accents, spaces and punctuation do not matter. */
type Terms = string;

/** What task lists call things in one language. */
export interface Language {
  /** Names the months and weekdays, which come from `Intl`. */
  locale: string;
  /** Best first. A term that ends in `?` often means something else: its values must fit, and it is marked as a guess. */
  headers: Partial<Record<Field, Terms>>;
  /** The headers of a people file, best first. */
  people: Record<PersonField, Terms>;
  units: Record<Unit, Terms>;
  /** For FS, SS, FF and SF, where they differ from those. */
  linkTypes?: Partial<Record<'FS' | 'SS' | 'FF' | 'SF', Terms>>;
  words: {
    /** In a header, these add nothing: "Planned start date" is "Start". */
    filler: Terms;
    /** In a header, these make it something else: "Baseline start" is not. */
    other: Terms;
    /** Heads a column of names one level down. */
    subtask: Terms;
    /** Heads a column of headings, or begins a heading. */
    phase: Terms;
    calendarDays: Terms;
    /** The header of Jira's key. */
    issueKey: Terms;
    /** The header of Jira's estimate in seconds, and of other trackers' in hours. */
    trackerEstimate: Terms;
    /** A relation to a predecessor, and to a successor. */
    follows: Terms;
    precedes: Terms;
    and: Terms;
    yes: Terms;
    nobody: Terms;
    everyone: Terms;
    waiting: Terms;
    started: Terms;
    /** Stops a task, whether or not it has begun. */
    paused: Terms;
    done: Terms;
    cancelled: Terms;
    total: Terms;
    /** How a template's instruction begins. */
    instruction: Terms;
  };
}
