import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feedingTasks } from '../../src-shared/model/plan.ts';
import { byId } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { analyse } from '../solver/chains/analysis.ts';
import { buildPlan } from './build-plan.ts';
import { compile, listOf, policyOf } from './compile.ts';
import { arbitraryProject } from './testing/projects.ts';
import { rulesOf } from './testing/rules.ts';
import { arbitraryTeamProject } from './testing/teams.ts';

const numRuns = Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 600);

const anyProject = fc.oneof({ arbitrary: arbitraryProject(), weight: 2 }, arbitraryTeamProject());

function forAll(check, projects = anyProject) {
  return fc.assert(
    fc.property(projects, (project) => {
      validateProject(project);
      check(project, buildPlan(project), rulesOf(project));
    }),
    { seed: 2027, numRuns },
  );
}

const varianceOf = (rules, ids) => ids.reduce((sum, id) => sum + rules.deviations[rules.indexOf(id)] ** 2, 0);

/** The last start before the task's own that its leave would allow. */
function startBefore(rules, plan, task) {
  let time = plan.tasks[task].start - rules.step;
  while (time >= 0 && rules.isAway(task, time)) time -= rules.step;
  return time;
}

/** A resource is judged full by the `active` plan, in which the hand-overs were found. */
function expectCauseToBind(rules, plan, task, active = plan) {
  const { cause, start, waitsForLeave } = plan.tasks[task];
  const before = startBefore(rules, plan, task);
  const other = rules.indexOf(cause.task);
  let bindsExactly = true;
  if (cause.kind === 'link') {
    const link = { from: other, type: cause.type, lag: cause.lag, ...(cause.elapsed && { elapsed: true }) };
    expect(rules.predecessors[task]).toContainEqual(link);
    expect(rules.keepsLink(plan.tasks, rules.spanFrom(task, before), link)).toBe(false);
    if (cause.type[1] === 'S') bindsExactly = !rules.keepsLink(plan.tasks, { start: start - rules.step }, link);
    else bindsExactly = !waitsForLeave;
  } else if (cause.kind === 'resource') {
    const { finish } = plan.tasks[other];
    expect(finish > before && finish <= start).toBe(true);
    expect(rules.unitsOf(other, cause.resource) * rules.unitsOf(task, cause.resource)).toBeGreaterThan(0);
    expect(rules.hasRoom(active.tasks, task, cause.resource, active.tasks[other].finish - rules.step)).toBe(false);
    bindsExactly = finish === start;
  } else if (cause.kind === 'event') {
    expect(rules.tasks[task].on).toBeTruthy();
  } else if (cause.kind !== 'lateStart') {
    expect(cause.kind).toBe(rules.release[task] > 0 ? 'date' : 'projectStart');
    expect(rules.release[task]).toBeGreaterThan(before);
    bindsExactly = rules.release[task] === start;
  }
  expect(waitsForLeave === undefined).toBe(bindsExactly);
  if (waitsForLeave) expect(rules.isOnLeave(waitsForLeave, start - rules.step)).toBe(true);
}

function expectUnbroken(rules, plan, chain) {
  expect(chain.slice(1).map((id) => plan.tasks[rules.indexOf(id)].cause.task)).toEqual(chain.slice(0, -1));
}

