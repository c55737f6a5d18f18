import { isDeepStrictEqual } from 'node:util';
import Papa from 'papaparse';
import type { PlainDate } from '../../../src-shared/model/dates.ts';
import { formatLength } from '../../../src-shared/model/durations.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { formatLinks, inQuotes, parseLinks } from '../../../src-shared/model/notation.ts';
import { formatAssignments, needsOf, type NamedAssignment } from '../../../src-shared/model/people-notation.ts';
import { Team } from '../../../src-shared/model/people.ts';
import { DEFAULT_CALENDAR, idSchema, type Resource, type Task } from '../../../src-shared/model/project.ts';
import { listSome } from '../reader.ts';
import {
  hasChecklists,
  notHeld,
  type ExportedPlan,
  type ScheduledBuffer,
  type ScheduleRow,
  type Written,
} from '../schedule.ts';
import { parseDemands } from './people.ts';
import { looseKey, taskFinder } from './references.ts';
import { guardFormula, NOTHING, UNITS } from './table.ts';

type Cell = string | number | { date: PlainDate } | undefined;

interface Column {
  title: string;
  /** In characters. */
  width: number;
  task(row: ScheduleRow): Cell;
  buffer?(buffer: ScheduledBuffer): Cell;
}

/** The most that a cell of Excel holds. */
const MAX_CELL = 32_767;

export function writeCsv(schedule: ExportedPlan): Written {
  const { columns, rows, warnings } = tableOf(schedule, 'CSV');
  const text = (cell: Cell) =>
    typeof cell === 'object' ? cell.date : typeof cell === 'string' ? guardFormula(cell) : cell;
  const table = [columns.map(({ title }) => title), ...rows.map((cells) => cells.map(text))];
  // Excel takes a file for UTF-8 only with the mark, and in some countries splits unquoted text at semicolons.
  const content = `\ufeff${Papa.unparse(table, { quotes: (cell) => /[;\t]/.test(String(cell)) })}\r\n`;
  return { content, warnings };
}

export async function writeXlsx(schedule: ExportedPlan): Promise<Written> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const { columns, rows, warnings } = tableOf(schedule, 'The workbook');
  if (rows.some((cells) => cells.some((cell) => typeof cell === 'string' && cell.length > MAX_CELL))) {
    warnings.push(`Texts were cut to the ${MAX_CELL.toLocaleString('en')} characters that a cell of Excel holds.`);
  }
  const cellOf = (cell: Cell) => {
    if (typeof cell === 'object') return { value: new Date(cell.date), format: 'yyyy-mm-dd' };
    if (typeof cell === 'number') return { value: cell };
    // The text format keeps "=1+1" text even when someone edits the cell. Excel would decode a literal _x0041_.
    return cell
      ? { value: cell.slice(0, MAX_CELL).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_'), type: String, format: '@' }
      : null;
  };
  const data = rows.map((cells, index) => {
    const row = schedule.rows.at(index);
    const style = !row
      ? { fontStyle: 'italic' as const }
      : row.kind === 'summary'
        ? { fontWeight: 'bold' as const }
        : {};
    return cells.map(cellOf).map(
      (cell, at) =>
        cell && {
          ...cell,
          ...style,
          ...(at === 1 && row?.task.level && { align: 'left' as const, indent: row.task.level }),
        },
    );
  });
  const header = columns.map(({ title }) => ({
    value: title,
    fontWeight: 'bold' as const,
    backgroundColor: '#eceef2',
  }));
  const options = { sheet: 'Plan', stickyRowsCount: 1, columns: columns.map(({ width }) => ({ width })) };
  return { content: await writeExcelFile([header, ...data], options).toBuffer(), warnings };
}

function tableOf(schedule: ExportedPlan, format: string) {
  const { project, rows, buffers } = schedule;
  const { resources, calendar, tasks } = project;
  const names = distinctNames(resources);
  const columns = columnsOf(schedule, names);
  const renamed = resources.filter(({ id, name }) => names.get(id) !== name).map(({ id }) => names.get(id) ?? id);
  const assigned = new Set(
    tasks.flatMap(({ assignments }) =>
      assignments.flatMap(({ resource, choice }) => (choice && 'among' in choice ? choice.among : resource)),
    ),
  );
  const warnings = notHeld(format, {
    capacities: resources.some(({ capacity }) => capacity !== 1),
    leave: resources.some(({ leave }) => leave.length > 0),
    roles: resources.some(({ roles }) => roles?.length),
    "people's own weeks": resources.some(({ days }) => days),
    focus: resources.some(({ focus = 1 }) => focus < 1),
    'first and last days': resources.some(({ from, until }) => from ?? until),
    'resources with no task': assigned.size < resources.length,
    'the calendar': !isDeepStrictEqual(calendar, DEFAULT_CALENDAR),
    "the project's deadline": project.deadline,
    checklists: hasChecklists(project),
    'the history of status updates': project.tracking,
    'the planning settings': true,
  });
  if (renamed.length > 0) warnings.push(`Resources were renamed to tell them apart: ${listSome(renamed)}.`);
  return {
    columns,
    rows: [
      ...rows.map((row) => columns.map((column) => column.task(row))),
      ...buffers.map((buffer) => columns.map((column) => column.buffer?.(buffer))),
    ],
    warnings,
  };
}

