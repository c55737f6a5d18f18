import type { Situation } from './forecast.ts';

/** A chain task that has been dropped has nothing left to do, so it counts as done. */
export function chainCompleteOf({ project, baseline, reports }: Situation): number {
  const chain = new Set(baseline.criticalChain);
  const scale = baseline.scope.calendar.minutesPerDay / project.calendar.minutesPerDay;
  const open = new Set(project.tasks.filter(({ id }) => chain.has(id)).map(({ id }) => id));
  let [done, all] = [0, 0];
  for (const { id, work } of baseline.tasks) {
    if (!chain.has(id)) continue;
    const remaining = open.has(id) ? (reports.get(id)?.remaining ?? Infinity) * scale : 0;
    done += Math.max(0, work - remaining);
    all += work;
  }
  if (all > 0) return (100 * done) / all;
  return [...open].every((id) => reports.get(id)?.finished) ? 100 : 0;
}
