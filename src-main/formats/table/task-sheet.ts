import type { Field, ImportChoices } from '../../../src-shared/api/files.ts';
import { calendarOf, type WorkCalendar } from '../../../src-shared/model/calendar.ts';
import { partsOf, today, type PlainDate } from '../../../src-shared/model/dates.ts';
import { InputError, located } from '../../../src-shared/model/errors.ts';
import { DEFAULT_CALENDAR } from '../../../src-shared/model/project.ts';
import { checkCount } from '../../../src-shared/model/validate.ts';
import {
  Findings,
  FOUND,
  isoDateOf,
  quote,
  shortPlace,
  workingShare,
  type Advice,
  type ReadOptions,
} from '../reader.ts';
import { barsOf, findRuler, type Ruler } from './bars.ts';
import { dateRangeOf } from './date-cells.ts';
import { isStep } from './header-row.ts';
import { trackerOf, type Tracker } from './headers.ts';
import type { Layout } from './layout.ts';
import { NOTHING, samplesOf, type TableRow } from './table.ts';
import { taskRows } from './task-rows.ts';
import { periodRangeOf, replaceElapsed } from './time-cells.ts';
import { means } from './vocabulary/index.ts';

/** Room for a link from every task. Far longer cells overflow the stack of the patterns that read them. */
const MAX_CELL = 500_000;
const FREE_TEXT: readonly Field[] = ['id', 'name', 'notes'];
const LENGTHS: readonly Field[] = ['estimate', 'safe', 'points', 'optimistic', 'finish'];
const WORK: readonly Field[] = [
  ...LENGTHS,
  'start',
  'not-before',
  'on',
  'deadline',
  'resources',
  'predecessors',
  'successors',
  'milestone',
];

/** The task rows of a table, with their cells by field, and what has been found while reading them. */
export class TaskSheet {
  readonly rows: TableRow[];
  readonly findings = new Findings();
  readonly guesses: Advice[] = [];
  /** The cells that cannot be right, each with its fault and place. */
  readonly skipped = new Set<string>();
  readonly options: ReadOptions;
  readonly tracker?: Tracker;
  /** One of our own exports, whose dates are a plan's result and not its input. */
  readonly isExport: boolean;
  /** It has starts and deadlines, and no finishes, so a deadline stands in where a length has to be worked out. */
  readonly endsAtDeadline: boolean;
  /** The first day, unless the table has dates. */
  readonly startDate: PlainDate;
  /** A table states no calendar, so this is the default one or that of the project that it is pasted into. */
  readonly calendar: WorkCalendar;
  /** Where bars alone give the tasks' times. */
  readonly chart?: { ruler: Ruler; bars: Map<TableRow, [number, number] | undefined> };
  readonly #headers: string[];
  readonly #columns: Map<string, number[]>;

