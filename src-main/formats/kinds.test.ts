import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { outcomeOf } from './testing/outcome.ts';

// One small file for each kind of task list that people have. Lengths are working days from Monday 1 March 2027.

const open = (name, options) =>
  outcomeOf(readFileSync(new URL(`testing/tables/${name}`, import.meta.url)), options, name);
const said = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);

it.each([
  ['indented-summary.csv', { outline: 'Writing .Draft .Check', makespan: 5 }],
  ['grouped-rows.xlsx', { outline: 'Writing .Draft .Check', makespan: 5 }],
  ['heading-rows.csv', { outline: 'Writing .Draft .Check Printing .Print' }],
  ['two-owners.csv', { people: ['Writer', 'Editor'], makespan: 12 }],
  ['surname-first.csv', { warnings: said(/"Doe, Pat" could be two people.*--names whole/) }],
  ['unassigned.csv', { people: [], makespan: 3 }],
  ['unit-de.csv', { days: [2] }],
  ['unit-calendar-days.csv', { finish: '03-12' }],
  ['calendar-days.csv', { days: [10, 10], finish: '03-26', warnings: said(/count calendar days.*--unit days/) }],
  ['manual-linked.xml', { starts: ['03-01', '03-22'], makespan: 16 }],
  ['rubber.gan', { starts: ['03-01', '03-22'], makespan: 18 }],
  [
    'three-point.csv',
    { days: [4, 2, 6], deviations: [4 / 6, 2 / 6, 1].map((sd) => expect.closeTo(sd, 2)), makespan: 12 },
  ],
  ['wbs-id.csv', { outline: 'Leaflet .Draft .Check', makespan: 5 }],
  ['no-days.csv', { days: [3, 7], makespan: 10 }],
  ['unknown-id-column.csv', { links: ['Check FS Print'], makespan: 11 }],
  ['trello.csv', { outline: 'Draft Check', people: ['writer', 'editor'], makespan: 5 }],
  ['azure-devops.csv', { days: [2, 1], people: ['Writer One'], makespan: 3 }],
  ['redmine.csv', { outline: 'Draft Print', days: [2, 1], links: ['Draft FS Print'] }],
  ['monday.xlsx', { days: [3, 2, 5], links: ['Draft FS Check', 'Check FS Print'], makespan: 10 }],
  ['jira-spanish.csv', { days: [1, 1, 1], links: ['Borrador FS Revisión'], people: ['Autor', 'Editor'], makespan: 2 }],
  ['msproject-spanish.csv', { days: [3, 2], links: ['Borrador SS Dibujos'], starts: ['03-15', '03-15'] }],
  ['chinese.csv', { days: [3, 2], links: ['起草 FS 校对'], makespan: 5 }],
  ['finished.csv', { warnings: said(/^1 task is finished.*"Draft"/) }],
  [
    'ganttproject-export.csv',
    { days: [4, 5, 2], links: ['Dig SS+2 Lay', 'Lay FS+3 Roof'], people: ['Digger', 'Mason'], finish: '03-16' },
  ],
  [
    'before-start.xml',
    { warnings: said(/project starts after.*"Order" \(starts 1 Mar 2027, not 22 Feb 2027\).*--start/) },
  ],
  ['three-day-week.xml', { starts: ['03-01', '03-11'], finish: '03-11', makespan: 9, warnings: [] }],
  ['elapsed.xml', { days: [5, 2, 1], finish: '03-08', warnings: [] }],
  ['extra-day.gan', { finish: '03-08', warnings: [] }],
  ['first-date-dropped.csv', { starts: ['03-10', '03-15'] }],
  ['split.xml', { warnings: said(/split.*"Paint" \(takes 4 days and ends 4 Mar 2027, not 9 Mar 2027\)/) }],
  ['link-range.csv', { links: ['Draft FS Bind', 'Check FS Bind', 'Print FS Bind'], makespan: 8 }],
  ['spaced-links.csv', { makespan: 11 }],
  ['period-columns.csv', { days: [10, 10], deviations: [5, 5], makespan: 20 }],
])('reads %s', async (name, expected) => expect(await open(name)).toMatchObject(expected));

it.each([
  ['before-start.xml', { startDate: undefined }, { starts: ['02-22'], warnings: [] }],
  ['surname-first.csv', { names: 'whole' }, { people: ['Doe, Pat', 'Roe, Pat'], makespan: 3, warnings: [] }],
  ['two-owners.csv', { names: 'whole' }, { makespan: 3 }],
  ['calendar-days.csv', { unit: 'days' }, { days: [14, 14], warnings: said(/longer than.*"Sand".*"Paint"/) }],
  ['heading-rows.csv', { outline: 'none' }, { outline: 'Writing Draft Check Printing Print' }],
  ['rubber.gan', { taskStarts: 'ignore' }, { makespan: 5, warnings: said(/^Moved.*"Install"/) }],
])('reads %s with %j', async (name, options, expected) => expect(await open(name, options)).toMatchObject(expected));

it.each(['ganttproject-export.csv', 'redmine.csv', 'monday.xlsx', 'manual-linked.xml', 'calendar-days.csv'])(
  'reports no move in %s, where nothing moved',
  async (name) => expect((await open(name)).warnings).not.toEqual(said(/Moved|from their links/)),
);
