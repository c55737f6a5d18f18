import * as fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { networkOf } from '../../../src-shared/model/network.ts';
import { workIn } from '../../../src-shared/model/spans.ts';
import { examplePath, read } from '../../formats/testing/files.ts';
import { buildPlan } from '../../planning/build-plan.ts';
import { searchOrder, withFound } from '../../planning/search-order.ts';
import { arbitraryProject, DAY, largeProject } from '../../planning/testing/projects.ts';
import { sketch } from '../../planning/testing/sketch.ts';
import { arbitraryTeamProject } from '../../planning/testing/teams.ts';
import { FROM_START, TO_FINISH } from '../../solver/problem/problem.ts';
import { Random } from '../../solver/random.ts';
import { commit } from '../../tracking/commit.ts';
import { progressNow } from '../../tracking/forecast.ts';
import { arbitraryTrackedProject, dateOfDay } from '../../tracking/testing/tracked.ts';
import { recordStatus } from '../../tracking/updates.ts';
import { drawWork } from '../draws.ts';
import { modelOf } from '../model.ts';
import { simulate } from '../simulate.ts';
import { isTooShort } from '../testing/lengths.ts';
import { medianBeyond, plainPlanRun } from '../testing/plain-plan-run.ts';
import { PlanRun } from './plan-run.ts';
import { medianLeft } from './remaining.ts';

const RUNS = { seed: 16, numRuns: Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 200) };
const EPSILON = 1e-6;
const WHOLE_RULE = { windowPerResource: Infinity, perEvent: Infinity, perRun: 0 };
const anyProject = fc.oneof(arbitraryProject({ maxTasks: 40 }), arbitraryTrackedProject());
const withTeams = fc.oneof(anyProject, anyProject, arbitraryTeamProject({ maxTasks: 20 }));

const teamUnderWay = fc.tuple(arbitraryTeamProject({ maxTasks: 15 }), fc.noBias(fc.nat())).map(([draft, seed]) => {
  const random = new Random(seed);
  const day = random.below(8);
  const reports = networkOf(draft.tasks).tasks.flatMap(({ id, estimate, on }) => {
    if (estimate === 0 || on || random.next() < 0.55) return [];
    const begun = { task: id, started: dateOfDay(draft, random.below(day + 1)), finished: null };
    const remaining = 60 * (1 + random.below(40));
    const kinds = [
      { remaining: 0 },
      { remaining },
      { remaining, state: 'paused' },
      { remaining, state: 'paused', resumes: dateOfDay(draft, day + 1 + random.below(5)) },
      { remaining: 0, state: 'cancelled' },
      { remaining: 0, state: 'cancelled', started: null },
    ];
    return { ...begun, ...kinds[random.below(kinds.length)] };
  });
  return draft.tasks.length === 0
    ? draft
    : recordStatus(commit(draft, draft.startDate), { date: dateOfDay(draft, day), reports }, 'replace');
});

const drawn = (model, run) => {
  const work = new Float64Array(model.size);
  drawWork(model, 'sizing', run, work);
  return work;
};

test('the median of what is left agrees with a bisection', () => {
  for (const spread of [0.1, 0.4, 1]) {
    for (const worked of [0.01, 0.5, 1, 1.2, Math.exp(3 * spread)]) {
      expect(medianLeft(1, spread, worked) / (medianBeyond(1, spread, worked) - worked)).toBeCloseTo(1, 2);
    }
  }
});

function expectRunIsPlan(uncertain) {
  const project = {
    ...uncertain,
    tasks: uncertain.tasks.map((task) => ({ ...task, uncertainty: { kind: 'deviation', minutes: 0 } })),
  };
  const model = modelOf(project, progressNow(project));
  const played = new PlanRun(model);
  const plan = buildPlan(project, 'active', progressNow(project));
  expect(played.run(drawn(model, 0)) * model.tick).toBe(plan.makespan);
  const times = plan.tasks.map((_, task) => [played.start[task] * model.tick, played.finish[task] * model.tick]);
  expect(times).toEqual(plan.tasks.map(({ start, resumes, finish }) => [resumes ?? start, finish]));
}

test('with no deviations, a run is the plan, or the forecast', () =>
  fc.assert(fc.property(withTeams, expectRunIsPlan), RUNS));

test('that holds for a team whose work is running, paused and cancelled', () =>
  fc.assert(
    fc.property(teamUnderWay, (project) => expectRunIsPlan(project)),
    RUNS,
  ));

test('an overrun passes through a lead to what follows', () => {
  const model = modelOf(
    sketch({ A: { days: 10, sd: 5 }, B: { days: 7, after: 'A:FS-6' }, C: { days: 10, after: 'B' } }),
  );
  const days = (ticks) => ticks / model.ticksPerDay;
  const played = new PlanRun(model);
  expect(days(played.run(model.median.with(0, 2 * model.median[0])))).toBe(30);
  expect(played.chain()).toEqual([2, 1, 0]);
});

test('someone stays free for urgent work, unless the team works as a relay', async () => {
  const { project } = await read('a.csv', readFileSync(examplePath('keep-free.csv')));
  const searched = withFound(project, await searchOrder(project));
  const ends = async (policy) =>
    new Set((await simulate(modelOf({ ...searched, settings: { ...project.settings, policy } }), { runs: 5 })).ends);
  expect([await ends(undefined), await ends('relay')]).toEqual([new Set([13 * DAY]), new Set([20 * DAY])]);
});

