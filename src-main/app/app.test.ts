import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newResource, newTask } from '../../src-shared/model/project.ts';
import { closing, temporaryFolder } from '../store/testing/folder.ts';
import { createApp } from './app.ts';
import { clientOf } from './testing/client.ts';

const DAY = 480;
const after = (task) => ({ links: [{ task, type: 'FS', lag: 0 }] });
const insert = (...tasks) => ({ type: 'insertTasks', before: null, tasks });
const update = (...changes) => ({ type: 'updateTasks', changes });
const csv = (text) => ({ name: 'tasks.csv', base64: Buffer.from(text).toString('base64') });

function start(path = join(temporaryFolder(), 'workspace.sqlite')) {
  const app = closing(createApp(path));
  const { call, events } = clientOf(app);
  const edit = async ({ id, revision }, label, ...edits) => {
    const { staffing, ...reply } = await call('project.edit', { id, revision, label, edits });
    return { ...reply, project: (await call('project.open', { id })).project };
  };
  const create = () => call('projects.create', { name: 'Launch', startDate: '2027-03-01' });
  const next = (type, test = () => true) =>
    new Promise((resolve) => app.subscribe((event) => event.type === type && test(event) && resolve(event)));
  return { app, path, events, call, edit, create, next };
}

test('an edit is planned, announced, and there after a restart', async () => {
  const { app, path, events, edit, create, call } = start();
  const edited = await edit(await create(), 'Add', insert(newTask('1', 2 * DAY), newTask('2', DAY, after('1'))));
  await call('preferences.set', { key: 'theme', value: 'dark' });
  expect(edited.plan.makespan).toBe(3 * DAY);
  expect(edited.project.order).toEqual(['1', '2']);
  expect(events).toEqual([{ type: 'projectsChanged' }, { type: 'projectChanged', id: edited.id, revision: 2 }]);
  app.close();

  const again = start(path);
  expect(await again.call('project.open', edited)).toEqual(edited);
  expect(await again.call('preferences.get')).toEqual({ theme: 'dark' });
});

test('undo and redo bring back each project and plan exactly, order included', async () => {
  const { call, edit } = start();
  const steps = [await call('projects.createSample', { sample: 'psplib' })];
  const [first, second] = steps[0].project.order.slice(1);
  for (const change of [
    insert(newTask('new', DAY)),
    update({ id: first, ...after('new') }),
    { type: 'removeTasks', ids: [second] },
  ]) {
    steps.push(await edit(steps.at(-1), change.type, change));
  }
  let current = steps.at(-1);
  const walk = async (name, expected) => {
    for (const { project, plan, undo } of expected) {
      current = await call(name, current);
      expect([current.project, current.plan, current.undo]).toEqual([project, plan, undo]);
    }
  };
  await walk('project.undo', steps.slice(0, -1).reverse());
  expect(await call('project.undo', current)).toEqual(current);
  await walk('project.redo', steps.slice(1));
  current = await call('project.undo', current);
  expect((await edit(current, 'Other', insert(newTask('other', DAY)))).redo).toBeNull();
});

test('undo and redo survive a restart, commits and updates included', async () => {
  const first = start();
  const steps = [await first.edit(await first.create(), 'Add', insert(newTask('1', 4 * DAY)))];
  const reports = [{ task: '1', started: '2027-03-01', finished: null, remaining: 3 * DAY }];
  steps.push(await first.call('tracking.commit', steps[0]));
  steps.push(await first.call('tracking.update', { ...steps[1], date: '2027-03-02', reports }));
  for (let step = 0; step < 55; step++)
    steps.push(await first.edit(steps.at(-1), 'Add', insert(newTask(`n${step}`, DAY))));
  let current = await first.call('project.undo', steps.at(-1));
  first.app.close();

  const { call } = start(first.path);
  current = await call('project.redo', current);
  for (const { project, tracking, undo } of steps.toReversed()) {
    expect([current.project, current.tracking, current.undo]).toEqual([project, tracking, undo]);
    current = await call('project.undo', current);
  }
  expect([current.project.tasks, current.undo]).toEqual([[], null]);
});

test('undo survives a visit to many other projects', async () => {
  const { call, edit, create } = start();
  const edited = await edit(await create(), 'Add', insert(newTask('1', DAY)));
  for (let count = 0; count < 8; count++) await create();
  expect((await call('project.undo', edited)).project.tasks).toEqual([]);
});

