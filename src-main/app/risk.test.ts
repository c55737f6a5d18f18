import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { newProject } from '../../src-shared/model/project.ts';
import { chanceBy } from '../../src-shared/risk/distribution.ts';
import { examplePath } from '../formats/testing/files.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { DAY, START } from '../planning/testing/projects.ts';
import { sketch } from '../planning/testing/sketch.ts';
import { finishedInTurn } from '../risk/testing/finished.ts';
import { readProject } from '../formats/read-project.ts';
import { start } from './testing/start.ts';

const file = (name) => ({ name, bytes: readFileSync(examplePath(name)) });
const { project: release } = await readProject(file('release.csv'), { startDate: START });

const confident = (project) => ({ ...project, settings: { ...project.settings, buffer: 'confidence' } });

describe('a confidence buffer', () => {
  test('is there at once, is provisional after an edit, outlasts a restart, and takes no step of undo', async () => {
    const { app, path, call, change, job, edit } = start([release]);
    const outlook = await job('risk.outlook');
    expect(outlook).toMatchObject({ runs: 10_000, resized: null, confident: { promiseDate: '2027-03-29' } });
    expect((await call('project.open')).plan.promiseDate).toBe('2027-03-24');

    const taken = await edit({ type: 'updateProject', changes: { settings: confident(release).settings } });
    expect(taken.plan).toMatchObject(outlook.confident);
    const wilder = await edit({
      type: 'updateTasks',
      changes: [{ id: 'B', uncertainty: { kind: 'preset', level: 'high' } }],
    });
    expect([taken.plan.provisional, wilder.plan.provisional]).toEqual([undefined, true]);

    const { resized } = await job('risk.outlook');
    expect(resized.projectBuffer).toBeGreaterThan(outlook.confident.projectBuffer + DAY);
    expect(await call('project.open')).toMatchObject({ revision: wilder.revision, plan: resized });
    for (const { plan } of [await start([], path).call('project.open'), await call('projects.duplicate')]) {
      expect([plan.promiseDate, plan.provisional]).toEqual([resized.promiseDate, undefined]);
    }

    await change('project.undo');
    expect(await change('project.undo')).toMatchObject({ undo: null, plan: { promiseDate: '2027-03-24' } });
    app.close();
  });

  test('is sized for the revision that is exported or committed, straight after an edit', async () => {
    const longer = (days) => ({
      type: 'updateTasks',
      changes: [{ id: 'B', estimate: days * DAY, uncertainty: { kind: 'preset', level: 'high' } }],
    });
    const { call, change, job, edit } = start([confident(release)]);
    await job('risk.outlook');
    await edit(longer(60));
    const { file } = await call('files.export', { id: 1, format: 'ics' });
    const { promiseDate } = (await job('risk.outlook')).confident;
    expect(atob(file.base64)).toContain(`DTSTART;VALUE=DATE:${promiseDate.replaceAll('-', '')}`);

    await edit(longer(20));
    const { project } = await change('tracking.commit');
    expect(project.tracking.baselines[0]).toMatchObject((await job('risk.outlook')).confident);
  });

  test('is not taken from a simulation that an edit overtook', async () => {
    const { call, job, edit } = start([confident(release)]);
    const outlook = job('risk.outlook');
    const edited = await edit({ type: 'removeTasks', ids: ['B'] });
    expect((await outlook).revision).toBe(edited.revision - 1);
    expect((await call('project.open')).plan).toEqual(edited.plan);
  });

  test('makes a search offer only what brings the simulated date forward', async () => {
    const tasks = {
      A: { days: 2, sd: 1, by: 'Ann' },
      B: { days: 5, sd: 1, by: 'Ann' },
      C: { days: 6, sd: 3, after: 'A' },
    };
    const { job, edit } = start([confident({ ...sketch(tasks), order: ['B', 'A', 'C'] })]);
    const before = await job('risk.outlook');
    const offer = await job('search', { id: 1, effort: 'quick' });
    await edit({ type: 'updateProject', changes: { order: offer.order } });
    const after = await job('risk.outlook');
    expect(offer.promiseDate).toBe(after.resized.promiseDate);
    expect(offer.gain).toBeCloseTo(5 * DAY + before.resized.projectBuffer - after.resized.projectBuffer);
    expect((await job('search', { id: 1, effort: 'quick' })).gain).toBe(0);
  });
});

test('a committed project is simulated from its status, and its chance is charted', async () => {
  const { call, change, job } = start([release]);
  expect(await call('risk.promises')).toMatchObject({
    rsem: { projectBuffer: 3 * DAY, promiseDate: '2027-03-24' },
    'cut-and-paste': { projectBuffer: 2.5 * DAY },
  });
  await change('tracking.commit');
  const { name, bytes } = file('release-updates.csv');
  await change('tracking.importUpdates', { file: { name, base64: bytes.toString('base64') } });

  const { end } = await job('risk.outlook');
  const { points } = await job('risk.history');
  expect(points.map(({ date }) => date.slice(-2))).toEqual(['01', '04', '05', '12', '16']);
  expect(points.at(-1).chance).toBe(chanceBy(end, calendarOf(release), '2027-03-24'));
  // The status of the 12th forecasts an end after the promise.
  expect(points.map(({ chance }) => chance > 0.5)).toEqual([true, true, true, false, true]);
  expect((await job('risk.detail')).tasks.map(({ id }) => id)).toEqual(['E']);
  expect((await call('risk.promises')).rsem.projectBuffer).toBe(2 * DAY);
});

