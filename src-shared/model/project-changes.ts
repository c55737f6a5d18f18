// The difference between two projects, which is what a step of undo stores.
import { z } from 'zod';
import { applyListChange, listChange, listChangeSchema } from './list-changes.ts';
import { projectSchema, type Project } from './project.ts';
import { isSame } from './same.ts';
import { applyScopeChange, scopeChange, scopeChangeSchema } from './scope-changes.ts';
import { baselineSchema, statusSchema, zonesSchema, type Status, type Tracking } from './tracking.ts';

const fieldsSchema = projectSchema.omit({
  startDate: true,
  calendar: true,
  tasks: true,
  resources: true,
  order: true,
  tracking: true,
});
const FIELDS = fieldsSchema.keyof();

const trackingChangeSchema = z.object({
  /** The first `kept` baselines stay, and `added` follow them. */
  kept: z.int().min(0),
  added: z.array(baselineSchema),
  statuses: listChangeSchema(statusSchema).optional(),
  zones: zonesSchema,
});

export const projectChangeSchema = z.object({
  fields: fieldsSchema.partial(),
  /** The optional fields that go. */
  unset: z.array(FIELDS),
  scope: scopeChangeSchema,
  /** Null takes the commit back. */
  tracking: trackingChangeSchema.nullable().optional(),
});
export type ProjectChange = z.infer<typeof projectChangeSchema>;

const dateOf = ({ date }: Status) => date;

export function projectChange(old: Project, next: Project): ProjectChange {
  const changed = FIELDS.options.filter((key) => !isSame(old[key], next[key]));
  return {
    fields: Object.fromEntries(changed.filter((key) => next[key] !== undefined).map((key) => [key, next[key]])),
    unset: changed.filter((key) => next[key] === undefined),
    scope: scopeChange(old, next),
    ...(old.tracking !== next.tracking && { tracking: next.tracking && trackingChange(old.tracking, next.tracking) }),
  };
}

function trackingChange(old: Tracking | null, { baselines, statuses, zones }: Tracking) {
  let kept = 0;
  while (kept < baselines.length && isSame(baselines[kept], old?.baselines[kept])) kept++;
  return { kept, added: baselines.slice(kept), statuses: listChange(old?.statuses ?? [], statuses, dateOf), zones };
}

export function applyProjectChange(old: Project, { fields, unset, scope, tracking }: ProjectChange): Project {
  const next = { ...old, ...fields, ...applyScopeChange(old, scope) };
  for (const key of unset) Reflect.deleteProperty(next, key);
  if (tracking === undefined) return next;
  return {
    ...next,
    tracking: tracking && {
      baselines: [...(old.tracking?.baselines.slice(0, tracking.kept) ?? []), ...tracking.added],
      statuses: applyListChange(old.tracking?.statuses ?? [], tracking.statuses, dateOf),
      zones: tracking.zones,
    },
  };
}
