// Weeks that go off plan. Projects start on Monday 1 March 2027, and the expected days were worked out by hand.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { newTask, projectSchema } from '../../src-shared/model/project.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';
import { examplePath, read } from '../formats/testing/files.ts';
import { readUpdates } from '../formats/updates-file.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { modelOf } from '../risk/model.ts';
import { percentileOf, simulate } from '../risk/simulate.ts';
import { bufferCauses } from './causes.ts';
import { commit } from './commit.ts';
import { progressNow } from './forecast.ts';
import { inputOf } from './reports.ts';
import { trackingViewOf } from './standing.ts';
import { recordStatus, recordUpdates } from './updates.ts';
import { validateTracking } from './validate.ts';

const DAY = 480;
const example = (name) => readFileSync(examplePath(name), 'utf8');
const draft = async (rows) =>
  (await read('a.csv', `id,name,estimate,sd,predecessors,resources\n${rows.join('\n')}`)).project;
const committed = async (...rows) => commit(await draft(rows), '2027-03-01');
const edited = (project, ...edits) => applyEdits(project, edits);

/** Whatever is recorded must also pass as a file. */
async function updated(project, ...rows) {
  const text = rows[0].startsWith('date')
    ? rows[0]
    : `date,task,started,finished,remaining,state,reason,resumes\n${rows.join('\n')}`;
  const next = recordUpdates(project, await readUpdates({ name: 'updates.csv', bytes: Buffer.from(text) }, project));
  validateTracking(projectSchema.parse(JSON.parse(JSON.stringify(next))));
  return next;
}

/** When each task's work that is left begins, and when it finishes, in days. */
const spans = (project) =>
  Object.fromEntries(
    trackingViewOf(project).forecast.tasks.map(({ id, start, resumes, finish }) => [
      id,
      [(resumes ?? start) / DAY, finish / DAY],
    ]),
  );
const causes = (project, at = project.tracking.statuses.length - 1) =>
  bufferCauses(project, at).map(({ subject, event, days }) => `${subject} ${event}: ${days}`);
const medianRun = async (project) =>
  percentileOf(await simulate(modelOf(project, progressNow(project)), { runs: 500 }), 0.5) / DAY;
const ofExample = async (name) =>
  updated(commit((await read('a.csv', example(`${name}.csv`))).project, '2027-03-01'), example(`${name}-updates.csv`));

describe('several tasks at once', () => {
  test('take their sum, in the forecast and in a simulation', async () => {
    const project = await ofExample('two-at-once');
    expect(trackingViewOf(project).now).toMatchObject({
      forecastFinish: 21,
      forecastDate: '2027-03-29',
      bufferConsumed: 20,
    });
    expect(await medianRun(project)).toBeGreaterThan(20.5);
  });

  test('go on with the one that more work waits for', async () => {
    const plan = await draft(['A,Chores,4,1,,Ben', 'B,Core,4,1,,Ben', 'C,Build,10,1,B,Ana']);
    const project = await updated(
      commit({ ...plan, order: ['A', 'B', 'C'] }, '2027-03-01'),
      '2027-03-02,A,2027-03-01,,3',
      '2027-03-02,B,2027-03-02,,3',
    );
    expect(spans(project)).toEqual({ A: [5, 8], B: [1, 5], C: [5, 15] });
    expect(trackingViewOf(project).forecast.tasks[0]).toMatchObject({
      start: 0,
      cause: { kind: 'resource', task: 'B' },
    });
  });

  test('count a start link from when the task really started', async () => {
    const project = await committed('A,First,5,1,,Ben', 'B,Second,5,1,,Ben', 'C,Follow,2,1,BSS+3d,Ana');
    expect(spans(await updated(project, '2027-03-02,A,2027-03-01,,4', '2027-03-02,B,2027-03-02,,4')).C).toEqual([4, 6]);
  });
});

describe('a link to the finish of a running task', () => {
  test('holds it when its predecessor slips', async () => {
    const project = await ofExample('finish-link');
    expect(trackingViewOf(project).now).toMatchObject({ forecastFinish: 20, forecastDate: '2027-03-26' });
    expect(causes(project)).toEqual(['Build is taking longer: 8']);
  });

  test('holds it in a simulation, even where the forecast has room', async () => {
    const plan = await committed('A,Build,10,40,,Ana', 'B,Test,11,0,AFF,Ben', 'C,Ship,30,0,B,Cleo');
    const project = await updated(plan, '2027-03-01,A,2027-03-01,,9', '2027-03-01,B,2027-03-01,,10');
    const simulation = await simulate(modelOf(project, progressNow(project)), { runs: 500 });
    expect([spans(project).B, percentileOf(simulation, 0.3) / DAY]).toEqual([[0, 11], 41]);
    expect(percentileOf(simulation, 0.8) / DAY).toBeGreaterThan(50);
  });
});

