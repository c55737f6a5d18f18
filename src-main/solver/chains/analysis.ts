import { FROM_START, MAX_TIME, NONE, type Links, type Problem, type Schedule } from '../problem/problem.ts';
import { workBetween } from '../problem/timing.ts';
import { Evaluator, type BufferPolicy } from './evaluator.ts';
import { Slack } from './floats.ts';
import { handOversOf } from './hand-overs.ts';

export interface Feeder {
  last: number;
  /** A chain task, or `NONE` for the project's end. */
  feeds: number;
  buffer: number;
  needed: number;
}

/** An activity list's schedule, with its chains, buffers and floats. */
export interface Analysis {
  schedule: Schedule;
  /** The same as `schedule`, unless that is the classic one. */
  active: Schedule;
  projectBuffer: number;
  criticalChain: number[];
  feeders: Feeder[];
  /** For a task off the critical chain, the task before it in its feeding chain. Otherwise `NONE`. */
  fedBy: Int32Array;
  /** What holds each task in the active schedule: a task and the `via` of its tight link, or `NONE` for its release. */
  cause: { task: Int32Array; via: Int32Array };
  handOvers: Links;
  /** In ticks of the task's own work, so without its leave. */
  freeFloat: Int32Array;
  float: Int32Array;
}

/** Null if the schedule runs past `horizon`. */
export function analyse(
  problem: Problem,
  order: Int32Array,
  { classic, horizon, ...policy }: BufferPolicy & { classic: boolean; horizon: number },
): Analysis | null {
  const evaluator = new Evaluator(problem, policy);
  const active = evaluator.decode(order);
  if (active.makespan > horizon || active.makespan === MAX_TIME) return null;
  const projectBuffer = evaluator.projectBuffer(order, active);
  const criticalChain = evaluator.chains.chainTo(evaluator.chainEnd);
  const critical = new Uint8Array(problem.size);
  for (const task of criticalChain) critical[task] = 1;
  evaluator.chains.traceOthers(criticalChain);

  const cause = causesOf(problem, evaluator, critical);
  const waitedFor = cause.task.map((other, task) => (cause.via[task] < 0 ? other : NONE));
  const handOvers = handOversOf(problem, active, waitedFor, critical);
  const slack = new Slack(problem, order, active, handOvers, critical);
  const late = slack.lateSchedule();
  const lastFinish = active.finish.map((_, task) => slack.finishLimit(task, late));

  const ends = order
    .filter((task) => !critical[task] && (slack.chainTaskFedBy(task) !== NONE || isLooseEnd(problem, task)))
    .sort((a, b) => active.finish[a] - active.finish[b]);
  let schedule = active;
  if (classic) {
    const deadline = lastFinish.slice();
    for (const end of ends) deadline[end] = leaveRoom(problem, end, active, lastFinish[end], evaluator.rsemTo(end));
    schedule = slack.lateSchedule(deadline);
  }

  const float = schedule.finish.map((finish, task) => workBetween(problem, task, finish, lastFinish[task]));
  const freeFloat = schedule.finish.map((finish, task) =>
    workBetween(problem, task, finish, slack.finishLimit(task, schedule)),
  );
  const feeders = Array.from(ends, (end): Feeder => {
    const needed = evaluator.rsemTo(end);
    const buffer = classic ? Math.min(needed, float[end]) : float[end];
    return { last: end, feeds: slack.chainTaskFedBy(end), buffer, needed };
  });
  const fedBy = evaluator.chains.previous.map((previous, task) => (critical[task] ? NONE : previous));
  return { schedule, active, projectBuffer, criticalChain, feeders, fedBy, cause, handOvers, freeFloat, float };
}

function causesOf(problem: Problem, { chains, tight }: Evaluator, critical: Uint8Array): Analysis['cause'] {
  const cause = { task: chains.previous.slice(), via: chains.via.slice() };
  for (let task = 0; task < problem.size; task++) {
    if (critical[task]) continue;
    const release = problem.release[task];
    if (problem.duration[task] === 0 && release > 0 && tight.schedule.start[task] === release) {
      // Held by a link, the milestone would be shown on the evening before its date.
      cause.task[task] = NONE;
    } else if (cause.task[task] === NONE && tight.collect(task) > 0) {
      // Its own chain starts here, because only the critical chain holds it.
      cause.task[task] = tight.task[0];
      cause.via[task] = tight.via[0];
    }
  }
  return cause;
}

/** Whether nothing but the project's end waits for the task to finish. */
function isLooseEnd({ successors }: Problem, task: number): boolean {
  for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
    if (!(successors.type[link] & FROM_START)) return false;
  }
  return true;
}

/** The latest finish that leaves `buffer` ticks of work before `limit`, but no earlier than the active one. */
function leaveRoom(problem: Problem, task: number, active: Schedule, limit: number, buffer: number): number {
  const wanted = Math.ceil(buffer - 1e-9);
  let finish = limit;
  for (let short = wanted; short > 0 && finish > active.finish[task];) {
    finish = Math.max(active.finish[task], finish - short);
    short = wanted - workBetween(problem, task, finish, limit);
  }
  return finish;
}
