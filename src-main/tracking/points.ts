// A point of the fever chart. It is worked out when its status is recorded or corrected, and is a stored fact after that.
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Point } from '../../src-shared/model/tracking.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';
import { consumedShare } from '../../src-shared/tracking/view.ts';
import { endOfPlan } from '../planning/build-plan.ts';
import { chainCompleteOf } from './chain-complete.ts';
import { baselineClock, progressOf, situationAt, type Situation, type TrackedProject } from './forecast.ts';

/** Stands in a new status until `withPoints` has measured it. */
export const UNMEASURED: Point = { chainComplete: 0, bufferConsumed: 0, used: 0, forecastFinish: 0, forecastDate: '' };

/** Measures the statuses that are due, by their index. The others keep their points. */
export function withPoints(project: TrackedProject, isDue: (index: number) => boolean): TrackedProject {
  const { tracking } = project;
  const scopes = scopesOf(tracking);
  const statuses = tracking.statuses.map((status, index) => {
    if (!isDue(index)) return status;
    const situation = situationAt(project, index, scopes[index]);
    return { ...status, point: pointOf(situation, endOfPlan(situation.project, progressOf(situation))) };
  });
  return { ...project, tracking: { ...tracking, statuses } };
}

export function pointOf(situation: Situation, forecast: Pick<Plan, 'makespan' | 'finishDate'>): Point {
  const { project, baseline } = situation;
  const used = daysUsed(situation, forecast.makespan);
  return {
    chainComplete: chainCompleteOf(situation),
    bufferConsumed: consumedShare(used, baseline.projectBuffer / baseline.scope.calendar.minutesPerDay),
    used,
    forecastFinish: forecast.makespan / project.calendar.minutesPerDay,
    forecastDate: forecast.finishDate,
  };
}

/** How far a forecast's end passes the baseline's, in working days. */
export function daysUsed({ project, baseline }: Pick<Situation, 'project' | 'baseline'>, makespan: number): number {
  return (makespan - baselineClock(baseline, project)(baseline.makespan, 'finish')) / project.calendar.minutesPerDay;
}
