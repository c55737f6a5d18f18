// Projects start on Monday 1 March 2027.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildPlan } from './build-plan.ts';
import { searchOrder, withFound } from './search-order.ts';
import { staffed } from './staffing.ts';
import { DAY } from './testing/projects.ts';
import { allOrders } from './testing/rules.ts';
import { sketch } from './testing/sketch.ts';
import { allStaffings, arbitraryTeamProject } from './testing/teams.ts';

const ON = '2027-03-03';
const show = (by) => ({ days: 1, by, on: ON });
const whoOf = ({ tasks }) => tasks.map(({ assignments }) => assignments.map(({ resource }) => resource).join());
const searched = async (project, method = 'best') => {
  const given = { ...project, settings: { ...project.settings, method } };
  return withFound(given, await searchOrder(given, { schedules: 50 }));
};

describe.each([
  ['an edit', (project) => staffed(project).project],
  ['best', (project) => searched(project)],
  ['a rule', (project) => searched(project, 'lft')],
])('%s chooses for an event', (_, choose) => {
  test.each([
    ['is not on leave', { Show: show('Ana|Ben') }, { Ana: [ON, ON] }, ['Ben']],
    ['has not left', { Show: show('Ana|Ben') }, { Ana: { until: '2027-03-02' } }, ['Ben']],
    ['has started', { Show: show('Ana|Ben') }, { Ana: { from: '2027-03-04' } }, ['Ben']],
    ['is at no other', { Show: show('Ana|Ben'), Talk: show('Ana') }, {}, ['Ben', 'Ana']],
    ['another does not need', { Show: show('Ana|Ben|Cy'), Talk: show('Ana|Cy') }, { Cy: [ON, ON] }, ['Ben', 'Ana']],
    ['fills no other need of it', { Show: show('Ana|Ben Ana|Cy') }, { Cy: [ON, ON] }, ['Ben,Ana']],
    ['has less to do', { Show: show('Ana|Ben'), A: { days: 5, by: 'Ana' } }, {}, ['Ben', 'Ana']],
  ])('someone who %s', async (_, tasks, people, who) => {
    const project = await choose(sketch(tasks, people));
    expect([whoOf(project), buildPlan(project).conflicts]).toEqual([who, []]);
    expect(project.tasks.flatMap(({ assignments }) => assignments.filter(({ open }) => open))).toEqual([]);
  });
});

test('leave that is entered later is flagged, and a search then sends someone else', async () => {
  const { project } = staffed(sketch({ Show: show('Ana|Ben') }));
  const resources = project.resources.with(0, { ...project.resources[0], leave: [{ from: ON, to: ON }] });
  const away = staffed({ ...project, resources }).project;
  expect(buildPlan(away).conflicts).toMatchObject([{ kind: 'away', resource: 'Ana' }]);
  expect(whoOf(await searched(away))).toEqual(['Ben']);
});

test('a plan is not called the shortest if someone else could attend', async () => {
  const project = sketch({ Show: show('Ana|Ben'), A: { days: 5, by: 'Ana' } });
  const [{ open, ...byAna }] = project.tasks[0].assignments;
  const tasks = project.tasks.with(0, { ...project.tasks[0], assignments: [byAna] });
  const stored = { ...project, order: ['Show', 'A'], tasks };
  expect(buildPlan(stored)).toMatchObject({ makespan: 8 * DAY, lowerBound: 5 * DAY });
  expect((await searchOrder(stored, { schedules: 50 })).lowerBound).toBe(5 * DAY);
});

test('no bound is over the shortest plan, whoever attends', () =>
  fc.assert(
    fc.asyncProperty(arbitraryTeamProject({ maxTasks: 4 }), async (given) => {
      const row = given.tasks.findIndex(({ assignments }) => assignments.some(({ choice }) => choice));
      fc.pre(row >= 0);
      const project = { ...given, tasks: given.tasks.with(row, { ...given.tasks[row], on: ON }) };
      const [staffings, orders] = [[...allStaffings(project, true)], [...allOrders(project)]];
      fc.pre(staffings.length * orders.length <= 60);
      const plans = staffings.flatMap((each) => orders.map((order) => buildPlan({ ...each, order })));
      const bounds = [await searchOrder(project, { schedules: 50 }), ...plans].map(({ lowerBound }) => lowerBound);
      expect(Math.max(...bounds)).toBeLessThanOrEqual(Math.min(...plans.map(({ makespan }) => makespan)));
    }),
    { seed: 2027, numRuns: 40 },
  ));
