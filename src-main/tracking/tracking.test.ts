import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { feverRange } from '../../src-shared/chart/fever.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { newTask, nextTaskNumber } from '../../src-shared/model/project.ts';
import { workList, workListText } from '../../src-shared/tracking/work-list.ts';
import { readProject } from '../formats/read-project.ts';
import { readUpdates } from '../formats/updates-file.ts';
import { sampleProject } from '../samples/index.ts';
import { bufferCauses } from './causes.ts';
import { commit } from './commit.ts';
import { trackingViewOf } from './standing.ts';
import { recordStatus, recordUpdates } from './updates.ts';
import { validateTracking } from './validate.ts';

const DAY = 480;
const example = (name) => ({
  name,
  bytes: readFileSync(new URL(`../formats/testing/examples/${name}`, import.meta.url)),
});
const committed = commit(
  (await readProject(example('release.csv'), { startDate: '2027-03-01' })).project,
  '2027-02-26',
);
const updates = await readUpdates(example('release-updates.csv'), committed);
const after = (count) => recordUpdates(committed, updates.slice(0, count));
const apply = async (project, text) =>
  recordUpdates(project, await readUpdates({ name: 'u.csv', bytes: Buffer.from(text) }, project));
const withRows = (project, rows) => apply(project, `date,task,started,finished,remaining\n${rows}\n`);
const causes = (project, status) =>
  bufferCauses(project, status).map(({ subject, event, days }) => `${subject} ${event}: ${days}`);
const points = (project) =>
  trackingViewOf(project).history.map((p) =>
    [p.date, p.chainComplete.toFixed(1), p.bufferConsumed.toFixed(1), p.zone, p.forecastFinish, p.forecastDate].join(
      ' ',
    ),
  );

describe('the worked example', () => {
  test('gives its fever chart', () => {
    expect(points(after(4))).toEqual([
      '2027-03-04 20.0 33.3 yellow 16 2027-03-22',
      '2027-03-05 26.7 33.3 yellow 16 2027-03-22',
      '2027-03-12 60.0 133.3 red 19 2027-03-25',
      '2027-03-16 66.7 66.7 yellow 17 2027-03-23',
    ]);
  });

  test('lets the feeding chain drive the end, and says where the buffer went', () => {
    const view = trackingViewOf(after(3));
    expect(view).toMatchObject({
      chainChanged: true,
      forecast: { criticalChain: ['C', 'D', 'E'] },
      feeding: [{ last: 'D', buffer: 1, used: 1, spare: 0 }],
    });
    expect(trackingViewOf(after(2)).chainChanged).toBe(false);
    expect([0, 1, 2, 3].map((status) => causes(after(4), status))).toEqual([
      ['Design is taking longer: 1'],
      [],
      ['Build the screens is taking longer: 3'],
      ['Build the screens finished sooner: -1', 'Write the guide finished sooner: -1'],
    ]);
  });

  test('lists the day’s work, most urgent first', () => {
    expect(workListText('Friday', workList(after(3), trackingViewOf(after(3))))).toBe(
      [
        'Friday\n',
        'Work on, most urgent first',
        '• Build the screens (Frontend): 2 days left [critical chain]',
        '• Build the service (Backend): 1 day left\n',
        'Next on the chain',
        '• Write the guide (Frontend): waits for Build the screens, from 17 Mar',
        '• Release test (Backend): waits for Build the service, Write the guide, from 19 Mar',
      ].join('\n'),
    );
  });

  test('says what is in line, and for whom', () => {
    const extra = newTask('F', DAY, { name: 'Tidy', assignments: [{ resource: 'Backend', units: 1 }] });
    const project = applyEdits(after(3), [{ type: 'insertTasks', before: null, tasks: [extra] }]);
    expect(workList(project, trackingViewOf(project)).inLine).toMatchObject([
      { task: extra, note: 'Backend has Build the service first' },
    ]);
  });

  test('reads the same from a spreadsheet’s spelling', async () => {
    const text =
      '\ufeffWeekly\r\nStatus date;Task;Actual start;Actual finish;Days left\r\n4 Mar 2027;design;1 Mar 2027;;1,0\r\n';
    expect(points(await apply(committed, text))).toEqual(points(after(1)));
  });
});

test('a task with no news keeps its remainder and is stale; work out of order is accepted', async () => {
  const project = await withRows(after(1), '2027-03-05,D,2027-03-05,,1');
  const view = trackingViewOf(project);
  expect(view.progress.filter(({ stale }) => stale)).toMatchObject([{ task: 'A', remaining: DAY }]);
  expect(causes(project, 1)).toEqual(['Design has no news: 1']);
  expect(workList(project, view).multitasking).toMatchObject([{ resource: { name: 'Frontend' } }]);
  expect(workList(project, view, 'Backend').active).toEqual([]);
});

test('a ready task that nobody starts is named', async () => {
  const project = await withRows(after(2), '2027-03-09,,,,');
  expect(causes(project, 2)).toEqual(['Build the service has not started: 2']);
});

test('correcting an earlier update changes the history from there', async () => {
  const project = await withRows(after(4), '2027-03-04,A,2027-03-02,,0.5');
  expect(points(project)[0]).toBe('2027-03-04 23.3 16.7 green 15.5 2027-03-22');
  expect(project.tracking.statuses[1].reports[0].started).toBe('2027-03-02');
  expect(points(project).slice(1)).toEqual(points(after(4)).slice(1));
});

