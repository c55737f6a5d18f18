// A task that a later export has put subtasks under, and whose own length therefore no longer counts.
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { formatDays } from '../../../src-shared/model/durations.ts';
import { networkOf } from '../../../src-shared/model/network.ts';
import { byId, newTask, type Project } from '../../../src-shared/model/project.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import { lastReports, statusesOf } from '../../../src-shared/tracking/news.ts';
import type { Row } from './fields.ts';
import type { Ledger } from './ledger.ts';
import type { Filed } from './scope.ts';

export function restId(id: string): string {
  return `${id.slice(0, 190)}-rest`;
}

/**
 * Subtasks that are added to work under way, or that have no estimates, seldom cover all of it. What they leave
 * uncovered becomes one more subtask. Only a table's rows can be such, since a planner's file sums its own summaries.
 */
export function restsOf(
  project: Project,
  merged: ReadonlyMap<string, Row>,
  filed: Filed[],
  isTable: boolean,
  ledger: Ledger,
): Row[] {
  const [work, known] = [byId(networkOf(project.tasks).tasks), lastReports(statusesOf(project))];
  const [said, units] = [byId(filed), calendarOf(project)];
  const children = Map.groupBy(merged.values(), ({ parent }) => parent);
  const isOver = (id: string) => ['done', 'cancelled'].includes(said.get(id)?.state ?? '');
  const lengthOf = (rows: Row[]): number =>
    rows.reduce((sum, { id, estimate }) => sum + (children.has(id) ? lengthOf(children.get(id) ?? []) : estimate), 0);

  return [...work.values()].flatMap((task): Row[] => {
    const [under, last] = [children.get(task.id), known.get(task.id)];
    if (!under || task.estimateAssumed || task.estimate === 0 || last?.finished || isOver(task.id)) return [];
    const { state = 'waiting', left: stated = 0 } = said.get(task.id) ?? {};
    const wasRunning = last !== undefined && !last.unstarted;
    const hasBegun = wasRunning || state !== 'waiting';
    const left = stated || (wasRunning ? last.remaining : task.estimate);
    // The file's remainder already leaves out the subtasks that are over.
    const rest = left - lengthOf(stated ? under.filter(({ id }) => !isOver(id)) : under);
    const isPartial = isTable && (hasBegun || under.some(({ estimateAssumed }) => estimateAssumed));
    if (!isPartial || rest <= 0 || merged.has(restId(task.id))) {
      ledger.add(task, 'reestimated', `${formatDays(left, units)} → its subtasks`);
      return [];
    }
    const row = newTask(restId(task.id), rest, {
      name: `Rest of ${nameOf(task)}`,
      assignments: task.assignments,
      links: under.map(({ id }) => ({ task: id, type: 'FS', lag: 0 })),
    });
    ledger.add(row, 'new', `${formatDays(rest, units)} that its subtasks do not cover`);
    return [{ ...row, parent: task.id }];
  });
}
