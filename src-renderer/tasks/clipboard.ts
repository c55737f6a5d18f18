import Papa from 'papaparse';
import type { PastedTasks } from '../../src-shared/api/files.ts';
import type { Row } from '../../src-shared/chart/rows.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { parseEstimate, parseUncertainty } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { formatLinks } from '../../src-shared/model/notation.ts';
import { formatAssignments, needsOf } from '../../src-shared/model/people-notation.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import { isSummary } from '../../src-shared/model/outline.ts';
import { nextTaskNumber, type Project, type Task } from '../../src-shared/model/project.ts';
import { checkCount } from '../../src-shared/model/validate.ts';
import { notesWithChecklist, splitChecklist } from '../../src-shared/tracking/readiness.ts';
import { blankTask, type CellBatch, type CellWrite } from './cell-edits.ts';
import { COLUMNS, fieldOf, type CellContext, type Column } from './columns.ts';

/** What a spreadsheet would run. Such a cell is copied behind an apostrophe, which a paste here takes off again. */
const FORMULA = /^\s*[=+\-@]/;
const INDENT = '  ';
const OWN_HEADER = ['ID', ...COLUMNS.map(({ title }) => title), 'Notes'];
/** How far down a header may be, under a title. */
const FIRST_ROWS = 5;

/** Tab-separated text. Whole rows come with a header, ids and indents, so that they paste back with their links. */
export function copyCells(rows: Row[], columns: Column[] | 'wholeRows', context: CellContext): string {
  const top = rows.reduce((level, { task }) => Math.min(level, task.level), Infinity);
  const wholeRow = (row: Row) => [
    row.task.id,
    ...COLUMNS.map(({ key, text }) => (key === 'name' ? INDENT.repeat(row.task.level - top) : '') + text(row, context)),
    notesWithChecklist(row.task),
  ];
  const table =
    columns === 'wholeRows'
      ? [OWN_HEADER, ...rows.map(wholeRow)]
      : rows.map((row) => columns.map(({ text }) => text(row, context)));
  return Papa.unparse(table, { delimiter: '\t', newline: '\n', escapeFormulae: FORMULA });
}

export interface PasteTarget {
  /** The rows shown, from the first selected one down. */
  rows: Row[];
  column: number;
  /** How much is selected. A single value fills all of it. */
  height: number;
  width: number;
}

const isOwn = (table: string[][]) => table.length > 1 && table[0].join('\t') === OWN_HEADER.join('\t');

