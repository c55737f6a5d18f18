import { calendarOf } from '../../src-shared/model/calendar.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, deviationOf, type Project, type Scope } from '../../src-shared/model/project.ts';
import { finishOver } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import { baselineIndexOn, type Baseline, type Status, type Tracking } from '../../src-shared/model/tracking.ts';
import { lastReports, type LastReports } from '../../src-shared/tracking/readiness.ts';
import { dayLengthsOf, scopeAt } from '../../src-shared/tracking/scopes.ts';
import { buildPlan } from '../planning/build-plan.ts';
import type { Pin, Progress } from '../planning/compile.ts';

export type TrackedProject = Project & { tracking: Tracking };

export function isTracked(project: Project): project is TrackedProject {
  return project.tracking !== null;
}

/** A tracked project at one moment: the scope of that time, and what had been reported by then. */
export interface Situation {
  project: Project;
  /** An index into `Tracking.baselines`, and that baseline. */
  index: number;
  baseline: Baseline;
  /** Null before the first status. */
  date: PlainDate | null;
  /** With remainders in the minutes of this scope's day. */
  reports: LastReports;
}

/** As of a status, by its index. */
export function situationAt(
  project: TrackedProject,
  status: number,
  scope = scopeAt(project.tracking, status),
): Situation {
  const { tracking } = project;
  const { date } = tracking.statuses[status];
  return situation(project, scope, baselineIndexOn(tracking, date), date);
}

/** As of the last status, with every edit since. */
export function situationNow(project: TrackedProject): Situation {
  const { baselines, statuses } = project.tracking;
  return situation(project, project, baselines.length - 1, statuses.at(-1)?.date ?? null);
}

/** As a baseline was committed. */
export function situationAtCommit(project: TrackedProject, index: number): Situation {
  const { scope, asOf } = project.tracking.baselines[index];
  return situation(project, scope, index, asOf);
}

function situation(project: TrackedProject, scope: Scope, index: number, date: PlainDate | null): Situation {
  const { tracking } = project;
  const dayLengths = dayLengthsOf(tracking);
  const inTodaysMinutes = (status: Status, at: number): Status => {
    const scale = scope.calendar.minutesPerDay / dayLengths[at];
    if (scale === 1) return status;
    return {
      ...status,
      reports: status.reports.map((report) => ({ ...report, remaining: Math.ceil(report.remaining * scale) })),
    };
  };
  const reports = lastReports(
    tracking.statuses.filter((status) => date !== null && status.date <= date).map(inTodaysMinutes),
  );
  return { project: { ...project, ...scope }, index, baseline: tracking.baselines[index], date, reports };
}

/**
 * Turns a baseline's times into a later scope's, by their dates. So a holiday added after the commit uses up buffer,
 * and the promise stays where it is.
 */
export function baselineClock({ scope }: Baseline, now: Scope): (time: number, edge: 'start' | 'finish') => number {
  const [then, calendar] = [calendarOf(scope), calendarOf(now)];
  return (time, edge) => (then === calendar ? time : Math.round(calendar.timeAt(then.position(time, edge))));
}

/** Where finished and running tasks stand, and the time from which the rest may start. */
export function progressOf({ project, baseline, date, reports }: Situation): Progress {
  const calendar = calendarOf(project);
  const clock = baselineClock(baseline, project);
  const [planned, timeOff] = [byId(baseline.tasks), new TimeOff(project)];
  const floor = date ? Math.max(0, calendar.endOf(date)) : 0;

  // People report days. On the day that the baseline has, its time of day is the best guess: work done to plan then
  // uses no buffer, even where it ends at noon.
  const timeOn = (day: PlainDate, edge: 'start' | 'finish', guess: number | undefined) => {
    const [morning, evening] = [calendar.startOf(day), calendar.endOf(day)];
    const time = guess === undefined ? NaN : clock(guess, edge);
    return time >= morning && time <= evening && (edge === 'start' ? time < evening : time > morning)
      ? time
      : edge === 'start'
        ? morning
        : evening;
  };

  const pinned = new Map<string, Pin>();
  for (const task of networkOf(project.tasks).tasks) {
    const report = reports.get(task.id);
    if (!report) continue;
    const plan = planned.get(task.id);
    const start = timeOn(report.started, 'start', plan?.start);
    if (report.finished && task.estimate === 0) {
      const time = timeOn(report.finished, plan?.morning ? 'start' : 'finish', plan?.finish);
      pinned.set(task.id, { start: time, finish: time, morning: plan?.morning });
    } else if (report.finished) {
      pinned.set(task.id, { start, finish: Math.max(start, timeOn(report.finished, 'finish', plan?.finish)) });
    } else {
      const finish = finishOver(timeOff.ofTask(task), floor, report.remaining);
      // What is left is as uncertain, for its size, as the whole task was.
      pinned.set(task.id, {
        start,
        finish,
        deviation: task.estimate && (deviationOf(task) * report.remaining) / task.estimate,
      });
    }
  }
  return { pinned, floor };
}

/** Finished tasks stand at their dates, running ones run on, and the rest follow in the project's order. */
export function forecastOf(situation: Situation): Plan {
  return buildPlan(situation.project, 'active', progressOf(situation));
}

/** For planning or simulating the work that is left. Undefined for a project that is not committed. */
export function progressNow(project: Project): Progress | undefined {
  return isTracked(project) ? progressOf(situationNow(project)) : undefined;
}
