// News that is sent again, mended or taken back. Projects start on Monday 1 March 2027.
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { newTask } from '../../src-shared/model/project.ts';
import { read } from '../formats/testing/files.ts';
import { writeTautline } from '../formats/tautline.ts';
import { readUpdates } from '../formats/updates-file.ts';
import { commit } from './commit.ts';
import { trackingViewOf } from './standing.ts';
import { recordStatus, recordUpdates, removeStatus } from './updates.ts';

const DAY = 480;
const [MONDAY, FRIDAY] = ['2027-03-01', '2027-03-05'];
const PLAN = 'id,name,estimate,predecessors,resources\nA,Design,5,,Ana\nB,Build,5,A,Ben\nC,Ship,2,B,Cleo';
const plan = commit((await read('a.csv', PLAN)).project, MONDAY);

const news = (task, fields) => ({ task, started: null, finished: null, remaining: null, ...fields });
const running = (task, remaining) => news(task, { started: MONDAY, remaining });
/** As the grid sends it. */
const today = (project, date, ...reports) =>
  recordStatus(project, { date, reports, minutesPerDay: project.calendar.minutesPerDay }, 'merge', date);
const progressOf = (project, id) => trackingViewOf(project).progress.find(({ task }) => task === id);
const imported = async (project, text) =>
  recordUpdates(project, await readUpdates({ name: 'updates.csv', bytes: Buffer.from(text) }, project));

describe('a caller of release 1', () => {
  const project = today(
    plan,
    FRIDAY,
    { ...running('A', 3 * DAY), state: 'paused', reason: 'Vendor', resumes: '2027-03-22' },
    news('B', { state: 'cancelled', reason: 'Bought in' }),
    news('C', { state: 'unstarted', reason: 'A slip' }),
  );
  const [{ reports }] = project.tracking.statuses;

  test('changes nothing by sending reports back with the fields that it does not know', () => {
    const sent = reports.map(({ unstarted, ...known }) => known);
    expect(recordStatus(project, { date: FRIDAY, reports: sent }, 'replace')).toBe(project);
  });

  test('keeps a pause when it mends the remainder', () => {
    const mended = recordStatus(project, { date: FRIDAY, reports: [running('A', 4 * DAY)] }, 'replace');
    expect(mended.tracking.statuses[0].reports).toEqual([{ ...reports[0], remaining: 4 * DAY }]);
  });
});

describe("today's status", () => {
  test('takes a start after that was withdrawn', () => {
    const withdrawn = today(plan, FRIDAY, news('A', { state: 'unstarted' }));
    const started = today(withdrawn, FRIDAY, news('A', { started: FRIDAY, remaining: 5 * DAY }));
    expect(progressOf(started, 'A')).toMatchObject({ started: FRIDAY, remaining: 5 * DAY });
  });

  test('takes news of a task that was a summary this morning', () => {
    const split = applyEdits(plan, [{ type: 'insertTasks', before: 'C', tasks: [newTask('B1', DAY, { level: 1 })] }]);
    const folded = applyEdits(today(split, FRIDAY, running('A', DAY)), [{ type: 'removeTasks', ids: ['B1'] }]);
    expect(progressOf(today(folded, FRIDAY, running('B', DAY)), 'B').remaining).toBe(DAY);
  });

  test('keeps what is typed after the day has changed its length', () => {
    const longer = applyEdits(today(plan, FRIDAY, running('A', DAY)), [
      { type: 'updateProject', changes: { calendar: { ...plan.calendar, minutesPerDay: 540 } } },
    ]);
    const typed = today(longer, FRIDAY, running('B', 120));
    expect(['A', 'B'].map((id) => progressOf(typed, id).remaining)).toEqual([540, 120]);
  });
});

test("a remainder that is sent back in a later day's minutes stays as it was", () => {
  const project = today(plan, FRIDAY, running('A', 100));
  const update = { date: FRIDAY, reports: [running('A', 94)], minutesPerDay: 450 };
  expect(recordStatus(project, update, 'replace')).toBe(project);
});

test('a history still opens as a file when the only status that knew a dropped task is deleted', async () => {
  const added = applyEdits(plan, [{ type: 'insertTasks', before: null, tasks: [newTask('D', DAY)] }]);
  const reported = today(today(added, '2027-03-02'), FRIDAY, running('D', DAY));
  const dropped = today(applyEdits(reported, [{ type: 'removeTasks', ids: ['D'] }]), FRIDAY, running('A', DAY));
  const project = removeStatus(dropped, '2027-03-02');
  expect((await read('a.tautline', writeTautline(project))).project.tracking).toEqual(project.tracking);
  expect(trackingViewOf(project).history).toEqual(trackingViewOf(dropped).history.slice(1));
});

describe('the updates file', () => {
  const file = (titles, ...cells) =>
    [
      `date,task,started,remaining,${titles}`,
      ...cells.map((cell, row) => `${FRIDAY},${'AB'[row]},${MONDAY},2,${cell}`),
    ].join('\n');

  test("leaves out a Status column that holds the team's own words, as release 1 did", async () => {
    const project = await imported(plan, file('Status', 'On track', 'In progress'));
    expect(project).toEqual(await imported(plan, file('Notes', '', '')));
  });

  test('reads a Status column that holds pauses, and refuses a word in it that it does not know', async () => {
    expect(progressOf(await imported(plan, file('Status', 'On hold')), 'A').state).toBe('paused');
    await expect(imported(plan, file('Status', 'On hold', 'Pasued'))).rejects.toThrow('line 3, column Status');
  });

  test('takes the state from the column of that name, beside a Status column', async () => {
    expect(progressOf(await imported(plan, file('Status,State', 'Active,paused')), 'A').state).toBe('paused');
  });

  test('refuses figures on a task that has not started, unless they are its estimate', async () => {
    await expect(imported(plan, file('state', 'not started'))).rejects.toThrow(/line 2: .* has not started/);
    const row = (days) => `date,task,remaining,state\n${FRIDAY},A,${days},not started`;
    await expect(imported(plan, row(9))).rejects.toThrow('Change its estimate');
    expect(progressOf(await imported(plan, row(5)), 'A')).toBeUndefined();
  });
});