/** Whether the text is a table with a header or an order of its own, and not cells for the grid's columns. */
export function isForeignTable(project: Project, text: string, column: number): boolean {
  const table = readTable(text);
  if (table.length < 2 || isOwn(table)) return false;
  const first = table.slice(0, FIRST_ROWS);
  if (first.every((cells) => cells.length === 1)) {
    return column === 0 && first.every(([line]) => line.split(/[,;]/).length > 2);
  }
  if (column > 0)
    return table[0].length > 1 && table[0].every((cell) => /^\D{3,}$/.test(cell)) && /\d/.test(table[1].join());
  const units = calendarOf(project);
  const fails = (parse: typeof parseEstimate | typeof parseUncertainty, cell = '') => {
    try {
      if (cell.trim()) parse(cell.trim().replace(/\?$/, ''), units);
      return false;
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  };
  return first.some(
    (cells) => cells.length > COLUMNS.length || fails(parseEstimate, cells[1]) || fails(parseUncertainty, cells[2]),
  );
}

/** New rows go above the first selected one, at its level. */
function placeFor(project: Project, { rows }: PasteTarget) {
  return { before: rows[0]?.task.id ?? null, level: (rows[0]?.task ?? project.tasks.at(-1))?.level ?? 0 };
}

/** Inserts a table that the file reader has read. People, and links that lead out of it, are matched as if typed. */
export function pasteTasks(project: Project, pasted: PastedTasks, target: PasteTarget): CellBatch {
  checkCount(project.tasks.length + pasted.tasks.length, 'tasks');
  const { before, level } = placeFor(project, target);
  const first = nextTaskNumber(project);
  const ids = new Map(pasted.tasks.map(({ id }, index) => [id, String(first + index)]));
  const [people, outside] = [teamOf(pasted), new Map(pasted.outside)];
  const writes: CellWrite[] = [];
  const tasks = pasted.tasks.map((task, index): Task => {
    const id = String(first + index);
    const links = task.links.map((link) => ({ ...link, task: ids.get(link.task) ?? link.task }));
    const demands = needsOf(task.assignments, people);
    if (demands.length > 0) writes.push({ id, field: 'assignments', text: formatAssignments(demands, true) });
    const others = outside.get(task.id);
    if (others)
      writes.push({
        id,
        field: 'links',
        text: [formatLinks(links, calendarOf(project)), ...others].filter(Boolean).join('; '),
      });
    return { ...task, id, level: level + task.level, links, assignments: [] };
  });
  return { writes, insert: { before, tasks } };
}

/** Cells overwrite from the selection on, and add rows as needed. Whole rows that were copied here are inserted. */
export function pasteCells(project: Project, text: string, target: PasteTarget): CellBatch & { skipped: string[] } {
  let table = readTable(text);
  checkCount(table.length, 'tasks');
  if (isOwn(table)) {
    const place = { ...placeFor(project, target), id: 0, notes: OWN_HEADER.length - 1 };
    return { skipped: [], ...newRows(project, table.slice(1), [undefined, ...COLUMNS], place) };
  }

  if (table.length === 1 && table[0].length === 1) {
    const [[value]] = table;
    table = Array.from({ length: target.height }, () => Array.from({ length: target.width }, () => value));
  }
  const columns = COLUMNS.slice(target.column);
  const added = newRows(project, table.slice(target.rows.length), columns, {
    before: null,
    level: project.tasks.at(-1)?.level ?? 0,
  });
  const writes = table
    .slice(0, target.rows.length)
    .flatMap((cells, index) => writesFor(target.rows[index], cells, columns));
  const beyond = table.some((cells) => cells.slice(columns.length).some((cell) => cell.trim()));
  return { ...added, writes: writes.concat(added.writes), skipped: beyond ? ['cells past the last column'] : [] };
}

function readTable(text: string): string[][] {
  const body = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const parsed = Papa.parse<string[]>(body, { delimiter: '\t', newline: '\n' });
  // A name that merely starts with a quotation mark is not a quoted cell.
  const table = parsed.errors.length > 0 ? body.split('\n').map((line) => line.split('\t')) : parsed.data;
  return table.map((cells) =>
    cells.map((cell) => (cell[0] === "'" && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell)),
  );
}

function writesFor(row: Pick<Row, 'task' | 'kind'>, cells: string[], columns: (Column | undefined)[]): CellWrite[] {
  return cells.flatMap((text, index) => {
    const field = columns[index] && fieldOf(columns[index], row);
    return field ? [{ id: row.task.id, field, text: text.replace(/\s*\n\s*/g, ' ') }] : [];
  });
}

function newRows(
  project: Project,
  table: string[][],
  columns: (Column | undefined)[],
  place: { before: string | null; level: number; id?: number; notes?: number },
): CellBatch {
  const rows = table.filter((cells) => cells.some((cell) => cell.trim()));
  if (rows.length === 0) return { writes: [] };
  checkCount(project.tasks.length + rows.length, 'tasks');
  const first = nextTaskNumber(project);
  const name = columns.indexOf(COLUMNS[0]);
  const renamed = new Map<string, string>();
  const tasks = rows.map((cells, index): Task => {
    const id = String(first + index);
    const formerId = cells[place.id ?? -1]?.trim();
    if (formerId) renamed.set(formerId, id);
    const indent = Math.floor(Math.max(0, (cells[name] ?? '').search(/\S/)) / INDENT.length);
    return { ...blankTask(project, id, place.level + indent), ...splitChecklist(cells[place.notes ?? -1] ?? '') };
  });
  const writes = rows.flatMap((cells, index) =>
    writesFor({ task: tasks[index], kind: isSummary(tasks, index) ? 'summary' : 'task' }, cells, columns),
  );
  return { writes: writes.filter(({ text }) => text.trim()), insert: { before: place.before, tasks }, renamed };
}
