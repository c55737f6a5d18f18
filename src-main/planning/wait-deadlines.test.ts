// Deadlines of waits that end on days off. Projects start on Monday 1 March 2027, and the results were worked out by hand.
import { expect, test } from 'vitest';
import { conflictWords } from '../../src-shared/model/conflicts.ts';
import { modelOf } from '../risk/model.ts';
import { simulate } from '../risk/simulate.ts';
import { commit } from '../tracking/commit.ts';
import { progressNow } from '../tracking/forecast.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import { recordStatus } from '../tracking/updates.ts';
import { buildPlan, endOfPlan } from './build-plan.ts';
import { NOT_STARTED } from './progress.ts';
import { DAY, START } from './testing/projects.ts';
import { sketch } from './testing/sketch.ts';

const [FRIDAY, SATURDAY, SUNDAY] = ['2027-03-05', '2027-03-06', '2027-03-07'];
const wait = (days, after?) => ({ days, elapsed: true, after });
const chanceOf = async (project, runs = 2) =>
  (await simulate(modelOf(project, progressNow(project)), { runs })).targets[0].chance;

test.each([
  ['a wait up to Friday', { Z: wait(5) }, FRIDAY],
  ['a wait up to Saturday', { Z: wait(6) }, SATURDAY],
  ['a wait after work, up to Friday', { A: { days: 3 }, Z: wait(2, 'A') }, FRIDAY],
  ['a wait that is all weekend', { A: { days: 5 }, Z: wait(2, 'A') }, SUNDAY],
  ['a wait from a start', { A: { days: 5 }, Z: wait(4, 'A:SS+3') }, SUNDAY],
  ['a milestone after a wait', { W: wait(6), Z: { days: 0, after: 'W' } }, SATURDAY],
  ['a milestone after a lag', { A: { days: 4 }, Z: { days: 0, after: 'A:FS+2e' } }, SATURDAY],
  ['a milestone after a lag up to Friday', { A: { days: 4 }, Z: { days: 0, after: 'A:FS+1e' } }, FRIDAY],
  ['a milestone after work', { A: { days: 5 }, Z: { days: 0, after: 'A' } }, FRIDAY],
])('%s keeps a deadline only from its last day on', async (_, tasks, ends) => {
  for (const deadline of [FRIDAY, SATURDAY, SUNDAY]) {
    const project = sketch({ ...tasks, Z: { ...tasks.Z, deadline } });
    const missed = ends > deadline ? [{ kind: 'deadline', task: 'Z', date: deadline, late: 0, ends }] : [];
    expect([buildPlan(project).conflicts, await chanceOf(project)]).toEqual([missed, missed.length ? 0 : 1]);
    expect([buildPlan(project).finishDate, endOfPlan(project, NOT_STARTED).finishDate]).toEqual([ends, ends]);
  }
});

test('a run in which a wait ends at the weekend has missed Friday', async () => {
  expect(await chanceOf(sketch({ W: { ...wait(5), sd: 2, deadline: FRIDAY } }), 4000)).toBeCloseTo(0.5, 1);
});

test('a wait that is under way ends when its remainder says', async () => {
  const project = commit(sketch({ W: { ...wait(5), deadline: FRIDAY } }), START);
  const withLeft = (days) =>
    recordStatus(
      project,
      { date: '2027-03-03', reports: [{ task: 'W', started: START, finished: null, remaining: days * DAY }] },
      'replace',
    );
  const said = (each) => trackingViewOf(each).forecast.conflicts.map(conflictWords(each));
  expect([said(withLeft(2)), await chanceOf(withLeft(2))]).toEqual([[], 1]);
  expect([said(withLeft(4)), await chanceOf(withLeft(4))]).toEqual([
    ['Task W ends on 7 Mar 2027, after its deadline, 5 Mar 2027.'],
    0,
  ]);
});

test.each([
  [5, [], 1],
  [7, [{ kind: 'lateForEvent', task: 'W', late: 2 * DAY }], 0],
])('a lag before an event counts from the real end of a wait of %i days', async (days, conflicts, chance) => {
  const project = sketch({ W: wait(days), Show: { days: 1, after: 'W:FS+2e', on: '2027-03-08' } });
  expect([buildPlan(project).conflicts, await chanceOf(project)]).toMatchObject([conflicts, chance]);
});

test('the classic plan starts a wait that follows nothing on a morning from which it ends in time', () => {
  // To be over by Tuesday evening, four days have to begin on Friday. From Monday they would end on Thursday.
  const project = sketch({ A: { days: 7 }, W: wait(4), B: { days: 1, after: 'A W' } });
  expect(buildPlan(project, 'classic').tasks[1].start).toBeLessThan(5 * DAY);
});
