import { calendarOf } from '../model/calendar.ts';
import { promiseDateOf, type Plan } from '../model/plan.ts';
import type { Project } from '../model/project.ts';
import { horizonMinutes } from '../model/validate.ts';

/** A project buffer, and the date that it leads to. */
export type Promised = Pick<Plan, 'projectBuffer' | 'promiseDate'>;

/** A buffer is never negative, and ends within the limit of a plan. */
export function promiseWith(project: Project, plan: Pick<Plan, 'makespan' | 'finishDate'>, buffer: number): Promised {
  const projectBuffer = Math.max(0, Math.min(buffer, horizonMinutes(project) - plan.makespan));
  return { projectBuffer, promiseDate: promiseDateOf(plan, projectBuffer, calendarOf(project)) };
}

/** Whether a search goes by the simulated date. A priority rule stands for one list, and `ga` keeps the paper's objective. */
export function seeksSimulatedDate({ settings: { buffer, method, objective } }: Project): boolean {
  return buffer === 'confidence' && method === 'best' && objective === 'accm';
}
