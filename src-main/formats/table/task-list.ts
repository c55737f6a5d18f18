import type { Field } from '../../../src-shared/api/files.ts';
import type { TaskField } from '../../../src-shared/model/errors.ts';
import { newTask, nextNumber, type Task } from '../../../src-shared/model/project.ts';
import { checkCount } from '../../../src-shared/model/validate.ts';
import { listSome, PlacedError, quote, shortPlace, type Draft } from '../reader.ts';
import { LengthReader } from './lengths.ts';
import { withOutline, withPeopleOfHeadings } from './outline.ts';
import { PeopleReader } from './people.ts';
import { progressIn } from './progress.ts';
import { addLinks, checkId, taskFinder, underParents } from './references.ts';
import { datesOfRows, type RowDates } from './row-dates.ts';
import { FORMULA_ERROR, type TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';

const FIELD_OF: Partial<Record<TaskField, Field>> = {
  id: 'id',
  level: 'level',
  estimate: 'estimate',
  uncertainty: 'sd',
  links: 'predecessors',
  assignments: 'resources',
  notBefore: 'not-before',
  on: 'on',
  deadline: 'deadline',
};

/** Reads a table with a task in each row. */
export function readTaskList(sheet: TaskSheet): Draft {
  const { rows, options } = sheet;
  const labels = labelsOf(sheet);
  const times = datesOfRows(sheet);
  const lengths = new LengthReader(sheet, times);
  const people = new PeopleReader(sheet);
  const tasks = rows.map((row, index) => {
    const assignments = people.read(row);
    return newTask(labels[index].id, 0, {
      name: labels[index].name,
      ...lengths.read(index, labels[index].id, assignments.length > 0),
      assignments,
      notBefore: sheet.read(row, 'not-before', times.readDate) ?? null,
      notes: sheet.text(row, 'notes'),
      ...fixedDatesOf(sheet, row, times.readDate),
    });
  });
  if (sheet.endsAtDeadline) {
    sheet.guess(
      'columns',
      `${quote(sheet.header('deadline'))} was read as deadlines, which the plan tries to meet first.`,
      '--column NUMBER=finish if they are only planned ends',
    );
  }
  if (tasks.length > 1 && !sheet.isExport && tasks.every(({ estimateAssumed }) => estimateAssumed)) {
    const text = 'No column was found that says how long the tasks take.';
    sheet.guesses.push({ about: 'columns', text, flags: '--column NUMBER=estimate if there is one' });
  }
  if (sheet.skipped.size > 0) {
    const text = `Cells that cannot be right were taken as empty: ${listSome([...sheet.skipped])}.`;
    sheet.guesses.push({ about: 'columns', text, flags: '--column HEADER=none to leave out the whole column' });
  }
  const resources = people.finish();
  checkCount(resources.length, 'resources');
  const find = taskFinder(tasks, sheet.has('other-id') ? rows.map((row) => sheet.text(row, 'other-id')) : []);
  const { outside, pinned } = addLinks(sheet, tasks, find);
  const outline =
    sheet.texts('parent').length > 0
      ? underParents(sheet, tasks, find)
      : withPeopleOfHeadings(sheet, withOutline(sheet, tasks, lengths.dates));

  const byTask = <T>(values: readonly T[]) => new Map(tasks.map(({ id }, index) => [id, values[index]]));
  const dates = byTask(sheet.endsAtDeadline ? lengths.dates.map(({ start }) => ({ start })) : lengths.dates);
  const starts = new Map(dates.entries().flatMap(([id, { start }]) => (start ? [[id, start] as const] : [])));
  const startDate =
    options.into?.startDate ??
    [...starts.values(), ...(starts.size > 0 ? tasks.flatMap(({ on }) => on ?? []) : [])].sort().at(0);
  return {
    content: {
      tasks: outline,
      resources,
      ...(startDate && { startDate }),
      ...(options.into && { calendar: options.into.calendar }),
    },
    ...(!sheet.isExport && { starts, dates, pinned }),
    outside,
    warnings: [...sheet.guesses, ...sheet.findings.warnings],
    progress: progressIn(sheet, tasks, lengths),
    numberedByRow: sheet.texts('id').length < rows.length / 2,
    placeOf(id, field) {
      const row = rows[tasks.findIndex((task) => task.id === id)];
      return sheet.placeOf(row, field === 'uncertainty' && !sheet.text(row, 'sd') ? 'safe' : (FIELD_OF[field] ?? 'id'));
    },
  };
}

function fixedDatesOf(sheet: TaskSheet, row: TableRow, readDate: RowDates['readDate']): Pick<Task, 'on' | 'deadline'> {
  const [on, deadline] = (['on', 'deadline'] as const).map((field) =>
    sheet.read(row, field, (cell) => {
      if (/\p{N}/u.test(cell) && !FORMULA_ERROR.test(cell)) return readDate(cell);
      sheet.findings.add('Cells that hold no date were taken as empty', shortPlace(row.place));
      return undefined;
    }),
  );
  return { ...(on && { on }), ...(deadline && { deadline }) };
}

/** Rows without an id are numbered on from the largest one, so a list with no ids is numbered by row. */
function labelsOf(sheet: TaskSheet): Pick<Task, 'id' | 'name'>[] {
  const places = new Map<string, string>();
  let above = '';
  const labels = sheet.rows.map((row) => {
    const id = sheet.read(row, 'id', checkId) ?? '';
    if (id && places.has(id)) {
      throw new PlacedError(sheet.placeOf(row, 'id'), `The id ${quote(id)} is already used on ${places.get(id)}.`);
    }
    places.set(id, row.place);
    // A name's cell may be merged over a row for each person.
    above = sheet.text(row, 'name') || (sheet.isExport ? '' : id || (sheet.text(row, 'start') && above));
    if (!above && !sheet.isExport && sheet.has('name'))
      sheet.findings.add('These rows were read as tasks, but have no name', shortPlace(row.place));
    return { id, name: above };
  });
  let next = nextNumber(labels);
  return labels.map(({ id, name }) => ({ id: id || String(next++), name }));
}
