import { expect, test } from 'vitest';
import { compile } from '../planning/compile.ts';
import { solve } from './solve.ts';
import { psplibLike } from './testing/psplib-like.ts';

const instances = Array.from({ length: 36 }, (_, index) => {
  const { project, criticalPath } = psplibLike(90, [0.5, 0.75, 1][index % 3], [0.1, 0.2][index % 2], index);
  return { problem: compile(project).problem, criticalPath };
});
const { problem } = instances[0];

// Over the seeds 1 to 8, the means are 91.6 and 120.4, each with a standard deviation of 0.24. The limits are 2.5 of
// those higher, so that an equally good search passes. Lower them when the search improves.
test.each([
  ['makespan', null, 92.2],
  ['makespan + buffer', { chain: 'variance', buffer: 'rsem', sigmas: 1 }, 121],
])('the default search is no worse on generated instances, by mean %s', async (_, policy, limit) => {
  let percentOver = 0;
  for (const { problem, criticalPath } of instances) {
    const { makespan, buffer, schedules } = await solve(problem, { schedules: 12_000 }, 1, { policy });
    expect(schedules).toBeLessThanOrEqual(12_000);
    percentOver += (100 * ((makespan + buffer) / criticalPath - 1)) / instances.length;
  }
  expect(percentOver).toBeLessThanOrEqual(limit);
});

test('the tuning is a parameter, and a change to it does not outlast the call', async () => {
  const run = async (memetic?) => (await solve(problem, { schedules: 500 }, 1, { memetic })).order;
  const usual = await run();
  expect(await run({ noise: 1 })).not.toEqual(usual);
  expect(await run()).toEqual(usual);
});

test.each(['best', 'ga'])('%s ends at the first limit that it meets', async (method) => {
  const spent = async (stop) => (await solve(problem, stop, 1, { method })).schedules;
  expect(await spent({ schedules: 300, seconds: 3600, effort: 100 })).toBe(300);
  expect(await spent({ schedules: 1e9, seconds: 0.01 })).toBeLessThan(1e6);
  expect(await spent({ effort: 1e-9, seconds: 3600 })).toBe(20);
  expect(await spent({ signal: AbortSignal.abort() })).toBe(1);
});
