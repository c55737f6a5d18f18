import { heirsOf } from '../../src-shared/tracking/heirs.ts';
import type { TrackedSituation } from './forecast.ts';

/**
 * The share of the committed chain's work that no longer remains, in percent. A task that was dropped or cancelled has
 * nothing left. One that was split has what its subtasks have, once any work on it has begun.
 */
export function chainCompleteOf({ project, baseline, reports }: TrackedSituation): number {
  const chain = new Set(baseline.criticalChain);
  const scale = baseline.scope.calendar.minutesPerDay / project.calendar.minutesPerDay;
  const heirs = heirsOf(baseline.scope.tasks, project.tasks);
  const parts = baseline.tasks
    .filter(({ id }) => chain.has(id))
    .map(({ id, work }) => ({ id, work, tasks: heirs(id) }));

  let [done, all] = [0, 0];
  // Chain tasks that were folded into one share what is left of it.
  for (const group of Map.groupBy(parts, ({ tasks }) => JSON.stringify(tasks.map(({ id }) => id))).values()) {
    const { tasks } = group[0];
    const work = group.reduce((sum, part) => sum + part.work, 0);
    const hasBegun = tasks.length === 0 || [...group, ...tasks].some(({ id }) => reports.has(id));
    const remaining = tasks.reduce((sum, { id, estimate }) => sum + (reports.get(id)?.remaining ?? estimate), 0);
    const lastNews =
      tasks.length > 0 && !tasks.some(({ id }) => reports.has(id)) ? reports.get(group[0].id)?.remaining : 0;
    if (hasBegun) done += Math.max(0, work - Math.max(remaining, lastNews ?? 0) * scale);
    all += work;
  }
  if (all > 0) return (100 * done) / all;
  return parts.every(({ tasks }) => tasks.every(({ id }) => reports.get(id)?.finished)) ? 100 : 0;
}
