import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY, START } from '../../src-main/planning/testing/projects.ts';
import { sketch } from '../../src-main/planning/testing/sketch.ts';
import { commit } from '../../src-main/tracking/commit.ts';
import { trackingViewOf } from '../../src-main/tracking/standing.ts';
import { arbitraryTrackedProject } from '../../src-main/tracking/testing/tracked.ts';
import { recordStatus } from '../../src-main/tracking/updates.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { newTask } from '../../src-shared/model/project.ts';
import { basisOf, reportOf, updateRows } from './update-form.ts';

const rowsOn = (project, date, drafts = {}) =>
  updateRows(basisOf(project, date), trackingViewOf(project).forecast, new Map(Object.entries(drafts)));

function save(project, date, drafts = {}) {
  const { scope } = basisOf(project, date);
  const reports = rowsOn(project, date, drafts).flatMap((row) => (row.state ? reportOf(row, scope) : []));
  return recordStatus(project, { date, reports, minutesPerDay: scope.calendar.minutesPerDay }, 'replace');
}

const committed = commit(sketch({ A: { days: 4 }, B: { days: 3 }, C: { days: 2, after: 'A' } }), START);

test('saving any status unchanged changes nothing', () =>
  fc.assert(
    fc.property(arbitraryTrackedProject(), (project) => {
      for (const { date } of project.tracking.statuses) expect(save(project, date)).toBe(project);
    }),
    { seed: 1, numRuns: 60 },
  ));

test('a correction keeps the tasks and the day of its time', () => {
  const reported = save(committed, '2027-03-02', {
    A: { left: '2.5', state: 'paused', reason: 'Vendor' },
    B: { left: '1' },
    C: { state: 'cancelled' },
  });
  const project = applyEdits(reported, [
    { type: 'removeTasks', ids: ['B'] },
    { type: 'insertTasks', before: null, tasks: [newTask('D', DAY)] },
    { type: 'updateProject', changes: { calendar: { ...reported.calendar, minutesPerDay: 420 } } },
  ]);
  expect(
    rowsOn(project, '2027-03-02')
      .map(({ task, left, since }) => [task.id, left, since])
      .sort(),
  ).toEqual([
    ['A', '2.5d', undefined],
    ['B', '1d', 'deleted'],
    ['C', '', undefined],
    ['D', '', 'added'],
  ]);
  expect(save(project, '2027-03-02')).toBe(project);
  const { reports } = save(project, '2027-03-02', { A: { left: '3' } }).tracking.statuses[0];
  expect(reports.find(({ task }) => task === 'A')).toMatchObject({
    remaining: 3 * DAY,
    state: 'paused',
    reason: 'Vendor',
  });
});

test('a remainder keeps a pause and reopens what is done, and a choice resumes or withdraws', () => {
  const project = save(committed, '2027-03-03', {
    A: { left: '2', state: 'paused', reason: 'Vendor' },
    B: { left: '0' },
  });
  const after = (drafts) => trackingViewOf(save(project, '2027-03-05', drafts)).progress;
  expect(after({ A: { left: '1' }, B: { left: '2' } })).toMatchObject([
    { task: 'A', state: 'paused', reason: 'Vendor', remaining: DAY },
    { task: 'B', started: START, finished: null, remaining: 2 * DAY },
  ]);
  expect(
    after({ A: { state: 'running' }, B: { state: 'unstarted' } }).map(({ task, state, remaining }) => [
      task,
      state,
      remaining,
    ]),
  ).toEqual([['A', undefined, 2 * DAY]]);
});
