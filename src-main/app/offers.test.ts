import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { chanceBy, dateWithChance } from '../../src-shared/risk/distribution.ts';
import { DAY } from '../planning/testing/projects.ts';
import { sketch } from '../planning/testing/sketch.ts';
import { start } from './testing/start.ts';

vi.setConfig({ testTimeout: 120_000 });

/** Calm first is a day shorter, and leaves the wild task two days less. */
const gamble = sketch({
  Calm: { days: 2, by: 'Ann' },
  Lead: { days: 1, by: 'Ann' },
  Long: { days: 8, after: 'Calm' },
  Wild: { days: 6, sd: 5, after: 'Lead' },
});
const [SAFE, SHORT] = [
  ['Lead', 'Calm', 'Long', 'Wild'],
  ['Calm', 'Lead', 'Long', 'Wild'],
];

/** What the header shows. */
async function shown({ job, call }) {
  const { end, confident } = await job('risk.outlook');
  const { project, plan } = await call('project.open');
  const { promiseDate } = project.tracking?.baselines.at(-1) ?? plan;
  const chance = chanceBy(end, calendarOf(project), promiseDate);
  return { promiseDate, chance, certain: end.certain, safeDate: confident.promiseDate };
}

describe('an offer', () => {
  test('that makes the 90% date later is not made unasked, and Optimise shows its cost', async () => {
    const app = start([{ ...gamble, order: SAFE }]);
    expect(await app.job('search', { id: 1, effort: 'quick' })).toMatchObject({ edits: [], gain: 0, comparison: null });

    const { gain, edits, comparison } = await app.job('search', { id: 1, effort: 'long' });
    expect([gain, comparison.after.safeDate > comparison.before.safeDate]).toEqual([DAY, true]);
    expect(await shown(app)).toEqual(comparison.before);
    await app.edit(...edits);
    expect(await shown(app)).toEqual(comparison.after);
  });

  test('to re-plan goes by the simulated date under a confidence buffer, and keeps the promise', async () => {
    const app = start([{ ...gamble, order: SHORT, settings: { ...gamble.settings, buffer: 'confidence' } }]);
    await app.change('tracking.commit');
    const { gain, edits, comparison } = await app.job('search', { id: 1, effort: 'long' });
    const { before, after } = comparison;
    expect(gain / DAY).toBeCloseTo(2);
    expect([after.promiseDate, after.chance > before.chance]).toEqual([before.promiseDate, true]);
    await app.edit(...edits);
    expect(await shown(app)).toEqual(after);
  });

  test.each(['rsem', 'confidence'])('replaces someone who cannot attend an event, with a %s buffer', async (buffer) => {
    const on = '2027-03-03';
    const draft = sketch(
      { Show: { days: 1, by: 'Ana|Ben', on }, Work: { days: 9, sd: 2, by: 'Cy' } },
      { Ana: [on, on] },
    );
    const [{ open, ...need }] = draft.tasks[0].assignments;
    const tasks = draft.tasks.with(0, { ...draft.tasks[0], assignments: [{ ...need, resource: 'Ana' }] });
    const app = start([{ ...draft, tasks, settings: { ...draft.settings, buffer } }]);
    expect((await app.call('project.open')).plan.conflicts).toMatchObject([{ kind: 'away' }]);
    const { edits, ...offer } = await app.job('search', { id: 1, effort: 'quick' });
    expect(offer).toMatchObject({ absences: 1, lateness: 0, gain: 0 });
    expect((await app.edit(...edits)).plan.conflicts).toEqual([]);
    expect(await shown(app)).toEqual(offer.comparison.after);
  });

  test('of anyone with their role brings what it showed', async () => {
    const work = { days: 5, sd: 2, by: 'Ann' };
    const app = start([sketch({ A: work, B: work }, { Ann: { roles: ['Dev'] }, Bob: { roles: ['Dev'] } })]);
    const { edits, comparison } = await app.job('staffing.tryRoles', { id: 1, tasks: ['A', 'B'] });
    expect(comparison.after.safeDate < comparison.before.safeDate).toBe(true);
    await app.edit(...edits);
    expect(await shown(app)).toEqual(comparison.after);
  });
});

