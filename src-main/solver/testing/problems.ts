import * as fc from 'fast-check';
import { compile } from '../../planning/compile.ts';
import { arbitraryProject, DAY } from '../../planning/testing/projects.ts';
import { ListBuilder } from '../problem/activity-list.ts';
import type { Problem } from '../problem/problem.ts';
import type { Random } from '../random.ts';

/** Small projects, half of them under way: with a floor, and with pinned tasks that may overload their resources. */
export function arbitraryWork(
  maxTasks: number,
  projects = fc.oneof(arbitraryProject({ maxTasks }), arbitraryProject({ maxTasks, plain: true })),
) {
  const int = (max: number) => fc.noBias(fc.integer({ min: 0, max }));
  const pins = fc.array(fc.tuple(int(maxTasks - 1), int(4), int(6)), { maxLength: 3 });
  return fc.tuple(projects, fc.option(fc.tuple(pins, int(4)), { freq: 2 })).map(([project, begun]) => {
    const [pinned, floor] = begun ?? [[], 0];
    const spans = pinned.map(
      ([task, start, days]) => [`t${task}`, { start: start * DAY, finish: (start + days) * DAY }] as const,
    );
    return { project, progress: { pinned: new Map(spans), floor: floor * DAY } };
  });
}

export function arbitraryProblem(maxTasks: number): fc.Arbitrary<Problem> {
  return arbitraryWork(maxTasks).map(
    ({ project, progress }) => compile(project, { ...progress, waiting: new Map() }).problem,
  );
}

export function randomList(problem: Problem, random: Random): Int32Array {
  return new ListBuilder(problem).byKey(Float64Array.from(problem.duration, () => random.next()));
}

export function isList({ size, predecessors: { first, task: from } }: Problem, list: Int32Array): boolean {
  const isPlaced = (task: number, place: number) =>
    from.subarray(first[task], first[task + 1]).every((before) => list.subarray(0, place).includes(before));
  return list.length === size && new Set(list).size === size && list.every(isPlaced);
}

export function* allLists(problem: Problem, head: number[] = []): Generator<Int32Array> {
  const { first, task: from } = problem.predecessors;
  if (head.length === problem.size) yield Int32Array.from(head);
  for (let task = 0; task < problem.size; task++) {
    const isReady = from.subarray(first[task], first[task + 1]).every((before) => head.includes(before));
    if (isReady && !head.includes(task)) yield* allLists(problem, [...head, task]);
  }
}
