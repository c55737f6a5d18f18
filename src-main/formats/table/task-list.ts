import type { Field } from '../../../src-shared/api/files.ts';
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import type { PlainDate } from '../../../src-shared/model/dates.ts';
import { parseDuration, parseUncertainty } from '../../../src-shared/model/durations.ts';
import { InputError, present, type TaskField } from '../../../src-shared/model/errors.ts';
import { parseAssignments, type NamedAssignment } from '../../../src-shared/model/notation.ts';
import { normaliseLevels } from '../../../src-shared/model/outline.ts';
import {
  DEFAULT_CALENDAR,
  idSchema,
  newResource,
  newTask,
  nextNumber,
  type Assignment,
  type Resource,
  type Task,
} from '../../../src-shared/model/project.ts';
import { checkCount } from '../../../src-shared/model/validate.ts';
import { listSome, PlacedError, quote, type Draft, type ReadOptions, type Warning } from '../reader.ts';
import { dateReader } from './date-cells.ts';
import { addLinks, looseKey, taskFinder, underParents } from './references.ts';
import { UNITS, type TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';

export const DATE_FIELDS: readonly Field[] = ['start', 'finish', 'not-before'];

const FIELD_OF: Partial<Record<TaskField, Field>> = {
  id: 'id',
  level: 'level',
  estimate: 'estimate',
  uncertainty: 'sd',
  links: 'predecessors',
  assignments: 'resources',
  notBefore: 'not-before',
};

/** Reads a table with a task in each row. */
export function readTaskList(sheet: TaskSheet, options: ReadOptions): Draft {
  const { rows } = sheet;
  const labels = labelsOf(sheet);
  const levels = levelsOf(sheet);
  const dates = rows.flatMap((row) => DATE_FIELDS.map((field) => sheet.text(row, field)));
  const readDate = dateReader(dates.filter(Boolean), options.dateOrder);
  const resources = new Map<string, Resource>();
  const starts = new Map<string, PlainDate>();
  const lengths = new LengthReader(sheet, readDate, options.pointDays ?? 1);

  const tasks = rows.map((row, index): Task => {
    const { id, name } = labels[index];
    const start = sheet.read(row, 'start', readDate);
    if (start) starts.set(id, start);
    return newTask(id, 0, {
      name,
      level: levels[index].level,
      ...lengths.read(row, id, start),
      assignments: sheet.readAll(row, 'resources', (text) =>
        assign(sheet.isJira ? [{ name: text, units: 1 }] : parseDemands(text), resources),
      ),
      notBefore: sheet.read(row, 'not-before', readDate) ?? null,
      notes: sheet.text(row, 'notes'),
    });
  });
  checkCount(resources.size, 'resources');
  const find = taskFinder(tasks, sheet.has('other-id') ? rows.map((row) => sheet.text(row, 'other-id')) : []);
  addLinks(sheet, tasks, find);
  const outline = rows.some((row) => sheet.text(row, 'parent')) ? underParents(sheet, tasks, find) : tasks;

  const pools = [...resources.values()]
    .filter(({ capacity }) => capacity > 1)
    .map(({ name, capacity }) => `${name} ${capacity}`);
  const startDate = [...starts.values()].sort().at(0);
  return {
    content: { tasks: outline, resources: [...resources.values()], ...(startDate && { startDate }) },
    starts: sheet.isExport ? undefined : starts,
    warnings: [
      ...sheet.findings.warnings,
      ...lengths.warnings,
      ...(pools.length > 0 ? [`Capacities were taken from the largest demands: ${listSome(pools)}.`] : []),
    ],
    placeOf(id, field) {
      const row = rows[tasks.findIndex((task) => task.id === id)];
      return sheet.placeOf(row, field === 'uncertainty' && !sheet.text(row, 'sd') ? 'safe' : (FIELD_OF[field] ?? 'id'));
    },
  };
}

/** Finds a task's length in the first of its estimate, milestone mark, safe estimate, points and dates that has one. */
class LengthReader {
  readonly #sheet: TaskSheet;
  readonly #readDate: (cell: string) => PlainDate;
  readonly #pointDays: number;
  readonly #calendar = calendarOf({ calendar: DEFAULT_CALENDAR, startDate: '2020-01-01' });
  #usedPoints = false;

  constructor(sheet: TaskSheet, readDate: (cell: string) => PlainDate, pointDays: number) {
    this.#sheet = sheet;
    this.#readDate = readDate;
    this.#pointDays = pointDays;
  }

  get warnings(): Warning[] {
    const days = `${this.#pointDays} working ${this.#pointDays === 1 ? 'day' : 'days'}`;
    return this.#usedPoints
      ? [{ text: `A story point was taken as ${days}.`, flags: '--point-days N to change that' }]
      : [];
  }

  read(row: TableRow, id: string, start?: PlainDate): Pick<Task, 'estimate' | 'estimateAssumed' | 'uncertainty'> {
    const sheet = this.#sheet;
    const duration = (field: Field) => sheet.readTime(row, field, id, (text) => parseDuration(text, UNITS));
    const [stated, safe] = [duration('estimate'), duration('safe')];
    const deviation = sheet.readTime(row, 'sd', id, (text) => parseUncertainty(text, UNITS));
    if (stated !== undefined && !sheet.isExport && sheet.text(row, 'finish')) {
      sheet.findings.add('Finish dates were left out where a task has an estimate');
    }
    const estimate = stated ?? this.#derive(row, id, safe, start);
    return {
      estimate: estimate ?? UNITS.minutesPerDay,
      estimateAssumed: estimate === undefined,
      uncertainty: deviation ?? (safe === undefined ? { kind: 'assumed' } : { kind: 'safe', minutes: safe }),
    };
  }

  #derive(row: TableRow, id: string, safe?: number, start?: PlainDate): number | undefined {
    const sheet = this.#sheet;
    if (/^(yes|y|true|1|x)$/i.test(sheet.text(row, 'milestone')) || /^milestone$/i.test(sheet.text(row, 'row-type')))
      return 0;
    if (sheet.isExport) return undefined;
    if (safe !== undefined) {
      sheet.findings.add('Tasks with only a safe estimate were given half of it', id);
      return Math.ceil(safe / 2);
    }
    const points = sheet.read(row, 'points', (text) => {
      const number = Number(text.normalize('NFKC').replace(',', '.'));
      if (!(number >= 0 && number < 1e6)) throw new InputError(`${quote(text)} is not a number of story points.`);
      return number;
    });
    if (points !== undefined) {
      this.#usedPoints = true;
      return Math.round(points * this.#pointDays * UNITS.minutesPerDay);
    }
    return sheet.read(row, 'finish', (text) => {
      const finish = this.#readDate(text);
      if (!start) {
        sheet.findings.add('Finish dates with no start were left out', id);
        return undefined;
      }
      if (finish < start) throw new InputError(`The task ends on ${finish}, before its start on ${start}.`);
      sheet.findings.add('Estimates were counted from start to finish, Monday to Friday, with both days', id);
      return Math.max(UNITS.minutesPerDay, this.#calendar.endOf(finish) - this.#calendar.startOf(start));
    });
  }
}

function checkId(text: string): string {
  if (text.length > present(idSchema.maxLength)) {
    throw new InputError(`${quote(text)} is over ${idSchema.maxLength} characters.`);
  }
  return text;
}

/** Rows without an id are numbered on from the largest one, so a list with no ids is numbered by row. */
function labelsOf(sheet: TaskSheet): Pick<Task, 'id' | 'name'>[] {
  const places = new Map<string, string>();
  const labels = sheet.rows.map((row) => {
    const id = sheet.read(row, 'id', checkId) ?? '';
    if (id && places.has(id)) {
      throw new PlacedError(sheet.placeOf(row, 'id'), `The id ${quote(id)} is already used on ${places.get(id)}.`);
    }
    places.set(id, row.place);
    return { id, name: sheet.text(row, 'name') || (sheet.isExport ? '' : id) };
  });
  let next = nextNumber(labels);
  return labels.map(({ id, name }) => ({ id: id || String(next++), name }));
}

/** From a column of levels, or else from WBS numbers: 3.1 is under 3, or 3.0, if it follows it. */
function levelsOf(sheet: TaskSheet): { level: number }[] {
  const open: string[] = [];
  const levels = sheet.rows.map((row) => {
    const wbs = sheet.text(row, 'wbs').replace(/\.0?$/, '');
    while (open.length > 0 && !wbs.startsWith(`${open.at(-1)}.`)) open.pop();
    const depth = open.push(wbs) - 1;
    const stated = sheet.read(row, 'level', (cell) => {
      const text = cell.normalize('NFKC');
      if (!/^\d+([.,]0+)?$/.test(text)) throw new InputError(`${quote(text)} is not an outline level, such as 1 or 2.`);
      return parseInt(text, 10);
    });
    return { level: stated ?? depth };
  });
  return normaliseLevels(levels);
}

/** Also reads what data tools write: `{'Crew': 2, 'Crane': 1}` and `['Ana', 'Ben']`. */
export function parseDemands(text: string): NamedAssignment[] {
  if (!/^(\{.*\}|\[.*\])$/s.test(text)) return parseAssignments(text);
  const list = text
    .slice(1, -1)
    .replace(/['"]/g, '')
    .replace(/(:\s*\d+),/g, '$1;');
  return parseAssignments(
    list
      .split(';')
      .filter((item) => !/:\s*0(\.0*)?\s*$/.test(item))
      .join(';'),
  );
}

/** A task list states no capacities, so a resource is one person unless a task needs more of it. */
function assign(demands: NamedAssignment[], resources: Map<string, Resource>): Assignment[] {
  return demands.map(({ name, units }) => {
    const key = looseKey(name);
    if (!resources.has(key)) resources.set(key, newResource(checkId(name), name));
    const resource = present(resources.get(key));
    resource.capacity = Math.max(resource.capacity, Math.ceil(units));
    return { resource: resource.id, units };
  });
}