test('someone stops waiting for work that is overrunning by much', () => {
  const project = sketch({
    A: { days: 1, sd: 3 },
    Core: { days: 5, after: 'A', by: 'Ben' },
    Chores: { days: 2, by: 'Ben' },
    Other: { days: 6 },
  });
  const model = modelOf({ ...project, order: ['A', 'Core', 'Chores', 'Other'] });
  const played = new PlanRun(model);
  played.run(model.median.with(0, 30));
  expect([played.start[2], played.start[1], played.chain()]).toEqual([6, 30, [1, 0]]);
});

test('every run keeps every date, leave and capacity, and every link but a lead', () =>
  fc.assert(
    fc.property(withTeams, (project) => {
      const model = modelOf(project, progressNow(project));
      const { predecessors, holds, demands, order, pinned } = model;
      const played = new PlanRun(model);
      const { start, finish } = played;
      const faults = [];
      for (let run = 0; run < 3; run++) {
        const work = drawn(model, run);
        expect(played.run(work)).toBe(Math.max(0, ...finish));
        const leaveOf = (task) => model.leaves[model.leaveOf[task]] ?? [];
        const from = (task) => Math.max(start[task], model.floor);
        const isAtWork = (task, time) =>
          from(task) <= time && workIn(leaveOf(task), from(task), time) < work[task] - EPSILON;
        for (const task of order) {
          for (const links of [predecessors, holds]) {
            for (let link = links.first[task]; link < links.first[task + 1]; link++) {
              const time = (links.type[link] & FROM_START ? start : finish)[links.task[link]] + links.lag[link];
              if (links.lag[link] >= 0 && (links.type[link] & TO_FINISH ? finish : start)[task] < time - EPSILON)
                faults.push(`${task}: link`);
            }
          }
          if (pinned[task]) continue;
          if (start[task] < model.release[task]) faults.push(`${task}: date`);
          if (leaveOf(task).findLastIndex((edge) => edge <= start[task]) % 2 === 0)
            faults.push(`${task}: starts in leave`);
          if (isTooShort(model, task, start[task], finish[task], work[task])) faults.push(`${task}: too short`);
          const load = model.capacity.map(() => 0);
          for (const other of order.filter((other) => isAtWork(other, start[task]))) {
            for (let demand = demands.first[other]; demand < demands.first[other + 1]; demand++)
              load[demands.resource[demand]] += demands.units[demand];
          }
          const own = demands.resource.subarray(demands.first[task], demands.first[task + 1]);
          if (own.some((resource) => load[resource] > model.capacity[resource])) faults.push(`${task}: capacity`);
        }
      }
      expect(faults).toEqual([]);
    }),
    RUNS,
  ));

test('no decision sees a draw that has yet to play out', () =>
  fc.assert(
    fc.property(anyProject, fc.nat(), (project, pick) => {
      const model = modelOf(project, progressNow(project));
      const [work, task] = [drawn(model, 0), pick % model.size];
      fc.pre(model.logSpread[task] > 0);
      const played = new PlanRun(model);
      played.run(work);
      // The two runs cannot be told apart until the shorter version of the task is done.
      const known =
        Math.max(model.floor, played.start[task]) + (model.elapsed?.length[task] ? 0 : work[task]) - EPSILON;
      const decided = () =>
        Array.from(played.start, (time, each) => (time < known && model.median[each] > 0 ? time : null));
      const before = decided();
      played.run(work.with(task, 3 * work[task]));
      expect(decided()).toEqual(before);
    }),
    RUNS,
  ));

describe('against the rule as it is written', () => {
  const withForwardLinks = (project) => ({
    ...project,
    tasks: project.tasks.map((task) => ({
      ...task,
      links: task.links.filter(({ type, lag }) => type[1] === 'S' && lag >= 0),
    })),
  });

  test('the whole effort gives the same runs, but for what is decided within a minute', async () => {
    const projects = await Array.fromAsync(
      await fc.sample(arbitraryProject({ maxTasks: 20 }), { seed: 16, numRuns: 150 }),
    );
    const same = projects.filter((project) => {
      const model = modelOf(withForwardLinks(project));
      return (
        Math.abs(new PlanRun(model, WHOLE_RULE).run(drawn(model, 0)) - plainPlanRun(model, drawn(model, 0)).end) <
        EPSILON
      );
    });
    expect(same.length).toBeGreaterThanOrEqual(148);
  });

  test('the usual effort puts the 90% end within 1.5%', async () => {
    const project = withForwardLinks(largeProject(75, { hours: true }));
    const model = modelOf(withFound(project, await searchOrder(project, { schedules: 300, threads: 1 })));
    const played = new PlanRun(model);
    const ninety = (endOf) => Float64Array.from({ length: 100 }, (_, run) => endOf(drawn(model, run))).sort()[89];
    expect(
      Math.abs(ninety((work) => played.run(work)) / ninety((work) => plainPlanRun(model, work).end) - 1),
    ).toBeLessThan(0.015);
  });
});
