import type { Spans } from '../../../src-shared/model/spans.ts';
import { FROM_START, MAX_TIME, TO_FINISH, type Links, type Problem } from './problem.ts';

/** Time `t` is `MIRROR - t` in reverse, which leaves room on both sides for any schedule within the horizon. */
export const MIRROR = 2 ** 29;

/** The problem with time reversed. It has no release dates or deadlines, and a wait in calendar days has its least length. */
export function mirrored(problem: Problem): Problem {
  const { release, duration, pinned, choices } = problem;
  return {
    ...problem,
    deadline: undefined,
    elapsed: undefined,
    release: release.map((start, task) => (pinned[task] ? MIRROR - start - duration[task] : 0)),
    predecessors: withEndsSwapped(problem.successors),
    successors: withEndsSwapped(problem.predecessors),
    topological: problem.topological.toReversed(),
    leaves: problem.leaves.map(reversed),
    choices: choices && {
      ...choices,
      leave: choices.leave.map(reversed),
      lastDay: choices.lastDay.map(() => MAX_TIME),
      horizon: MAX_TIME,
    },
  };
}

/** Lets no task of a mirrored problem end after `end` or its deadline, in forward time. */
export function endMirrorAt({ size, pinned, release }: Problem, end: number, deadline?: Int32Array): void {
  const floor = Math.max(0, MIRROR - end);
  for (let task = 0; task < size; task++)
    if (!pinned[task]) release[task] = deadline ? Math.max(floor, MIRROR - deadline[task]) : floor;
}

function reversed(spans: Spans): Spans {
  const turned = spans.toReversed();
  for (let edge = 0; edge < turned.length; edge++) turned[edge] = MIRROR - turned[edge];
  return turned;
}

function withEndsSwapped(links: Links): Links {
  const type = links.type.map((bits) => (bits & FROM_START ? TO_FINISH : 0) | (bits & TO_FINISH ? FROM_START : 0));
  return { ...links, type };
}
