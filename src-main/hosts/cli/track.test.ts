import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../store/testing/folder.ts';

const examples = join(import.meta.dirname, '../../formats/testing/examples');
const track = (updates) =>
  spawnSync(
    process.execPath,
    [
      join(import.meta.dirname, 'main.ts'),
      'track',
      join(examples, 'release.csv'),
      '--updates',
      updates,
      '--start',
      '2027-03-01',
      '--json',
    ],
    { encoding: 'utf8' },
  );

test('gives the worked example', () => {
  const { plan, statuses } = JSON.parse(track(join(examples, 'release-updates.csv')).stdout);
  expect(plan).toMatchObject({ makespan: 15, projectBuffer: 3, promiseDate: '2027-03-24' });
  const status = (date, complete, consumed, zone, forecastFinish, forecastDate) => ({
    date,
    chainComplete: expect.closeTo(complete, 1),
    bufferConsumed: expect.closeTo(consumed, 1),
    zone,
    forecastFinish,
    forecastDate,
  });
  expect(statuses).toEqual([
    status('2027-03-04', 20.0, 33.3, 'yellow', 16, '2027-03-22'),
    status('2027-03-05', 26.7, 33.3, 'yellow', 16, '2027-03-22'),
    status('2027-03-12', 60.0, 133.3, 'red', 19, '2027-03-25'),
    status('2027-03-16', 66.7, 66.7, 'yellow', 17, '2027-03-23'),
  ]);
});

test('names the line of an update that cannot be true, and prints no result', () => {
  const updates = join(temporaryFolder(), 'updates.csv');
  writeFileSync(updates, 'date,task,started,finished,remaining\n2027-03-04,A,2027-03-01,,1\n2027-03-05,A,,,-1\n');
  expect(track(updates)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/updates\.csv, line 3: Task A \(Design\) has a negative remainder/),
  });
});

test('refreshes from later exports, and names the flags for what it will not decide', () => {
  const [week0, week1] = [0, 1].map((week) => join(examples, `tracker-week-${week}.csv`));
  const run = (...args) =>
    spawnSync(
      process.execPath,
      [join(import.meta.dirname, 'main.ts'), 'track', week0, '--start', '2027-03-01', '--json', ...args],
      { encoding: 'utf8' },
    );
  const both = ['--refresh', week1, '--as-of', '2027-03-05', '--refresh', week0, '--as-of', '2027-03-12'];
  expect(run('--refresh', week1).status).toBe(2);
  expect(run(...both)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/older.*--force/) });
  const { statuses, refreshes } = JSON.parse(run(...both, '--force').stdout);
  expect(statuses).toMatchObject([{ forecastFinish: 12, forecastDate: '2027-03-16' }, { date: '2027-03-12' }]);
  expect(refreshes[1].warnings).toContainEqual(expect.stringMatching(/stayed in the plan: "Bind".*--missing/));
}, 30_000);
