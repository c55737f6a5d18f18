// The forecast goes by subtasks, so splitting a task that is under way drops its remainder and its pause.
import { formatDays, type TimeUnits } from '../model/durations.ts';
import { branchEnd, isSummary } from '../model/outline.ts';
import type { Project, Task } from '../model/project.ts';
import type { Report } from '../model/tracking.ts';
import { nameOf } from '../model/words.ts';
import { lastReports, statusesOf } from './news.ts';

export interface Split {
  task: Task;
  news: Report;
  /** The sum of its subtasks' estimates. */
  estimate: number;
}

/** Tasks that were split while running or paused, and have no news of a subtask yet. */
export function unreportedSplits(project: Project): Split[] {
  const { tasks } = project;
  const known = lastReports(statusesOf(project));
  return tasks.flatMap((task, row) => {
    const news = known.get(task.id);
    if (!news || news.finished || !isSummary(tasks, row)) return [];
    const parts = tasks.slice(row + 1, branchEnd(tasks, row));
    if (parts.some(({ id }) => known.has(id))) return [];
    const estimate = parts.reduce((sum, part, at) => sum + (isSummary(tasks, row + 1 + at) ? 0 : part.estimate), 0);
    return { task, news, estimate };
  });
}

export function splitWords({ task, news, estimate }: Split, units: Pick<TimeUnits, 'minutesPerDay'>): string {
  const isPaused = news.state === 'paused';
  return (
    `“${nameOf(task)}” was ${isPaused ? 'paused' : 'running'} with ${formatDays(news.remaining, units)} left when it was split. ` +
    `The dates now go by its subtasks: ${formatDays(estimate, units)} of work${isPaused ? ', and no pause' : ''}.`
  );
}
