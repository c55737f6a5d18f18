import { expect, it } from 'vitest';
import { PATTERSON, meaning, read } from '../testing/files.ts';

it('reads jobs as tasks, without the dummies', async () => {
  const { project } = await read('a.rcp', PATTERSON);
  expect(project.resources).toMatchObject([
    { id: 'R 1', capacity: 4 },
    { id: 'R 2', capacity: 3 },
  ]);
  expect(project.tasks).toMatchObject([
    { id: '2', estimate: 1440, links: [] },
    { id: '3', estimate: 1920, links: [], assignments: [{ resource: 'R 1', units: 3 }] },
    { id: '4', estimate: 960, links: [{ task: '2', type: 'FS', lag: 0 }] },
  ]);
});

it('does not care where lines break', async () => {
  expect(await meaning('a.rcp', PATTERSON.replaceAll(' ', '\t\r\n'))).toEqual(await meaning('a.rcp', PATTERSON));
});

it('keeps a first and a last job that take time', async () => {
  expect((await read('a.rcp', '2 0\n3 1 2\n4 0\n')).project.tasks).toMatchObject([
    { id: '1' },
    { links: [{ task: '1' }] },
  ]);
});

it('says that the file is cut off, at any byte', async () => {
  for (let length = 1; length < PATTERSON.trimEnd().length; length++) {
    await expect(read('a.rcp', PATTERSON.slice(0, length))).rejects.toThrow(/^a\.rcp, line \d: The file is cut off/);
  }
});

it.each([
  ['2 1 3 1 2', 'line 4: Task 2 (Job 2) is in a cycle of links: Job 2 → Job 4 → Job 2.'],
  ['2 1 3 1 9', 'line 6: Job 4 has the unknown successor 9.'],
  ['2 5 3 1 5', 'line 6: Task 4 (Job 4) needs 5 of R 1, whose capacity is 4.'],
  ['-2 1 3 1 5', 'line 6: Task 4 (Job 4) has a negative duration, -2d.'],
  ['2 1 3 -1 5', 'line 6: -1 cannot be the number of successors'],
  ['2.5 1 3 1 5', 'line 6: "2.5" is not a whole number.'],
  ['2 1 3 1 5\n1 0 0 0', 'line 8: The file goes on after the 5 jobs'],
])('refuses the job %j', (job, message) =>
  expect(read('a.rcp', PATTERSON.replace('2 1 3 1 5', job))).rejects.toThrow(`a.rcp, ${message}`),
);
