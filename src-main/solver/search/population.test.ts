import { expect, test } from 'vitest';
import { compile } from '../../planning/compile.ts';
import { largeProject } from '../../planning/testing/projects.ts';
import { workersFor } from '../../workers/workers.ts';
import { MEMETIC_PARAMS } from './params.ts';
import { allocatePopulation, stopThreads } from './population.ts';
import { populationSizes } from './sizing.ts';

const { problem } = compile(largeProject(100));
const budget = { schedules: 3000, seconds: Infinity };
const request = { problem, policy: null, incumbent: null, budget, seed: 1, params: MEMETIC_PARAMS };
const workers = workersFor();

test('any number of threads, joining in any order, finds the same list', async () => {
  const run = async (threads) => {
    const shared = allocatePopulation(problem.size, { groups: 4, firstSize: 32, lastSize: 16, turn: 20 });
    const policy = { chain: 'variance', buffer: 'rsem', sigmas: 1 };
    const parts = Array.from({ length: threads }, (_, thread) =>
      workers.run('memeticSearch', { request: { ...request, policy }, shared, isLeader: thread === threads - 1 }),
    );
    return { ...(await Promise.all(parts)).at(-1), seconds: 0 };
  };
  const alone = await run(1);
  expect(alone.schedules).toBe(3000);
  expect(await run(3)).toEqual(alone);
});

test('a thread whose leader never comes can be stopped', async () => {
  const shared = allocatePopulation(problem.size, populationSizes(request, 2));
  const waiting = workers.run('memeticSearch', { request, shared, isLeader: false });
  setTimeout(() => stopThreads(shared), 100);
  expect((await waiting).schedules).toBe(0);
});
