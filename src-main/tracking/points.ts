// A point of the fever chart. It is worked out when its status is recorded or corrected, and is a stored fact after that.
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Point } from '../../src-shared/model/tracking.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';
import { consumedShare } from '../../src-shared/tracking/view.ts';
import { endOfPlan } from '../planning/build-plan.ts';
import { chainCompleteOf } from './chain-complete.ts';
import { baselineClock, progressOf, situationAt, type TrackedProject, type TrackedSituation } from './forecast.ts';

/** Stands in a new status until `withPoints` has measured it. */
export const UNMEASURED: Point = { chainComplete: 0, bufferConsumed: 0, used: 0, forecastFinish: 0, forecastDate: '' };

/** Measures the statuses that are due, by their index. The others keep their points. */
export function withPoints(
  project: TrackedProject,
  isDue: (index: number) => boolean,
  usedBy = daysUsed,
): TrackedProject {
  const { tracking } = project;
  const scopes = scopesOf(tracking);
  const statuses = tracking.statuses.map((status, index) => {
    if (!isDue(index)) return status;
    const situation = situationAt(project, index, scopes[index]);
    return { ...status, point: pointOf(situation, endOfPlan(situation.project, progressOf(situation)), usedBy) };
  });
  return { ...project, tracking: { ...tracking, statuses } };
}

export function pointOf(
  situation: TrackedSituation,
  forecast: Pick<Plan, 'makespan' | 'finishDate'>,
  usedBy = daysUsed,
): Point {
  const { project, baseline } = situation;
  const used = usedBy(situation, forecast.makespan);
  return {
    chainComplete: chainCompleteOf(situation),
    bufferConsumed: consumedShare(used, baseline.projectBuffer / baseline.scope.calendar.minutesPerDay),
    used,
    forecastFinish: forecast.makespan / project.calendar.minutesPerDay,
    forecastDate: forecast.finishDate,
  };
}

/** How far a forecast's end passes the baseline's, in working days. */
export function daysLate(
  { project, baseline }: Pick<TrackedSituation, 'project' | 'baseline'>,
  makespan: number,
): number {
  return (makespan - baselineClock(baseline, project)(baseline.makespan, 'finish')) / project.calendar.minutesPerDay;
}

/** Less than this is the rounding of a change of day length. */
const LEAST_LOSS = 0.05;

/** The lateness, and the days of the buffer itself that have stopped being working days: the promise does not move. */
export function daysUsed(situation: Pick<TrackedSituation, 'project' | 'baseline'>, makespan: number): number {
  const { project, baseline } = situation;
  const clock = baselineClock(baseline, project);
  const room = clock(baseline.makespan + baseline.projectBuffer, 'finish') - clock(baseline.makespan, 'finish');
  const lost = baseline.projectBuffer / baseline.scope.calendar.minutesPerDay - room / project.calendar.minutesPerDay;
  return daysLate(situation, makespan) + (lost < LEAST_LOSS ? 0 : Math.round(lost * 100) / 100);
}
