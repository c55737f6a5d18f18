import { branchEnd, isSummary, parentsOf } from '../model/outline.ts';
import type { Task } from '../model/project.ts';

/**
 * Finds the tasks that now hold the work of a baseline's task. That is the task itself, its subtasks if it was split, or
 * its summary if that was folded into one task. A task that was dropped has none.
 */
export function heirsOf(then: readonly Task[], now: readonly Task[]): (id: string) => Task[] {
  const rows = new Map<string, number>();
  now.forEach(({ id }, row) => rows.set(id, row));
  let parentOf: Map<string, string | undefined> | undefined;
  return (id) => {
    const row = rows.get(id);
    if (row !== undefined) return now.slice(row, branchEnd(now, row)).filter((_, at) => !isSummary(now, row + at));
    parentOf ??= new Map(Array.from(parentsOf(then), (parent, index) => [then[index].id, then[parent]?.id]));
    for (let parent = parentOf.get(id); parent !== undefined; parent = parentOf.get(parent)) {
      const found = rows.get(parent);
      if (found !== undefined) return isSummary(now, found) ? [] : [now[found]];
    }
    return [];
  };
}