describe('the active plan', () => {
  test('is what a plain serial scheme makes of its list', () =>
    forAll((_, plan, rules) => {
      const timing = rules.timingOf(plan.order);
      expect(plan.tasks).toMatchObject(timing);
      expect(plan.makespan).toBe(Math.max(...timing.map(({ finish }) => finish)));
      expect(plan.lowerBound).toBeLessThanOrEqual(plan.makespan);
    }));

  test('is feasible, and no task could start sooner by itself', () =>
    forAll((_, plan, rules) => {
      expect(rules.isFeasible(plan.tasks)).toBe(true);
      expect(plan.tasks).toMatchObject(plan.tasks.map((_, task) => rules.earliestSpan(plan.tasks, task)));
    }));

  test('comes back the same from its own order', () =>
    forAll((project, plan) => expect(buildPlan({ ...project, order: plan.order })).toEqual(plan)));

  test('gives every task a cause that binds', () =>
    forAll((_, plan, rules) => plan.tasks.forEach((_, task) => expectCauseToBind(rules, plan, task))));

  test('has an unbroken chain from a date or the start to the end, and its buffer', () =>
    forAll((_, plan, rules) => {
      const chain = plan.criticalChain.map((id) => plan.tasks[rules.indexOf(id)]);
      expect(['projectStart', 'date', 'event']).toContain(chain[0].cause.kind);
      expect(chain.at(-1).finish).toBe(plan.makespan);
      expectUnbroken(rules, plan, plan.criticalChain);
      expect(plan.projectBuffer).toBeCloseTo(Math.sqrt(varianceOf(rules, plan.criticalChain)), 6);
    }));

  test('picks among all the candidate chains as its rule says', () =>
    forAll(
      (project, plan, rules) => {
        const isTight = (a, b) =>
          plan.tasks[a].finish === plan.tasks[b].start &&
          (rules.predecessors[b].some(({ from }) => from === a) ||
            project.resources.some(
              ({ id }) =>
                rules.unitsOf(a, id) * rules.unitsOf(b, id) > 0 &&
                !rules.hasRoom(plan.tasks, b, id, plan.tasks[b].start - rules.step),
            ));
        const listed = plan.order.map(rules.indexOf);
        const chainsTo = (task) =>
          plan.tasks[task].start === 0
            ? [[plan.tasks[task].id]]
            : listed
                .filter((other) => isTight(other, task))
                .flatMap(chainsTo)
                .map((chain) => [...chain, plan.tasks[task].id]);
        const chains = listed.filter((task) => plan.tasks[task].finish === plan.makespan).flatMap(chainsTo);
        if (project.settings.chain === 'priority') expect(plan.criticalChain).toEqual(chains[0]);
        else {
          expect(varianceOf(rules, plan.criticalChain)).toBe(Math.max(...chains.map((ids) => varianceOf(rules, ids))));
        }
      },
      arbitraryProject({ plain: true }),
    ));

  test('ends a feeding chain at every task that feeds the chain or the end', () =>
    forAll((_, plan, rules) => {
      const critical = new Set(plan.criticalChain);
      const ends = plan.feedingChains.map(({ last }) => last);
      plan.tasks.forEach(({ id, cause }, task) => {
        const next = rules.tasks.filter(
          ({ on }, other) => !on && rules.predecessors[other].some(({ from }) => from === task),
        );
        const feeds = next.length === 0 || next.some((other) => critical.has(other.id));
        if (feeds && !critical.has(id)) expect(ends).toContain(id);
        if (critical.has(id) && cause.task) expect(critical).toContain(cause.task);
      });
      for (const chain of plan.feedingChains) {
        const { feeds, buffer, needed } = chain;
        const tasks = feedingTasks(chain, byId(plan.tasks));
        expect(tasks.filter((id) => critical.has(id))).toEqual([]);
        expect(feeds === null || critical.has(feeds)).toBe(true);
        expect(buffer).toBe(plan.tasks[rules.indexOf(tasks.at(-1))].float);
        expect(needed).toBeCloseTo(Math.sqrt(varianceOf(rules, tasks)), 6);
      }
    }));
});