test.each([
  ['a cycle', update({ id: '1', ...after('2') }), /cycle|loop/i],
  ['an unknown predecessor', update({ id: '1', ...after('9') }), /Task 1.*9/],
  ['a negative duration', update({ id: '2', estimate: -DAY }), /Task 2 has a negative duration/],
  ['a demand over capacity', update({ id: '1', assignments: [{ resource: 'r', units: 2 }] }), /capacity is 1/],
  ['a plan past the horizon', update({ id: '1', estimate: 9000 * DAY }, { id: '2', estimate: 9000 * DAY }), /50/],
  ['a value of the wrong type', update({ id: '1', estimate: 'soon' }), /estimate/],
])('%s is refused and leaves the workspace unchanged', async (_, change, message) => {
  const { path, call, edit, create } = start();
  const resource = { type: 'putResource', resource: newResource('r', 'Ana') };
  const before = await edit(await create(), 'Add', resource, insert(newTask('1', DAY), newTask('2', DAY, after('1'))));
  await expect(edit(before, 'Bad', change)).rejects.toMatchObject({
    code: 'input',
    message: expect.stringMatching(message),
  });
  expect(await call('project.open', before)).toEqual(before);
  expect(await start(path).call('project.open', before)).toEqual(before);
});

test("a stale change is a conflict, and undo never takes back another process's work", async () => {
  const one = start();
  const two = start(one.path);
  const mine = await one.edit(await one.create(), 'Mine', insert(newTask('1', DAY)));
  const theirs = await two.edit(mine, 'Theirs', insert(newTask('2', DAY)));
  await expect(one.edit(mine, 'Late', insert(newTask('3', DAY)))).rejects.toMatchObject({ code: 'conflict' });
  expect(await one.call('project.undo', theirs)).toEqual({ ...theirs, undo: null });
});

test('projects are duplicated, deleted and restored', async () => {
  const { call, edit, create } = start();
  const original = await edit(await create(), 'Add', insert(newTask('1', DAY)));
  const copy = await call('projects.duplicate', original);
  expect(copy.plan).toEqual(original.plan);
  await call('projects.setState', { id: original.id, state: 'deleted' });
  expect(await call('projects.list')).toEqual([
    { id: original.id, name: 'Launch', state: 'deleted' },
    { id: copy.id, name: 'Launch (copy)', state: 'active' },
  ]);
  await call('projects.setState', { id: original.id, state: 'active' });
  expect(await call('project.open', original)).toEqual(original);
});

test('an import is all or nothing, and a waiting file is handed out once', async () => {
  const { app, call } = start();
  const bad = csv('id,name,estimate,predecessors\n1,Design,2,\n2,Build,3,7\n');
  await expect(call('files.import', { file: bad })).rejects.toThrow(/tasks\.csv, line 3/);
  expect(await call('projects.list')).toEqual([]);

  app.offerFile(csv('id,name,estimate,predecessors\n1,Design,2,\n2,Build,3,1\n'));
  const [file] = await call('files.takeWaiting');
  expect(await call('files.takeWaiting')).toEqual([]);
  expect((await call('files.import', { file })).snapshot.plan.makespan).toBe(5 * DAY);
});

test('a sample always gets the same plan', async () => {
  const { call } = start();
  const order = async () => (await call('projects.createSample', { sample: 'software' })).project.order;
  expect(await order()).toEqual(await order());
});

test('a stopped search offers its best so far, and stores nothing', async () => {
  const { call, edit, next } = start();
  const file = csv('id,name,estimate,predecessors,resources\n1,Chores,2,,Ana\n2,Spike,1,,Ana\n3,Build,5,2,Ben\n');
  const { snapshot } = await call('files.import', { file });
  const poor = await edit(snapshot, 'Chores first', { type: 'updateProject', changes: { order: ['1', '2', '3'] } });
  const improved = ({ progress }) => progress.best < poor.plan.makespan + poor.plan.projectBuffer - 1;
  const [progress, ended] = [next('jobProgress', improved), next('jobEnded')];
  await call('job.start', { jobId: 'a', name: 'search', input: { id: poor.id, effort: 'long' } });
  await Promise.race([progress, ended]);
  await call('job.stop', { jobId: 'a' });
  const { value: offer } = (await ended).reply;
  expect(await call('project.open', poor)).toEqual(poor);

  const { plan } = await edit(poor, 'Apply', { type: 'updateProject', changes: { order: offer.order } });
  expect(offer.gain).toBeGreaterThan(0);
  expect(plan.makespan + plan.projectBuffer + offer.gain).toBeCloseTo(poor.plan.makespan + poor.plan.projectBuffer);
  expect(plan.promiseDate).toBe(offer.promiseDate);
});