describe('a pause', () => {
  const twoForBen = () => committed('A,Search,10,3,,Ben', 'B,Billing,10,4,,Ben');

  test('frees its people, and the task comes after what they take up', async () => {
    const project = await updated(await twoForBen(), '2027-03-05,A,2027-03-01,,5,paused,Vendor,2027-03-15');
    expect(spans(project)).toEqual({ A: [15, 20], B: [5, 15] });
    expect(causes(project)).toContainEqual(expect.stringMatching(/^Search was paused: Vendor/));
  });

  test('keeps them free if it is short and the end depends on it', async () => {
    const plan = await committed('A,Core,5,1,,Ben', 'B,Chores,10,1,,Ben', 'C,Build,20,1,A,Ana');
    const project = await updated(plan, '2027-03-02,A,2027-03-01,,3,paused,,2027-03-04');
    expect(spans(project)).toEqual({ A: [3, 6], B: [6, 16], C: [6, 26] });
  });

  test('with no date lasts a week from each status, and is a cause until it ends', async () => {
    let project = await updated(await committed('A,Search,10,3,,Ben'), '2027-03-05,A,2027-03-01,,5,on hold,Vendor');
    expect([spans(project).A, causes(project)]).toEqual([[10, 15], ['Search was paused: Vendor: 5']]);
    project = await updated(project, '2027-03-12');
    expect([spans(project).A, causes(project)]).toEqual([[15, 20], ['Search is still paused: Vendor: 5']]);
    project = await updated(project, '2027-03-15,A,,,,resumed');
    expect([spans(project).A[1], causes(project)]).toEqual([16, ['Search was resumed: -4']]);
  });

  test('whose date goes by with no news is stale', async () => {
    const project = await updated(await twoForBen(), '2027-03-05,A,2027-03-01,,5,paused,,2027-03-10', '2027-03-12');
    expect(trackingViewOf(project).progress).toMatchObject([{ state: 'paused', stale: true }]);
  });
});

test('reopening is news of its day, and leaves the earlier points', async () => {
  const before = await updated(
    await committed('A,Design,5,2,,Ana', 'B,Build,5,2,A,Ben'),
    '2027-03-05,A,2027-03-01,2027-03-05,',
  );
  const project = await updated(before, '2027-03-08,A,,,2,reopened,Review failed');
  expect(project.tracking.statuses[0]).toBe(before.tracking.statuses[0]);
  expect([spans(project).B, causes(project)]).toEqual([[8, 13], ['Design was reopened: Review failed: 3']]);
  expect(await updated(project, '2027-03-08,A,,,2,reopened,Review failed')).toBe(project);
});

describe('a cancelled task', () => {
  const chain = () => committed('A,Design,5,2,,Ana', 'B,Build,5,2,A,Ben', 'C,Ship,2,1,B,Cleo');

  test('that never began leaves what follows it behind what precedes it, until it is reopened', async () => {
    const project = await updated(await chain(), '2027-03-02,A,2027-03-01,,3', '2027-03-02,B,,,,cancelled');
    expect([spans(project).C, causes(project)]).toEqual([[5, 7], ['Build was cancelled: -5']]);
    expect(spans(await updated(project, '2027-03-03,A,,,2', '2027-03-03,B,,,,reopened')).C).toEqual([10, 12]);
  });

  test('keeps the work that was done', async () => {
    const project = await updated(
      await chain(),
      '2027-03-05,A,2027-03-01,2027-03-05,',
      '2027-03-09,B,2027-03-08,,,cancelled',
    );
    expect(spans(project)).toMatchObject({ B: [5, 7], C: [7, 9] });
  });

  test('does not hold up a project that is otherwise done', async () => {
    const project = await updated(
      await chain(),
      '2027-03-12,A,2027-03-01,2027-03-05,',
      '2027-03-12,B,2027-03-08,2027-03-12,',
      '2027-03-31,C,,,,cancelled',
    );
    expect(trackingViewOf(project, '2027-06-01')).toMatchObject({
      outOfDate: null,
      now: { chainComplete: 100, forecastDate: '2027-03-12' },
    });
  });
});

