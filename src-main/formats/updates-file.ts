import { REPORTED_STATES, type Update } from '../../src-shared/api/tracking.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { tryParseDuration, tryParseElapsed } from '../../src-shared/model/durations.ts';
import { InputError, located } from '../../src-shared/model/errors.ts';
import { parseAssignments } from '../../src-shared/model/people-notation.ts';
import { byId, type Project, type Task } from '../../src-shared/model/project.ts';
import { checkFileSize, named, PlacedError, quote, type DateOrder, type ReadOptions } from './reader.ts';
import { readCsvRows } from './table/csv.ts';
import { dateReader } from './table/date-cells.ts';
import { looseKey } from './table/references.ts';
import { decodeText } from './text.ts';

const COLUMNS = {
  date: /^((status|update|report) ?)?date$|^as of$/,
  task: /^(task|task ?id|id|key|task name|name)$/,
  started: /^(actual ?)?start(ed)?( ?(on|date))?$/,
  finished: /^(actual ?)?(finish(ed)?|end(ed)?|done|completed)( ?(on|date))?$/,
  remaining: /^(days )?(remaining|left)( \(?(days|duration)\)?)?$/,
  state: /^(state|status|event|action)$/,
  reason: /^(reason|why)$/,
  people: /^(people|who|done by)$/,
  resumes: /^(resumes?|resuming|paused until|until)( ?(on|date))?$/,
};
const STATES: Record<State, RegExp> = {
  running: /^(running|started|in progress|doing|active|resumed?)$/,
  done: /^(done|finished|complete|completed|closed)$/,
  paused: /^(paused?|on hold|blocked|suspended)$/,
  reopened: /^re ?open(ed)?$/,
  cancelled: /^(cancel(l?ed)?|dropped|won['’]?t do)$/,
  unstarted: /^(unstarted|not started)$/,
};
/** How people write an empty cell. */
const NOTHING = /^([-–—]|n\/a)$/i;

type State = (typeof REPORTED_STATES)[number];
type Column = keyof typeof COLUMNS;

const plain = (text: string) => text.toLowerCase().replace(/[\s_-]+/g, ' ');
const columnOf = (title: string) => (Object.keys(COLUMNS) as Column[]).find((key) => COLUMNS[key].test(plain(title)));
const score = (cells: string[]) => new Set(cells.flatMap((cell) => columnOf(cell) ?? [])).size;

/** Reads a CSV of status dates and task news, in date order. A task is named by its id or, if unique, by its name. */
export async function readUpdates(
  file: { name: string; bytes: Uint8Array },
  project: Project,
  { dateOrder, encoding }: Pick<ReadOptions, 'dateOrder' | 'encoding'> = {},
): Promise<Update[]> {
  try {
    checkFileSize(file.name, file.bytes);
    return parse(file.name, (await decodeText(file.bytes, encoding)).text, project, dateOrder);
  } catch (error) {
    throw named(file.name, error);
  }
}

function parse(name: string, text: string, project: Project, dateOrder?: DateOrder): Update[] {
  const table = readCsvRows(text, score);
  const start = table.findIndex(({ cells }) => score(cells) >= 3);
  const columns = table[start]?.cells.map(columnOf) ?? [];
  if (!columns.includes('date') || !columns.includes('task')) {
    throw new InputError('Updates need a header row with the columns date, task, started, finished and remaining.');
  }
  const rows = table.slice(start + 1);
  const stateColumn = stateColumnOf(table[start].cells, rows);
  columns.forEach((column, at) => column === 'state' && at !== stateColumn && (columns[at] = undefined));
  if (rows.length === 0) throw new InputError('The file has no updates.');
  const cellOf = (cells: string[], column: Column) => (cells[columns.indexOf(column)] ?? '').replace(NOTHING, '');
  const dates = rows.flatMap(({ cells }) =>
    (['date', 'started', 'finished', 'resumes'] as const).map((column) => cellOf(cells, column)),
  );
  const readDate = dateReader(dates.filter(Boolean), dateOrder);
  const findTask = taskFinder(project);
  const findPeople = peopleFinder(project);
  const [units, tasks] = [calendarOf(project), byId(project.tasks)];

  const updates = new Map<string, Update>();
  for (const { place, cells } of rows) {
    const read = <T>(column: Column, parseCell: (cell: string) => T): T | null => {
      try {
        return cellOf(cells, column) ? parseCell(cellOf(cells, column)) : null;
      } catch (error) {
        throw located(error, { at: `${place}, column ${table[start].cells[columns.indexOf(column)]}` });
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
      // What is left of a wait is calendar time, in which a week has seven days.
      const minutes = tasks.get(task ?? '')?.elapsed
        ? (tryParseElapsed(cell, units) ??
          tryParseDuration(cell, { minutesPerDay: units.minutesPerDay, daysPerWeek: 7 }))
        : tryParseDuration(cell, units);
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
function stateColumnOf(titles: string[], rows: { cells: string[] }[]): number {
  const named = titles.findIndex((title) => plain(title) === 'state');
  if (named >= 0) return named;
  return titles.findIndex((title, at) => {
    if (columnOf(title) !== 'state') return false;
    const states = rows.flatMap(({ cells }) => (cells[at] ?? '').replace(NOTHING, '') || []).map(stateOf);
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

function readState(cell: string): State {
  const state = stateOf(cell);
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
