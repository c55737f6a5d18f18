import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LINK_TYPES, newProject, newResource, newTask } from '../../../src-shared/model/project.ts';
import { compile } from '../../planning/compile.ts';
import { DAY, START } from '../../planning/testing/projects.ts';
import { sketch } from '../../planning/testing/sketch.ts';
import { Evaluator } from '../chains/evaluator.ts';
import { RiskiestChain } from '../chains/riskiest-chain.ts';
import { Random } from '../random.ts';
import { randomList } from '../testing/problems.ts';
import { createDecoder } from './decoder.ts';
import { FORWARD, Justifier } from './justifier.ts';
import { VectorDecoder } from './vector-decoder.ts';

/** With milestones, many links, unused resources, and durations and capacities up to the decoder's limits. */
function arbitraryCase(plain: boolean) {
  const capacity = fc.oneof(fc.integer({ min: 1, max: 255 }), fc.constantFrom(1, 2, 255));
  const capacities = fc.array(capacity, { minLength: 1, maxLength: 20, size: 'max' });
  return fc.tuple(capacities, fc.constantFrom(3, 16, 17, 32, 48), fc.nat()).map(([capacities, longest, seed]) => {
    const random = new Random(seed);
    const share = random.next();
    const tasks = Array.from({ length: 1 + random.below(30) }, (_, row) =>
      newTask(`t${row}`, (row === 0 ? longest : random.below(longest + 1)) * DAY, {
        uncertainty: { kind: 'deviation', minutes: random.below(5 * DAY) },
        links: Array.from({ length: row && random.below(row % 4 ? 2 : 7) }, () => ({
          task: `t${random.below(row)}`,
          type: plain ? 'FS' : LINK_TYPES[random.below(4)],
          lag: plain ? 0 : (random.below(21) - 10) * DAY,
        })),
        assignments: capacities
          .map((units, index) => ({ resource: `r${index}`, units: 1 + random.below(units) }))
          .filter((_, index) => row + index === 0 || random.next() < share),
      }),
    );
    const resources = capacities.map((units, index) => newResource(`r${index}`, `R${index}`, units));
    const { problem } = compile(newProject('Generated', START, { tasks, resources }));
    return { problem, lists: [0, 1, 2].map(() => randomList(problem, random)) };
  });
}

test('it gives the schedules and loads of the step decoder', async () => {
  await fc.assert(
    fc.property(fc.oneof(arbitraryCase(true), arbitraryCase(false)), ({ problem, lists }) => {
      expect(VectorDecoder.suits(problem)).toBe(true);
      const decoders = [new VectorDecoder(problem), createDecoder(problem)];
      for (const list of lists) {
        const [fast, plain] = decoders.map((decoder) => {
          const { start, finish, makespan } = decoder.decode(list);
          const times = [...start, ...finish].flatMap((time) => [time - 1, time]);
          const loads = Array.from(problem.capacity, (_, resource) => times.map((at) => decoder.loadAt(resource, at)));
          return { start: start.join(), finish: finish.join(), makespan, loads: loads.join() };
        });
        expect(fast).toEqual(plain);
      }
    }),
    { seed: 2027, numRuns: 400 },
  );
});

test('the shortcut to the buffer finds the variance of the traced chain', async () => {
  await fc.assert(
    fc.property(arbitraryCase(true), ({ problem, lists }) => {
      const decoder = new VectorDecoder(problem);
      const riskiest = new RiskiestChain(problem, decoder);
      const evaluator = new Evaluator(problem, { chain: 'variance', buffer: 'rsem', sigmas: 1 });
      for (const list of lists) {
        const [schedule, byFinish] = [decoder.decode(list), list.slice()];
        new Justifier(problem, decoder).turn(FORWARD, list, schedule, byFinish);
        const buffer = evaluator.projectBuffer(list, evaluator.decode(list));
        const shortcut = Math.sqrt(riskiest.varianceOf(schedule, byFinish));
        expect(shortcut).toBeCloseTo(buffer, 3);
        expect(shortcut).toBeLessThanOrEqual(buffer + 1e-9);
      }
    }),
    { seed: 2027, numRuns: 300 },
  );
});

test.each([
  ['a date', sketch({ A: { days: 1, by: 'Ann', notBefore: '2027-03-03' } })],
  ['leave', sketch({ A: { days: 3, by: 'Ann' } }, { Ann: ['2027-03-02', '2027-03-02'] })],
  ['a long task', sketch({ A: { days: 49, by: 'Ann' } })],
  ['a long horizon', sketch({ A: { days: 1, by: 'Ann' }, B: { days: 1, after: 'A:FS+16383' } })],
  ['fine shares', sketch({ A: { days: 1, by: 'Ann:0.01' } }), 2.56],
  ['many people', sketch({ A: { days: 1, by: [...'abcdefghijklmnopqrstu'].join(' ') } })],
])('it does not suit a project with %s', (_, project, capacity = 1) => {
  const resources = project.resources.map((resource) => ({ ...resource, capacity }));
  expect(VectorDecoder.suits(compile({ ...project, resources }).problem)).toBe(false);
});