test.each([
  ['2027-03-05,A,,,3,paused', /line 2: Task A \(Design\) has not started, so it cannot be paused/],
  ['2027-03-05,A,2027-03-01,,3,reopened', /has not finished, so it cannot be reopened/],
  ['2027-03-05,A,2027-03-01,2027-03-04,,paused', /finished on 2027-03-04, so it cannot be paused/],
  ['2027-03-05,A,2027-03-01,,3,running,,2027-03-09', /has a date to resume, but is not paused/],
  ['2027-03-05,A,2027-03-01,,3,asleep', /line 2, column state: "asleep" is not a state/],
])('the update %s is refused', async (row, message) => {
  await expect(updated(await committed('A,Design,5,2,,Ana'), row)).rejects.toThrow(message);
});

test('a chain task that is split makes progress through its subtasks', async () => {
  const parts = ['A1', 'A2'].map((id) =>
    newTask(id, 5 * DAY, { level: 1, assignments: [{ resource: 'Ana', units: 1 }] }),
  );
  let project = edited(await committed('A,Build,10,2,,Ana', 'B,Ship,2,1,A,Ben'), {
    type: 'insertTasks',
    before: 'B',
    tasks: parts,
  });
  expect(trackingViewOf(project).now.chainComplete).toBe(0);
  project = await updated(project, '2027-03-05,A1,2027-03-01,2027-03-05,');
  expect(trackingViewOf(project)).toMatchObject({ chainChanged: false, now: { chainComplete: 500 / 12, used: 0 } });
  project = await updated(project, '2027-03-16,A2,2027-03-08,2027-03-12,', '2027-03-16,B,2027-03-15,2027-03-16,');
  expect(trackingViewOf(project).now.chainComplete).toBe(100);
});

describe('a correction', () => {
  /** B is deleted, C is added and the day gets shorter, all after the status. */
  async function changedSince() {
    const plan = await committed('A,Design,5,2,,Ana', 'B,Build,5,2,,Ben');
    const project = await updated(plan, '2027-03-02,A,2027-03-01,,3', '2027-03-02,B,2027-03-01,,4,paused,Vendor');
    return edited(
      project,
      { type: 'removeTasks', ids: ['B'] },
      { type: 'insertTasks', before: null, tasks: [newTask('C', 2 * DAY)] },
      { type: 'updateProject', changes: { calendar: { ...project.calendar, minutesPerDay: 360 } } },
    );
  }

  test('that changes nothing changes nothing, even from a caller that knows no pauses', async () => {
    const project = await changedSince();
    const [{ date, reports }] = project.tracking.statuses;
    const plain = reports.map(({ task, started, finished, remaining }) => ({ task, started, finished, remaining }));
    for (const inputs of [reports.map(inputOf).reverse(), plain]) {
      for (const today of [date, '2027-04-01'])
        expect(recordStatus(project, { date, reports: inputs }, 'replace', today)).toBe(project);
    }
  });

  test('keeps the scope and the day of its time, and takes in a task that was added since', async () => {
    const project = await updated(await changedSince(), '2027-03-02,A,,,2', '2027-03-02,C,2027-03-02,,1');
    const remainders = project.tracking.statuses[0].reports.map(({ task, remaining }) => [task, remaining / DAY]);
    expect(Object.fromEntries(remainders)).toEqual({ A: 2, B: 4, C: 1 });
    expect(scopesOf(project.tracking)[0].tasks.map(({ estimate }) => estimate / DAY)).toEqual([5, 5, 2]);
    expect(causes(project, 'now')).toEqual(['Build was dropped: -7']);
  });
});

test('a feeding buffer is not used by a late critical chain, and never by more than it holds', async () => {
  const plan = await committed('A,Core,10,2,,Ana', 'B,Guide,8,2,,Ben', 'C,Ship,1,1,A;B,Cleo');
  const gauge = async (core, guide) =>
    trackingViewOf(await updated(plan, `2027-03-05,A,2027-03-01,,${core}`, `2027-03-05,B,2027-03-01,,${guide}`))
      .feeding[0];
  expect(await gauge(12, 9)).toMatchObject({ buffer: 2, used: 0, spare: 3 });
  expect(await gauge(5, 4)).toMatchObject({ buffer: 2, used: 1, spare: 1 });
  expect(await gauge(5, 13)).toMatchObject({ buffer: 2, used: 2, spare: 0 });
});

