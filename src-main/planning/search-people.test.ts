// Searches over who does what, and for deadlines.
import * as fc from 'fast-check';
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { PRIORITY_RULES } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { provenBound } from '../solver/bounds/lower-bound.ts';
import { arbitraryWork } from '../solver/testing/problems.ts';
import { buildPlan, latenessOf, objectiveOf } from './build-plan.ts';
import { compileForChoosing } from './resume.ts';
import { searchOrder, withFound } from './search-order.ts';
import { staffed } from './staffing.ts';
import { DAY } from './testing/projects.ts';
import { allOrders, rulesOf } from './testing/rules.ts';
import { sketch } from './testing/sketch.ts';
import { allStaffings, arbitraryTeamProject, teamProject } from './testing/teams.ts';

const numRuns = Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 150);
const withSettings = (project, settings) => ({ ...project, settings: { ...project.settings, ...settings } });
const planOf = async (project, options?) => buildPlan(withFound(project, await searchOrder(project, options)));
const rankOf = (plan, { settings }) => [latenessOf(plan), Number(objectiveOf(plan, settings).toFixed(5))];
const byRank = (a, b) => a[0] - b[0] || a[1] - b[1];
const forEither = (...lengths) => Object.fromEntries(lengths.map((days, row) => [`T${row}`, { days, by: 'Ana|Ben' }]));

test('tasks of 3, 3, 2, 2 and 2 days for Ana or Ben take 6 days, where whoever ends first takes 7', async () => {
  const project = sketch(forEither(3, 3, 2, 2, 2));
  expect(await planOf(project)).toMatchObject({ makespan: 6 * DAY, lowerBound: 6 * DAY });
  expect(await planOf(withSettings(project, { method: 'lst' }))).toMatchObject({
    makespan: 7 * DAY,
    lowerBound: 6 * DAY,
  });
});

test.each(['best', 'ga'])('under %s, the task that is due on 5 March goes first', async (method) => {
  const project = sketch({ A: { days: 5, by: 'Ana' }, B: { days: 5, by: 'Ana', deadline: '2027-03-05' } });
  for (const order of [[], ['A', 'B']]) {
    const plan = await planOf(withSettings({ ...project, order }, { method, objective: 'makespan' }));
    expect(plan).toMatchObject({ order: ['B', 'A'], conflicts: [] });
  }
});

test('a deadline is met although the project then ends later', async () => {
  const tasks = {
    A: { days: 1, by: 'Ana' },
    B: { days: 20, after: 'A' },
    C: { days: 5, by: 'Ana', deadline: '2027-03-05' },
  };
  expect(await planOf(sketch(tasks))).toMatchObject({ makespan: 26 * DAY, conflicts: [] });
});

test('a plan in which nobody waits is not taken for the best if someone is faster', async () => {
  const project = sketch({ A: { days: 4, by: 'Ana|Ben' } }, { Ana: { focus: 0.5 } });
  const [{ open, ...byAna }] = project.tasks[0].assignments;
  const stored = { ...project, order: ['A'], tasks: [{ ...project.tasks[0], assignments: [byAna] }] };
  expect(buildPlan(stored)).toMatchObject({ makespan: 8 * DAY, lowerBound: 4 * DAY });
  expect((await planOf(stored)).makespan).toBe(4 * DAY);
});

test('the bound pools the work of a role, by focus and own weeks', () => {
  const people = { Ana: { focus: 0.5 }, Ben: { days: [true, true, true, false, false, false, false] } };
  expect(buildPlan(staffed(sketch(forEither(...Array(11).fill(1)), people)).project).lowerBound).toBe(10 * DAY);
});

