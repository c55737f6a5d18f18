import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../planning/compile.ts';
import { sketch } from '../../planning/testing/sketch.ts';
import { Random } from '../random.ts';
import { arbitraryProblem, isList, randomList } from '../testing/problems.ts';
import { Variation } from './variation.ts';

test('a cross puts a stretch of the first list in the second’s order', () => {
  const child = new Int32Array(5);
  new Variation(5, new Random(1)).cross(Int32Array.of(0, 1, 2, 3, 4), Int32Array.of(4, 3, 0, 1, 2), 1, 4, child);
  expect([...child]).toEqual([0, 3, 1, 2, 4]);
});

test('a dragged task takes its predecessors along', () => {
  const { problem } = compile(sketch({ A: { days: 1 }, B: { days: 1 }, C: { days: 1 }, D: { days: 1, after: 'B' } }));
  const list = Int32Array.of(0, 1, 2, 3);
  new Variation(4, new Random(1)).drag(problem, list, 3, 0);
  expect([...list]).toEqual([1, 3, 0, 2]);
});

test('every change keeps each task after its predecessors', async () => {
  await fc.assert(
    fc.property(arbitraryProblem(12), fc.nat(), (problem, seed) => {
      const { size } = problem;
      const random = new Random(seed);
      const variation = new Variation(size, random);
      const list = new Int32Array(size);
      const [from, to] = [random.below(size), random.below(size + 1)].sort((a, b) => a - b);
      variation.cross(randomList(problem, random), randomList(problem, random), from, to, list);
      expect(isList(problem, list)).toBe(true);
      variation.shift(problem, list);
      expect(isList(problem, list)).toBe(true);
      variation.drag(problem, list, random.below(size), random.below(size));
      expect(isList(problem, list)).toBe(true);
    }),
    { seed: 2027, numRuns: 300 },
  );
});