test.each([
  [
    'a new task',
    {
      type: 'insertTasks',
      before: null,
      tasks: [newTask('F', 2 * DAY, { name: 'Audit', links: [{ task: 'E', type: 'FS', lag: 0 }] })],
    },
    'Audit was added: 2',
  ],
  ['a dropped task', { type: 'removeTasks', ids: ['E'] }, 'Release test was dropped: -5'],
  [
    'a new estimate',
    { type: 'updateTasks', changes: [{ id: 'E', estimate: 4 * DAY }] },
    'Release test was re-estimated from 5d to 4d: -1',
  ],
  [
    'a reassignment',
    { type: 'updateTasks', changes: [{ id: 'D', assignments: [{ resource: 'Backend', units: 1 }] }] },
    'Write the guide was reassigned: 2',
  ],
  [
    'new leave',
    {
      type: 'putResource',
      resource: { id: 'Frontend', name: 'Frontend', capacity: 1, leave: [{ from: '2027-03-05', to: '2027-03-07' }] },
    },
    'Frontend has new leave: 1',
  ],
  [
    'a new holiday',
    {
      type: 'updateProject',
      changes: { calendar: { ...committed.calendar, holidays: [{ date: '2027-03-10', name: '', yearly: false }] } },
    },
    'The calendar changed: 1',
  ],
])('%s flows into the buffer, and leaves the promise alone', (_, edit, cause) => {
  const project = applyEdits(after(1), [edit]);
  expect(causes(project, 'now')).toEqual([cause]);
  expect(trackingViewOf(project).now.used).toBe(1 + Number(cause.split(': ')[1]));
  expect(project.tracking.baselines).toMatchObject([{ promiseDate: '2027-03-24' }]);
});

test('a re-commit buffers the work that is left, and keeps the old baseline', async () => {
  const again = commit(after(3), '2027-03-12');
  expect(again.tracking.baselines.map(({ promiseDate }) => promiseDate)).toEqual(['2027-03-24', '2027-03-30']);
  expect(again.tracking.baselines[1].projectBuffer / DAY).toBeCloseTo(Math.sqrt((2 / 3) ** 2 + 1 + 4));
  const { history } = trackingViewOf(recordUpdates(again, updates.slice(3)));
  expect(history.map(({ baseline }) => baseline)).toEqual([0, 0, 0, 1]);
  expect(history[3]).toMatchObject({ used: -2, chainComplete: expect.closeTo(400 / 9) });
  const done = await withRows(after(4), '2027-03-23,E,2027-03-17,2027-03-23,');
  expect(() => commit(done, '2027-03-23')).toThrow('no work left');
});

test.each([
  [
    '2027-03-12,B,2027-03-09,2027-03-08,',
    /line 3: Task B \(Build the service\) finished on 2027-03-08, before it started on 2027-03-09/,
  ],
  ['2027-03-12,B,2027-03-08,,-1', /line 3: .* negative remainder/],
  ['2027-03-12,Z,2027-03-08,,1', /line 3: There is no task "Z"/],
  ['2027-03-12,B,2027-03-15,,1', /line 3: .* started on 2027-03-15, after the status date/],
  ['2027-03-12,B,2027-03-08,2027-03-15,0', /line 3: .* finished on 2027-03-15, after the status date/],
  ['2027-03-12,B,2027-03-08,2027-03-11,2', /line 3: .* cannot have 2d remaining/],
  ['2027-03-12,B,,,2', /line 3: .* no start date/],
  ['2027-03-12,C,2027-03-08,,1', /line 3: .* reported twice/],
  ['2027-03-12,B,2027-03-08,,soon', /line 3, column remaining: "soon" is not a duration/],
  ['2027-13-12,B,2027-03-08,,1', /line 3, column date: /],
])('refuses %s', async (row, message) => {
  await expect(withRows(after(2), `2027-03-12,C,2027-03-08,,2\n${row}`)).rejects.toThrow(message);
});

test('a dropped task’s number is not used again', () => {
  const numbered = applyEdits(committed, [{ type: 'insertTasks', before: null, tasks: [newTask('7', DAY)] }]);
  const recorded = recordStatus(numbered, { date: '2027-03-01', reports: [] }, 'replace');
  expect(nextTaskNumber(applyEdits(recorded, [{ type: 'removeTasks', ids: ['7'] }]))).toBe(8);
});

test('a damaged history is refused with its place', () => {
  const project = structuredClone(after(4));
  project.tracking.statuses[2].reports[0].task = 'Z';
  expect(() => validateTracking(project)).toThrow('in the status of 2027-03-12: There is no task "Z".');
});

test('the fever chart makes room below 0 and above 100%', () => {
  expect(feverRange([]).ticks).toEqual([0, 25, 50, 75, 100]);
  expect(feverRange([-10, 133])).toMatchObject({ low: -25, high: 150 });
  expect(feverRange([4000]).ticks.length).toBeLessThan(10);
});

test.each(['2027-03-01', '2027-03-05', '2027-03-07'])('the sample under way is half done on %s', async (today) => {
  const project = await sampleProject('underway', today);
  const { now, history, statusDate, progress } = trackingViewOf(project);
  expect([history.length, now.zone, Math.round(now.chainComplete / 10)]).toEqual([7, 'yellow', 5]);
  expect(statusDate <= today && progress.some(({ stale }) => stale)).toBe(true);
});
