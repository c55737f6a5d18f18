import { expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { recordOf } from '../../src-shared/risk/record.ts';
import { DAY } from '../planning/testing/projects.ts';
import { sketch } from '../planning/testing/sketch.ts';
import { drawWork } from './draws.ts';
import { modelOf } from './model.ts';

const past = (ratio) =>
  [1, 2, 3, 5, 8, 2, 1, 4, 3, 6, 2, 2].map((estimate, at) => ({
    estimate,
    actual: estimate * ratio * [0.6, 1, 1.7][at % 3],
  }));
const taught = (project, ratio) => ({ ...project, settings: { ...project.settings, record: recordOf(past(ratio)) } });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const covariance = (one, other) => mean(one.map((value, at) => value * other[at])) - mean(one) * mean(other);

/** For each task, the logarithm of the days that it takes in each run. */
function logsOf(project, progress) {
  const model = modelOf(project, progress);
  const runs = Array.from({ length: 20_000 }, (_, run) => {
    const work = new Float64Array(model.size);
    drawWork(model, 'checking', run, work);
    return work;
  });
  return Array.from(model.median, (_, task) => runs.map((work) => Math.log(work[task] / model.ticksPerDay)));
}

test('tasks that are equally uncertain are drawn by the update as it is written', () => {
  const tasks = past(1.5);
  const [e, a] = [tasks.map(({ estimate }) => estimate), tasks.map(({ actual }) => actual)];
  const r = a.map((actual, at) => Math.log(actual / e[at]));
  const s2 = (5 * 0.25 + r.length * covariance(r, r)) / (5 + r.length - 1);
  const v = Math.log(1 + sum(e.map((each) => (each / sum(e)) ** 2)) * (Math.exp(0.9 * s2) - 1));
  const w = 0.15 ** 2 / (0.15 ** 2 + 0.1 * s2 + v);
  const mu = Math.log(1.1) + w * (Math.log(sum(a) / sum(e)) + v / 2 - Math.log(1.1)) - 0.45 * s2;
  const shared = 0.1 * s2 + 0.15 ** 2 * (1 - w);

  const [one, other] = logsOf(taught(sketch({ A: { days: 1, sd: 0.1 }, B: { days: 4, sd: 0.4 } }), 1.5));
  expect(Math.abs(mean(one) - mu)).toBeLessThan(0.01);
  expect(Math.abs(mean(other) - Math.log(4) - mu)).toBeLessThan(0.01);
  expect(Math.abs(covariance(one, one) - shared - 0.9 * s2)).toBeLessThan(0.008);
  expect(covariance(one, other)).toBeCloseTo(shared, 2);
});

test('the riskier task stays riskier, and together they take what equal ones would', () => {
  const totalOf = (logs) => sum(logs.map((each) => mean(each.map(Math.exp))));
  const [calm, risky] = logsOf(taught(sketch({ A: { days: 4, sd: 1 }, B: { days: 4, sd: 4 } }), 1.5));
  const equal = logsOf(taught(sketch({ A: { days: 4, sd: 2 }, B: { days: 4, sd: 2 } }), 1.5));
  expect(covariance(risky, risky)).toBeGreaterThan(4 * covariance(calm, calm));
  expect(Math.abs(totalOf([calm, risky]) / totalOf(equal) - 1)).toBeLessThan(0.02);
});

test('fixed tasks, waits and events are drawn as before, and decisions go by the estimates', () => {
  const project = sketch({
    Fixed: { days: 2 },
    Wait: { days: 7, sd: 2, elapsed: true },
    Event: { days: 1, sd: 1, on: '2027-03-10' },
    Work: { days: 3, sd: 1 },
  });
  const [before, after] = [logsOf(project), logsOf(taught(project, 2))];
  for (const task of [0, 1, 2])
    expect(after[task].every((log, run) => Math.abs(log - before[task][run]) < 1e-9)).toBe(true);
  expect(mean(after[3])).toBeGreaterThan(mean(before[3]) + 0.1);
  const { median, logSpread, planned } = modelOf(project);
  expect(modelOf(taught(project, 2))).toMatchObject({ median, logSpread, planned });
});

test('a task that version 1 corrected takes as long as one that it did not', () => {
  const changes = [{ id: 'B', notes: 'Estimate corrected from actuals: 4d to 6d.' }];
  const project = applyEdits(sketch({ A: { days: 4, sd: 2 }, B: { days: 6, sd: 3 } }), [
    { type: 'updateTasks', changes },
  ]);
  const [plain, corrected] = logsOf(taught(project, 1.5));
  expect(Math.abs(mean(corrected) - mean(plain))).toBeLessThan(0.015);
});

test('a record lengthens a remainder as it does an estimate, and never shortens it', () => {
  const project = sketch({ Running: { days: 4, sd: 2 }, Ahead: { days: 1, sd: 0.5 } });
  const running = new Map([['Running', { start: 0, from: DAY, work: DAY, deviation: DAY / 2, paused: false }]]);
  const means = (ratio) => logsOf(taught(project, ratio), { pinned: new Map(), running, floor: DAY }).map(mean);
  const [slow, quick] = [means(2), means(0.4)];
  expect(slow[0]).toBeGreaterThan(0.1);
  expect(Math.abs(slow[0] - slow[1])).toBeLessThan(0.015);
  expect(quick[1]).toBeLessThan(-0.2);
  expect(Math.abs(quick[0])).toBeLessThan(0.015);
});
