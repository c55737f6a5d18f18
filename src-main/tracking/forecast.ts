import { calendarOf } from '../../src-shared/model/calendar.ts';
import { addDays, toDayNumber, type PlainDate } from '../../src-shared/model/dates.ts';
import { scaledRemainder } from '../../src-shared/model/day-length.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, deviationOf, type Project, type Scope } from '../../src-shared/model/project.ts';
import { baselineIndexOn, type Baseline, type Report, type Tracking } from '../../src-shared/model/tracking.ts';
import { lastReports, statusesOf, type LastReports } from '../../src-shared/tracking/news.ts';
import { scopeAt } from '../../src-shared/tracking/scopes.ts';
import { unreportedSplits } from '../../src-shared/tracking/splits.ts';
import { OPEN_PAUSE_DAYS } from '../../src-shared/tracking/view.ts';
import { buildPlan } from '../planning/build-plan.ts';
import type { Pin, Progress, Running } from '../planning/progress.ts';

export type TrackedProject = Project & { tracking: Tracking };

export function isTracked(project: Project): project is TrackedProject {
  return project.tracking !== null;
}

/** A project at one moment: the scope of that time, and what had been reported by then. */
export interface Situation {
  project: Project;
  /** None before the first commit. */
  baseline?: Baseline;
  /** Null before the first status. */
  date: PlainDate | null;
  /** With remainders in the minutes of this scope's day. */
  reports: LastReports;
}

export interface TrackedSituation extends Situation {
  baseline: Baseline;
  /** Its index in `Tracking.baselines`. */
  index: number;
}

/** As of a status, by its index. */
export function situationAt(
  project: TrackedProject,
  status: number,
  scope = scopeAt(project.tracking, status),
): TrackedSituation {
  const { tracking } = project;
  const { date } = tracking.statuses[status];
  return situation(project, scope, baselineIndexOn(tracking, date), date);
}

/** As of the last status, with every edit since. */
export function situationNow(project: TrackedProject): TrackedSituation {
  const { baselines, statuses } = project.tracking;
  return situation(project, project, baselines.length - 1, statuses.at(-1)?.date ?? null);
}

/** As a baseline was committed. */
export function situationAtCommit(project: TrackedProject, index: number): TrackedSituation {
  const { scope, asOf } = project.tracking.baselines[index];
  return situation(project, scope, index, asOf);
}

function situation(project: TrackedProject, scope: Scope, index: number, date: PlainDate | null): TrackedSituation {
  const { tracking } = project;
  const statuses = statusesOf(project, scope.calendar.minutesPerDay);
  const reports = lastReports(statuses.filter((status) => date !== null && status.date <= date));
  return { project: { ...project, ...scope }, index, baseline: tracking.baselines[index], date, reports };
}

/** The same news, with another scope. */
export function withScope(situation: TrackedSituation, project: Project): TrackedSituation {
  const scale = project.calendar.minutesPerDay / situation.project.calendar.minutesPerDay;
  if (scale === 1) return { ...situation, project };
  const reports = new Map(Array.from(situation.reports, ([id, report]) => [id, scaledRemainder(report, scale)]));
  return { ...situation, project, reports };
}

/** As of the last news, committed or not. Undefined if the project has neither a commit nor progress. */
export function latestSituation(project: Project): Situation | undefined {
  if (isTracked(project)) return situationNow(project);
  return project.progress && { project, date: project.progress.date, reports: lastReports([project.progress]) };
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
export function progressOf({ project, baseline, date, reports }: Situation): Required<Progress> {
  const calendar = calendarOf(project);
  const clock = baseline && baselineClock(baseline, project);
  const planned = byId(baseline?.tasks.filter(({ id }) => reports.has(id)) ?? []);
  const floor = date ? Math.max(0, calendar.endOf(date)) : 0;

  // People report days. On the day that the baseline has, its time of day is the best guess: work done to plan then
  // uses no buffer, even where it ends at noon.
  const timeOn = (day: PlainDate, edge: 'start' | 'finish', guess: number | undefined) => {
    const [morning, evening] = [calendar.startOf(day), calendar.endOf(day)];
    const time = guess === undefined || !clock ? NaN : clock(guess, edge);
    return time >= morning && time <= evening && (edge === 'start' ? time < evening : time > morning)
      ? time
      : edge === 'start'
        ? morning
        : evening;
  };

  const resumeOf = ({ state, resumes, reportedOn }: Report & { reportedOn?: PlainDate }) => {
    if (state !== 'paused' || !date) return floor;
    // A date to resume that has gone by with no news is no better than none.
    const isDated = resumes && (resumes > date || reportedOn === date);
    return Math.max(floor, isDated ? calendar.startOf(resumes) : calendar.endOf(addDays(date, OPEN_PAUSE_DAYS)));
  };

  const [pinned, running, skipped] = [new Map<string, Pin>(), new Map<string, Running>(), new Set<string>()];
  for (const task of networkOf(project.tasks).tasks) {
    const report = reports.get(task.id);
    if (!report) continue;
    const plan = planned.get(task.id);
    const start = timeOn(report.started, 'start', plan?.start);
    if (report.unstarted) skipped.add(task.id);
    else if (report.finished && task.estimate === 0) {
      const time = timeOn(report.finished, plan?.morning ? 'start' : 'finish', plan?.finish);
      pinned.set(task.id, { start: time, finish: time, morning: plan?.morning });
    } else if (report.finished) {
      pinned.set(task.id, { start, finish: Math.max(start, timeOn(report.finished, 'finish', plan?.finish)) });
    } else {
      const paused = report.state === 'paused';
      // What is left is as uncertain, for its size, as the whole task was.
      // A wait's remainder is in calendar days from the end of the status date.
      const dayAfter = toDayNumber(date ?? report.started) + 1;
      const over = dayAfter + report.remaining / calendar.minutesPerDay;
      const work = task.elapsed
        ? Math.max(0, Math.round(calendar.timeAt(over)) - floor)
        : atFocus(report.remaining, task.on ? 1 : teamOf(project).focusOn(task));
      const deviation = task.estimate && (deviationOf(task) * work) / task.estimate;
      running.set(task.id, {
        start,
        from: resumeOf(report),
        work,
        deviation,
        paused,
        ...(task.elapsed && !paused && { over }),
      });
    }
  }
  const inherited = new Map(
    unreportedSplits(project, reports).flatMap(({ news, subtasks, estimate: sum }) => {
      const stretch = sum > 0 ? Math.max(1, news.remaining / sum) : 1;
      return subtasks.map(
        ({ id, estimate }) => [id, { from: resumeOf(news), estimate: Math.ceil(estimate * stretch) }] as const,
      );
    }),
  );
  return { pinned, running, skipped, inherited, floor };
}

/** Finished tasks stand at their dates, running ones run on, and the rest follow in the project's order. */
export function forecastOf(situation: Situation): Plan {
  return buildPlan(situation.project, 'active', progressOf(situation));
}

/** For planning or simulating the work that is left. Undefined if the project has neither a commit nor progress. */
export function progressNow(project: Project): Progress | undefined {
  const situation = latestSituation(project);
  return situation && progressOf(situation);
}

/** What a project's plan goes by. A committed project has a forecast for that, and its plan is as if nothing had started. */
export function progressOfPlan(project: Project): Progress | undefined {
  return project.tracking ? undefined : progressNow(project);
}
