import type { ImportChoices, Question, TablePreview } from '../../src-shared/api/files.ts';
import { isPlainDate, type PlainDate } from '../../src-shared/model/dates.ts';
import type { TimeUnits } from '../../src-shared/model/durations.ts';
import { InputError, located, type FaultKind, type TaskField } from '../../src-shared/model/errors.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { sizeLimitOf } from '../../src-shared/model/limits.ts';
import type { FileProgress } from './progress.ts';
import type { PeopleFile } from './team.ts';

export type Spread = NonNullable<ImportChoices['spread']>;
export type DateOrder = NonNullable<ImportChoices['dateOrder']>;

export interface ReadOptions extends Omit<ImportChoices, 'people'> {
  team?: PeopleFile;
  /** A role that nobody has gets a stand-in, and is no fault. */
  standIns?: boolean;
  /** For the `random` spread. */
  seed?: number;
  /** The project that a table is pasted into. */
  into?: Project;
  /** The rows of earlier exports, by their ids there. A filtered export may link to one that it leaves out. */
  earlier?: { id: string; name: string }[];
}

export interface FileDates {
  start?: PlainDate;
  finish?: PlainDate;
}

/** What a reader makes of a file, before it is validated. */
export interface Draft {
  /** What the file states. The rest of the project takes its defaults. */
  content: Pick<Project, 'tasks' | 'resources'> & Partial<Project>;
  /** All that was assumed or left out. */
  warnings: Warning[];
  /** The spread that files of this kind take unless the user names one. */
  spread?: Spread;
  /** The start dates that someone set by hand, by task id. */
  starts?: Map<string, PlainDate>;
  /** The tasks that keep their start date even where their links would let them start sooner. */
  pinned?: Set<string>;
  /** The first and last day that the file gives each task, to check the reading against. */
  dates?: Map<string, FileDates>;
  progress?: FileProgress;
  /** What the file knows each task by, where that outlasts its id. */
  keys?: Map<string, string>;
  /** The file gives its tasks no ids. */
  numberedByRow?: boolean;
  /** For a pasted table, the predecessors that are not in it, by task id. */
  outside?: Map<string, string[]>;
  /** Where in the file a field of a task was written. */
  placeOf(taskId: string, field: TaskField): string | undefined;
}

/** A file that has been taken apart, and can be read again under other choices. */
export interface Source {
  draft(options: ReadOptions): Draft;
  /** Works even where `draft` fails, so that the user can mend the choices. */
  describe?(options: ReadOptions): { table: TablePreview | null; questions: Question[] };
}

/** A fault at a place in a file, such as "line 4, column Duration". `readProject` adds the file's name. */
export class PlacedError extends InputError {
  constructor(at: string, reason: string, kind?: FaultKind) {
    super(reason, { kind, place: { at } });
  }
}

/** What was assumed or left out, with the command line's flags for choosing otherwise, if there are any. */
export type Warning = string | Advice;

export interface Advice {
  text: string;
  flags: string;
  /** Marks a guess, and names the choice that would settle it. */
  about?: keyof ImportChoices;
}

export function warningText(warning: Warning): string {
  return typeof warning === 'string' ? warning : warning.text;
}

/** Quotes a piece of a file in a message, cut to a readable length. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** Lists the first few of what may be thousands. */
export function listSome(items: readonly string[], most = 8): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** A place without its sheet, for a list of several on one. */
export function shortPlace(place: string): string {
  return place.replace(/^sheet ".*", (?=row \d)/s, '');
}

/** Gathers what was converted or left out, as one warning for each kind. */
export class Findings {
  readonly #items = new Map<string, Set<string>>();

  add(kind: string, item?: string): void {
    const items = this.#items.get(kind) ?? new Set();
    this.#items.set(kind, item === undefined ? items : items.add(item));
  }

  get warnings(): string[] {
    return Array.from(this.#items, ([kind, items]) => (items.size ? `${kind}: ${listSome([...items])}.` : `${kind}.`));
  }
}

/** What several formats have to report, in the same words. */
export const FOUND = {
  elapsed:
    'Elapsed times that are no plain wait, as with people on them, were converted to the working time that they hold on average, for tasks',
  percentLag: "Lags in percent were fixed at that share of the predecessor's estimate, for tasks",
  strayLink: 'Links to tasks that are not in the file were left out, for tasks',
  buffers: 'The exported buffers were left out, since the plan sizes its own',
  costs: 'Costs and rates were left out',
  baselines: 'Baselines were left out',
  customFields: 'Custom fields were left out',
  idleAssignment: 'Assignments of less than 1% were left out, for tasks',
};

/** The working minutes in a stretch of time on the clock, on average. */
export function workingShare(elapsedMinutes: number, { minutesPerDay, daysPerWeek }: TimeUnits): number {
  const minutes = (elapsedMinutes * minutesPerDay * daysPerWeek) / (7 * 1440);
  return Math.sign(minutes) * Math.max(1, Math.round(Math.abs(minutes))) + 0;
}

/** The date of `2027-03-01` or `2027-03-01T08:00:00`. */
export function isoDateOf(text: string): PlainDate | undefined {
  const date = /^\d{4}-\d\d-\d\d(?!\d)/.exec(text)?.[0];
  return date && isPlainDate(date) ? date : undefined;
}

/** Puts the file's name, and the place in it, before an input error. */
export function named(name: string, error: unknown, draft?: Draft): unknown {
  if (!(error instanceof InputError)) return error;
  const { task, field } = error.place;
  return located(error, { file: name, at: task && field ? draft?.placeOf(task, field) : undefined });
}

export function checkFileSize(name: string, bytes: Uint8Array): void {
  if (bytes.length > sizeLimitOf(name)) {
    throw new InputError(`The file is larger than the limit of ${sizeLimitOf(name) / 2 ** 20} MB.`, { kind: 'limit' });
  }
}
