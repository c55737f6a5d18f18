// The solver's timing counts whole ticks. These are the same rules for times and lengths that are not whole.
import type { Spans } from '../solver/problem/problem.ts';

export function unionOf(lists: Spans[]): Spans {
  const spans = lists.flatMap((list) => Array.from({ length: list.length / 2 }, (_, at) => list.subarray(2 * at)));
  const union: number[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = union.length - 1;
    if (last > 0 && from <= union[last]) union[last] = Math.max(union[last], to);
    else union.push(from, to);
  }
  return Int32Array.from(union);
}

/** The time from `from` up to `to` that is not leave. */
export function workIn(leave: Spans, from: number, to: number): number {
  let work = to - from;
  for (let span = 0; span < leave.length; span += 2) {
    work -= Math.max(0, Math.min(to, leave[span + 1]) - Math.max(from, leave[span]));
  }
  return work;
}

/** The first time from `time` on that is not leave. */
export function backAtWork(leave: Spans, time: number): number {
  for (let span = 0; span < leave.length && leave[span] <= time; span += 2) {
    if (time < leave[span + 1]) return leave[span + 1];
  }
  return time;
}

/** When work that is taken up at `start` is done. */
export function finishOver(leave: Spans, start: number, work: number): number {
  let finish = start + work;
  for (let span = 0; span < leave.length && leave[span] < finish; span += 2) {
    if (leave[span + 1] > start) finish += leave[span + 1] - Math.max(start, leave[span]);
  }
  return finish;
}

/** The latest start from which the work is done by `finish`. */
export function startOver(leave: Spans, finish: number, work: number): number {
  let start = finish - work;
  for (let span = leave.length - 2; span >= 0 && leave[span + 1] > start; span -= 2) {
    if (leave[span] < finish) start -= Math.min(finish, leave[span + 1]) - leave[span];
  }
  return start;
}
