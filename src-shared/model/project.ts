import { z } from 'zod';
import type { PlainDate } from './dates.ts';
import { plainDateSchema, scopeSchema, type Calendar, type Resource, type Task } from './scope.ts';
import { sourceSchema } from './source.ts';
import { progressSchema, trackingSchema } from './tracking.ts';

export * from './scope.ts';

// A project is an immutable value: an edit makes a new one that shares what did not change, which is what the store
// and undo rely on.

export const PRIORITY_RULES = ['grd', 'lft', 'lst', 'spt', 'grpw', 'est', 'mts'] as const;

/** `plan`: the team does what the forecast says. `relay`: every ready task that fits starts at once. */
export const POLICIES = ['plan', 'relay'] as const;
export type Policy = (typeof POLICIES)[number];

/** All that a simulation needs to know of a team's finished tasks, with estimates `e` and actuals `a`. */
export const recordSchema = z.object({
  tasks: z.int().min(1),
  /** Σa / Σe. */
  ratio: z.number().min(1e-12).max(1e12),
  /** Σ(e / Σe)², which is 1 if one task is the whole record. */
  concentration: z.number().gt(0).max(1),
  /** The sum of squares of ln(a / e) about its mean. */
  scatter: z.number().min(0),
  /** The name of the file that it came from. Left out for the workspace's own projects. */
  file: z.string().max(255).optional(),
});
export type TeamRecord = z.infer<typeof recordSchema>;

export const settingsSchema = z.object({
  method: z.enum(['best', 'ga', ...PRIORITY_RULES]),
  objective: z.enum(['accm', 'makespan']),
  chain: z.enum(['variance', 'priority']),
  buffer: z.enum(['rsem', 'cut-and-paste', 'confidence']),
  sigmas: z.number().min(0).max(100),
  confidence: z.number().gt(0).lt(1),
  correlation: z.number().min(0).max(1),
  seed: z.int().min(0),
  /** How a simulated run is worked. `plan` if left out. */
  policy: z.enum(POLICIES).optional(),
  /** What the simulation's draws are adjusted by. Null turns that off. */
  record: recordSchema.nullable().optional(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const projectSchema = scopeSchema.extend({
  name: z.string(),
  deadline: plainDateSchema.nullable(),
  settings: settingsSchema,
  /** Null until a plan is committed. */
  tracking: trackingSchema.nullable(),
  /** Only while `tracking` is null. */
  progress: progressSchema.optional(),
  /** The file that it came from. */
  source: sourceSchema.optional(),
});
export type Project = z.infer<typeof projectSchema>;

export const DEFAULT_CALENDAR: Calendar = {
  workdays: [true, true, true, true, true, false, false],
  minutesPerDay: 480,
  holidays: [],
};

export const DEFAULT_SETTINGS: Settings = {
  method: 'best',
  objective: 'accm',
  chain: 'variance',
  buffer: 'rsem',
  sigmas: 1,
  confidence: 0.9,
  correlation: 0.1,
  seed: 1,
};

export function newProject(name: string, startDate: PlainDate, fields: Partial<Project> = {}): Project {
  return {
    name,
    startDate,
    deadline: null,
    calendar: DEFAULT_CALENDAR,
    settings: DEFAULT_SETTINGS,
    tasks: [],
    resources: [],
    order: [],
    tracking: null,
    ...fields,
  };
}

export function newTask(id: string, estimate: number, fields: Partial<Task> = {}): Task {
  return {
    id,
    name: '',
    level: 0,
    estimate,
    estimateAssumed: false,
    uncertainty: { kind: 'assumed' },
    links: [],
    assignments: [],
    notBefore: null,
    notes: '',
    ...fields,
  };
}

export function newResource(id: string, name: string, capacity = 1): Resource {
  return { id, name, capacity, leave: [] };
}

/** One more than the largest whole number among the ids. */
export function nextNumber(items: readonly { id: string }[]): number {
  return items.reduce((next, { id }) => (/^\d{1,9}$/.test(id) ? Math.max(next, Number(id) + 1) : next), 1);
}

/** The number for a new task. One that the history or the project's file knows is never used again. */
export function nextTaskNumber({ tasks, tracking, source }: Project): number {
  const { baselines = [], statuses = [] } = tracking ?? {};
  const earlier = [
    ...baselines.map(({ scope }) => scope.tasks),
    ...statuses.map(({ change }) => change.tasks?.put ?? []),
  ];
  return Math.max(...[tasks, source?.rows ?? [], ...earlier].map(nextNumber));
}

export function byId<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  const map = new Map<string, T>();
  for (const item of items) map.set(item.id, item);
  return map;
}

/** The deviation as a share of the estimate. */
export const PRESET_SPREAD = { low: 0.25, medium: 0.5, high: 1 } as const;

/** The standard deviation in minutes, unrounded. A milestone has none. */
export function deviationOf({ estimate, uncertainty }: Pick<Task, 'estimate' | 'uncertainty'>): number {
  if (estimate === 0) return 0;
  switch (uncertainty.kind) {
    case 'assumed':
      return estimate / 2;
    case 'deviation':
      return uncertainty.minutes;
    case 'safe':
      return uncertainty.minutes - estimate;
    case 'preset':
      return estimate * PRESET_SPREAD[uncertainty.level];
  }
}
