// Real people and dates that do not move. Projects start on Monday 1 March 2027, and the results were worked out by hand.
import { describe, expect, test } from 'vitest';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { conflictWords } from '../../src-shared/model/conflicts.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { datesOf } from '../../src-shared/model/plan.ts';
import { byId } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { modelOf } from '../risk/model.ts';
import { simulate } from '../risk/simulate.ts';
import { commit } from '../tracking/commit.ts';
import { progressNow } from '../tracking/forecast.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import { recordStatus } from '../tracking/updates.ts';
import { buildPlan } from './build-plan.ts';
import { staffed } from './staffing.ts';
import { DAY, START } from './testing/projects.ts';
import { sketch } from './testing/sketch.ts';

const week = (days) => [...'0123456'].map((day) => days.includes(day));
const planOf = (project, schedule = 'active') => buildPlan(staffed(project).project, schedule);
const whoOf = (project) =>
  staffed(project).project.tasks.map(({ assignments }) => assignments.map(({ resource }) => resource).join());
const said = (project, plan = planOf(project)) => plan.conflicts.map(conflictWords(project));
const reported = (project, date, ...reports) =>
  recordStatus(
    commit(project, START),
    {
      date,
      reports: reports.map(([task, started, days]) => ({ task, started, finished: null, remaining: days * DAY })),
    },
    'replace',
  );

const withSaturday = (project) => ({ ...project, calendar: { ...project.calendar, extraDays: ['2027-03-06'] } });

test.each([
  [
    'someone who works Monday to Wednesday',
    sketch({ A: { days: 5, by: 'Ana' } }, { Ana: { days: week('012') } }),
    '03-09',
  ],
  ['a focus of 80%', sketch({ A: { days: 4, by: 'Ana' } }, { Ana: { focus: 0.8 } }), '03-05'],
  [
    'the lower of two focuses',
    sketch({ A: { days: 2, by: 'Ana Ben' } }, { Ana: { focus: 0.8 }, Ben: { focus: 0.5 } }),
    '03-04',
  ],
  ['a first day', sketch({ A: { days: 2, by: 'Ana' } }, { Ana: { from: '2027-03-15' } }), '03-16'],
  ['a lag in calendar days', sketch({ A: { days: 5 }, B: { days: 1, after: 'A:FS+2e' } }), '03-08'],
  [
    'a wait over the weekend',
    sketch({ A: { days: 5 }, W: { days: 2, elapsed: true, after: 'A' }, B: { days: 1, after: 'W' } }),
    '03-08',
  ],
  ['a wait from the first morning', sketch({ W: { days: 9, elapsed: true } }), '03-09'],
  [
    'a lag in calendar days from a start',
    sketch({ A: { days: 5 }, B: { days: 1, after: 'A' }, C: { days: 1, after: 'B:SS+2e' } }),
    '03-10',
  ],
  [
    'two waits in a row',
    sketch({ A: { days: 5 }, W: { days: 2, elapsed: true, after: 'A' }, B: { days: 1, after: 'W:FS+2e' } }),
    '03-10',
  ],
  ['an extra working day', withSaturday(sketch({ A: { days: 6 } })), '03-06'],
  [
    'an extra day outside an own week',
    withSaturday(sketch({ A: { days: 4, by: 'Ana' } }, { Ana: { days: week('012') } })),
    '03-08',
  ],
])('%s holds in the plan, and in a run with no deviations', async (_, project, end) => {
  const plan = planOf(project);
  expect(plan.finishDate).toBe(`2027-${end}`);
  expect([...(await simulate(modelOf(project), { runs: 2 })).ends]).toEqual([plan.makespan, plan.makespan]);
});

test('focus stretches a deviation and a reported remainder too', () => {
  const project = sketch({ A: { days: 4, sd: 2, by: 'Ana' } }, { Ana: { focus: 0.5 } });
  expect(planOf(project).projectBuffer).toBe(4 * DAY);
  expect(trackingViewOf(reported(project, '2027-03-02', ['A', START, 3])).now).toMatchObject({
    used: 0,
    chainComplete: 25,
  });
});

