import { describe, expect, test } from 'vitest';
import { scheduleRows } from '../../src-shared/chart/rows.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import { newProject, newResource, newTask } from '../../src-shared/model/project.ts';
import { mergeEdits, nearMatch } from '../../src-shared/model/people-edits.ts';
import { cellEdits } from './cell-edits.ts';
import { copyCells, isForeignTable, pasteCells, pasteTasks } from './clipboard.ts';
import { COLUMNS } from './columns.ts';
import { suggest } from './completion.ts';
import { duplicateRows, moveRows, shiftLevel } from './outline-edits.ts';
import { parseTypedDate } from './typed-date.ts';

const EMPTY = newProject('Test', '2027-03-01');
const rowsOf = (project) => scheduleRows(project, { tasks: [], criticalChain: [], feedingChains: [] });
const contextOf = (project) => ({ units: calendarOf(project), resources: teamOf(project) });
const outline = ({ tasks }) => tasks.map(({ name, level }) => '.'.repeat(level) + name).join(' ');

function paste(project, text, { top = project.tasks.length, ...target } = {}) {
  const batch = pasteCells(project, text, {
    rows: rowsOf(project).slice(top),
    column: 0,
    height: 1,
    width: 1,
    ...target,
  });
  const { edits, faults } = cellEdits(project, batch);
  return { project: applyEdits(project, edits), faults, skipped: batch.skipped };
}