test('holidays that are added inside the buffer use it', async () => {
  const project = await committed('A,Build,10,5,,Ana');
  const holidays = ['15', '16', '17', '18'].map((day) => ({ date: `2027-03-${day}`, name: 'Closed', yearly: false }));
  const closed = edited(project, { type: 'updateProject', changes: { calendar: { ...project.calendar, holidays } } });
  expect(trackingViewOf(closed).now).toMatchObject({ bufferConsumed: 80, zone: 'red' });
  expect(causes(closed, 'now')).toEqual(['The calendar changed: 4']);
});

test('news that is over a week old is out of date, with the end if nothing has moved', async () => {
  const project = await committed('A,Build,10,5,,Ana');
  expect(trackingViewOf(project, '2027-03-08').outOfDate).toBeNull();
  expect(trackingViewOf(project, '2027-04-16').outOfDate).toMatchObject({
    since: '2027-03-01',
    days: 46,
    idle: { zone: 'red', forecastDate: '2027-04-30' },
  });
  const reported = await updated(project, '2027-03-05,A,2027-03-01,,5');
  expect(trackingViewOf(reported, '2027-03-12').outOfDate).toBeNull();
  expect(trackingViewOf(reported, '2027-03-15').outOfDate).toMatchObject({ days: 10, idle: { used: 6 } });
});

test('progress before the first commit shortens the plan, and becomes the first status', async () => {
  const plan = await draft(['A,Design,5,4,,Ana', 'B,Build,10,6,A,Ben', 'C,Ship,2,4,B,Ben']);
  const begun = await updated(plan, '2027-03-05,A,2027-03-01,2027-03-03,', '2027-03-12,B,2027-03-04,,5');
  expect(buildPlan(begun, 'active', progressNow(begun))).toMatchObject({ makespan: 17 * DAY, projectBuffer: 5 * DAY });
  const project = commit(begun, '2027-03-12');
  expect(project.progress).toBeUndefined();
  expect(trackingViewOf(project).history).toMatchObject([{ date: '2027-03-12', used: 0, chainComplete: 0, buffer: 5 }]);
  expect(trackingViewOf(await updated(project, '2027-03-19,B,,2027-03-19,')).now).toMatchObject({
    used: 0,
    chainComplete: 500 / 7,
  });
  await expect(updated(project, '2027-03-10,B,2027-03-04,,7')).rejects.toThrow('goes by the status of 2027-03-12');
});

test('an update can name someone else, who then keeps the task', async () => {
  const project = await committed('A,Search,10,3,,Ben', 'B,Billing,10,4,,Ben', 'C,Guide,1,1,,Ana');
  const report = (task, people) => ({ task, started: '2027-03-01', finished: null, remaining: 9 * DAY, people });
  const update = (...reports) => recordStatus(project, { date: '2027-03-01', reports }, 'replace');
  const next = update(report('A'), report('B', ['Ana']));
  expect([spans(next).B[1], next.tasks[1].assignments, scopesOf(next.tracking)[0].tasks[1]]).toEqual([
    10,
    [{ resource: 'Ana', units: 1 }],
    next.tasks[1],
  ]);
  expect(() => update(report('B', ['Zoe']))).toThrow('unknown resource "Zoe"');
  expect(() => update(report('B', ['Ana', 'Ben']))).toThrow('has 1 need, and 2 people are named');
});

test('splitting a paused task keeps its pause and its remainder until a subtask has news', async () => {
  const paused = await updated(await committed('A,Build,10,2,,Ana'), '2027-03-05,A,2027-03-01,,8,paused,,2027-03-15');
  const parts = ['A1', 'A2'].map((id) => newTask(id, DAY, { level: 1, assignments: [{ resource: 'Ana', units: 1 }] }));
  const split = edited(paused, { type: 'insertTasks', before: null, tasks: parts });
  expect(trackingViewOf(split).now).toEqual(trackingViewOf(paused).now);
  expect(trackingViewOf(await updated(split, '2027-03-08,A1,2027-03-08,2027-03-08,')).now.forecastFinish).toBe(7);
});
