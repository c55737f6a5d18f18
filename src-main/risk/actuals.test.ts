import { expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { DAY } from '../planning/testing/projects.ts';
import { sketch } from '../planning/testing/sketch.ts';
import { actualsOf, lessonsOf } from './actuals.ts';
import { logSpreadOf } from './draws.ts';
import { finishedInTurn, finishedOn } from './testing/finished.ts';

const pairs = (project) => actualsOf(project).map(({ name, estimate, actual }) => [name, estimate, actual]);
const update = (project, changes) => applyEdits(project, [{ type: 'updateTasks', changes }]);

test('an actual leaves out weekends and leave, and short tasks and milestones have none', () => {
  const tasks = { A: { days: 4, by: 'Ann' }, B: { days: 0.5 }, M: { days: 0 }, Open: { days: 1 } };
  const project = sketch(tasks, { Ann: ['2027-03-05', '2027-03-08'] });
  expect(pairs(finishedOn(project, { A: [0, 7], B: [0, 0], M: [1, 1] }))).toEqual([['A', 4, 6]]);
});

test('a day on which work is handed over is shared', () => {
  const project = sketch({ A: { days: 1.5, by: 'Ann' }, B: { days: 2, by: 'Ann' }, C: { days: 1.5, after: 'B' } });
  expect(pairs(finishedOn(project, { A: [0, 1], B: [1, 3], C: [3, 4] }))).toEqual([
    ['A', 1.5, 1.5],
    ['B', 2, 2],
    ['C', 1.5, 1.5],
  ]);
});

test('an estimate counts as it was committed, not as hindsight changed it', () => {
  expect(pairs(update(finishedInTurn([[2, 5]]), [{ id: '0', estimate: 5 * DAY }]))).toEqual([['0', 2, 5]]);
});

test('the fit is the lognormal of actual over estimate, once there are enough', () => {
  const tasks = Array.from({ length: 10 }, (_, index) => [2, index % 2 ? 2 : 8]);
  const { fit, count } = lessonsOf([actualsOf(finishedInTurn(tasks))]);
  expect([count, fit.bias]).toEqual([10, expect.closeTo(2)]);
  expect(logSpreadOf(1, fit.spread)).toBeCloseTo(Math.LN2 * Math.sqrt(10 / 9));
  expect(lessonsOf([actualsOf(finishedInTurn(tasks.slice(1)))])).toMatchObject({ count: 9, fit: null });
});

test('a task that version 1 corrected teaches by the estimate that a person gave', () => {
  const notes = 'Estimate corrected from actuals: 4d to 6d.';
  const corrected = update(sketch({ A: { days: 6 } }), [{ id: 'A', notes }]);
  expect(pairs(finishedOn(corrected, { A: [0, 5] }))).toEqual([['A', 4, 6]]);
});