test('on tiny projects, best finds what trying every list and staffing finds, and no bound is over it', async () => {
  const objectives = fc.constantFrom('accm', 'makespan');
  await fc.assert(
    fc.property(arbitraryTeamProject({ maxTasks: 4 }), objectives, async (generated, objective) => {
      const project = withSettings(generated, { objective });
      const [staffings, orders] = [[...allStaffings(project)], [...allOrders(project)]];
      fc.pre(staffings.length * orders.length <= 100);
      const plans = staffings.flatMap((each) => orders.map((order) => buildPlan({ ...each, order })));
      const shortest = Math.min(...plans.map(({ makespan }) => makespan));
      const found = await searchOrder(project);
      const [least] = plans.map((plan) => rankOf(plan, project)).sort(byRank);
      expect(rankOf(buildPlan(withFound(project, found)), project)).toEqual(least);
      const { problem, tick } = compileForChoosing(project);
      // Only a longer schedule in hand makes it try to refute the shortest one.
      const bounds = [found, ...plans].map(({ lowerBound }) => lowerBound);
      expect(Math.max(...bounds, provenBound(problem, shortest / tick + 3) * tick)).toBeLessThanOrEqual(shortest);
    }),
    { seed: 2027, numRuns },
  );
});

test('every method gives a valid project whose plan it has reported, and no worse than the stored one', async () => {
  const settings = fc.record({
    method: fc.constantFrom('best', 'best', 'best', 'ga', 'lst', 'est'),
    objective: fc.constantFrom('accm', 'makespan'),
    buffer: fc.constantFrom('rsem', 'cut-and-paste'),
  });
  const work = arbitraryWork(10, arbitraryTeamProject());
  await fc.assert(
    fc.property(work, settings, fc.integer({ min: 1, max: 400 }), async (given, chosen, schedules) => {
      const [project, { progress }] = [withSettings(given.project, chosen), given];
      const found = await searchOrder(project, { schedules, progress });
      const result = withFound(project, found);
      validateProject(result);
      const [plan, stored] = [result, project].map((each) => buildPlan(each, 'active', progress));
      expect(found.best).toBeCloseTo(objectiveOf(plan, project.settings), 6);
      expect(byRank(rankOf(plan, project), rankOf(stored, project))).toBeLessThanOrEqual(0);
      expect(found.schedules).toBeLessThanOrEqual(schedules);
      expect(found.lowerBound).toBeLessThanOrEqual(plan.makespan);
      expect(found.staffing.filter(({ id }) => progress.pinned.has(id))).toEqual([]);
    }),
    { seed: 2027, numRuns: 2 * numRuns },
  );
});

test('the rules and ga give the same plan whoever stands in for the open choices', async () => {
  const methods = fc.constantFrom('ga', ...PRIORITY_RULES);
  await fc.assert(
    fc.property(arbitraryTeamProject({ maxTasks: 5, open: true }), methods, async (generated, method) => {
      const project = withSettings({ ...generated, order: [] }, { method });
      const plans = [project, [...allStaffings(project).take(40)].at(-1)].map((each) =>
        planOf(each, { schedules: 50 }),
      );
      const [first, second] = await Promise.all(plans);
      expect([second.order, second.tasks]).toEqual([first.order, first.tasks]);
    }),
    { seed: 2027, numRuns },
  );
});

test('the seed decides the order and people, and the threads do not', async () => {
  const run = async (seed, threads) => {
    const found = await searchOrder(withSettings(teamProject(20, 1), { seed }), { schedules: 40_001, threads });
    expect(found).toMatchObject({ schedules: 40_001, threads: Math.min(threads, availableParallelism()) });
    return [found.order, found.staffing];
  };
  const alone = await run(1, 1);
  expect(await run(1, 2)).toEqual(alone);
  expect(await run(2, 2)).not.toEqual(alone);
});

test('on teams, best is well ahead of whoever ends first and near the bound, and keeps the rules', async () => {
  let [first, best, bound] = [0, 0, 0];
  for (let seed = 1; seed <= 6; seed++) {
    const project = withSettings(teamProject(12, seed), { objective: 'makespan' });
    const result = withFound(project, await searchOrder(project, { schedules: 15_000 }));
    const plan = buildPlan(result);
    expect(rulesOf(result).isFeasible(plan.tasks)).toBe(true);
    first += (await planOf(withSettings(project, { method: 'lst' }))).makespan;
    best += plan.makespan;
    bound += plan.lowerBound;
  }
  expect(best / first).toBeLessThan(0.87);
  expect(best / bound).toBeLessThan(1.155);
});
