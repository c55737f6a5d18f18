// Splitting a task that is under way is no news of it. Its remainder and its pause hold until a subtask has news.
import { formatDays, type TimeUnits } from '../model/durations.ts';
import { branchEnd, isSummary } from '../model/outline.ts';
import type { Project, Task } from '../model/project.ts';
import type { Report } from '../model/tracking.ts';
import { nameOf } from '../model/words.ts';
import { lastReports, statusesOf } from './news.ts';

export interface Split {
  task: Task;
  news: Report;
  subtasks: Task[];
  /** The sum of its subtasks' estimates. */
  estimate: number;
}

/** Tasks that were split while running or paused, and have no news of a subtask yet. */
export function unreportedSplits(
  project: Project,
  known: ReadonlyMap<string, Report> = lastReports(statusesOf(project)),
): Split[] {
  const { tasks } = project;
  return tasks.flatMap((task, row) => {
    const news = known.get(task.id);
    if (!news || news.finished || !isSummary(tasks, row)) return [];
    const parts = tasks.slice(row + 1, branchEnd(tasks, row));
    if (parts.some(({ id }) => known.has(id))) return [];
    const subtasks = parts.filter((_, at) => !isSummary(tasks, row + 1 + at));
    return { task, news, subtasks, estimate: subtasks.reduce((sum, { estimate }) => sum + estimate, 0) };
  });
}

export function splitWords({ task, news, estimate }: Split, units: Pick<TimeUnits, 'minutesPerDay'>): string {
  const isPaused = news.state === 'paused';
  return (
    `“${nameOf(task)}” was ${isPaused ? 'paused' : 'running'} with ${formatDays(news.remaining, units)} left when it was split. ` +
    `Its subtasks hold ${formatDays(estimate, units)} of work. Until one has news, the dates count ${formatDays(Math.max(estimate, news.remaining), units)}${isPaused ? ', after the pause' : ''}.`
  );
}