describe('pasting', () => {
  test('keeps the good cells and reports each bad one', () => {
    const { project, faults } = paste(EMPTY, 'A\t2\t\tB\nB\tsoon\t\tA\tAna\nC\t3\tsafe 1\t9');
    expect(project.tasks.map(({ name, links }) => [name, links.length])).toEqual([
      ['A', 1],
      ['B', 0],
      ['C', 0],
    ]);
    expect(faults.map(({ id, field, text }) => `${id} ${field} ${text}`).sort()).toEqual([
      '2 estimate soon',
      '2 links A',
      '3 links 9',
      '3 uncertainty safe 1',
    ]);
  });

  test.each([
    ['Duration\tTask Name\n2\tDig', 0, true],
    ['Plan\nTask\tDays\nDig\t2', 0, true],
    ['Dig\t2\tAna\nPour\t3\tBen', 0, true],
    ['id,name,days\n1,Dig,2', 0, true],
    ['Task\tDays\nDig\t2', 3, true],
    ['Dig\t2\tlow\t\tAna\nPour\t2/4/9', 0, false],
    ['Dig, then pour\nCure', 0, false],
    ['2\tlow\n3\thigh', 1, false],
  ])('tells whether %j in column %i is a table for the file reader', (text, column, expected) => {
    expect(isForeignTable(EMPTY, text, column)).toBe(expected);
  });

  test('renumbers a table that was read, and matches its people and outside links with the project', () => {
    const start = paste(EMPTY, 'Existing\t1\t\t\tAna').project;
    const pasted = {
      tasks: [
        newTask('1', 960, { name: 'Dig', assignments: [{ resource: 'a', units: 0.5 }] }),
        newTask('2', 480, { links: [{ task: '1', type: 'SS', lag: 0 }], assignments: [{ resource: 'b', units: 1 }] }),
      ],
      resources: [newResource('a', 'ANA'), newResource('b', 'Doe, Pat')],
      outside: [['2', ['existing']]],
    };
    const { result } = cellEdits(start, pasteTasks(start, pasted, { rows: [] }));
    expect(result.resources.map(({ name }) => name)).toEqual(['Ana', 'Doe, Pat']);
    expect(result.tasks.slice(1)).toMatchObject([
      { id: '2', name: 'Dig', estimate: 960, assignments: [{ resource: '1', units: 0.5 }] },
      { id: '3', links: [{ task: '2', type: 'SS' }, { task: '1' }] },
    ]);
  });

  test('takes three points and a range in the estimate cell', () => {
    const { project, faults } = paste(EMPTY, 'A\t2/4/9\nB\t5-8\nC\t2-6h\nD\t9/4/2');
    expect(project.tasks.slice(0, 3).map(({ estimate, uncertainty }) => [estimate, uncertainty.minutes])).toEqual([
      [4.5 * 480, 1.15 * 480],
      [6.5 * 480, 0.75 * 480],
      [240, 60],
    ]);
    expect(faults).toMatchObject([{ id: '4', message: expect.stringContaining('from the shortest to the longest') }]);
  });

  test('fills a selection with a single value', () => {
    const { project } = paste(paste(EMPTY, 'A\nB\nC').project, '4h', { top: 1, column: 1, height: 2 });
    expect(project.tasks.map(({ estimate }) => estimate)).toEqual([480, 240, 240]);
  });

  test('brings back copied rows with their outline and awkward names', () => {
    const { project } = paste(EMPTY, 'Phase\n  =SUM(A1)\t2\tlow\t\tAna 50%\n  5" "disk"\t0\t\t2FF+1d\n-1 day');
    const copied = copyCells(rowsOf(project), 'wholeRows', contextOf(project));
    expect(copied).not.toMatch(/\t"?\s*[=-]/);
    expect(outline(project)).toBe('Phase .=SUM(A1) .5" "disk" -1 day');
    expect(paste(EMPTY, copied).project).toEqual(project);
    expect(copyCells(rowsOf(project).slice(1, 2), COLUMNS.slice(1, 3), contextOf(project))).toBe('2d\tlow');
  });

  test('does not guess between tasks of one name', () => {
    expect(paste(EMPTY, 'Test\nTest\nShip\t1\t\ttest').faults[0].message).toMatch(/Several tasks.*1, 2/);
  });
});

describe('the outline', () => {
  const { project } = paste(EMPTY, 'A\n  a1\n  a2\t1\t\ta1\nB\t1\t\ta1\nC');
  const after = (edits) => applyEdits(project, edits);

  test('indents a branch, and drops a link that would tie a task to its own summary', () => {
    const indented = after(shiftLevel(project, [2], 1));
    expect(outline(indented)).toBe('A .a1 ..a2 B C');
    expect(indented.tasks.map(({ links }) => links.length)).toEqual([0, 0, 0, 1, 0]);
    expect([shiftLevel(project, [0], 1), shiftLevel(project, [1], 1), shiftLevel(project, [3], -1)]).toEqual([
      [],
      [],
      [],
    ]);
  });

  test.each([
    [0, 1, 'B A .a1 .a2 C'],
    [3, -1, 'B A .a1 .a2 C'],
    [1, -1, 'a1 A .a2 B C'],
    [2, 1, 'A .a1 a2 B C'],
    [4, 1, 'A .a1 .a2 B C'],
  ])('moves row %i by %i', (row, by, expected) => {
    expect(outline(after(moveRows(project, [row], by)))).toBe(expected);
  });

  test('duplicates a branch with its inner links', () => {
    const doubled = after([duplicateRows(project, [0])]);
    expect(outline(doubled)).toBe('A .a1 .a2 A .a1 .a2 B C');
    expect(doubled.tasks[5].links[0].task).toBe(doubled.tasks[4].id);
  });
});

test('completes the last name in a list, and leaves numbers alone', () => {
  const { project } = paste(EMPTY, 'Load test\t1\t\t\tAnna\nTest 2\nShip');
  expect(suggest(project, 'links', '3, tes').map(({ text }) => text)).toEqual(['3, 2', '3, 1']);
  expect(suggest(project, 'links', '2SS+1')).toEqual([]);
  expect(suggest(project, 'assignments', 'Ben, an')[0].text).toBe('Ben, Anna');
});

test('reads typed dates, and refuses ambiguous ones', () => {
  const read = (text) => parseTypedDate(text, '2027-03-01');
  expect(['2027-3-4', '4 mar', 'March 4, 2027', '4 Feb'].map(read)).toEqual([
    '2027-03-04',
    '2027-03-04',
    '2027-03-04',
    '2028-02-04',
  ]);
  for (const text of ['3/4/2027', '31 Apr', 'soon']) expect(() => read(text)).toThrow('not a clear date');
});

describe('choices, waits and fixed dates', () => {
  const resources = ['Ana', 'Ben'].map((name) => ({ ...newResource(name, name), roles: ['Backend'] }));
  const team = { ...EMPTY, resources };
  const write = (project, id, field, text) => cellEdits(project, { writes: [{ id, field, text }] });
  const typed = (project, text) =>
    cellEdits(project, pasteCells(project, text, { rows: [], column: 0, height: 1, width: 1 })).result;
  const project = typed(team, 'Build\t3\t\t\tany Backend, Cy or Di 50%\nCure\t7ed\t\t1+2ed\t\t\t\t\t\t10 Mar\t2 Apr');

  test('are copied and pasted whole', () => {
    const [build, cure] = typed(team, copyCells(rowsOf(project), 'wholeRows', contextOf(project))).tasks;
    expect(build.assignments).toMatchObject([
      { choice: { role: 'Backend' } },
      { choice: { among: { length: 2 } }, units: 0.5 },
    ]);
    expect(cure).toMatchObject({ elapsed: true, on: '2027-03-10', deadline: '2027-04-02', links: [{ elapsed: true }] });
  });

  test('are cleared by typing the plain form', () => {
    expect(write(project, '2', 'estimate', '7').result.tasks[1].elapsed).toBe(false);
    expect(write(project, '2', 'links', '1+2d').result.tasks[1].links).toEqual([{ task: '1', type: 'FS', lag: 960 }]);
    expect(write(project, '1', 'assignments', 'Ana').result.tasks[0].assignments).toEqual([
      { resource: 'Ana', units: 1 },
    ]);
    expect(write(project, '1', 'assignments', 'any Cook').faults[0].message).toContain('nobody has that role');
  });

  test.each([
    ['an', ['Ana', 'any Backend']],
    ['Cy, any b', ['Cy, any Backend']],
    ['Ana o', ['Ana or Ben']],
    ['Ana or b', ['Ana or Ben']],
    ['Ana', []],
  ])('complete from %s', (text, texts) => {
    expect(suggest(team, 'assignments', text).map(({ text }) => text)).toEqual(texts);
  });

  test('make no new person out of known ones', () => {
    for (const text of ['Ana and Ben', 'Ana / Ben 50%', 'Cy, Ana&Ben'])
      expect(write(project, '1', 'assignments', text).faults[0].message).toMatch(/"Ana, Ben" .* "Ana or Ben"/);
    expect(write(project, '1', 'assignments', 'Ana or').faults[0].message).toContain('lacks its second name');
    for (const text of ['"Ana and Ben"', 'R&D', 'Ana and Sons'])
      expect(write(project, '1', 'assignments', text).result.resources.at(-1).name).toBe(text.replaceAll('"', ''));
  });

  test('outlast a merge of people', () => {
    const before = typed(team, 'A\t1\t\t\tAna or Ben\nB\t1\t\t\tAna 50%, Ben\nC\t1\t\t\tany Backend');
    const after = applyEdits(before, mergeEdits(before, resources[0], resources[1]));
    expect(copyCells(rowsOf(after), COLUMNS.slice(4, 5), contextOf(after))).toBe('Ben\nBen\nany Backend');
  });
});

test.each([
  ['Ana', 'Anna', true],
  ['Tomas', 'Tomás', true],
  ['Pryia', 'Priya', true],
  ['Ana', 'Ana Silva', true],
  ['Dev 1', 'Dev 2', false],
  ['Team A', 'Team B', false],
  ['Ana', 'Ben', false],
])('%s is near %s: %s', (typed, known, isNear) => {
  expect(nearMatch(typed, [newResource('1', known)]) !== undefined).toBe(isNear);
});