  constructor(table: readonly TableRow[], layout: Layout, options: ReadOptions) {
    const { headers, first, fields, guessed } = layout;
    this.options = options;
    this.startDate = options.startDate ?? options.into?.startDate ?? today();
    this.calendar = calendarOf({ calendar: options.into?.calendar ?? DEFAULT_CALENDAR, startDate: this.startDate });
    this.#headers = headers ?? [];
    this.#columns = Map.groupBy(fields.keys(), (index) => fields[index]);
    // The deepest column that a row fills holds its name.
    this.#columns.get('name')?.reverse();
    this.tracker = trackerOf(this.#headers);
    this.isExport = this.has('row-type');
    if (!this.has('id') && this.has('wbs')) this.#columns.set('id', this.columnsOf('wbs'));
    this.endsAtDeadline = this.has('deadline') && this.has('start') && !this.has('finish');
    if (this.endsAtDeadline) this.#columns.set('finish', this.columnsOf('deadline'));

    const body = table.slice(first);
    const isTimed = body.some(
      (row) =>
        LENGTHS.some((field) => /\p{N}/u.test(this.text(row, field))) ||
        (periodRangeOf(this.text(row, 'start')) ?? dateRangeOf(this.text(row, 'start'))),
    );
    const ruler =
      isTimed || !headers || !this.has('name') ? undefined : findRuler(table, layout, partsOf(this.startDate).year);
    if (ruler) {
      const named = body.filter((row) => this.text(row, 'name'));
      const bars = barsOf(named, ruler, fields.indexOf('name'));
      if (bars.some(Boolean)) this.chart = { ruler, bars: new Map(named.map((row, at) => [row, bars[at]])) };
    }
    const isGuess = guessed.size === fields.filter((field) => field !== 'none').length;
    if (!(this.has('id') || this.has('name')) || (isGuess && !isTimed && !this.chart && !options.into)) {
      throw new InputError(
        `It is not clear which columns hold the tasks' names and estimates. Say which, or give the file a header row such as id, name, estimate, predecessors.`,
        { kind: 'ambiguous', place: { at: table[0]?.place ?? 'line 1' }, flags: '--column NUMBER=FIELD for each' },
      );
    }

    this.rows = taskRows(this, table, layout);
    checkCount(this.rows.length, 'tasks');
    this.#dropUnusableIds();
    const samples = samplesOf(this.rows, 1);
    const edges = this.chart?.ruler.edges ?? [0];
    for (const index of this.columnsOf('none')) {
      const isBar = index >= edges[0] && index < edges[edges.length - 1];
      const title = this.#headers[index] ?? '';
      const isMark = (title.length < 2 || isStep(title)) && (samples.get(index)?.[0].length ?? 0) < 3;
      if (samples.has(index) && !isBar && !isMark) this.findings.add('These columns were left out', this.title(index));
    }
  }

  has(field: Field): boolean {
    return this.#columns.has(field);
  }

  columnsOf(field: Field | 'none'): number[] {
    return this.#columns.get(field) ?? [];
  }

  /** The header of a field's first column. */
  header(field: Field): string {
    return this.#headers[this.columnsOf(field)[0]] ?? '';
  }

  title(index: number): string {
    return this.#headers[index] ? quote(this.#headers[index]) : `column ${index + 1}`;
  }

  /** The first cell of the field that holds something. */
  text(row: TableRow, field: Field): string {
    return row.cells[this.columnIn(row, field) ?? -1] ?? '';
  }

  /** Every cell of a field's first column that holds something. */
  texts(field: Field): string[] {
    return this.has(field) ? this.rows.map((row) => this.text(row, field)).filter(Boolean) : [];
  }

  columnIn(row: TableRow, field: Field): number | undefined {
    return this.#columns.get(field)?.find((index) => holds(row, index, field));
  }

  /** It says nothing of time, people or links. */
  isBare(row: TableRow): boolean {
    return !this.chart?.bars.get(row) && WORK.every((field) => !this.#states(row, field));
  }

  /** Records what was decided for the user, unless they have made that choice. */
  guess(about: keyof ImportChoices & keyof ReadOptions, text: string, flags: string): void {
    if (this.options[about] === undefined) this.guesses.push({ about, text, flags });
  }

  /** Reports a cell that is taken as empty. */
  skip(row: TableRow, field: Field, reason: string): void {
    const cell = `${quote(this.text(row, field))} ${reason} (${shortPlace(row.place)}, ${this.title(this.columnIn(row, field) ?? 0)})`;
    this.skipped.add(cell);
  }

  /** Reads a cell unless it is empty, and gives a fault the cell's place. */
  read<T>(row: TableRow, field: Field, parse: (text: string) => T): T | undefined {
    const index = this.columnIn(row, field);
    return index === undefined ? undefined : this.#parse(row, index, parse);
  }

  /** Reads a list that may run over several columns. */
  readAll<T>(row: TableRow, field: Field, parse: (text: string) => T[]): T[] {
    return this.columnsOf(field).flatMap((index) => (holds(row, index, field) ? this.#parse(row, index, parse) : []));
  }

  /** Rewrites MS Project's elapsed times, such as `3 edays`. */
  inWorkingTime(text: string, id: string): string {
    return replaceElapsed(text, (minutes) => {
      this.findings.add(FOUND.elapsed, id);
      return `${workingShare(minutes, this.calendar)}m`;
    });
  }

  placeOf(row: TableRow, field: Field): string {
    return this.#placeAt(row, this.columnIn(row, field) ?? this.columnsOf(field).at(0));
  }

  #states(row: TableRow, field: Field): boolean {
    const text = this.text(row, field);
    return text !== '' && !(field === 'resources' && means(text, 'nobody'));
  }

  #placeAt(row: TableRow, index?: number): string {
    if (index === undefined) return row.place;
    return `${row.place}, column ${this.#headers[index] ? quote(this.#headers[index]) : index + 1}`;
  }

  #parse<T>(row: TableRow, index: number, parse: (text: string) => T): T {
    const text = row.cells[index];
    try {
      if (text.length > MAX_CELL) throw new InputError(`The cell is over ${MAX_CELL.toLocaleString('en')} characters.`);
      return parse(text);
    } catch (error) {
      throw located(error, { at: this.#placeAt(row, index) });
    }
  }

  /** Numbers that begin again under each heading are no ids, which matters only if something refers to them. */
  #dropUnusableIds(): void {
    const ids = this.texts('id');
    // A template has WBS numbers and a column for links, whether or not it is used.
    const isWbs = this.columnsOf('id')[0] === this.columnsOf('wbs')[0];
    const isReferred = (['predecessors', 'successors', 'parent'] as const).some((field) =>
      isWbs ? this.texts(field).length > 0 : this.has(field),
    );
    // A spreadsheet may have turned 1.2 into a date.
    const fault = new Set(ids).size < ids.length ? 'are repeated' : ids.some(isoDateOf) ? 'have become dates' : '';
    if (isReferred || this.tracker || !this.has('name') || !fault) return;
    this.findings.add(`Tasks were numbered by row, since ids ${fault} in ${this.title(this.columnsOf('id')[0])}`);
    this.#columns.delete('id');
    if (ids.some(isoDateOf)) this.#columns.delete('wbs');
  }
}

function holds({ cells }: TableRow, index: number, field: Field): boolean {
  return Boolean(cells[index]) && (FREE_TEXT.includes(field) || !NOTHING.test(cells[index]));
}
