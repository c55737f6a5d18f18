import { expect, test } from 'vitest';
import { buildPlan } from '../../src-main/planning/build-plan.ts';
import { sketch } from '../../src-main/planning/testing/sketch.ts';
import { calendarOf } from '../model/calendar.ts';
import { toDayNumber } from '../model/dates.ts';
import { newTask } from '../model/project.ts';
import { axisTiers, daysOff } from './axis.ts';
import { chartLinks } from './links.ts';
import { bottleneckOf, loadSteps, overloadsOf, resourceLoads } from './load.ts';
import { filterRows, scheduleRows } from './rows.ts';

const flat = sketch(
  {
    A: { days: 2, by: 'Ann:0.5' },
    B: { days: 3, by: 'Ann:0.5' },
    C: { days: 3, by: 'Ann' },
    D: { days: 1, after: 'A', by: 'Bob' },
  },
  { Bob: ['2027-03-04', '2027-03-08'] },
);
const tasks = [newTask('S', 480), ...flat.tasks.map((task) => ({ ...task, level: task.id === 'D' ? 0 : 1 }))];
const project = { ...flat, tasks, order: ['A', 'B', 'C', 'D'] };
const plan = buildPlan(project);
const rows = scheduleRows(project, plan);

test('a summary covers what is under it, and stays with a filtered task', () => {
  expect(rows[0]).toMatchObject({ kind: 'summary', span: { startDate: '2027-03-01', finishDate: '2027-03-08' } });
  expect(filterRows(rows, ({ onChain }) => onChain).map(({ task }) => task.id)).toEqual(['S', 'B', 'C']);
});

test('a hand-over on the chain is a link of its own kind', () => {
  expect(chartLinks(rows)).toMatchObject([
    { source: 1, target: 4, kind: 'plain' },
    { source: 2, target: 3, kind: 'handover' },
  ]);
});

test('load adds up part allocations, and leave is not idle time', () => {
  const loads = resourceLoads(project, rows, plan.makespan);
  expect(loadSteps(loads[0]).map(({ start, units, chainUnits }) => [start / 480, units, chainUnits])).toEqual([
    [0, 1, 0.5],
    [2, 0.5, 0.5],
    [3, 1, 1],
  ]);
  expect(loads.map(({ utilisation }) => utilisation)).toEqual([5.5 / 6, 1 / 3]);
  expect(bottleneckOf(loads).resource.name).toBe('Ann');
});

function loadsOf(project) {
  const plan = buildPlan(project);
  return resourceLoads(project, scheduleRows(project, plan), plan.makespan);
}

test('the busiest person is no bottleneck where links set the end', () => {
  const loads = loadsOf(
    sketch({ A: { days: 4, by: 'Ann' }, B: { days: 3, after: 'A', by: 'Bob' }, C: { days: 3, after: 'B' } }),
  );
  expect(loads[0].utilisation).toBe(0.4);
  expect(bottleneckOf(loads)).toBeUndefined();
});

test('utilisation counts focus and a short week, and two events at once are an overload', () => {
  const base = sketch({ A: { days: 2, by: 'Ann' }, B: { days: 10 } });
  const days = [true, true, true, true, false, false, false];
  const [ann] = loadsOf({ ...base, resources: [{ ...base.resources[0], focus: 0.5, days }] });
  expect([ann.utilisation, overloadsOf(ann)]).toEqual([4 / 8, []]);

  const both = sketch({ A: { days: 2, by: 'Ann' }, B: { days: 1, by: 'Ann' } });
  const [booked] = loadsOf({ ...both, tasks: both.tasks.map((task) => ({ ...task, on: '2027-03-02' })) });
  expect(overloadsOf(booked)).toMatchObject([{ start: 480, finish: 960, units: 2 }]);
});

test('the axis follows real months, and weekends are runs of two days', () => {
  const [from, to] = ['2027-12-20', '2028-04-02'].map(toDayNumber);
  expect(axisTiers('month', from, to).lower.map((month) => `${month.label} ${month.to - month.from}`)).toEqual([
    'Dec 31',
    'Jan 31',
    'Feb 29',
    'Mar 31',
    'Apr 30',
  ]);
  expect(axisTiers('quarter', from, to).lower.map(({ label }) => label)).toEqual(['Q4', 'Q1', 'Q2']);
  expect(axisTiers('week', from, to).upper[1].label).toBe('January 2028');
  expect(daysOff(calendarOf(project), from, from + 8)).toEqual([{ from: from + 5, to: from + 7 }]);
});