test("a running wait's remainder is in calendar days", () => {
  const project = sketch({ W: { days: 14, elapsed: true }, B: { days: 1, after: 'W' } });
  expect(trackingViewOf(reported(project, '2027-03-05', ['W', START, 9])).now).toMatchObject({
    used: 0,
    forecastDate: '2027-03-15',
  });
});

describe('a choice', () => {
  test('goes to whoever ends first', () => {
    const project = sketch({ A: { days: 4, by: 'Ana|Ben' } }, { Ana: { focus: 0.5 } });
    expect([whoOf(project), planOf(project).makespan]).toEqual([['Ben'], 4 * DAY]);
  });

  test('passes over someone who will have left', () => {
    expect(
      whoOf(sketch({ A: { days: 4, by: 'Ana|Ben' } }, { Ana: { until: '2027-03-03' }, Ben: { focus: 0.5 } })),
    ).toEqual(['Ben']);
  });

  test('leaves someone for each other need of the task', () => {
    const people = { Ana: { roles: ['Backend', 'Review'] }, Ben: { roles: ['backend'], focus: 0.5 } };
    expect(whoOf(sketch({ A: { days: 2, by: '@Backend @Review' } }, people))).toEqual(['Ben,Ana']);
  });

  const twoTasks = () =>
    staffed(
      sketch(
        { A: { days: 4, by: '@Dev' }, B: { days: 2, by: '@Dev' } },
        { Ana: { roles: ['Dev'] }, Ben: { roles: ['Dev'] }, Cy: { roles: ['Dev'], focus: 0.5 } },
      ),
    ).project;

  test('stays through an edit, even from a caller that knows no choices, until its person cannot fill it', () => {
    const project = twoTasks();
    const plain = { id: 'A', estimate: DAY, assignments: [{ resource: 'Ana', units: 1 }] };
    const edited = applyEdits(project, [
      { type: 'updateTasks', changes: [plain] },
      {
        type: 'putResource',
        resource: { id: 'Ana', name: 'Ana', capacity: 1, leave: [{ from: START, to: '2027-03-31' }] },
      },
    ]);
    expect([whoOf(edited), edited.tasks[0].assignments[0].choice]).toEqual([['Ana', 'Ben'], { role: 'Dev' }]);
    expect(
      whoOf(applyEdits(edited, [{ type: 'putResource', resource: { ...project.resources[0], roles: [] } }]))[0],
    ).not.toBe('Ana');
    expect(whoOf(applyEdits(edited, [{ type: 'removeResource', id: 'Ben' }]))).toEqual(['Ana', 'Cy']);
    expect(applyEdits(project, [{ type: 'updateTasks', changes: [plain], whole: true }]).tasks[0].assignments).toEqual(
      plain.assignments,
    );
  });

  test('stays with whoever started the task', () => {
    const project = reported(twoTasks(), START, ['A', START, 3]);
    expect(
      whoOf(applyEdits(project, [{ type: 'putResource', resource: { ...project.resources[0], roles: [] } }]))[0],
    ).toBe('Ana');
  });
});

test.each([
  [
    { A: { days: 1, by: '@Design' } },
    { Ana: { roles: ['Backend'] } },
    'Task A needs any Design, but nobody has that role.',
  ],
  [
    { A: { days: 1, by: 'Ana Ben' } },
    { Ana: { days: week('01') }, Ben: { days: week('34') } },
    'needs Ana and Ben together, but they share no working day.',
  ],
  [
    { A: { days: 1, by: 'Ana Ben|Cy' } },
    { Ana: { days: week('0') }, Ben: { days: week('1') }, Cy: { days: week('2') } },
    'no choice of people who share a working day',
  ],
  [{ A: { days: 1, by: 'Ana @Dev' } }, { Ana: { roles: ['Dev'] } }, 'one person fills one need'],
  [{ A: { days: 1, by: 'Ana' } }, { Ana: { days: week('56') } }, "Ana works on none of the project's working days."],
  [{ A: { days: 1, by: 'Ana', elapsed: true } }, {}, 'is a wait in calendar days, so nobody can be on it'],
])('what cannot be staffed is refused: %#', (tasks, people, message) => {
  expect(() => validateProject(sketch(tasks, people))).toThrow(message);
});

