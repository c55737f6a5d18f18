import { expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import { newProject, newTask } from '../../src-shared/model/project.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';
import { readProject } from '../formats/read-project.ts';
import { writeTautline } from '../formats/tautline.ts';
import { largeProject } from '../planning/testing/projects.ts';
import { commit } from './commit.ts';
import { trackingViewOf } from './standing.ts';
import { dateOfDay } from './testing/tracked.ts';
import { recordStatus, removeStatus } from './updates.ts';

const DAY = 480;
const reopened = async (content) => (await readProject({ name: 'a.tautline', bytes: Buffer.from(content) })).project;
const estimate = (project, id, days) =>
  applyEdits(project, [{ type: 'updateTasks', changes: [{ id, estimate: days * DAY }] }]);
const left = (project, date, days) =>
  recordStatus(
    project,
    { date, reports: [{ task: 'A', started: '2027-03-01', finished: null, remaining: days * DAY }] },
    'replace',
  );

/** Three statuses, with B re-estimated before each. The second says nothing of A. */
function threeWeeks() {
  const tasks = [newTask('A', 20 * DAY), newTask('B', DAY, { links: [{ task: 'A', type: 'FS', lag: 0 }] })];
  let project = commit(newProject('Three weeks', '2027-03-01', { tasks }), '2027-03-01');
  project = left(estimate(project, 'B', 2), '2027-03-05', 15);
  project = recordStatus(estimate(project, 'B', 3), { date: '2027-03-12', reports: [] }, 'replace');
  return left(estimate(project, 'B', 4), '2027-03-19', 5);
}

/** As if an earlier engine had measured every point. */
function withOtherPoints(project) {
  const statuses = project.tracking.statuses.map((status) => ({ ...status, point: { ...status.point, used: 99 } }));
  return { ...project, tracking: { ...project.tracking, statuses } };
}

const used = (project) => trackingViewOf(project).history.map((point) => point.used);

test('a point stays as it was recorded, through a file and through later updates', async () => {
  expect(used(threeWeeks())).toEqual([1, 7, 3]);
  const project = await reopened(writeTautline(withOtherPoints(threeWeeks())));
  expect(used(left(project, '2027-03-26', 1))).toEqual([99, 99, 99, 4]);
});

test('a correction measures its own status again, and only those later ones that went by its news', () => {
  expect(used(left(withOtherPoints(threeWeeks()), '2027-03-05', 16))).toEqual([2, 8, 99]);
  expect(used(removeStatus(withOtherPoints(threeWeeks()), '2027-03-05'))).toEqual([12, 99]);
});

test('the other statuses keep their scopes when one is deleted or entered late', () => {
  const estimates = ({ tracking }) => scopesOf(tracking).map(({ tasks }) => tasks[1].estimate / DAY);
  expect(estimates(removeStatus(threeWeeks(), '2027-03-12'))).toEqual([2, 4]);
  expect(estimates(left(threeWeeks(), '2027-03-09', 12))).toEqual([2, 3, 3, 4]);
});

test('two years of history on 2,000 tasks, with a change of day length, stay under 5 MB', async () => {
  let project = commit(largeProject(2000), '2027-03-01');
  const ids = project.tracking.baselines[0].tasks.map(({ id }) => id);
  for (let week = 0; week < 104; week++) {
    const calendar = { ...project.calendar, minutesPerDay: 450 };
    project =
      week === 1
        ? applyEdits(project, [{ type: 'updateProject', changes: { calendar } }])
        : estimate(project, ids.at(-1 - week), 9);
    const date = dateOfDay(project, 5 * week + 4);
    const reports = ids
      .slice(17 * week, 17 * (week + 1))
      .map((task) => ({ task, started: date, finished: date, remaining: 0 }));
    project = recordStatus(project, { date, reports }, 'replace');
  }
  const file = writeTautline(project);
  expect(file.length).toBeLessThan(5e6);
  expect(await reopened(file)).toEqual(project);
});

test('a project over the limit of a file is compressed, and opens again', async () => {
  const tasks = Array.from({ length: 60 }, (_, at) => newTask(`${at}`, DAY, { notes: 'Minutes. '.repeat(100_000) }));
  const project = newProject('Wordy', '2027-03-01', { tasks });
  const file = writeTautline(project);
  expect(file.length).toBeLessThan(LIMITS.fileBytes);
  expect(await reopened(file)).toEqual(project);
  await expect(reopened(file.slice(0, 1000))).rejects.toThrow('damaged or cut off');
});
