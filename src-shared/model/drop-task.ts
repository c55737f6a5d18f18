import type { Edit, TaskChange } from './edits.ts';
import { branchEnd, parentsOf } from './outline.ts';
import type { Link, Task } from './project.ts';

/**
 * Removes a task, and any summary that it leaves empty. What followed it, itself or through a summary, then follows what
 * was before it. A lag before the task stays, and one after it goes with it.
 */
export function dropEdits(rows: readonly Task[], id: string): Edit[] {
  const parents = parentsOf(rows);
  const row = rows.findIndex((task) => task.id === id);
  /** The task and its summaries, from the inside out. */
  const path: number[] = [];
  for (let at = row; at >= 0; at = parents[at]) path.push(at);
  const removed = path.filter((at, depth) => branchEnd(rows, at) - at === depth + 1).map((at) => rows[at].id);

  const rowOf = new Map(rows.map((task, at) => [task.id, at]));
  const isUnder = (at: number, holder: number) => at >= holder && at < branchEnd(rows, holder);

  const changes = rows.flatMap((follower, at): TaskChange[] => {
    const bridges = follower.links.flatMap((after) => {
      const followed = path.find((holder) => rows[holder].id === after.task);
      if (followed === undefined) return [];
      // A summary that stays still holds the follower behind its own links and its other tasks.
      const stays = !removed.includes(after.task);
      return path
        .filter((holder) => !isUnder(at, holder) && !(stays && holder <= followed))
        .flatMap((holder) => rows[holder].links)
        .filter((link) => !(stays && isUnder(rowOf.get(link.task) ?? -1, followed)))
        .map((link) => ({ ...link, type: (link.type[0] + after.type[1]) as Link['type'] }));
    });
    if (bridges.length === 0) return [];
    const alike = Map.groupBy([...follower.links, ...bridges], (link) => [link.task, link.type, !link.elapsed].join());
    const links = Array.from(alike.values(), (same) =>
      same.reduce((most, link) => (link.lag > most.lag ? link : most)),
    );
    return [{ id: follower.id, links }];
  });
  return [
    { type: 'updateTasks', changes, whole: true },
    { type: 'removeTasks', ids: removed },
  ];
}
