// In format version 1 a status held its whole difference from its baseline, and no point.
import { z } from 'zod';
import { InputError } from '../model/errors.ts';
import { byId, idSchema, scopeSchema, type Scope } from '../model/project.ts';
import { isSame } from '../model/same.ts';
import { baselineIndexOn, statusSchema, trackingSchema, type Tracking } from '../model/tracking.ts';
import { scopesOf } from './scopes.ts';

/** `tasks` holds the new and changed ones; `rows` is all ids, if those differ. */
const differenceSchema = scopeSchema.partial().extend({ rows: z.array(idSchema).optional() });
type Difference = z.infer<typeof differenceSchema>;

export const version1TrackingSchema = trackingSchema.extend({
  statuses: z.array(statusSchema.pick({ date: true, reports: true }).extend({ scope: differenceSchema })),
});
export type Version1Tracking = z.infer<typeof version1TrackingSchema>;

export function applyDifference(base: Scope, { tasks = [], rows, ...whole }: Difference): Scope {
  const known = byId(base.tasks.concat(tasks));
  const taskOf = (id: string) => {
    const task = known.get(id);
    if (!task) throw new InputError(`There is no task "${id}".`, { kind: 'missing' });
    return task;
  };
  return { ...base, ...whole, tasks: (rows ?? base.tasks.map(({ id }) => id)).map(taskOf) };
}

function differenceOf(base: Scope, scope: Scope): Difference {
  const difference: Difference = {};
  for (const key of ['startDate', 'calendar', 'resources', 'order'] as const) {
    if (!isSame(base[key], scope[key])) Object.assign(difference, { [key]: scope[key] });
  }
  const known = byId(base.tasks);
  const tasks = scope.tasks.filter((task) => !isSame(task, known.get(task.id)));
  if (tasks.length > 0) difference.tasks = tasks;
  const rows = scope.tasks.map(({ id }) => id);
  if (!isSame(rows, [...known.keys()])) difference.rows = rows;
  return difference;
}

/** Adds to each status the `scope` that callers of release 1 read. */
export function withVersion1Scopes(tracking: Tracking): Tracking & Version1Tracking {
  const scopes = scopesOf(tracking);
  const statuses = tracking.statuses.map((status, index) => ({
    ...status,
    scope: differenceOf(tracking.baselines[baselineIndexOn(tracking, status.date)].scope, scopes[index]),
  }));
  return { ...tracking, statuses };
}
