import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finishOver } from '../../../src-shared/model/spans.ts';
import { buildPlan } from '../../planning/build-plan.ts';
import { arbitraryProject, DAY, largeProject } from '../../planning/testing/projects.ts';
import { sketch } from '../../planning/testing/sketch.ts';
import { arbitraryTeamProject } from '../../planning/testing/teams.ts';
import { FROM_START, NONE, TO_FINISH } from '../../solver/problem/problem.ts';
import { progressNow } from '../../tracking/forecast.ts';
import { arbitraryTrackedProject } from '../../tracking/testing/tracked.ts';
import { drawWork } from '../draws.ts';
import { modelOf } from '../model.ts';
import { Relay } from './relay.ts';
import { isTooShort } from '../testing/lengths.ts';
import { plainRelay } from '../testing/plain-relay.ts';

const RUNS = { seed: 7, numRuns: 150 };
const EPSILON = 1e-6;
const anyProject = fc.oneof(arbitraryProject({ maxTasks: 40 }), arbitraryTrackedProject());

/** Plays a few runs on one relay, since nothing of a run may linger into the next. */
function eachRun(project, check) {
  const model = modelOf(project, progressNow(project));
  const relay = new Relay(model);
  const work = new Float64Array(model.size);
  for (let run = 0; run < 3; run++) {
    drawWork(model, 'sizing', run, work);
    relay.run(work);
    check(model, relay, work);
  }
}

function expectSameAsPlain(model, relay, work) {
  const plain = plainRelay(model, work);
  const gap = (edge) => Math.max(...relay[edge].map((time, task) => Math.abs(time - plain[edge][task])));
  expect(Math.max(gap('start'), gap('finish'))).toBeLessThan(EPSILON);
}

/** Each task's start and finish in days, when the tasks named take these days and the others their estimates. */
function played(project, days = {}, progress = undefined) {
  const model = modelOf(project, progress);
  const relay = new Relay(model);
  relay.run(model.median.map((work, task) => (days[project.tasks[task].id] ?? NaN) * model.ticksPerDay || work));
  const span = (task) => [relay.start[task] / model.ticksPerDay, relay.finish[task] / model.ticksPerDay];
  return Object.fromEntries(project.tasks.map(({ id }, task) => [id, span(task)]));
}

test('it gives the same times as the plain version', async () => {
  eachRun(largeProject(100, { hours: true }), expectSameAsPlain);
  await fc.assert(
    fc.property(anyProject, (project) => eachRun(project, expectSameAsPlain)),
    RUNS,
  );
});

test('it gives the same times as the plain version for teams, with waits and events', () =>
  fc.assert(
    fc.property(arbitraryTeamProject(), (project) => eachRun(project, expectSameAsPlain)),
    RUNS,
  ));

test('every run keeps every link, date, leave and capacity', () =>
  fc.assert(
    fc.property(fc.oneof(anyProject, arbitraryTeamProject({ maxTasks: 20 })), (project) =>
      eachRun(project, (model, { start, finish }, work) => {
        const { predecessors: links, demands } = model;
        const faults = [];
        for (const task of model.order.filter((task) => !model.pinned[task])) {
          if (start[task] < model.release[task]) faults.push(`${task}: date`);
          for (let link = links.first[task]; link < links.first[task + 1]; link++) {
            const from = (links.type[link] & FROM_START ? start : finish)[links.task[link]];
            const to = (links.type[link] & TO_FINISH ? finish : start)[task];
            if (to < from + links.lag[link] - EPSILON) faults.push(`${task}: link`);
          }
          const leave = model.leaves[model.leaveOf[task]] ?? [];
          if (leave.findLastIndex((edge) => edge <= start[task]) % 2 === 0) faults.push(`${task}: starts in leave`);
          if (isTooShort(model, task, start[task], finish[task], work[task])) faults.push(`${task}: too short`);
          // A running task whose finish is held lets go of its resources when its own work is done.
          const isHeld = (other) => model.finishLinks.some(({ to }) => to === other);
          const doneAt = (other) =>
            isHeld(other)
              ? finishOver(model.leaves[model.leaveOf[other]] ?? [], Math.max(start[other], model.floor), work[other])
              : finish[other];
          const running = model.order.filter((other) => start[other] <= start[task] && start[task] < doneAt(other));
          const load = model.capacity.map(() => 0);
          for (const other of running) {
            for (let demand = demands.first[other]; demand < demands.first[other + 1]; demand++) {
              load[demands.resource[demand]] += demands.units[demand];
            }
          }
          const own = demands.resource.subarray(demands.first[task], demands.first[task + 1]);
          if (own.some((resource) => load[resource] > model.capacity[resource])) faults.push(`${task}: capacity`);
        }
        for (const { from, to, fromStart, lag } of model.finishLinks) {
          if (finish[to] < lag + ((fromStart ? start : finish)[from] ?? 0) - EPSILON) faults.push(`${to}: finish link`);
        }
        expect(faults).toEqual([]);
      }),
    ),
    RUNS,
  ));