describe.each(['active', 'classic'])('in the %s plan, overrunning', (schedule) => {
  const overrun = (rules, plan, task, minutes) => {
    const { start, finish } = plan.tasks[task];
    // A wait's float is in working time, like any other.
    const isWait = rules.tasks[task].elapsed;
    return plan.tasks.with(
      task,
      isWait ? { start, finish: finish + minutes } : rules.spanFrom(task, start, rules.works[task] + minutes),
    );
  };

  test('by the free float moves nothing', () =>
    forAll((project, _, rules) => {
      const plan = buildPlan(project, schedule);
      plan.tasks.forEach(({ freeFloat, float }, task) => {
        expect(freeFloat >= 0 && freeFloat <= float).toBe(true);
        const timing = overrun(rules, plan, task, freeFloat);
        expect(rules.isFeasible(timing)).toBe(true);
        expect(timing[task].finish).toBeLessThanOrEqual(plan.makespan);
      });
    }));

  test('by the float moves neither the chain nor the end, and by more does', () =>
    forAll((project, _, rules) => {
      const plan = buildPlan(project, schedule);
      const compiled = compile(project);
      const options = { ...policyOf(project.settings), classic: false, horizon: Infinity };
      const { handOvers } = analyse(compiled.problem, listOf(compiled, project.order), options);
      const links = rules.predecessors.map((own, task) => (rules.tasks[task].on ? [] : [...own]));
      links.forEach((_, from) => {
        for (const to of handOvers.task.subarray(handOvers.first[from], handOvers.first[from + 1])) {
          links[to].push({ from, type: 'FS', lag: 0 });
        }
      });
      /** Pushes the other tasks later until all links and hand-overs hold. Null if the chain or the end gives way. */
      const absorb = (late, minutes) => {
        const timing = overrun(rules, plan, late, minutes);
        for (;;) {
          if (timing.some(({ finish }) => finish > plan.makespan)) return null;
          const mustMove = (span, task) =>
            rules.isAway(task, span.start) || !links[task].every((link) => rules.keepsLink(timing, span, link));
          const task = timing.findIndex(mustMove);
          if (task < 0) return timing;
          if (task === late || rules.tasks[task].on || plan.criticalChain.includes(plan.tasks[task].id)) return null;
          timing[task] = rules.spanFrom(task, timing[task].start + rules.step);
        }
      };
      // A lead can let a task hand over to its own predecessor. Around such a loop, floats err on the safe side.
      const runsForward = links.every((own, to) =>
        own.every(({ from }) => plan.tasks[from].start <= plan.tasks[to].start),
      );
      // Floats end at fixed dates too, which `absorb` does not know.
      const isExact = runsForward && !compiled.problem.deadline;
      plan.tasks.forEach(({ float }, task) => {
        const timing = absorb(task, float);
        expect(timing && rules.isFeasible(timing)).toBe(true);
        if (isExact) expect(absorb(task, float + rules.step)).toBeNull();
      });
    }));
});

test('the classic plan is feasible, keeps the chain, and gives each feeding chain what fits of its buffer', () =>
  forAll((project, active, rules) => {
    const classic = buildPlan(project, 'classic');
    expect(rules.isFeasible(classic.tasks)).toBe(true);
    expect(classic).toMatchObject({ makespan: active.makespan, criticalChain: active.criticalChain });
    classic.tasks.forEach(({ id, start, finish, cause }, task) => {
      expect({ start, finish }).toEqual(rules.spanFrom(task, start));
      expect(finish).toBeLessThanOrEqual(active.makespan);
      expect(start).toBeGreaterThanOrEqual(active.tasks[task].start);
      expect(cause.kind === 'lateStart').toBe(start > active.tasks[task].start);
      if (active.criticalChain.includes(id)) expect(start).toBe(active.tasks[task].start);
      expectCauseToBind(rules, classic, task, active);
    });
    expect(classic.feedingChains).toEqual(
      active.feedingChains.map((chain) => ({
        ...chain,
        buffer: expect.closeTo(Math.min(chain.buffer, chain.needed), 6),
      })),
    );
  }));

test('pinned tasks stand where they are, and the rest fit around them from the floor on', () => {
  const pins = fc.array(fc.option(fc.tuple(fc.integer({ min: -2, max: 8 }), fc.nat(6)), { freq: 2 }), {
    size: 'medium',
  });
  return fc.assert(
    fc.property(arbitraryProject(), pins, fc.nat(8), (project, spans, floor) => {
      const rules = rulesOf(project);
      const timing = [];
      spans.slice(0, rules.tasks.length).forEach((span, task) => {
        if (span) timing[task] = { start: span[0] * rules.step, finish: (span[0] + span[1]) * rules.step };
      });
      // The plain rules give a milestone no resources, however long it is pinned for.
      timing.forEach((span, task) => (span.finish = rules.tasks[task].estimate > 0 ? span.finish : span.start));
      const pinned = new Map(timing.flatMap((span, task) => [[rules.tasks[task].id, span]]));
      const plan = buildPlan(project, 'active', { pinned, floor: floor * rules.step });
      for (const task of plan.order.map(rules.indexOf)) {
        timing[task] ??= rules.earliestSpan(timing, task, floor * rules.step);
      }
      expect(plan.tasks).toMatchObject(timing);
      expect(plan.tasks.filter(({ float, freeFloat }) => freeFloat < 0 || float < freeFloat)).toEqual([]);
      expect(plan.lowerBound).toBeLessThanOrEqual(plan.makespan);
    }),
    { seed: 2027, numRuns },
  );
});
