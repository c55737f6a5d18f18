import { expect, test } from 'vitest';
import { compile } from '../../../planning/compile.ts';
import { largeProject } from '../../../planning/testing/projects.ts';
import { sketch } from '../../../planning/testing/sketch.ts';
import { Random } from '../../random.ts';
import { GENETIC_PARAMS } from '../params.ts';
import { cross, evolve, mutate, select } from './genetic.ts';

test("the paper's worked crossover", () => {
  const [mother, father] = [Int32Array.of(3, 2, 4, 1, 5), Int32Array.of(1, 4, 5, 2, 3)];
  const childOf = (parent, donor) => {
    const child = new Int32Array(5);
    cross(parent, donor, 1, 3, child, new Uint8Array(6));
    return [...child];
  };
  expect(childOf(mother, father)).toEqual([3, 4, 5, 2, 1]);
  expect(childOf(father, mother)).toEqual([1, 2, 4, 5, 3]);
});

test('selection gives each individual the whole part of its share, and at most one more', () => {
  // The fitnesses are as 3.1 : 2.1 : 1.1 : 0.1, so the shares of four places are 1.94, 1.31, 0.69 and 0.06.
  const random = new Random(1);
  const draws = Array.from({ length: 300 }, () => select(Float64Array.of(10, 11, 12, 13), 0.1, random));
  const copies = (individual) => new Set(draws.map((chosen) => chosen.filter((one) => one === individual).length));
  expect([0, 1, 2, 3].map(copies)).toEqual([new Set([1, 2]), new Set([1, 2]), new Set([0, 1]), new Set([0, 1])]);
  expect([...select(Float64Array.of(7, 7, 7), 0.1, random)]).toEqual([0, 1, 2]);
});

test('mutation swaps neighbours unless a link joins them', () => {
  const { problem } = compile(sketch({ A: { days: 1 }, B: { days: 1 }, C: { days: 1, after: 'A' }, D: { days: 1 } }));
  const list = Int32Array.of(0, 1, 2, 3);
  mutate(problem, list, 0, new Random(1));
  expect([...list]).toEqual([0, 1, 2, 3]);
  mutate(problem, list, 1, new Random(1));
  expect([...list]).toEqual([1, 0, 3, 2]);
});

test.each([40, 25])('a population of %i only ever tries whole, precedence-feasible lists', (population) => {
  const { problem, network } = compile(largeProject(60));
  const tried = [];
  const trials = { evaluate: (order) => tried.push([...order]) % 7, isOver: () => tried.length === 300 };
  evolve(problem, trials, new Random(1), { ...GENETIC_PARAMS, population }, []);
  const isFeasible = (list) =>
    new Set(list).size === problem.size &&
    list.every((task, place) => network.predecessors[task].every(({ from }) => list.indexOf(from) < place));
  expect(tried.filter(isFeasible)).toHaveLength(300);
});
