import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../src-shared/model/edits.ts';
import { buildPlan, latenessOf } from '../../planning/build-plan.ts';
import { editsFor, searchOrder, withFound } from '../../planning/search-order.ts';
import { staffed } from '../../planning/staffing.ts';
import { DAY } from '../../planning/testing/projects.ts';
import { sketch } from '../../planning/testing/sketch.ts';
import { Random } from '../../solver/random.ts';
import { drawWork } from '../draws.ts';
import { modelOf } from '../model.ts';
import { percentileOf, simulate } from '../simulate.ts';
import { Candidates } from './candidates.ts';
import { Hindsight } from './judges.ts';
import { searchSimulatedDate } from './search.ts';

const under = (project, policy) => ({ ...project, settings: { ...project.settings, buffer: 'confidence', policy } });
const safeDays = async (project, runs = 2000) =>
  percentileOf(await simulate(modelOf(project), { runs, stream: 'checking' }), 0.9) / DAY;

/** Thirty tasks for a team with roles and leave, some for two people and some for nobody. */
function team(seed, people = {}) {
  const random = new Random(seed);
  const who = ['@Dev', '@Dev', '@Dev', 'Ann', 'Bob|Cy', 'Di', '@Dev Di', ''];
  const tasks = Array.from({ length: 30 }, (_, task) => {
    const days = 1 + random.below(6);
    const after = task > 5 ? `T${random.below(task)}` : '';
    return [`T${task}`, { days, sd: random.below(3) === 0 ? days : 1, after, by: who[random.below(who.length)] }];
  });
  const leave = [{ from: '2027-03-15', to: '2027-03-19' }];
  return sketch(Object.fromEntries(tasks), {
    Ann: { roles: ['Dev'], leave },
    Bob: { roles: ['Dev'] },
    Cy: { roles: ['Dev'], ...people },
  });
}

/** Both orders take 10 days or 11. The shorter one leaves the wild task's follower no slack. */
const gamble = (deadline) =>
  sketch({
    Calm: { days: 2, by: 'Ann' },
    Lead: { days: 1, by: 'Ann' },
    Long: { days: 8, after: 'Calm', deadline },
    Wild: { days: 6, sd: 5, after: 'Lead' },
  });

describe.for(['plan', 'relay'])('under %s', (policy) => {
  test('it takes a longer plan that holds sooner, unless that misses a deadline', async () => {
    const project = under(gamble(), policy);
    const shortest = withFound(project, await searchOrder(project));
    const found = withFound(project, await searchSimulatedDate(shortest));
    expect([shortest, found].map((each) => buildPlan(each).makespan / DAY)).toEqual([10, 11]);
    expect((await safeDays(shortest)) - (await safeDays(found))).toBeCloseTo(2);

    const due = under({ ...gamble('2027-03-12'), order: found.order }, policy);
    expect(latenessOf(buildPlan(due))).toBe(DAY);
    expect(latenessOf(buildPlan(withFound(due, await searchSimulatedDate(due))))).toBe(0);
  });

  test('a team ends sooner on fresh draws than by the shortest plan, on any number of threads', async () => {
    const project = under(team(1, { focus: 0.5 }), policy);
    const [one, two] = await Promise.all(
      [1, 2].map((threads) => searchSimulatedDate(project, { schedules: 80_000, threads })),
    );
    expect([two.order, two.staffing, two.schedules]).toEqual([one.order, one.staffing, one.schedules]);
    expect(one.schedules).toBeLessThanOrEqual(80_000);
    const plain = { ...project, settings: { ...project.settings, objective: 'makespan' } };
    const shortest = withFound(project, await searchOrder(plain, { schedules: 80_000 }));
    expect(await safeDays(applyEdits(project, editsFor(one)), 1000)).toBeLessThan(await safeDays(shortest, 1000));
  }, 60_000);
});

test('stopped at once, or with no time at all, it still gives a whole plan', async () => {
  const project = under(team(2), 'plan');
  for (const options of [{ seconds: 3600, signal: AbortSignal.abort() }, { seconds: 0.001 }, { schedules: 1 }]) {
    const found = applyEdits(project, editsFor(await searchSimulatedDate(project, options)));
    expect(buildPlan(found).order).toEqual(found.order);
    expect(found.tasks.flatMap(({ assignments }) => assignments).filter(({ open }) => open)).toEqual([]);
  }
});

test('hindsight is the plan of the project with the drawn estimates, whoever is chosen', async () => {
  const { project } = staffed(team(3));
  const candidates = new Candidates({ project });
  const { problem, tick } = candidates.compiled;
  const model = modelOf(project);
  const judge = new Hindsight(problem, model);
  judge.draw([0, 1, 2, 3]);
  const { first, resource, picks } = problem.choices;
  // Di is never a choice, so any other pick leaves each task with different people.
  const others = picks.map((pick, demand) => (pick + 1 < first[demand + 1] ? pick + 1 : first[demand]));
  expect(others.map((pick) => resource[pick])).not.toEqual(picks.map((pick) => resource[pick]));
  const work = new Float64Array(model.size);
  for (const candidate of [candidates.own, { ...candidates.own, picks: others }, candidates.own]) {
    const chosen = withFound(project, candidates.found(candidate));
    const endOf = judge.endsOf(candidate);
    for (let run = 0; run < 4; run++) {
      drawWork(model, 'picking', run, work);
      const tasks = chosen.tasks.map((task, at) => ({ ...task, estimate: Math.max(1, Math.round(work[at])) * tick }));
      expect(endOf(run) * tick).toBe(buildPlan({ ...chosen, tasks }).makespan);
    }
  }
});