test('a job that fails still ends', async () => {
  const { call, next } = start();
  const ended = next('jobEnded');
  await call('job.start', { jobId: 'a', name: 'search', input: { id: 7, effort: 'quick' } });
  expect((await ended).reply.error).toEqual({
    code: 'input',
    kind: 'missing',
    place: {},
    message: 'There is no project 7 in this workspace.',
  });
});

test.each(['nothing', 'constructor', '__proto__', 7, undefined])('the unknown call %s is refused', async (name) => {
  await expect(start().call(name)).rejects.toMatchObject({
    kind: 'missing',
    message: expect.stringMatching(/no call named/),
  });
});

test('public holidays are whole days off', async () => {
  const { call } = start();
  const dates = async (country) =>
    (await call('holidays.list', { country, fromYear: 2027, years: 1 })).map(({ date }) => date.slice(5));
  expect(await call('holidays.countries')).toContainEqual({ code: 'DE', name: 'Germany' });
  expect(await dates('DE')).toEqual('01-01 03-26 03-29 05-01 05-06 05-17 10-03 12-25 12-26'.split(' '));
  // Independence Day is a Sunday, so the Monday is off.
  expect(await dates('US')).toContain('07-05');
  // One entry covers several days.
  expect(await dates('RU')).toEqual(expect.arrayContaining(['01-02', '01-03', '01-04', '01-05', '01-06']));
  await expect(dates('XX')).rejects.toThrow(/no list of public holidays/);
});

test('a code page that had to be guessed can be chosen in the preview', async () => {
  const { call } = start();
  const file = { name: 'tasks.csv', base64: btoa('id,name,estimate\n1,\xc4\xe0,2\n') };
  const { staged, questions } = await call('files.preview', { file });
  expect(questions).toContain('encoding');
  const choices = { encoding: 'windows-1251' };
  expect(await call('files.preview', { file: staged, choices })).toMatchObject({
    questions,
    outcome: { rows: [{ name: 'Да' }] },
  });
  expect((await call('files.import', { file: staged, choices })).snapshot.project.tasks[0].name).toBe('Да');
});

test('a list that asks for a role imports with a stand-in or a people file, and pastes into such a project', async () => {
  const { call } = start();
  const [file, people] = [
    csv('name,days,who\nBuild,4,any Backend\n'),
    csv('name,roles,focus\nAna,Backend,50%\nBen,Backend,\n'),
  ];
  expect((await call('files.preview', { file })).outcome.guesses).toMatchObject([{ about: 'people' }]);
  const { snapshot } = await call('files.import', { file, choices: { people } });
  expect(snapshot.project.tasks[0].assignments).toEqual([{ resource: 'Ben', units: 1, choice: { role: 'Backend' } }]);
  expect((await call('files.readPeople', { file: people })).resources).toEqual(snapshot.project.resources);
  const { tasks } = await call('files.readPasted', { file, into: snapshot.id });
  expect(tasks[0].assignments).toMatchObject([{ choice: { role: 'Backend' } }]);
});

test('the portfolio puts a green project that misses a date before one that uses more of its buffer', async () => {
  const { call, edit } = start();
  for (const [name, change] of [
    ['Slower', { estimate: 10.2 * DAY }],
    ['Late', { deadline: '2099-03-04' }],
  ]) {
    const created = await call('projects.create', { name, startDate: '2099-03-02' });
    const task = newTask('1', 10 * DAY, { uncertainty: { kind: 'deviation', minutes: 3 * DAY } });
    const { id, revision } = await edit(created, 'Add', insert(task));
    await edit(await call('tracking.commit', { id, revision }), 'Change', update({ id: '1', ...change }));
  }
  expect(await call('tracking.portfolio')).toMatchObject([
    { name: 'Late', datesAtRisk: 1, now: { zone: 'green' } },
    { name: 'Slower', datesAtRisk: 0, now: { zone: 'green' } },
  ]);
});