test('work past a last day is planned, and flagged', () => {
  const project = sketch({ A: { days: 5, by: 'Ana' } }, { Ana: { until: '2027-03-03' } });
  expect([planOf(project).makespan, said(project)]).toEqual([
    5 * DAY,
    ["Task A ends 2 working days after Ana's last day, 3 Mar 2027."],
  ]);
});

describe('an event', () => {
  const show = (days) =>
    sketch({
      A: { days, by: 'Ana' },
      Show: { days: 1, after: 'A', by: 'Ben', on: '2027-03-10' },
      B: { days: 8, by: 'Ben' },
    });

  test('stays on its date, holds its people, and flags what ends too late', () => {
    for (const days of [5, 10]) {
      const tasks = byId(planOf(show(days)).tasks);
      expect(datesOf(tasks.get('Show'), calendarOf(show(days)))).toEqual({
        startDate: '2027-03-10',
        finishDate: '2027-03-10',
      });
      expect(tasks.get('B').start).toBe(8 * DAY);
    }
    expect([said(show(5)), said(show(10))]).toEqual([
      [],
      ['Task A is 3 working days too late for Task Show, which stays on 10 Mar 2027.'],
    ]);
  });

  test('ends the float of the work before it, also in the classic plan', () => {
    expect(planOf(show(5)).tasks[0].float).toBe(2 * DAY);
    expect(planOf(show(5), 'classic').tasks[0].finish).toBe(7 * DAY);
  });

  test('stops a running task for its length, in the forecast and in a run', async () => {
    const project = reported(
      sketch({ A: { days: 5, by: 'Ben' }, Show: { days: 1, by: 'Ben', on: '2027-03-10' } }),
      '2027-03-05',
      ['A', START, 4],
    );
    expect(trackingViewOf(project).forecast.tasks[0]).toMatchObject({ finish: 10 * DAY, gaps: [[7 * DAY, 8 * DAY]] });
    expect((await simulate(modelOf(project, progressNow(project)), { runs: 1 })).ends[0]).toBe(10 * DAY);
  });

  test('whose date has passed with no news is planned anew, and flagged', () => {
    const project = reported(show(5), '2027-03-12', ['A', START, 2]);
    const { forecast } = trackingViewOf(project);
    expect(forecast.tasks[1].start).toBeGreaterThanOrEqual(12 * DAY);
    expect(said(project, forecast)).toEqual([
      'Task Show was to be on 10 Mar 2027, which has passed. It is planned as soon as it can be.',
    ]);
  });

  test('says when it is on a day off, or its people are away or at another', () => {
    const project = sketch(
      { A: { days: 2, by: 'Ana', on: '2027-03-06' }, B: { days: 1, by: 'Ana', on: '2027-03-09' } },
      { Ana: ['2027-03-08', '2027-03-08'] },
    );
    expect(planOf(project).conflicts.map(({ kind }) => kind)).toEqual(['dayOff', 'away', 'clash']);
  });
});

test('a deadline ends the float of its task, and is flagged when it is missed', () => {
  const due = (deadline) => sketch({ A: { days: 3, deadline }, B: { days: 10 } });
  expect([planOf(due('2027-03-05')).tasks[0].float, said(due('2027-03-03'))]).toEqual([2 * DAY, []]);
  expect(said(due('2027-03-02'))).toEqual(['Task A ends 1 working day after its deadline, 2 Mar 2027.']);
});

test('a deadline and an event each have the chance of the lognormal before them', async () => {
  // With a median of 10 days and a deviation of 5, a task is done within 10 days in 50% of runs, and within 15 in 82.5%.
  const project = sketch({
    A: { days: 10, sd: 5, deadline: '2027-03-12' },
    Show: { days: 1, after: 'A', on: '2027-03-22' },
  });
  expect((await simulate(modelOf(project), { runs: 20_000 })).targets).toEqual([
    { kind: 'deadline', id: 'A', chance: expect.closeTo(0.5, 1.7) },
    { kind: 'event', id: 'Show', chance: expect.closeTo(0.825, 1.7) },
  ]);
});
