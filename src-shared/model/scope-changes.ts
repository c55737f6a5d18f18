import { z } from 'zod';
import {
  applyListChange,
  applySequence,
  listChange,
  listChangeSchema,
  sequenceChange,
  sequenceSchema,
} from './list-changes.ts';
import { isSame } from './same.ts';
import { resourceSchema, scopeSchema, taskSchema, type Scope } from './scope.ts';

/** How a scope differs from an earlier one. What is left out is the same. */
export const scopeChangeSchema = scopeSchema
  .extend({ tasks: listChangeSchema(taskSchema), resources: listChangeSchema(resourceSchema), order: sequenceSchema })
  .partial();
export type ScopeChange = z.infer<typeof scopeChangeSchema>;

const idOf = ({ id }: { id: string }) => id;

export function scopeOf({ startDate, calendar, tasks, resources, order }: Scope): Scope {
  return { startDate, calendar, tasks, resources, order };
}

export function scopeChange(old: Scope, next: Scope): ScopeChange {
  const tasks = listChange(old.tasks, next.tasks, idOf);
  const resources = listChange(old.resources, next.resources, idOf);
  const order = sequenceChange(old.order, next.order);
  return {
    ...(old.startDate !== next.startDate && { startDate: next.startDate }),
    ...(!isSame(old.calendar, next.calendar) && { calendar: next.calendar }),
    ...(tasks && { tasks }),
    ...(resources && { resources }),
    ...(order && { order }),
  };
}

export function applyScopeChange(old: Scope, { tasks, resources, order, ...whole }: ScopeChange): Scope {
  return {
    ...scopeOf(old),
    ...whole,
    tasks: applyListChange(old.tasks, tasks, idOf),
    resources: applyListChange(old.resources, resources, idOf),
    order: order ? applySequence(old.order, order, (id) => id) : old.order,
  };
}
