import { InputError } from '../../../src-shared/model/errors.ts';
import { branchEnd, isSummary, normaliseLevels } from '../../../src-shared/model/outline.ts';
import type { Task } from '../../../src-shared/model/project.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { listSome, quote, type FileDates } from '../reader.ts';
import type { TaskSheet } from './task-sheet.ts';
import { byColumns, byGrouping, byHeadings, byIndents, byNumbers, bySpans, underNumbers } from './outline-signs.ts';

type Sign = [name: string, levels: () => number[]];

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

  const numbers = tasks.map(({ name }) => /^\d[\d.]*(?=\s)/.exec(name)?.[0] ?? '');
  const numbered: Sign = ['the numbers before the names', () => underNumbers(sheet, numbers)];
  // Numbers on most rows were typed with more care than grouping or indents.
  const isNumbered = numbers.filter((number) => /\.\d/.test(number)).length > rows.length / 2;
  const signs: Sign[] = [
    ['the columns that the names stand in', () => byColumns(sheet)],
    ...(isNumbered ? [numbered] : []),
    ["the sheet's grouping", () => byGrouping(rows)],
    ['the indents', () => byIndents(sheet, tasks)],
    ['the dotted ids', () => byNumbers(rows.map((row) => sheet.text(row, 'id')))],
    numbered,
    ['the headings', () => byHeadings(sheet, tasks, dates)],
    ['the dates that they span', () => bySpans(rows, tasks, dates)],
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
    // A heading's finish is often left as it was when its tasks grew.
    const isStale =
      parent.assignments.length === 0 && under.length > 1 && dates[index + 1].start === start && inside.length > 0;
    const covers =
      start && finish
        ? inside.length > under.length / 2 || isStale
        : parent.estimateAssumed ||
          parent.estimate === 0 ||
          (under.every((task) => task.estimateAssumed || task.estimate <= parent.estimate) &&
            under.some((task) => !task.estimateAssumed));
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

/** People who are named only on a heading do the tasks under it. A planner's levels and a tracker's parents mean no such thing. */
export function withPeopleOfHeadings(sheet: TaskSheet, outline: Task[]): Task[] {
  if (sheet.isExport || sheet.has('level') || outline.some(({ level }) => level >= LIMITS.outlineDepth)) return outline;
  const tasks = [...outline];
  const headings: string[] = [];
  outline.forEach((heading, index) => {
    const { assignments } = heading;
    const under = assignments.length > 0 ? outline.slice(index + 1, branchEnd(outline, index)) : [];
    if (under.length === 0 || under.some((task) => task.assignments.length > 0)) return;
    headings.push(quote(nameOf(heading)));
    tasks[index] = { ...heading, assignments: [] };
    under.forEach((task, at) => {
      if (task.estimate > 0 && !task.elapsed && !isSummary(outline, index + 1 + at))
        tasks[index + 1 + at] = { ...task, assignments };
    });
  });
  if (headings.length > 0) {
    const text = `The people on these headings were given each task under them, since those name nobody: ${listSome(headings)}.`;
    sheet.guesses.push({ about: 'columns', text, flags: '--column HEADER=none to plan without people' });
  }
  return tasks;
}
