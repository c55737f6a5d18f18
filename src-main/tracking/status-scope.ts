// Which scope a status is recorded with. It is the scope of its own time, so that later edits do not rewrite it.
import { withDayLength } from '../../src-shared/model/day-length.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { byId, type Scope } from '../../src-shared/model/project.ts';

/**
 * `scopes` are those from the status's time on, oldest first, and end with the project as it is. A status entered late
 * takes the first that has every task that it reports on.
 */
export function scopeOfNew(scopes: Scope[], reported: string[]): Scope {
  const knowsAll = ({ tasks }: Scope) => new Set(tasks.map(({ id }) => id)).isSupersetOf(new Set(reported));
  return scopes.find(knowsAll) ?? scopes[scopes.length - 1];
}

/** A corrected status keeps its scope, the first of `scopes`. A task that it lacked joins it alone, from a later one. */
export function scopeOfCorrected([own, ...later]: Scope[], reported: string[]): Scope {
  let scope = own;
  for (const next of later) {
    const ids = new Set(scope.tasks.map(({ id }) => id));
    const missing = new Set(reported).difference(ids);
    if (missing.size === 0) break;
    const { tasks } = networkOf(withDayLength(next, own.calendar.minutesPerDay).tasks);
    const added = tasks
      .filter(({ id }) => missing.has(id))
      .map((task) => ({ ...task, level: 0, links: task.links.filter((link) => ids.has(link.task)) }));
    const resources = byId(scope.resources);
    for (const { resource: id, units } of added.flatMap(({ assignments }) => assignments)) {
      const resource = resources.get(id) ?? next.resources.find((each) => each.id === id);
      if (resource) resources.set(id, { ...resource, capacity: Math.max(resource.capacity, units) });
    }
    if (added.length > 0) scope = { ...scope, tasks: [...scope.tasks, ...added], resources: [...resources.values()] };
  }
  return scope;
}
