import Database from 'better-sqlite3';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { largeProject } from '../../planning/testing/projects.ts';
import { Random } from '../../solver/random.ts';
import { backupFolder, listBackups } from '../backups.ts';
import { Workspace } from '../workspace.ts';

export const IMPORTED_TASKS = 1500;

const VERSION_1 = join(import.meta.dirname, 'fixtures/version-1.sqlite');
/** Enough for the upgrade to be caught in the middle. */
const COPIES = 12;

const ACTIVITIES = ['edit', 'import', 'migration'];
const LONGEST_WAIT_MS = 200;

/**
 * Kills a busy process at random moments, and throws unless its workspace then opens whole, with every confirmed
 * change and no half of one. Resolves to how many changes were confirmed in all, and how many upgrades were cut short.
 */
export async function killRounds(folder: string, rounds: number): Promise<{ confirmed: number; upgradesCut: number }> {
  const random = new Random(9);
  const original = largeProject(300);
  const upgraded = projectsIn(version1Workspace(join(folder, 'undisturbed.sqlite')));
  const totals = { confirmed: 0, upgradesCut: 0 };
  for (let round = 0; round < rounds; round++) {
    const activity = ACTIVITIES[round % ACTIVITIES.length];
    const path = join(folder, `${round}.sqlite`);
    if (activity === 'migration') version1Workspace(path);
    else {
      const fresh = new Workspace(path);
      fresh.add(original);
      fresh.close();
    }

    const lines = await runAndKill(path, activity, random.next() * LONGEST_WAIT_MS);
    const count = (word: string) => lines.filter((line) => line === word).length;
    totals.confirmed += count('edited') + count('imported');
    const place = `round ${round} (${activity})`;
    if (activity === 'migration') {
      if (count('migrated') === 0) totals.upgradesCut++;
      assert.deepEqual(projectsIn(path), upgraded, place);
      assert.ok(
        listBackups(path).some(({ reason }) => reason === 'upgrade'),
        place,
      );
    } else checkChanges(path, original, { edits: count('edited'), imports: count('imported') }, place);

    for (const file of [path, ...listBackups(path).map(({ name }) => join(backupFolder(path), name))]) {
      const database = new Database(file);
      assert.deepEqual(
        [database.pragma('integrity_check', { simple: true }), database.pragma('foreign_key_check')],
        ['ok', []],
        place,
      );
      database.close();
    }
  }
  return totals;
}

function projectsIn(path: string) {
  const workspace = new Workspace(path);
  const projects = workspace.list().map(({ id }) => workspace.load(id));
  workspace.close();
  assert.equal(workspace.recovery, null, path);
  return projects;
}

/** The released workspace, with copies of its tracked project. */
function version1Workspace(path: string): string {
  copyFileSync(VERSION_1, path);
  const database = new Database(path);
  const tables =
    'projects holidays resources leave tasks links assignments activity_list tracking baselines statuses reports';
  database.transaction(() => {
    for (const table of tables.split(' ')) {
      const [key, ...rest] = database.pragma(`table_info(${table})`).map(({ name }) => name);
      const copy = database.prepare(`INSERT INTO ${table} SELECT ?, ${rest} FROM ${table} WHERE ${key} = 1`);
      for (let id = 100; id < 100 + COPIES; id++) copy.run(id);
    }
  })();
  database.close();
  return path;
}

function checkChanges(path: string, original, confirmed: { edits: number; imports: number }, place: string): void {
  const [first, ...imported] = projectsIn(path);
  // One more than was confirmed may have reached the disk.
  assert.ok([0, 1].includes(first.revision - 1 - confirmed.edits), place);
  assert.ok([0, 1].includes(imported.length - confirmed.imports), place);
  const added = Array.from({ length: first.revision - 1 }, (_, at) => [`edit ${at + 1}`, `twin ${at + 1}`]).flat();
  const idsAdded = ({ tasks }) => tasks.slice(original.tasks.length).map(({ id }) => id);
  assert.deepEqual(first.project.tasks.slice(0, original.tasks.length), original.tasks, place);
  assert.deepEqual(idsAdded(first.project), added, place);
  for (const { project } of imported)
    assert.equal(project.tasks.flatMap(({ links }) => links).length, IMPORTED_TASKS - 1, place);

  const workspace = new Workspace(path);
  const undone = workspace.nextStep(first, 'undo')?.project ?? first.project;
  workspace.close();
  assert.deepEqual(idsAdded(undone), added.slice(0, -2), place);
}

async function runAndKill(path: string, activity: string, wait: number): Promise<string[]> {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'busy-process.ts'), path, activity], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const lines: string[] = [];
  createInterface(child.stdout).on('line', (line) => {
    lines.push(line);
    if (line === 'ready') setTimeout(() => child.kill('SIGKILL'), wait);
  });
  await once(child, 'close');
  assert.ok(child.killed, 'The process ended before it was killed.');
  return lines;
}
