import { networkOf } from '../../src-shared/model/network.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import type { StartingCosts } from '../../src-shared/tracking/kept-free.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { isAhead, NOT_STARTED } from '../planning/progress.ts';
import { progressNow } from '../tracking/forecast.ts';

/** Each cost is a whole forecast on the main thread, so a large project gets only the first few. */
const TASKS_PLANNED = 50_000;

/** Forecasts again with each task started at the end of the last status. `makespan` is the forecast's as it stands. */
export function startingCosts(project: Project, makespan: number, ids: string[]): StartingCosts {
  const progress = progressNow(project) ?? NOT_STARTED;
  const tasks = byId(networkOf(project.tasks).tasks);
  return ids
    .flatMap((id) => (isAhead(progress, id) ? (tasks.get(id) ?? []) : []))
    .filter(({ estimate, on, elapsed }) => estimate > 0 && !on && !elapsed)
    .slice(0, Math.ceil(TASKS_PLANNED / tasks.size))
    .map((task) => {
      const work = atFocus(task.estimate, teamOf(project).focusOn(task));
      const started = { start: progress.floor, from: progress.floor, work, deviation: 0, paused: false };
      const running = new Map(progress.running).set(task.id, started);
      return { task: task.id, cost: buildPlan(project, 'active', { ...progress, running }).makespan - makespan };
    });
}