test('an edit that answers with the forecast alone leaves what a whole edit does', async () => {
  const { call, change, edit } = start([release]);
  await change('tracking.commit');
  const changes = [
    { id: 'C', estimate: 9 * DAY },
    { id: 'C', links: [{ task: 'B', type: 'FS', lag: 0 }] },
  ];
  for (const edits of changes.map((each) => [{ type: 'updateTasks', changes: [each] }])) {
    const { tracking } = await edit(...edits);
    await change('project.undo');
    const reply = await change('tracking.edit', { label: 'Edit', edits });
    const { project, plan } = await call('project.open');
    expect([reply.tracking, reply.order, reply.plan]).toEqual([tracking, plan.order, undefined]);
    expect(plan).toEqual(buildPlan(project));
  }
});

describe('what-ifs', () => {
  const queue = sketch({
    A: { days: 8, sd: 2, by: 'Ann' },
    B: { days: 8, sd: 2, by: 'Ann' },
    C: { days: 1, by: 'Bob' },
  });

  test('are ranked, and applying one brings exactly the date that it named', async () => {
    const { job, edit, change } = start([queue]);
    const before = (await job('risk.outlook')).confident;
    const { tried, total } = await job('risk.whatIfs');
    expect(tried).toHaveLength(total);
    expect(tried[0].remedy).toEqual({ kind: 'resource', resource: 'Ann', capacity: 2 });
    expect(tried[1].remedy).toMatchObject({ kind: 'estimate', from: 8 * DAY, to: 6 * DAY });
    expect(tried.find(({ remedy }) => remedy.resource === 'Bob')).toMatchObject({ gain: 0, edits: [] });

    for (const { edits, date, gain } of tried.slice(0, 2)) {
      const { plan } = await edit(...edits);
      const after = (await job('risk.outlook')).confident;
      expect(after.promiseDate).toBe(date);
      expect((16 * DAY + before.projectBuffer - plan.makespan - after.projectBuffer) / gain).toBeCloseTo(1, 1);
      expect((await change('project.undo')).plan.makespan).toBe(16 * DAY);
    }
  });

  test('never shorten a wait that has nobody on it', async () => {
    const waits = { Cure: { days: 9, sd: 4, after: 'A', elapsed: true }, Approval: { days: 9, sd: 4, after: 'Cure' } };
    const { job } = start([sketch({ A: { days: 4, sd: 1, by: 'Ann' }, ...waits })]);
    const { tried } = await job('risk.whatIfs', { id: 1, shortening: true });
    expect(tried.map(({ remedy }) => remedy.task ?? remedy.kind)).toEqual(['A', 'order']);
  });

  test('give what they have when they are stopped', async () => {
    const { app, job } = start([queue]);
    app.subscribe(({ type }) => type === 'jobProgress' && app.call('job.stop', { jobId: 'job' }));
    expect(await job('risk.whatIfs', { id: 1 }, 'job')).toMatchObject({ tried: { length: 1 }, total: 5 });
  });
});

test('an empty project can be asked anything', async () => {
  const { job } = start([newProject('Empty', START)]);
  expect((await job('risk.outlook')).end).toEqual({ days: [0], finished: [10_000], certain: true });
  expect(await job('risk.detail')).toMatchObject({ tasks: [], milestones: [] });
  expect((await job('risk.history')).points).toEqual([]);
  expect((await job('risk.whatIfs')).tried).toMatchObject([{ gain: 0 }]);
});

test('a record gives the date that was offered, resizes the buffer, is kept, and can be turned off', async () => {
  const { call, change, job } = start([{ ...release, settings: { ...release.settings, buffer: 'confidence' } }]);
  const base64 = Buffer.from(`estimate,actual\n${'2,3\n4,9\n'.repeat(20)}`).toString('base64');
  const { record } = await call('risk.readHistory', { file: { name: 'past.csv', base64 } });
  const [before, offered] = [await job('risk.outlook'), await job('risk.tryRecord', { id: 1, record })];
  expect(offered.confident.promiseDate > before.confident.promiseDate).toBe(true);

  const set = (fields) => {
    const settings = { ...release.settings, buffer: 'confidence', ...fields };
    return change('project.edit', { label: 'Set', edits: [{ type: 'updateProject', changes: { settings } }] });
  };
  await set({ record });
  expect((await call('project.open')).plan.provisional).toBe(true);
  expect((await job('risk.outlook')).resized).toEqual(offered.confident);
  // A caller that knows nothing of records leaves it.
  await set({});
  expect((await call('project.open')).project.settings.record).toEqual(record);
  expect((await call('project.open', await call('projects.duplicate'))).project.settings.record).toEqual(record);
  await set({ record: null });
  expect((await job('risk.outlook')).resized).toEqual(before.confident);
});

test('lessons count a copy once, an archived project too, and a sample only for itself', async () => {
  const { call } = start([release, finishedInTurn(Array(10).fill([2, 3]))]);
  const copy = await call('projects.duplicate', { id: 2 });
  const sample = await call('projects.createSample', { sample: 'underway' });
  const own = { count: 10, projects: 1, fit: { bias: expect.closeTo(1.5) } };
  expect(await call('risk.lessons')).toMatchObject(own);
  expect((await call('risk.lessons', sample)).projects).toBe(2);

  await call('projects.setState', { id: copy.id, state: 'deleted' });
  await call('projects.setState', { id: 2, state: 'archived' });
  expect(await call('risk.lessons')).toMatchObject(own);
  await call('projects.setState', { id: 2, state: 'deleted' });
  expect(await call('risk.lessons')).toMatchObject({ count: 0, fit: null });
});
