import type { Task } from '../../../src-shared/model/project.ts';
import { type FileDates } from '../reader.ts';
import type { TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { periodRangeOf } from './time-cells.ts';
import { beginsWith, means } from './vocabulary/index.ts';

// The signs of an outline in a table. Each gives a level for every row, or none.

/** Tasks that end together nest by chance, ever deeper. */
const DEEPEST_SPAN = 2;

/** 3.1 is under 3, or 3.0, if it follows it. */
export function byNumbers(numbers: readonly string[]): number[] {
  const open: string[] = [];
  return numbers.map((text) => {
    const number = text.replace(/\.0?$/, '');
    while (open.length > 0 && !number.startsWith(`${open.at(-1)}.`)) open.pop();
    return open.push(number) - 1;
  });
}

/** A name with no number is under the last one that has, if it is indented further. */
export function underNumbers(sheet: TaskSheet, numbers: readonly string[]): number[] {
  const indents = indentsOf(sheet);
  const depths = byNumbers(numbers.filter(Boolean)).values();
  let last = { depth: 0, indent: Infinity };
  return numbers.map((number, at) => {
    if (!number) return indents[at] > last.indent ? last.depth + 1 : 0;
    last = { depth: depths.next().value ?? 0, indent: indents[at] };
    return last.depth;
  });
}

function indentsOf(sheet: TaskSheet): number[] {
  return sheet.rows.map((row) => row.indents?.[sheet.columnIn(row, 'name') ?? -1] ?? 0);
}

/** A row that fills two of the columns names its own group, and is not under the row above. */
export function byColumns(sheet: TaskSheet): number[] {
  const columns = sheet.columnsOf('name').toReversed();
  const open: string[] = [];
  return sheet.rows.map(({ cells }) => {
    const names = columns.map((at) => cells[at] ?? '');
    const deepest = Math.max(0, names.findLastIndex(Boolean));
    const changed = names.findIndex((name, level) => level < deepest && name && name !== open[level]);
    const level = Math.min(changed < 0 ? deepest : changed, open.length);
    open.length = level;
    if (level === deepest) open.push(names[level]);
    return level;
  });
}

/** Where a group's own row stands under it, it is a total and not a heading. */
export function byGrouping(rows: readonly TableRow[]): number[] {
  const groups = rows.map(({ group = 0 }) => group);
  return groups[0] > Number(groups.at(-1)) ? [] : groups;
}

/** One space is a slip of the hand, unless many rows have it. */
export function byIndents(sheet: TaskSheet, tasks: readonly Task[]): number[] {
  const indents = indentsOf(sheet);
  const isMeant = indents.filter((indent) => indent === 1).length >= Math.max(2, indents.length / 3);
  // "Phase 1" and "Phase 2" stand level, however each was indented.
  const phases = new Map<string, number>();
  // Where bold rows head indented ones, a plain row has only lost its indent.
  const isBold = boldNames(sheet);
  const headings = indents.flatMap((_, at) => (isBold[at] && sheet.isBare(sheet.rows[at]) ? at : []));
  const top = headings.length > 1 ? indents[headings[0]] : Infinity;
  const under = indents.find((indent, at) => indent > top && !isBold[at]);
  return indents.map((own, at) => {
    const isHeading = isBold[at] || (sheet.isBare(sheet.rows[at]) && indents[at + 1] > own);
    const indent = own <= top && at > headings[0] && !isHeading ? (under ?? own) : own;
    const level = isMeant ? indent : Math.floor(indent / 2);
    const word = /^(\p{L}+) \d+(?![.\d]\d)/u.exec(tasks[at].name)?.[1];
    if (!word || !means(word, 'phase') || !sheet.isBare(sheet.rows[at])) return level;
    if (!phases.has(word)) phases.set(word, level);
    return phases.get(word) ?? level;
  });
}

function boldNames(sheet: TaskSheet): boolean[] {
  return sheet.rows.map((row) => row.looks?.[sheet.columnIn(row, 'name') ?? -1]?.bold ?? false);
}

/**
 * A planner's export that has lost its indents: a row with no people, or after a gap, runs exactly from the first start to the last finish
 * of the shorter rows after it. One such row may be chance, so the first row must be one, and there must be another.
 */
export function bySpans(rows: readonly TableRow[], tasks: readonly Task[], dates: readonly FileDates[]): number[] {
  const ends: number[] = [];
  const levels = dates.map(({ start, finish }, at) => {
    while (ends.length > 0 && at >= ends[ends.length - 1]) ends.pop();
    const level = ends.length;
    const isWork = tasks[at].assignments.length > 0 && at > 0 && !rows[at].afterGap;
    if (!start || !finish || isWork || level > DEEPEST_SPAN) return level;
    let [end, opens, closes] = [at + 1, false, false];
    for (; end < (ends.at(-1) ?? dates.length); end++) {
      const own = dates[end];
      if (!own.start || !own.finish || own.start < start || own.finish > finish) break;
      if (own.start === start && own.finish === finish) break;
      [opens, closes] = [opens || own.start === start, closes || own.finish === finish];
      if (!opens) break;
    }
    if (opens && closes) ends.push(end);
    return level;
  });
  const count = levels.filter((level, at) => levels[at + 1] > level).length;
  const loose = levels.filter((level, at) => level === 0 && !levels[at + 1] && dates[at].start).length;
  return levels[1] > 0 && count > 1 && loose < count ? levels : [];
}

/** A heading has nothing but its name, or stands out and has the dates of the rows below it. */
export function byHeadings(sheet: TaskSheet, tasks: readonly Task[], dates: readonly FileDates[]): number[] {
  const { rows } = sheet;
  const isBold = boldNames(sheet);
  const isCapitals = tasks.map(({ name }) => /\p{Lu}{4}/u.test(name) && name === name.toUpperCase());
  const isPhase = tasks.map(
    ({ name }) =>
      name.endsWith(':') ||
      periodRangeOf(name) !== undefined ||
      (beginsWith(name, 'phase') && /^\S+ ?(\d|[IVX]+\b|[A-Z]\b)/.test(name)),
  );
  const marks = [isBold, isCapitals, isPhase].filter((mark) => mark.filter(Boolean).length <= rows.length / 2);
  const isBare = rows.map((row) => sheet.isBare(row));
  // A task that merely lacks an estimate is not the first row of a pattern, and has an id like the others.
  const plain = rows.map(
    (row, at) => isBare[at] && !/^\d+$|\d\d/.test(sheet.text(row, 'id')) && !sheet.text(row, 'status'),
  );
  const opens = plain.filter((bare, at) => bare && at + 1 < rows.length && !isBare[at + 1]).length;
  const firstWork = isBare.indexOf(false);
  const isRich =
    firstWork > 0 &&
    (['estimate', 'start', 'finish', 'resources'] as const).filter((field) => sheet.text(rows[firstWork], field))
      .length > 2;
  // Where links are all that rows have, a bare one is a task that nothing precedes.
  const hasWork = tasks.some((task, at) => !task.estimateAssumed || task.assignments.length > 0 || dates[at].start);
  const isPattern = hasWork && plain[0] && (opens > 1 || isRich) && opens <= rows.length / 2;
  const isHeading = rows.map((_, at) => {
    const standsOut = marks.some((mark) => mark[at]);
    return isBare[at]
      ? standsOut || (isPattern && plain[at] && (!isBare[at + 1] || at < firstWork))
      : standsOut && dates[at].finish !== undefined;
  });
  // The first row may stand for the whole project.
  const isTitle =
    rows.length > 3 &&
    isHeading[1] &&
    (isHeading[0] || (tasks[0].assignments.length === 0 && dates[0].finish !== undefined));
  let under = false;
  return rows.map((_, at) => {
    if (isTitle && at === 0) return 0;
    under ||= isHeading[at];
    return Number(isTitle) + Number(under && !isHeading[at]);
  });
}
