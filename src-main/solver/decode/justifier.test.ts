import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../planning/compile.ts';
import { largeProject } from '../../planning/testing/projects.ts';
import { Random } from '../random.ts';
import { arbitraryProblem, isList, randomList } from '../testing/problems.ts';
import { createDecoder } from './decoder.ts';
import { FORWARD, Justifier, opposite, type Direction } from './justifier.ts';

/** The makespans of passes back and forth from a random list. */
function justify(problem, seed) {
  const justifier = new Justifier(problem, createDecoder(problem));
  const lists = [randomList(problem, new Random(seed)), new Int32Array(problem.size)];
  const makespans = [];
  for (let direction: Direction = FORWARD; makespans.length < 5; direction = opposite(direction)) {
    expect(isList(justifier.problems[direction], lists[direction])).toBe(true);
    const schedule = justifier.pass(direction, lists[direction], makespans.at(-1));
    makespans.push(schedule.makespan);
    justifier.turn(direction, lists[direction], schedule, lists[opposite(direction)]);
  }
  return { makespans, isExact: justifier.isExact };
}

test('every turned list keeps the links, and where passes are exact none is longer than the last', async () => {
  await fc.assert(
    fc.property(arbitraryProblem(12), fc.nat(), (problem, seed) => {
      const { makespans, isExact } = justify(problem, seed);
      if (isExact) expect(makespans).toEqual(makespans.toSorted((a, b) => b - a));
    }),
    { seed: 2027, numRuns: 500 },
  );
});

test('it shortens a project with leave, lags and hours', () => {
  const { makespans } = justify(compile(largeProject(300, { hours: true })).problem, 1);
  expect(makespans[2]).toBeLessThan(0.9 * makespans[0]);
});
