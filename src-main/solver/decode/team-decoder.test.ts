import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../planning/compile.ts';
import { compileForChoosing } from '../../planning/resume.ts';
import { largeProject } from '../../planning/testing/projects.ts';
import { arbitraryTeamProject, teamProject } from '../../planning/testing/teams.ts';
import { Evaluator } from '../chains/evaluator.ts';
import { withPicks } from '../problem/choices.ts';
import { endMirrorAt, mirrored } from '../problem/mirror.ts';
import { NONE } from '../problem/problem.ts';
import { Random } from '../random.ts';
import { arbitraryProblem, arbitraryWork, randomList } from '../testing/problems.ts';
import { ChoosingDecoder, createChoosingDecoder } from './choosing-decoder.ts';
import { StepDecoder } from './decoder.ts';
import { TeamDecoder } from './team-decoder.ts';

const numRuns = Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 500);
const POLICY = { chain: 'variance', buffer: 'rsem', sigmas: 1 };
const plain = ({ start, finish, makespan }) => [start.join(), finish.join(), makespan];

/** The first list is decoded without tables, and later ones with tables that may be too short. */
function expectPlainSchedules(problem, seed) {
  const random = new Random(seed);
  const mirror = mirrored(problem);
  endMirrorAt(mirror, 40);
  for (const side of [problem, mirror]) {
    const decoder = new TeamDecoder(side);
    const evaluator = new Evaluator(decoder.staffed(), POLICY, decoder);
    for (let round = 0; round < 5; round++) {
      const list = randomList(side, random);
      decoder.picks.forEach((pick, demand) => (decoder.wanted[demand] = random.next() < round / 4 ? pick : NONE));
      decoder.workCharge = random.next();
      const schedule = decoder.decode(list);
      const reference = new Evaluator(side.choices ? withPicks(side, decoder.picks) : side, POLICY);
      const expected = reference.decode(list);
      expect(plain(schedule)).toEqual(plain(expected));
      decoder.staffed();
      if (side === problem)
        expect(evaluator.projectBuffer(list, schedule)).toBe(reference.projectBuffer(list, expected));
    }
  }
}

const teamProblems = arbitraryWork(12, arbitraryTeamProject({ maxTasks: 12 })).map(
  ({ project, progress }) => compileForChoosing(project, progress).problem,
);

test('it gives the schedules and buffers of the step decoder for the people that it took, in both directions', () =>
  fc.assert(fc.property(fc.oneof(arbitraryProblem(14), teamProblems), fc.nat(), expectPlainSchedules), {
    seed: 2027,
    numRuns: 2 * numRuns,
  }));

test('it does so on large projects too', () => {
  expectPlainSchedules(compile(largeProject(400, { hours: true })).problem, 1);
  expectPlainSchedules(compileForChoosing(teamProject(40, 1)).problem, 1);
});

test('it does so where the schedule is longer than its tables', () => {
  const project = teamProject(300, 1);
  const tasks = project.tasks.map((task, row) => ({ ...task, estimate: task.estimate + (row % 7) }));
  const { problem, order } = compileForChoosing({ ...project, tasks });
  const decoder = new TeamDecoder(problem);
  const expected = plain(new StepDecoder(problem).decode(order));
  expect(expected[2]).toBeGreaterThan(2 ** 21 / 8);
  for (let round = 0; round < 3; round++) expect(plain(decoder.decode(order))).toEqual(expected);
});

test('it gives open demands to those whom the plain decoder gives them', () =>
  fc.assert(
    fc.property(teamProblems, fc.nat(), (problem, seed) => {
      fc.pre(problem.choices !== undefined);
      const random = new Random(seed);
      const [fast, reference] = [createChoosingDecoder(problem), new ChoosingDecoder(problem)];
      fast.wanted.fill(NONE);
      for (let round = 0; round < 3; round++) {
        const list = randomList(problem, random);
        expect([plain(fast.decode(list)), fast.picks]).toEqual([plain(reference.decode(list)), reference.picks]);
      }
    }),
    { seed: 2027, numRuns },
  ));
