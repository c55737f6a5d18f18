import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { backupFolder, listBackups } from '../store/backups.ts';
import { closing, temporaryFolder } from '../store/testing/folder.ts';
import { createApp } from './app.ts';
import { clientOf } from './testing/client.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] }));
afterEach(() => void vi.useRealTimers());

function start(path = join(temporaryFolder(), 'workspace.sqlite')) {
  const app = closing(createApp(path));
  const { call, events } = clientOf(app);
  const rename = ({ id, revision }, name) =>
    call('project.edit', { id, revision, label: 'Rename', edits: [{ type: 'updateProject', changes: { name } }] });
  return {
    app,
    path,
    events,
    call,
    rename,
    create: () => call('projects.create', { name: 'Launch', startDate: '2027-03-01' }),
  };
}

test('a change is backed up after a pause, then every ten minutes, and on closing', async () => {
  const { app, path, create, rename } = start();
  const countAfter = (milliseconds) => (vi.advanceTimersByTime(milliseconds), listBackups(path).length);
  expect(countAfter(60_000)).toBe(0);
  const created = await create();
  expect(countAfter(4000)).toBe(1);
  const renamed = await rename(created, 'Second');
  expect([countAfter(60_000), countAfter(600_000), countAfter(3_600_000)]).toEqual([1, 2, 2]);
  await rename(renamed, 'Third');
  app.close();
  expect(listBackups(path)).toHaveLength(3);
});

test('a backup that fails is reported, and edits go on', async () => {
  const { path, events, call, create, rename } = start();
  const created = await create();
  writeFileSync(backupFolder(path), 'a file where the folder should be');
  vi.advanceTimersByTime(4000);
  expect(events.at(-1)).toEqual({ type: 'workspaceWarning' });
  expect((await call('workspace.describe')).warning).toMatch(/^No backup could be made/);
  expect((await rename(created, 'Still saved')).revision).toBe(2);
});

test('a project from an emptied bin comes back from a backup, whole', async () => {
  const { call } = start();
  const { id, project } = await call('projects.createSample', { sample: 'underway' });
  await call('projects.setState', { id, state: 'deleted' });
  await call('workspace.emptyBin');
  expect(await call('projects.list')).toEqual([]);
  const [{ name }] = await call('backups.list');
  expect(await call('backups.projects', { name })).toMatchObject([{ id, state: 'deleted' }]);
  expect((await call('backups.restore', { name, id })).project).toEqual({
    ...project,
    name: expect.stringContaining('(as of '),
  });
  await expect(call('backups.projects', { name: '../workspace.sqlite' })).rejects.toMatchObject({
    kind: 'missing',
    message: expect.stringContaining('no longer there'),
  });
});

test('a second process’s change is announced, and is not overwritten', async () => {
  const first = start();
  const created = await first.create();
  await start(first.path).rename(created, 'Theirs');
  await expect(first.rename(created, 'Mine')).rejects.toThrow('another running Tautline');
  vi.advanceTimersByTime(2000);
  expect(first.events).toContainEqual({ type: 'projectChanged', id: created.id, revision: 2 });
  expect((await first.call('project.open', created)).project.name).toBe('Theirs');
});

/** A workspace whose file is gone, and whose backup holds an active and an archived project. */
async function lost() {
  const { app, path, call, create } = start();
  const { project } = await call('projects.createSample', { sample: 'underway' });
  await call('projects.setState', { id: (await create()).id, state: 'archived' });
  const list = await call('projects.list');
  app.close();
  rmSync(path);
  return { path, project, list };
}

test('a missing workspace offers its backup, at every start until that is answered', async () => {
  const { path, project, list } = await lost();
  start(path).app.close();
  const { call } = start(path);
  const { warning, offer } = await call('workspace.describe');
  expect(warning).toMatch(/was missing.*in a backup of/);
  expect(await call('projects.list')).toEqual([]);
  await call('backups.restoreAll', offer);
  expect(await call('projects.list')).toEqual(list);
  expect((await call('project.open', list[0])).project).toEqual(project);
  expect(await start(path).call('workspace.describe')).toMatchObject({ warning: null, offer: null });
});

test('a declined backup, and one taken by hand, outlast hours of routine ones', async () => {
  const { call, create, rename } = start((await lost()).path);
  await call('workspace.dismissWarning');
  expect(await call('workspace.describe')).toMatchObject({ warning: null, offer: null });
  let current = await create();
  await call('backups.take');
  for (let edit = 0; edit < 15; edit++) {
    current = await rename(current, `Name ${edit}`);
    vi.advanceTimersByTime(610_000);
  }
  const reasons = (await call('backups.list')).map(({ reason }) => reason);
  expect(reasons.slice(-2)).toEqual(['manual', 'lost']);
  expect(reasons.length).toBeLessThanOrEqual(15);
});

test('a missing workspace whose backups are all damaged says so', async () => {
  const { path } = await lost();
  for (const { name } of listBackups(path)) truncateSync(join(backupFolder(path), name), 5000);
  const { warning, offer } = await start(path).call('workspace.describe');
  expect([warning, offer]).toEqual([expect.stringMatching(/was missing, and every backup .* is damaged/), null]);
});
