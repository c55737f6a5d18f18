import type { Row } from '../chart/rows.ts';
import { formatDate, type PlainDate } from '../model/dates.ts';
import { formatLength } from '../model/durations.ts';
import { formatLinks } from '../model/notation.ts';
import { peopleText } from '../model/people-notation.ts';
import { teamOf } from '../model/people.ts';
import type { Project } from '../model/project.ts';
import { INK, TYPE } from './shapes.ts';
import { nameOf, percent } from '../model/words.ts';
import { naturalWidth, Table, type Cell, type Column, type TableRow } from './table.ts';

interface ScheduleColumn {
  title: string;
  align?: 'end';
  /** The narrowest and widest that it may be. Without these, it never wraps. */
  limits?: [number, number];
  /** Whether it has anything to say of this project. */
  applies?(project: Project): boolean;
  text(row: Row, project: Project): string;
}

const shortDate = (date?: PlainDate) => (date ? `${formatDate(date, 'short')} ${date.slice(2, 4)}` : '');

const COLUMNS = {
  estimate: {
    title: 'Estimate',
    align: 'end',
    text: ({ kind, task }, { calendar }) =>
      kind === 'task' ? formatLength(task.estimate, task.elapsed, calendar) + (task.estimateAssumed ? '?' : '') : '',
  },
  start: { title: 'Start', align: 'end', text: ({ span }) => shortDate(span?.startDate) },
  finish: { title: 'Finish', align: 'end', text: ({ span }) => shortDate(span?.finishDate) },
  deadline: {
    title: 'Deadline',
    align: 'end',
    applies: ({ tasks }) => tasks.some(({ deadline }) => deadline),
    text: ({ task }) => shortDate(task.deadline ?? undefined),
  },
  baseline: {
    title: 'Baseline end',
    align: 'end',
    applies: ({ tracking }) => tracking !== null,
    text: ({ tracked }) => shortDate(tracked?.baseline?.finishDate),
  },
  done: {
    title: 'Done',
    align: 'end',
    applies: ({ tracking, progress }) => Boolean(tracking ?? progress),
    text({ tracked }) {
      if (!tracked || tracked.state === 'waiting') return '';
      if (tracked.state === 'cancelled') return 'Cancelled';
      return `${tracked.state === 'paused' ? 'Paused, ' : ''}${percent(100 * tracked.complete)}`;
    },
  },
  people: {
    title: 'People',
    limits: [48, 84],
    text: ({ kind, task }, project) => (kind === 'summary' ? '' : peopleText(task.assignments, teamOf(project))),
  },
  links: {
    title: 'After',
    limits: [36, 64],
    text: ({ task }, { calendar }) =>
      formatLinks(task.links, { ...calendar, daysPerWeek: calendar.workdays.filter(Boolean).length }),
  },
} satisfies Record<string, ScheduleColumn>;

export type ColumnKey = keyof typeof COLUMNS;
/** The columns to choose from. A task's number and name are always there. */
export const SCHEDULE_COLUMNS: Record<ColumnKey, ScheduleColumn> = COLUMNS;
export const DEFAULT_COLUMNS: ColumnKey[] = ['start', 'finish', 'done', 'people'];

const INDENT = 8;
const DEEPEST_INDENT = 5;
/** The share of the page that the table takes, unless its columns cannot be made that narrow. */
const TABLE_SHARE = 0.52;

/** The table beside the chart. `rows` has one for each of those given, and a last one for the project buffer. */
export function scheduleTable(
  project: Project,
  rows: Row[],
  chosen: readonly ColumnKey[],
  { width, buffer }: { width: number; buffer: { name: string } & Partial<Record<ColumnKey, PlainDate>> },
): { table: Table; rows: TableRow[] } {
  const keys = (Object.keys(COLUMNS) as ColumnKey[]).filter(
    (key) => chosen.includes(key) && (SCHEDULE_COLUMNS[key].applies?.(project) ?? true),
  );
  const cells = rows.map((row): Cell[] => [
    { text: row.task.id, colour: INK.muted },
    {
      text: nameOf(row.task),
      bold: row.kind === 'summary',
      indent: INDENT * Math.min(row.task.level, DEEPEST_INDENT),
    },
    ...keys.map((key) => ({ text: SCHEDULE_COLUMNS[key].text(row, project), colour: INK.muted })),
  ]);
  cells.push([
    { text: '' },
    { text: buffer.name, bold: true, colour: INK.buffer },
    ...keys.map((key) => ({ text: shortDate(buffer[key]), colour: INK.muted })),
  ]);

  const wanted: Omit<ScheduleColumn, 'text'>[] = [
    { title: '#', align: 'end', limits: [36, 56] },
    { title: 'Task', limits: [Math.max(110, width * 0.2), Infinity] },
    ...keys.map((key) => SCHEDULE_COLUMNS[key]),
  ];
  const bounds = wanted.map(({ title, limits = [Infinity, Infinity] }, index) => {
    const natural = naturalWidth(
      title,
      cells.map((row) => row[index]),
      TYPE.dense,
    );
    const [least, most] = limits.map((limit) => Math.min(limit, natural));
    return { least, extra: Math.min(most - least, width / 4) };
  });
  const sum = (part: 'least' | 'extra') => bounds.reduce((total, bound) => total + bound[part], 0);
  const share = Math.max(0, Math.min(1, (width * TABLE_SHARE - sum('least')) / (sum('extra') || 1)));
  const columns = wanted.map(({ title, align }, index): Column => ({
    title,
    align,
    width: bounds[index].least + share * bounds[index].extra,
  }));
  // A baseline needs room under its bar.
  const table = new Table(columns, TYPE.dense, project.tracking ? 3.2 : 2.3);
  return { table, rows: cells.map((row) => table.row(row)) };
}
