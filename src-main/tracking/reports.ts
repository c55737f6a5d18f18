// One task's news: what was left blank is filled in from what is known, and the result is checked.
import type { ReportInput } from '../../src-shared/api/tracking.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { formatDuration } from '../../src-shared/model/durations.ts';
import { TaskError } from '../../src-shared/model/errors.ts';
import type { Scope, Task } from '../../src-shared/model/project.ts';
import type { Report } from '../../src-shared/model/tracking.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';

export type ReportedTask = Pick<Task, 'id' | 'name' | 'estimate'>;

/** The input that a stored report stands for. */
export function inputOf({ unstarted, ...report }: Report): ReportInput {
  if (!unstarted) return report;
  return { ...report, started: null, remaining: null, state: report.state ?? 'unstarted' };
}

/** `known` is the task's news before this. Throws if the report cannot be true. */
export function completeReport(
  input: ReportInput,
  task: ReportedTask,
  known: Report | undefined,
  date: PlainDate,
  scope: Scope,
): Report {
  const fault = (cause: string) => new TaskError(task, 'progress', cause);
  const { state } = input;
  const left = formatDuration(input.remaining ?? 0, calendarOf(scope));
  if ((input.remaining ?? 0) < 0) throw fault(`has a negative remainder, ${left}.`);
  if ((input.remaining ?? 0) > horizonMinutes(scope))
    throw fault(`has ${left} remaining, which is past the limit of a plan.`);
  if (input.resumes && state !== 'paused') throw fault('has a date to resume, but is not paused.');
  const reason = input.reason?.trim() ? { reason: input.reason.trim() } : {};
  const knownStart = known?.unstarted ? undefined : known?.started;

  if (state === 'reopened' && !known?.finished) throw fault('has not finished, so it cannot be reopened.');
  const hasNoWork = task.estimate === 0 || !(input.started ?? knownStart);
  if (state === 'unstarted' || (state === 'reopened' && hasNoWork)) {
    return { task: task.id, started: date, finished: null, remaining: task.estimate, unstarted: true, ...reason };
  }
  const isOpen = state === 'running' || state === 'paused' || state === 'reopened';
  if (isOpen && input.finished) throw fault(`finished on ${input.finished}, so it cannot be ${state}.`);
  if (isOpen && input.remaining === 0) throw fault(`has nothing remaining, so it cannot be ${state}.`);
  if (state !== 'cancelled' && input.remaining && (input.finished || state === 'done')) {
    throw fault(
      `${input.finished ? `finished on ${input.finished}` : 'is done'}, so it cannot have ${left} remaining.`,
    );
  }

  const isOver =
    !isOpen &&
    (state !== undefined ||
      input.remaining === 0 ||
      (input.remaining === null && (known?.finished || task.estimate === 0)));
  // A task that was cancelled and is now called done, or the other way round, ends anew.
  const sameEnd = (known?.state === 'cancelled') === (state === 'cancelled') || state === undefined;
  const finished = input.finished ?? (isOver ? ((sameEnd ? known?.finished : null) ?? date) : null);
  if (finished && finished > date) {
    throw fault(
      `${state === 'cancelled' ? 'was cancelled' : 'finished'} on ${finished}, after the status date ${date}.`,
    );
  }
  if (state === undefined && known?.state === 'cancelled' && finished === known.finished) {
    const { task, started, remaining, state, unstarted, reason } = known;
    return { task, started, finished, remaining, state, ...(unstarted && { unstarted }), ...(reason && { reason }) };
  }
  if (state === 'cancelled' && finished && hasNoWork) {
    return { task: task.id, started: finished, finished, remaining: 0, state, unstarted: true, ...reason };
  }

  const started = input.started ?? knownStart ?? (task.estimate === 0 ? finished : null);
  if (!started && state === 'paused')
    throw fault('has not started, so it cannot be paused. Give it a start date, or an earliest date in the plan.');
  if (!started) throw fault('has no start date, here or in an earlier update.');
  if (started > date) throw fault(`started on ${started}, after the status date ${date}.`);
  if (finished && finished < started) throw fault(`finished on ${finished}, before it started on ${started}.`);
  if (finished)
    return { task: task.id, started, finished, remaining: 0, ...(state === 'cancelled' && { state, ...reason }) };

  const remaining = input.remaining ?? (isOpen && known && !known.finished ? known.remaining : null);
  if (remaining === null) {
    throw fault(
      state === 'paused' || state === 'reopened'
        ? `is ${state}, so it needs a remaining duration.`
        : 'is running, so it needs a remaining duration or a finish date.',
    );
  }
  const report = { task: task.id, started, finished, remaining, ...reason };
  if (state !== 'paused') return report;
  if (input.resumes && input.resumes < started)
    throw fault(`cannot resume on ${input.resumes}, before it started on ${started}.`);
  return { ...report, state, ...(input.resumes && { resumes: input.resumes }) };
}
