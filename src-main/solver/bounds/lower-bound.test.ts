import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../planning/compile.ts';
import { sketch } from '../../planning/testing/sketch.ts';
import { createDecoder } from '../decode/decoder.ts';
import { earlySchedule, lowerBoundOf } from '../problem/critical-path.ts';
import { allLists, arbitraryProblem } from '../testing/problems.ts';
import { provenBound } from './lower-bound.ts';

const boundOf = (...parts: Parameters<typeof sketch>) => provenBound(compile(sketch(...parts)).problem, 100);

test('no list beats the bound, whatever the links, leave, dates and pins', async () => {
  let stronger = 0;
  await fc.assert(
    fc.property(arbitraryProblem(7), fc.nat(9), (problem, excess) => {
      const decoder = createDecoder(problem);
      let shortest = Infinity;
      for (const list of allLists(problem)) shortest = Math.min(shortest, decoder.decode(list).makespan);
      // Only a longer schedule in hand makes it try to refute the shortest one.
      const bound = provenBound(problem, shortest + 1 + excess);
      expect(bound).toBeLessThanOrEqual(shortest);
      if (bound > lowerBoundOf(problem, earlySchedule(problem))) stronger++;
    }),
    { seed: 2027, numRuns: 3000 },
  );
  expect(stronger).toBeGreaterThan(200);
});

test('it adds what must follow the work of a bottleneck', () => {
  expect(boundOf({ A: { days: 3, by: 'Ann' }, B: { days: 3, by: 'Ann' }, C: { days: 4, after: 'A B' } })).toBe(10);
});

test('it counts leave', () => {
  const tasks = { A: { days: 2, by: 'Ann' }, B: { days: 2, by: 'Ann' }, C: { days: 2, by: 'Ann' } };
  expect(boundOf(tasks, { Ann: ['2027-03-04', '2027-03-05'] })).toBe(8);
});

test('it sees the room that large demands waste', () => {
  const task = { days: 2, by: 'Ann:0.4' };
  expect(boundOf({ A: task, B: task, C: task, D: task, E: task, F: task, G: { days: 1, by: 'Ann:0.1' } })).toBe(6);
});

test('it sees tasks that exclude each other through different people', () => {
  const by = (people) => ({ days: 2, by: people });
  expect(boundOf({ A: by('Ann Bob'), B: by('Bob Cy'), C: by('Cy Ann') })).toBe(6);
});
