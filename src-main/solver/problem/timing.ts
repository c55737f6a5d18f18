// One task against its links and its leave. It never starts during leave, and it stretches over any that it meets.
import { FROM_START, NONE, TO_FINISH, type Problem, type Schedule, type Spans } from './problem.ts';

/** The place of the first span that ends after `time`. */
function spanAfter(spans: Spans, time: number): number {
  let low = 0;
  let high = spans.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[2 * middle + 1] <= time) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** The place of the span that holds the tick from `time`, or `NONE`. */
export function spanAt(spans: Spans, time: number): number {
  const span = spanAfter(spans, time);
  return span < spans.length && spans[span] <= time ? span : NONE;
}

/** The first time from `time` on at which the task's resources are all at work. */
export function afterLeave({ leaveOf, leaves }: Problem, task: number, time: number): number {
  if (leaveOf[task] === NONE) return time;
  const spans = leaves[leaveOf[task]];
  const span = spanAt(spans, time);
  return span === NONE ? time : spans[span + 1];
}

/** The start of the leave that runs up to `time`, or else `time`. */
export function beforeLeave({ leaveOf, leaves }: Problem, task: number, time: number): number {
  if (leaveOf[task] === NONE) return time;
  const spans = leaves[leaveOf[task]];
  const span = spanAt(spans, time - 1);
  return span === NONE ? time : spans[span];
}

/** `start` must not fall in leave. */
export function finishFrom({ duration, leaveOf, leaves }: Problem, task: number, start: number): number {
  let finish = start + duration[task];
  if (leaveOf[task] === NONE) return finish;
  const spans = leaves[leaveOf[task]];
  for (let span = spanAfter(spans, start); span < spans.length && spans[span] < finish; span += 2) {
    finish += spans[span + 1] - spans[span];
  }
  return finish;
}

/** The latest start from which the task is done by `finish`. */
export function startToFinishBy(problem: Problem, task: number, finish: number): number {
  const { duration, leaveOf, leaves } = problem;
  if (leaveOf[task] === NONE) return finish - duration[task];
  const spans = leaves[leaveOf[task]];
  const end = beforeLeave(problem, task, finish);
  let start = end - duration[task];
  for (let span = spanAfter(spans, end) - 2; span >= 0 && spans[span + 1] > start; span -= 2) {
    start -= spans[span + 1] - spans[span];
  }
  return start;
}

/** The ticks from `from` up to `to` in which the task can be worked on. */
export function workBetween({ leaveOf, leaves }: Problem, task: number, from: number, to: number): number {
  let work = to - from;
  if (leaveOf[task] === NONE) return work;
  const spans = leaves[leaveOf[task]];
  for (let span = spanAfter(spans, from); span < spans.length && spans[span] < to; span += 2) {
    work -= Math.min(to, spans[span + 1]) - Math.max(from, spans[span]);
  }
  return work;
}

/** The earliest start that one of the task's `predecessors` links allows. It may fall in leave. */
export function linkBound(problem: Problem, { start, finish }: Schedule, task: number, link: number): number {
  const { task: from, type, lag } = problem.predecessors;
  const time = (type[link] & FROM_START ? start[from[link]] : finish[from[link]]) + lag[link];
  return type[link] & TO_FINISH ? startToFinishBy(problem, task, time - 1) + 1 : time;
}

/** The earliest start that the task's release, links and leave allow. */
export function readyTime(problem: Problem, schedule: Schedule, task: number): number {
  const { first } = problem.predecessors;
  let ready = problem.release[task];
  for (let link = first[task]; link < first[task + 1]; link++) {
    ready = Math.max(ready, linkBound(problem, schedule, task, link));
  }
  return afterLeave(problem, task, ready);
}
