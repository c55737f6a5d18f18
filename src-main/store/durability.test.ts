import { closeSync, openSync, readdirSync, readFileSync, truncateSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { largeProject } from '../planning/testing/projects.ts';
import { backupFolder, expired, listBackups } from './backups.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { closing, temporaryFolder } from './testing/folder.ts';
import { killRounds } from './testing/kill-rounds.ts';
import { Workspace } from './workspace.ts';

const project = largeProject(200);

/** A closed workspace with one project that is backed up, if asked, and one that is not. */
function prepared({ backedUp = true } = {}) {
  const folder = temporaryFolder();
  const path = join(folder, 'workspace.sqlite');
  const workspace = new Workspace(path);
  workspace.add(project);
  if (backedUp) workspace.backUp('routine');
  workspace.add({ ...project, name: 'Later' });
  workspace.close();
  return { folder, path };
}

function overwrite(path, at, length) {
  const file = openSync(path, 'r+');
  writeSync(file, Buffer.alloc(length, 0xa5), 0, length, at);
  closeSync(file);
}

test('a killed process loses no confirmed change', async () => {
  expect((await killRounds(temporaryFolder(), 9)).confirmed).toBeGreaterThan(5);
});

describe('a damaged workspace is set aside unchanged', () => {
  test.each([
    ['pages overwritten', (path) => overwrite(path, 4096 * 20, 4096 * 8)],
    ['its header overwritten', (path) => overwrite(path, 0, 200)],
    ['cut short', (path) => truncateSync(path, 30_000)],
    ['cut to nothing', (path) => truncateSync(path, 0)],
  ])('%s', (_, damage) => {
    const { folder, path } = prepared();
    damage(path);
    const damaged = readFileSync(path);
    const workspace = closing(new Workspace(path));
    expect(workspace.recovery).toMatch(/set aside, unchanged, as .*-damaged-.*from the latest backup/);
    expect(workspace.list().map(({ id }) => workspace.load(id).project)).toEqual([project]);
    const aside = readdirSync(folder).find((name) => name.includes('damaged'));
    expect(readFileSync(join(folder, aside)).equals(damaged)).toBe(true);
  });

  test('and a damaged backup is passed over', () => {
    const { path } = prepared();
    writeFileSync(join(backupFolder(path), '2999-01-01T00-00-00.000Z-routine.sqlite'), 'not a database'.repeat(100));
    truncateSync(path, 30_000);
    expect(closing(new Workspace(path)).load(1).project).toEqual(project);
  });

  test('even with no backup', () => {
    const { path } = prepared({ backedUp: false });
    truncateSync(path, 30_000);
    const workspace = closing(new Workspace(path));
    expect([workspace.recovery, workspace.list()]).toEqual([expect.stringContaining('no backup'), []]);
  });
});

test('an upgrade is backed up first, and one that fails changes nothing', () => {
  const { path } = prepared({ backedUp: false });
  expect(() => new Workspace(path, [...MIGRATIONS, 'DELETE FROM links; SELECT nonsense'])).toThrow(
    'Nothing was changed',
  );
  const same = new Workspace(path);
  expect(same.load(1).project).toEqual(project);
  same.close();

  new Workspace(path, [...MIGRATIONS, (database) => database.exec('DELETE FROM links')]).close();
  expect(() => new Workspace(path)).toThrow('newer Tautline');
  const [{ name, reason }] = listBackups(path);
  expect(reason).toBe('upgrade');
  expect(closing(new Workspace(join(backupFolder(path), name))).load(1).project).toEqual(project);
});

test('backups roll: the latest twelve, one for each of thirty days, and all that are not routine', () => {
  const backups = Array.from({ length: 40 * 8 }, (_, at) => {
    const takenAt = new Date(Date.UTC(2027, 3, 1, 23) - at * 3 * 3_600_000).toISOString();
    return {
      name: takenAt,
      takenAt,
      reason: { 316: 'manual', 317: 'bin', 318: 'lost', 319: 'upgrade' }[at] ?? 'routine',
    };
  });
  const gone = new Set(expired(backups));
  const kept = backups.flatMap(({ name }, at) => (gone.has(name) ? [] : at));
  expect(kept).toEqual([
    ...Array(12).keys(),
    ...Array.from({ length: 28 }, (_, day) => 16 + 8 * day),
    316,
    317,
    318,
    319,
  ]);
});
