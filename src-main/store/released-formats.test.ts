// The fixtures were written by the release that they are named for. Never write them again: add others beside them.
import Database from 'better-sqlite3';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withVersion1Scopes } from '../../src-shared/tracking/version-1.ts';
import { createApp } from '../app/app.ts';
import { clientOf } from '../app/testing/client.ts';
import { readProject } from '../formats/read-project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import { closing, temporaryFolder } from './testing/folder.ts';
import { Workspace } from './workspace.ts';

const fixture = (name) => join(import.meta.dirname, 'testing/fixtures', name);

function copyOf(name) {
  const path = join(temporaryFolder(), 'workspace.sqlite');
  copyFileSync(fixture(name), path);
  return path;
}

const line = (at) =>
  [
    at.date ?? 'now',
    at.baseline,
    at.chainComplete.toFixed(1),
    at.bufferConsumed.toFixed(1),
    at.zone,
    at.forecastDate,
  ].join(' ');

describe('format version 1', () => {
  const bytes = readFileSync(fixture('version-1.tautline'));

  function expectWhole(project) {
    // Version 2 keeps the same scopes in another form.
    expect({ ...project, tracking: withVersion1Scopes(project.tracking) }).toMatchObject(
      JSON.parse(bytes.toString()).project,
    );
    expect(project.tracking.baselines.map(({ promiseDate }) => promiseDate)).toEqual(['2027-02-16', '2027-02-24']);
    const { history, now } = trackingViewOf(project);
    expect([...history, now].map(line)).toEqual([
      '2026-11-06 0 6.7 7.1 green 2027-01-28',
      '2026-11-13 0 15.0 7.1 green 2027-01-28',
      '2026-11-20 0 21.7 14.3 green 2027-01-29',
      '2026-11-27 0 28.3 21.4 green 2027-02-01',
      '2026-12-04 0 36.7 42.9 yellow 2027-02-04',
      '2026-12-11 0 45.0 42.9 yellow 2027-02-04',
      '2026-12-18 0 50.0 57.1 yellow 2027-02-08',
      '2026-12-24 0 51.7 71.4 red 2027-02-10',
      '2027-01-08 1 15.6 42.1 red 2027-02-16',
      'now 1 15.6 21.1 yellow 2027-02-12',
    ]);
  }

  test('its project file opens whole', async () => {
    expectWhole((await readProject({ name: 'version-1.tautline', bytes })).project);
  });

  test('a damaged history does not keep the other projects from opening', () => {
    const path = copyOf('version-1.sqlite');
    new Database(path).exec(`UPDATE statuses SET scope = '{"rows":["none"]}'`).close();
    const workspace = closing(new Workspace(path));
    expect(() => workspace.load(1)).toThrow('is damaged');
    expect(workspace.load(2).project.name).toBe('PSPLIB sample');
  });

  test('its workspace opens whole, and takes edits', () => {
    const path = copyOf('version-1.sqlite');
    const workspace = closing(new Workspace(path));
    expect(workspace.list()).toMatchObject([
      { name: 'Version 1 「予約」', state: 'active' },
      { name: 'PSPLIB sample', state: 'archived' },
      { name: 'Dropped idea', state: 'deleted' },
    ]);
    expect(workspace.preferences()).toMatchObject({ theme: '"dark"' });
    expect(buildPlan(workspace.load(2).project).makespan).toBe(22 * 480);
    const stored = workspace.load(1);
    expectWhole(stored.project);
    const saved = workspace.save(stored, { ...stored.project, name: 'Renamed' }, { label: 'Rename' });
    expect(workspace.load(1)).toEqual(saved);
  });
});

describe('format version 2', () => {
  const bytes = readFileSync(fixture('version-2.tautline'));

  function expectWhole(project) {
    expect(project).toMatchObject(JSON.parse(bytes.toString()).project);
    const { history, now, forecast } = trackingViewOf(project);
    expect([...history, now].map(line)).toEqual([
      '2027-03-05 0 0.0 0.0 green 2027-04-01',
      '2027-03-12 0 0.0 540.0 red 2027-04-12',
      'now 0 0.0 540.0 red 2027-04-12',
    ]);
    expect(forecast.conflicts).toMatchObject([{ kind: 'deadline', task: '2', late: 120 }]);
  }

  test('its project file opens whole', async () => {
    expectWhole((await readProject({ name: 'version-2.tautline', bytes })).project);
  });

  test('its workspace opens whole, with its progress and its steps of undo', async () => {
    const { call } = clientOf(closing(createApp(copyOf('version-2.sqlite'))));
    const begun = await call('project.open', { id: 2 });
    expect([begun.project.progress.reports[0].finished, begun.plan.finishDate]).toEqual(['2027-02-26', '2027-03-03']);
    const opened = await call('project.open', { id: 1 });
    expectWhole(opened.project);
    const { project } = await call('project.undo', await call('project.undo', opened));
    expect([project.tracking.statuses.length, project.tasks[4].estimate]).toEqual([1, 2 * 480]);
  });
});