describe('what it would take', () => {
  const setToday = (date) => vi.setSystemTime(`${date}T12:00`);
  beforeEach(() => void setToday('2027-03-02'));
  afterEach(() => void vi.useRealTimers());
  const kindsIn = async ({ job }) =>
    (await job('rescue.find', { id: 1, deadline: '2027-03-01', chance: 0.9 })).steps.map(({ measure }) => measure.kind);

  /** One chain, in which each stage has one remedy of its own kind, and then a wait. */
  function stages() {
    const project = sketch(
      {
        A1: { days: 5, sd: 1, by: 'Ann' },
        A2: { days: 5, sd: 1, by: 'Ann' },
        Polish: { days: 4, sd: 1, after: 'A1 A2', by: 'Ann' },
        Draw: { days: 3, after: 'Polish', by: 'Cy' },
        T1: { days: 6, sd: 1, after: 'Draw', by: '@Test' },
        T2: { days: 6, sd: 1, after: 'Draw', by: '@Test' },
        Cure: { days: 3, after: 'T1 T2', elapsed: true },
      },
      { Ann: { roles: ['Dev'] }, Bob: { roles: ['Dev'] }, Cy: ['2027-03-08', '2027-04-02'], Di: { roles: ['Test'] } },
    );
    const tasks = project.tasks.map((task) => ({
      ...task,
      assignments: task.assignments.map(({ open, ...need }) => need),
      ...(task.id === 'Polish' && { optional: true }),
    }));
    return { ...project, tasks };
  }

  async function expectEachAsShown(app, { goal, steps }) {
    const { project: before } = await app.call('project.open');
    for (const { change, date, chance } of steps.flatMap(({ together, alone }) => [together, alone ?? []].flat())) {
      const { project } = await app.change('rescue.apply', { label: 'Apply', change });
      const [{ end }, calendar] = [await app.job('risk.outlook'), calendarOf(project)];
      expect([dateWithChance(end, calendar, goal.chance), chanceBy(end, calendar, goal.deadline)]).toEqual([
        date,
        chance,
      ]);
      expect((await app.change('project.undo')).project).toEqual(before);
    }
  }

  test('lists changes of each kind that together reach the goal, and each brings the date shown', async () => {
    const app = start([stages()]);
    const found = await app.job('rescue.find', { id: 1, deadline: '2027-03-29', chance: 0.8 });
    const { steps, now } = found;
    expect(steps.map(({ measure }) => measure.kind).sort()).toEqual(['drop', 'leave', 'role', 'share']);
    const dates = [now, ...steps.map(({ together }) => together)].map(({ date }) => date);
    expect(dates).toEqual(dates.toSorted().reverse());
    expect(steps.at(-1).together.chance).toBeGreaterThanOrEqual(0.8);
    await expectEachAsShown(app, found);

    const { project } = await app.change('rescue.apply', { label: 'All', change: steps.at(-1).together.change });
    expect(project.tasks.find(({ id }) => id === 'Draw').links.map(({ task }) => task)).toEqual(['A1', 'A2']);
    // The first Monday after the date that held before, and as many days.
    expect([now.date > '2027-04-25', now.date < '2027-05-03']).toEqual([true, true]);
    expect(project.resources.find(({ id }) => id === 'Cy').leave).toEqual([{ from: '2027-05-03', to: '2027-05-28' }]);
    expect((await app.job('rescue.find', { id: 1, ...found.goal })).steps).toEqual([]);
  });

  test('under way, says how close it gets, cancels in place of deleting, and leaves started work alone', async () => {
    const draft = stages();
    const app = start([
      { ...draft, tasks: draft.tasks.map((task) => ({ ...task, optional: task.optional ?? task.id === 'A1' })) },
    ]);
    await app.change('tracking.commit');
    const reports = [{ task: 'A1', started: '2027-03-01', finished: null, remaining: 9 * DAY }];
    const { project: before } = await app.change('tracking.update', { date: '2027-03-02', reports });
    const found = await app.job('rescue.find', { id: 1, deadline: '2027-03-03', chance: 0.9 });
    const { together } = found.steps.at(-1);
    expect([together.date < found.now.date, together.chance, found.stopped]).toEqual([true, 0, false]);
    await expectEachAsShown(app, found);

    const { project, tracking } = await app.change('rescue.apply', { label: 'All', change: together.change });
    expect([project.tasks[0], project.tasks.length]).toEqual([before.tasks[0], before.tasks.length]);
    expect(tracking.statusDate).toBe('2027-03-02');
    expect(tracking.progress).toMatchObject([reports[0], { task: 'Polish', state: 'cancelled' }]);
  });

  test('does not move a leave that has begun since the last news', async () => {
    const app = start([sketch({ A: { days: 20, by: 'Ann' } }, { Ann: ['2027-03-08', '2027-03-12'] })]);
    expect(await kindsIn(app)).toEqual(['leave']);
    setToday('2027-03-08');
    expect(await kindsIn(app)).toEqual([]);
  });

  /** The second task is optional. */
  function twoTasks(first, second) {
    const project = sketch({ A: { days: first, by: 'Ann' }, B: { days: second, after: 'A', by: 'Ann' } });
    return { ...project, tasks: project.tasks.with(1, { ...project.tasks[1], optional: true }) };
  }

  test('cancels a task of a project that has no status yet, without taking the days so far as idle', async () => {
    setToday('2027-03-10');
    const app = start([twoTasks(10, 4)]);
    await app.change('tracking.commit');
    const found = await app.job('rescue.find', { id: 1, deadline: '2027-03-12', chance: 0.9 });
    expect(found.steps).toMatchObject([{ measure: { kind: 'drop' }, together: { date: '2027-03-12' } }]);
    await expectEachAsShown(app, found);
  });

  test('does not end on a change that moves neither the date nor the chance', async () => {
    expect(await kindsIn(start([twoTasks(5.25, 0.5)]))).toEqual([]);
  });

  test('gives what it has when it is stopped, and refuses a chance of 1', async () => {
    const { app, job } = start([stages()]);
    const goal = { id: 1, deadline: '2027-03-03', chance: 0.9 };
    app.subscribe(({ progress }) => progress?.steps.length === 1 && app.call('job.stop', { jobId: 'job' }));
    expect(await job('rescue.find', goal, 'job')).toMatchObject({ stopped: true, steps: { length: 1 } });
    await expect(job('rescue.find', { ...goal, chance: 1 })).rejects.toThrow(/chance/);
  });
});
