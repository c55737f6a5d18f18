import { REPORTED_STATES, type Update } from '../../src-shared/api/tracking.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { partsOf } from '../../src-shared/model/dates.ts';
import { tryParseDuration, tryParseElapsed } from '../../src-shared/model/durations.ts';
import { InputError, located } from '../../src-shared/model/errors.ts';
import { parseAssignments } from '../../src-shared/model/people-notation.ts';
import { byId, type Project, type Task } from '../../src-shared/model/project.ts';
import { named, PlacedError, quote, type DateOrder, type ReadOptions, type Warning } from './reader.ts';
import { dateReader } from './table/date-cells.ts';
import { unitIn } from './table/headers.ts';
import { isPause, stateOf as stateInTaskList } from './table/progress-cells.ts';
import { looseKey } from './table/references.ts';
import { readSheets } from './table/sheets.ts';
import { HEADER_ROWS, NOTHING, type Sheet } from './table/table.ts';
import { timeText } from './table/time-cells.ts';
import { columnsOf, isEnglish, plain, score, type Column } from './updates-columns.ts';

const STATES: Record<State, RegExp> = {
  running: /^(running|started|in progress|doing|active|resumed?)$/,
  done: /^(done|finished|complete|completed|closed)$/,
  paused: /^(paused?|on hold|blocked|suspended)$/,
  reopened: /^re ?open(ed)?$/,
  cancelled: /^(cancel(l?ed)?|dropped|won['’]?t do)$/,
  unstarted: /^(unstarted|not started)$/,
};
const LISTED_STATES = { started: 'running', done: 'done', cancelled: 'cancelled', waiting: 'unstarted' } as const;

type State = (typeof REPORTED_STATES)[number];

/** Reads a table of status dates and task news, in date order. A task is named by its id or, if unique, by its name. */
export async function readUpdates(
  file: { name: string; bytes: Uint8Array },
  project: Project,
  {
    dateOrder,
    encoding,
    warn,
  }: Pick<ReadOptions, 'dateOrder' | 'encoding'> & { warn?: (warning: Warning) => void } = {},
): Promise<Update[]> {
  try {
    const { sheets, warnings } = await readSheets(file, score, encoding);
    for (const warning of warnings) warn?.(warning);
    return parse(file.name, sheets, project, dateOrder);
  } catch (error) {
    throw named(file.name, error);
  }
}

function parse(name: string, sheets: Sheet[], project: Project, dateOrder?: DateOrder): Update[] {
  const isHeader = ({ cells }: { cells: string[] }) => {
    const columns = columnsOf(cells);
    return score(cells) >= 3 && columns.includes('date') && columns.includes('task');
  };
  const shownFirst = sheets.toSorted((a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false));
  const table = shownFirst.find(({ rows }) => rows.slice(0, HEADER_ROWS).some(isHeader))?.rows ?? sheets[0].rows;
  const start = table.findIndex(isHeader);
  const titles = table[start]?.cells ?? [];
  const columns = columnsOf(titles);
  if (!columns.includes('date') || !columns.includes('task')) {
    throw new InputError('Updates need a header row with the columns date, task, started, finished and remaining.');
  }
  const rows = table.slice(start + 1);
  const stateColumn = stateColumnOf(titles, columns, rows);
  columns.forEach((column, at) => column === 'state' && at !== stateColumn && (columns[at] = undefined));
  if (rows.length === 0) throw new InputError('The file has no updates.');
  const cellOf = (cells: string[], column: Column) => (cells[columns.indexOf(column)] ?? '').replace(NOTHING, '');
  const dates = rows.flatMap(({ cells }) =>
    (['date', 'started', 'finished', 'resumes'] as const).map((column) => cellOf(cells, column)),
  );
  const readDate = dateReader(dates.filter(Boolean), dateOrder, partsOf(project.startDate).year);
  const unit = unitIn(titles[columns.indexOf('remaining')] ?? '') ?? 'days';
  const findTask = taskFinder(project);
  const findPeople = peopleFinder(project);
  const [units, tasks] = [calendarOf(project), byId(project.tasks)];

  const updates = new Map<string, Update>();
  for (const { place, cells } of rows) {
    const read = <T>(column: Column, parseCell: (cell: string) => T): T | null => {
      try {
        return cellOf(cells, column) ? parseCell(cellOf(cells, column)) : null;
      } catch (error) {
        throw located(error, { at: `${place}, column ${titles[columns.indexOf(column)]}` });
      }
    };
    if (cells.slice(columns.length).some(Boolean))
      throw new PlacedError(place, 'The row has more cells than the header.');
    const [date, task, started, finished] = [
      read('date', readDate),
      read('task', findTask),
      read('started', readDate),
      read('finished', readDate),
    ];
    const remaining = read('remaining', (cell) => {
      const written = timeText(cell);
      const text = /\d$/.test(written) && !unit.endsWith('days') ? written + unit : written;
      // What is left of a wait is calendar time, in which a week has seven days.
      const minutes = tasks.get(task ?? '')?.elapsed
        ? (tryParseElapsed(cell, units) ??
          tryParseDuration(text, { minutesPerDay: units.minutesPerDay, daysPerWeek: 7 }))
        : tryParseDuration(text, units);
      if (minutes === null) throw new InputError(`${quote(cell)} is not a duration. Write it like 3, 2.5d or 4h.`);
      return minutes;
    });
    const [resumes, reason] = [read('resumes', readDate), read('reason', (cell) => cell.slice(0, 500))];
    const hasFigures = Boolean(started ?? finished) || remaining !== null;
    const state = read('state', readState) ?? (resumes ? 'paused' : undefined);
    const hasNews = hasFigures || state !== undefined;
    if (!date || (hasNews && !task)) throw new PlacedError(place, `The row has no ${date ? 'task' : 'status date'}.`);
    if (task && state === 'unstarted') checkUnstarted(place, tasks.get(task), started ?? finished, remaining);
    const update = updates.get(date) ?? { date, reports: [], minutesPerDay: units.minutesPerDay };
    updates.set(date, update);
    const people = task && hasNews ? read('people', findPeople) : null;
    if (task && hasNews)
      update.reports.push({
        task,
        started,
        finished,
        remaining,
        state,
        reason: reason ?? undefined,
        resumes,
        ...(people && { people }),
        place: { file: name, at: place },
      });
  }
  return [...updates.values()].sort((a, b) => a.date.localeCompare(b.date));
}

/**
 * A column called `state` is the one. Under a title such as "Status" teams also keep words of their own, so that counts
 * only if it says something that the dates and the remainder cannot, or if every word in it is a state.
 */
function stateColumnOf(titles: string[], columns: (Column | undefined)[], rows: { cells: string[] }[]): number {
  const named = titles.findIndex((title) => plain(title) === 'state');
  if (named >= 0) return named;
  return titles.findIndex((title, at) => {
    if (columns[at] !== 'state') return false;
    const states = rows
      .flatMap(({ cells }) => (cells[at] ?? '').replace(NOTHING, '') || [])
      .map(isEnglish(title) ? stateOf : anyStateOf);
    const isEvent = (state?: State) => state === 'paused' || state === 'reopened' || state === 'cancelled';
    return states.some(isEvent) || (states.length > 0 && states.every(Boolean));
  });
}

/** Such a row withdraws the task's news, so a figure in it would be lost. */
function checkUnstarted(place: string, task: Task | undefined, date: string | null, remaining: number | null): void {
  if (date) throw new PlacedError(place, `The row says that the task has not started, and gives the date ${date}.`);
  if (task && remaining && remaining !== task.estimate) {
    throw new PlacedError(place, 'A task that has not started has its estimate left. Change its estimate in the plan.');
  }
}

function stateOf(cell: string): State | undefined {
  return REPORTED_STATES.find((each) => STATES[each].test(plain(cell)));
}

/** In the words of a task list too. */
function anyStateOf(cell: string): State | undefined {
  if (isPause(cell)) return 'paused';
  const listed = stateInTaskList(cell);
  return stateOf(cell) ?? (listed && LISTED_STATES[listed]);
}

function readState(cell: string): State {
  const state = anyStateOf(cell);
  if (state) return state;
  throw new InputError(
    `${quote(cell)} is not a state. Write running, done, paused, reopened, cancelled or not started.`,
  );
}

/** Reads a list of names as resource ids. */
function peopleFinder({ resources }: Project): (cell: string) => string[] {
  const byName = Map.groupBy(resources, ({ name }) => looseKey(name));
  return (cell) =>
    parseAssignments(cell, (name) => byName.has(looseKey(name))).map(({ name }) => {
      const found = byName.get(looseKey(name)) ?? [];
      if (found.length === 1) return found[0].id;
      if (found.length > 1) throw new InputError(`Several people are called ${quote(name)}.`, { kind: 'ambiguous' });
      throw new InputError(`${quote(name)} is not among the project's people.`, { kind: 'missing' });
    });
}

/** What it does not find is passed on as an id, since an earlier status may know a task that has been dropped. */
function taskFinder({ tasks }: Project): (reference: string) => string {
  const ids = new Set(tasks.map(({ id }) => id));
  const loose = [
    Map.groupBy(tasks, ({ id }) => id.toLowerCase()),
    Map.groupBy(tasks, ({ name }) => name.toLowerCase()),
  ];
  return (reference) => {
    const found = ids.has(reference)
      ? undefined
      : (loose[0].get(reference.toLowerCase()) ?? loose[1].get(reference.toLowerCase()));
    if (found && found.length > 1) throw new InputError(`Several tasks are called ${quote(reference)}. Give the id.`);
    return found?.[0].id ?? reference;
  };
}
