import { expect, test } from 'vitest';
import { DAY, START } from '../../src-main/planning/testing/projects.ts';
import { sketch } from '../../src-main/planning/testing/sketch.ts';
import { startingCosts } from '../../src-main/risk/starting-costs.ts';
import { commit } from '../../src-main/tracking/commit.ts';
import { trackingViewOf } from '../../src-main/tracking/standing.ts';
import { recordStatus } from '../../src-main/tracking/updates.ts';
import { expectLegible, setupOf, wordsOf } from '../report/testing/pages.ts';
import { workListsReport } from '../report/work-lists.ts';
import { keptFreeWords } from './kept-free.ts';
import { workList } from './work-list.ts';

const TASKS = {
  Spec: { days: 1, by: 'Ana' },
  Core: { days: 2, by: 'Ben', after: 'Spec' },
  Integrate: { days: 10, by: 'Ana', after: 'Core' },
  Chores: { days: 8, by: 'Ben' },
};

function committed(tasks, people) {
  const project = sketch(tasks, people);
  const named = project.tasks.map((task) => ({ ...task, name: task.id }));
  return commit({ ...project, tasks: named, order: Object.keys(tasks) }, START);
}

function advice(project, resource) {
  const view = trackingViewOf(project);
  const { keptFree } = workList(project, view, resource, START);
  const ids = keptFree.map(({ instead }) => instead.id);
  return keptFree.map((kept) => keptFreeWords(kept, project, startingCosts(project, view.forecast.makespan, ids)));
}

test('someone who is kept free is told for what, and what it costs not to', () => {
  const project = committed(TASKS);
  expect(advice(project)).toEqual(['Ben: keep free for Core, ready tomorrow. Starting Chores now costs 7 days.']);
  expect(advice(project, 'Ana')).toEqual([]);

  const reports = [
    { task: 'Spec', started: START, finished: START, remaining: 0 },
    { task: 'Chores', started: START, finished: null, remaining: 7 * DAY },
  ];
  const ignored = recordStatus(project, { date: START, reports }, 'replace');
  expect(trackingViewOf(ignored).forecast.makespan - trackingViewOf(project).forecast.makespan).toBe(7 * DAY);
  expect(advice(ignored)).toEqual([]);
});

test('nobody is kept free who has work for the gap, or is away', () => {
  expect(advice(committed({ ...TASKS, Mail: { days: 1, by: 'Ben' } }))).toEqual([]);
  expect(advice(committed(TASKS, { Ben: [START, START] }))).toEqual([]);
});

test('work that comes later today is not offered while its person waits for something urgent', () => {
  const hours = { Spec: { days: 0.25, by: 'Ana' }, Core: { days: 0.25, by: 'Ben', after: 'Spec' } };
  const { Chores, ...urgent } = { ...TASKS, ...hours };
  const project = committed({ ...urgent, Mail: { days: 0.375, by: 'Ben' }, Chores });
  const list = workList(project, trackingViewOf(project), undefined, START);
  expect([list.active, list.inLine].map((items) => items.map(({ task }) => task.id).sort())).toEqual([
    ['Spec'],
    ['Chores', 'Mail'],
  ]);
  expect(advice(project)).toEqual([expect.stringContaining('Ben: keep free for Core, ready later today.')]);
});

test('a list that is printed for one day has the advice, though the task that waits comes later', () => {
  const project = committed(TASKS);
  const tracking = trackingViewOf(project);
  const setup = { ...setupOf('a4', 'portrait'), printedOn: START };
  const printed = (day) =>
    String(wordsOf(workListsReport({ project, plan: tracking.forecast, tracking }, setup, { from: day, to: day })));
  expect(printed(START)).toContain('Ben: keep free');
  expect(printed('2027-03-17')).not.toContain('keep free');
});

test('the printed list gives the same advice', () => {
  const project = committed(TASKS);
  const tracking = trackingViewOf(project);
  const costs = startingCosts(project, tracking.forecast.makespan, ['Chores']);
  const setup = { ...setupOf('a4', 'portrait'), printedOn: START };
  const report = workListsReport({ project, plan: tracking.forecast, tracking }, setup, { resource: 'Ben', costs });
  expect(String(wordsOf(report)[0])).toMatch(
    /Ben: keep free for Core, ready.tomorrow\..Starting.Chores.now.costs.7.days\./,
  );
  expectLegible(report.pages[0]());
});
