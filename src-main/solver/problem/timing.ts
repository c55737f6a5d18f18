// When a task can start and finish, going by its links and its leave.
// It never starts during leave, and it stretches over any that it meets.
import { backAtWork, finishOver, lastAtWork, startOver, workIn } from '../../../src-shared/model/spans.ts';
import { afterWait, beforeWait } from './elapsed.ts';
import { FROM_START, MAX_TIME, NONE, TO_FINISH, type Links, type Problem, type Schedule } from './problem.ts';

/** The first time from `time` on at which the task's resources are all at work. */
export function afterLeave({ leaveOf, leaves }: Problem, task: number, time: number): number {
  return leaveOf[task] === NONE ? time : backAtWork(leaves[leaveOf[task]], time);
}

/** The start of the leave that runs up to `time`, or else `time`. */
export function beforeLeave({ leaveOf, leaves }: Problem, task: number, time: number): number {
  return leaveOf[task] === NONE ? time : lastAtWork(leaves[leaveOf[task]], time);
}

export function finishFrom({ duration, leaveOf, leaves, elapsed }: Problem, task: number, start: number): number {
  if (elapsed?.length[task])
    return afterWait(elapsed.clock, start, elapsed.length[task], start > elapsed.eveningAfter[task]);
  return leaveOf[task] === NONE ? start + duration[task] : finishOver(leaves[leaveOf[task]], start, duration[task]);
}

/** The latest start from which the task is done by `finish`. */
export function startToFinishBy({ duration, leaveOf, leaves, elapsed }: Problem, task: number, finish: number): number {
  if (elapsed?.length[task]) return beforeWait(elapsed.clock, finish, elapsed.length[task], elapsed.eveningAfter[task]);
  return leaveOf[task] === NONE ? finish - duration[task] : startOver(leaves[leaveOf[task]], finish, duration[task]);
}

/** The ticks from `from` up to `to` in which the task can be worked on. */
export function workBetween({ leaveOf, leaves }: Problem, task: number, from: number, to: number): number {
  return leaveOf[task] === NONE ? to - from : workIn(leaves[leaveOf[task]], from, to);
}

/** When the lag of a link is over, if its predecessor `from` starts or finishes at `time`. */
export function pastLag(
  { elapsed }: Pick<Problem, 'elapsed'>,
  links: Links,
  link: number,
  from: number,
  time: number,
): number {
  if (!elapsed || !links.elapsed?.[link]) return time + links.lag[link];
  return afterWait(
    elapsed.clock,
    time,
    links.elapsed[link],
    !(links.type[link] & FROM_START) && elapsed.endsInEvening[from] === 1,
  );
}

/** The inverse: the latest start or finish of `from` that has the lag over by `time`. */
export function shortOfLag({ elapsed }: Problem, links: Links, link: number, from: number, time: number): number {
  if (!elapsed || !links.elapsed?.[link]) return time - links.lag[link];
  const isEvening = !(links.type[link] & FROM_START) && elapsed.endsInEvening[from] === 1;
  return beforeWait(elapsed.clock, time, links.elapsed[link], isEvening ? -MAX_TIME : MAX_TIME);
}

/** The earliest start that one of the task's `predecessors` links allows. It may fall in leave. */
export function linkBound(problem: Problem, { start, finish }: Schedule, task: number, link: number): number {
  const links = problem.predecessors;
  const { task: from, type } = links;
  const time = pastLag(
    problem,
    links,
    link,
    from[link],
    type[link] & FROM_START ? start[from[link]] : finish[from[link]],
  );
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
