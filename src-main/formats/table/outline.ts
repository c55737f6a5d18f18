import { InputError } from '../../../src-shared/model/errors.ts';
import { branchEnd, isSummary, normaliseLevels } from '../../../src-shared/model/outline.ts';
import type { Task } from '../../../src-shared/model/project.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { listSome, quote, type FileDates } from '../reader.ts';
import type { TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { beginsWith, means } from './vocabulary/index.ts';

/**
 * Gives each task its level. Columns of levels or WBS numbers state the outline. Failing those, it is guessed from the
 * first sign that shows one, and a row that has work of its own is never made a summary, since that work would be lost.
 */
export function withOutline(sheet: TaskSheet, tasks: readonly Task[], dates: readonly FileDates[]): Task[] {
  const { rows } = sheet;
  const atLevels = (levels: number[]) =>
    normaliseLevels(tasks.map((task, index) => ({ ...task, level: levels[index] })));
  const stated = atLevels(statedLevels(sheet));
  if (sheet.isExport || sheet.options.outline === 'none') return stated;
  if (stated.some(({ level }) => level > 0)) {
    // People number a follow-up 1.1.1, and leave 1.1 its own dates and its person.
    const isOwnWork = (index: number) => tasks[index].assignments.length > 0 && dates[index].finish !== undefined;
    return sheet.has('level') ? stated : withoutFalseSummaries(sheet, stated, dates, isOwnWork);
  }

  const signs: [string, () => number[]][] = [
    ['the columns that the names stand in', () => byColumns(sheet)],
    ["the sheet's grouping", () => byGrouping(rows)],
    ['the indents', () => byIndents(sheet, tasks)],
    ['the dotted ids', () => byNumbers(rows.map((row) => sheet.text(row, 'id')))],
    ['the numbers before the names', () => byNumbers(tasks.map(({ name }) => /^\d[\d.]*(?=\s)/.exec(name)?.[0] ?? ''))],
    ['the headings', () => byHeadings(sheet, tasks, dates)],
  ];
  // A tracker states its outline, and a space before a title there is an accident.
  for (const [sign, levelsOf] of sheet.tracker ? signs.slice(0, 1) : signs) {
    const levels = levelsOf();
    if (new Set(levels).size < 2) continue;
    const outline = withoutFalseSummaries(sheet, atLevels(levels), dates);
    const summaries = outline.filter((_, index) => isSummary(outline, index)).map((task) => quote(nameOf(task)));
    if (summaries.length === 0) continue;
    sheet.guess(
      'outline',
      `Going by ${sign}, these are summaries: ${listSome(summaries)}.`,
      '--outline none to plan them as tasks',
    );
    return outline;
  }
  return stated;
}

function statedLevels(sheet: TaskSheet): number[] {
  const depths = byNumbers(sheet.rows.map((row) => sheet.text(row, 'wbs')));
  return sheet.rows.map((row, index) => {
    const stated = sheet.read(row, 'level', (cell) => {
      const text = cell.normalize('NFKC');
      if (!/^\d+([.,]0+)?$/.test(text)) throw new InputError(`${quote(text)} is not an outline level, such as 1 or 2.`);
      return parseInt(text, 10);
    });
    return stated ?? depths[index];
  });
}

/** 3.1 is under 3, or 3.0, if it follows it. */
function byNumbers(numbers: readonly string[]): number[] {
  const open: string[] = [];
  return numbers.map((text) => {
    const number = text.replace(/\.0?$/, '');
    while (open.length > 0 && !number.startsWith(`${open.at(-1)}.`)) open.pop();
    return open.push(number) - 1;
  });
}

/** A row that fills two of the columns names its own group, and is not under the row above. */
function byColumns(sheet: TaskSheet): number[] {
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
function byGrouping(rows: readonly TableRow[]): number[] {
  const groups = rows.map(({ group = 0 }) => group);
  return groups[0] > Number(groups.at(-1)) ? [] : groups;
}

/** One space is a slip of the hand, unless many rows have it. */
function byIndents(sheet: TaskSheet, tasks: readonly Task[]): number[] {
  const indents = sheet.rows.map((row) => row.indents?.[sheet.columnIn(row, 'name') ?? -1] ?? 0);
  const isMeant = indents.filter((indent) => indent === 1).length >= Math.max(2, indents.length / 3);
  // "Phase 1" and "Phase 2" stand level, however each was indented.
  const phases = new Map<string, number>();
  return indents.map((indent, at) => {
    const level = isMeant ? indent : Math.floor(indent / 2);
    const word = /^(\p{L}+) \d+(?![.\d]\d)/u.exec(tasks[at].name)?.[1];
    if (!word || !means(word, 'phase') || !sheet.isBare(sheet.rows[at])) return level;
    if (!phases.has(word)) phases.set(word, level);
    return phases.get(word) ?? level;
  });
}

/** A heading has nothing but its name, or stands out and has the dates of the rows below it. */
function byHeadings(sheet: TaskSheet, tasks: readonly Task[], dates: readonly FileDates[]): number[] {
  const { rows } = sheet;
  const isBold = rows.map((row) => row.looks?.[sheet.columnIn(row, 'name') ?? -1]?.bold ?? false);
  const isCapitals = tasks.map(({ name }) => /\p{Lu}{4}/u.test(name) && name === name.toUpperCase());
  const isPhase = tasks.map(
    ({ name }) => name.endsWith(':') || (beginsWith(name, 'phase') && /^\S+ ?(\d|[IVX]+\b|[A-Z]\b)/.test(name)),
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
  const isPattern = plain[0] && (opens > 1 || isRich) && opens <= rows.length / 2;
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

/** Lifts the rows under one that cannot be their summary: it is shorter than they are, or linked to one of them. */
function withoutFalseSummaries(
  sheet: TaskSheet,
  outline: Task[],
  dates: readonly FileDates[],
  inDoubt: (index: number) => boolean = () => true,
): Task[] {
  // Validation refuses such an outline.
  if (outline.some(({ level }) => level >= LIMITS.outlineDepth)) return outline;
  const lifts = outline.map(() => 0);
  outline.forEach((parent, index) => {
    const end = branchEnd(outline, index);
    const under = outline.slice(index + 1, end);
    if (under.length === 0 || !inDoubt(index)) return;
    const { start, finish } = dates[index];
    const ids = new Set(under.map(({ id }) => id));
    const isLinked =
      parent.links.some(({ task }) => ids.has(task)) ||
      under.some(({ links }) => links.some(({ task }) => task === parent.id));
    const inside = dates
      .slice(index + 1, end)
      .filter((own) => (own.start ?? start ?? '') >= (start ?? '') && (own.finish ?? '') <= (finish ?? ''));
    const covers =
      start && finish
        ? inside.length > under.length / 2
        : parent.estimateAssumed ||
          parent.estimate === 0 ||
          under.every((task) => task.estimateAssumed || task.estimate <= parent.estimate);
    if (covers && !isLinked) return;
    if (!sheet.isBare(sheet.rows[index]))
      sheet.findings.add(
        'These rows look like summaries, but have work or links of their own, and were read as tasks',
        quote(nameOf(parent)),
      );
    for (let at = index + 1; at < end; at++) lifts[at]++;
  });
  return outline.map((task, index) => ({ ...task, level: task.level - lifts[index] }));
}