test('with no overruns and nobody to wait for, a run is the plan, whatever the links', () =>
  fc.assert(
    fc.property(fc.oneof(arbitraryProject(), arbitraryTeamProject()), (draft) => {
      const project = { ...draft, tasks: draft.tasks.map((task) => ({ ...task, assignments: [] })) };
      const planned = buildPlan(project).tasks.map(({ id, start, finish }) => [id, [start / DAY, finish / DAY]]);
      expect(played(project)).toEqual(Object.fromEntries(planned));
    }),
    RUNS,
  ));

describe('a run', () => {
  test('starts what is ready, though the plan keeps the person for an earlier task in the list', () => {
    const project = sketch({ A: { days: 1 }, B: { days: 2, after: 'A', by: 'Ann' }, C: { days: 3, by: 'Ann' } });
    expect(played({ ...project, order: ['A', 'B', 'C'] })).toEqual({ A: [0, 1], B: [3, 5], C: [0, 3] });
  });

  test('gives a person to the first ready task in the list, and shares one between halves', () => {
    const project = sketch({ A: { days: 2, by: 'Ann' }, B: { days: 1, by: 'Ann:0.5' }, C: { days: 2, by: 'Ann:0.5' } });
    expect(played({ ...project, order: ['B', 'A', 'C'] }, { C: 2.5 })).toEqual({
      A: [2.5, 4.5],
      B: [0, 1],
      C: [0, 2.5],
    });
  });

  test('passes an overrun on through a lead', () => {
    expect(played(sketch({ A: { days: 5 }, B: { days: 3, after: 'A:FS-2' } }), { A: 7.5 }).B).toEqual([5.5, 8.5]);
  });

  test('aims at a finish link by the estimate: an overrun is late, and an early end is held', () => {
    const project = sketch({ A: { days: 5 }, B: { days: 2, after: 'A:FF+1' } });
    expect(played(project, { B: 3.5 }).B).toEqual([4, 7.5]);
    expect(played(project, { B: 0.5 }).B).toEqual([4, 6]);
  });

  test('stretches a task over leave, and keeps its other people meanwhile', () => {
    const tasks = { A: { days: 2, by: 'Ann Bob' }, B: { days: 1, by: 'Bob' } };
    const project = { ...sketch(tasks, { Ann: ['2027-03-03', '2027-03-04'] }), order: ['A', 'B'] };
    expect(played(project)).toEqual({ A: [0, 2], B: [2, 3] });
    expect(played(project, { A: 2.25 })).toEqual({ A: [0, 4.25], B: [4.25, 5.25] });
  });

  test('goes on with a running task from the status date, over its leave', () => {
    const tasks = { A: { days: 4, sd: 2, by: 'Ann' }, B: { days: 1, by: 'Ann' }, C: { days: 1, after: 'A:SS+4' } };
    const project = sketch(tasks, { Ann: ['2027-03-04', '2027-03-05'] });
    const progress = { floor: 2 * DAY, pinned: new Map([['A', { start: 0, finish: 6 * DAY, deviation: DAY }]]) };
    expect([...modelOf(project, progress).median]).toEqual([2, 1, 1]);
    expect(played(project, { A: 0.5 }, progress)).toEqual({ A: [0, 2.5], B: [2.5, 5.5], C: [4, 5] });
    expect(played(project, { A: 3 }, progress).A).toEqual([0, 7]);
  });

  test('traces the chain that decided the end, through links and hand-overs', () => {
    const project = sketch({
      A: { days: 2, by: 'Ann' },
      B: { days: 2, by: 'Ann' },
      C: { days: 3 },
      D: { days: 1, after: 'B C' },
    });
    const relay = new Relay(modelOf({ ...project, order: ['A', 'B', 'C', 'D'] }));
    const chain = (...work) => {
      relay.run(Float64Array.from(work));
      const ids = [];
      for (let task = relay.last; task !== NONE; task = relay.cause[task]) ids.unshift(project.tasks[task].id);
      return ids.join('');
    };
    expect([chain(2, 2, 3, 1), chain(2, 2, 5, 1)]).toEqual(['ABD', 'CD']);
  });
});