function columnsOf({ project, calendar, rows }: ExportedPlan, names: Map<string, string>): Column[] {
  // Four decimals tell the minutes of any working day apart.
  const days = (minutes: number) => Number((minutes / calendar.minutesPerDay).toFixed(4));
  const date = (value?: PlainDate | null) => (value ? { date: value } : undefined);
  const work = (cell: (task: Task) => Cell) => (row: ScheduleRow) =>
    row.kind === 'summary' ? undefined : cell(row.task);
  const find = taskFinder(project.tasks);
  const links = (task: Task) => {
    const scale = UNITS.minutesPerDay / calendar.minutesPerDay;
    const list = task.links.map((link) => ({ ...link, lag: Math.round(link.lag * scale) + 0 }));
    const quoted = () =>
      formatLinks(
        list.map((link) => ({ ...link, task: inQuotes(link.task) })),
        UNITS,
      );
    return unmistakable(list, formatLinks(list, UNITS), (text) => parseLinks(text, find, UNITS)) ?? quoted();
  };
  const team = new Team(project.resources.map((each) => ({ ...each, name: names.get(each.id) ?? each.id })));
  const people = (list: NamedAssignment[]) =>
    unmistakable(list, formatAssignments(list), parseDemands) ?? formatAssignments(list, true);
  const chosen = ({ assignments }: Task) =>
    people(
      assignments.flatMap(({ resource, choice }) =>
        choice ? { name: names.get(resource) ?? resource, units: 1 } : [],
      ),
    );
  const ifUsed = (column: Column) => (rows.some((row) => column.task(row)) ? [column] : []);
  const wait = (minutes: number) =>
    formatLength(Math.round(minutes * (UNITS.minutesPerDay / calendar.minutesPerDay)), true, UNITS);
  const progress: Column[] = [
    { title: 'Actual start', width: 12, task: ({ progress }) => date(progress?.started) },
    { title: 'Actual finish', width: 13, task: ({ progress }) => date(progress?.finished) },
    {
      title: 'Remaining (days)',
      width: 17,
      task: (row) =>
        row.kind === 'summary' ? undefined : days(row.skipped ? 0 : (row.progress?.remaining ?? row.task.estimate)),
    },
    {
      title: '% complete',
      width: 12,
      task: (row) => (row.kind === 'summary' || row.skipped ? undefined : row.progress ? row.progress.percent : 0),
    },
  ];
  return [
    { title: 'ID', width: 8, task: ({ task }) => task.id },
    { title: 'Name', width: 44, task: ({ task }) => task.name, buffer: ({ name }) => name },
    { title: 'Row type', width: 15, task: ({ kind }) => kind, buffer: ({ kind }) => kind },
    { title: 'Outline level', width: 13, task: ({ task }) => task.level + 1 },
    {
      title: 'Estimate (days)',
      width: 15,
      task: work(({ estimate, estimateAssumed, elapsed }) =>
        elapsed ? wait(estimate) : estimateAssumed && estimate === calendar.minutesPerDay ? undefined : days(estimate),
      ),
      buffer: ({ span }) => days(span.finish - span.start),
    },
    {
      title: 'Deviation (days)',
      width: 16,
      task: work(({ uncertainty }) =>
        uncertainty.kind === 'deviation'
          ? days(uncertainty.minutes)
          : uncertainty.kind === 'preset'
            ? uncertainty.level
            : undefined,
      ),
    },
    {
      title: 'Safe estimate (days)',
      width: 19,
      task: work(({ uncertainty }) => (uncertainty.kind === 'safe' ? days(uncertainty.minutes) : undefined)),
    },
    { title: 'Predecessors', width: 16, task: ({ task }) => links(task), buffer: ({ after }) => after },
    { title: 'Resources', width: 22, task: ({ task }) => people(needsOf(task.assignments, team)) },
    ...ifUsed({ title: 'Chosen people', width: 18, task: ({ task }) => chosen(task) }),
    { title: 'Not before', width: 12, task: ({ task }) => date(task.notBefore) },
    ...ifUsed({ title: 'On', width: 12, task: ({ task }) => date(task.on) }),
    ...ifUsed({ title: 'Deadline', width: 12, task: ({ task }) => date(task.deadline) }),
    {
      title: 'Start',
      width: 12,
      task: ({ span, skipped }) => date(skipped ? null : span.startDate),
      buffer: ({ span }) => date(span.startDate),
    },
    {
      title: 'Finish',
      width: 12,
      task: ({ span, skipped }) => date(skipped ? null : span.finishDate),
      buffer: ({ span }) => date(span.finishDate),
    },
    { title: 'Critical chain', width: 13, task: ({ onChain }) => (onChain ? 'yes' : undefined) },
    ...((project.tracking ?? project.progress) ? progress : []),
    ...ifUsed({ title: 'Interruption', width: 36, task: ({ remark }) => remark }),
    { title: 'Notes', width: 40, task: ({ task }) => task.notes },
  ];
}

/** The plain spelling of a list, if it reads back as that list. */
function unmistakable<T>(list: T[], text: string, parse: (text: string) => T[]): string | undefined {
  try {
    return list.length === 0 || (!NOTHING.test(text) && isDeepStrictEqual(parse(text), list)) ? text : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** In a table, a resource's name is its id, in any letter case. */
function distinctNames(resources: Resource[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    resources.map(({ id, name }) => {
      const base = (name.trim() || id).slice(0, Number(idSchema.maxLength) - 10);
      let distinct = base;
      for (let number = 2; taken.has(looseKey(distinct)); number++) distinct = `${base} (${number})`;
      taken.add(looseKey(distinct));
      return [id, distinct];
    }),
  );
}
