import { z } from 'zod';
import { isPlainDate } from './dates.ts';

// Every length of time here is in whole working minutes.

export const plainDateSchema = z.string().refine(isPlainDate, 'must be a date such as 2027-03-01');
export const idSchema = z.string().min(1).max(200);

export const LINK_TYPES = ['FS', 'SS', 'FF', 'SF'] as const;
export type LinkType = (typeof LINK_TYPES)[number];

/** Held by the successor: `task` is the predecessor. */
export const linkSchema = z.object({
  task: idSchema,
  type: z.enum(LINK_TYPES),
  lag: z.int(),
  /** The lag runs through days off: a day's worth of minutes is one calendar day. */
  elapsed: z.boolean().optional(),
});
export type Link = z.infer<typeof linkSchema>;

const roleSchema = z.string().trim().min(1).max(100);

/** Who can fill a need: one of some resources, or anyone with a role. */
const choiceSchema = z.union([z.object({ among: z.array(idSchema).min(1) }), z.object({ role: roleSchema })]);
export type Choice = z.infer<typeof choiceSchema>;

/** One need of a task. `units` is 1 for one whole person and 0.5 for half of one. It counts to the nearest hundredth. */
export const assignmentSchema = z.object({
  /** With a `choice`, the one who was chosen. It is stored, so an edit does not reshuffle people. */
  resource: idSchema,
  units: z.number(),
  choice: choiceSchema.nullable().optional(),
  /** The plan has yet to choose, and `resource` only stands in. A stored project has none of these. */
  open: z.literal(true).optional(),
});
export type Assignment = z.infer<typeof assignmentSchema>;

const uncertaintySchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('assumed') }),
  z.object({ kind: z.literal('deviation'), minutes: z.int() }),
  z.object({ kind: z.literal('safe'), minutes: z.int() }),
  z.object({ kind: z.literal('preset'), level: z.enum(['low', 'medium', 'high']) }),
]);
export type Uncertainty = z.infer<typeof uncertaintySchema>;

export const taskSchema = z.object({
  /** What users see and type in a predecessor list. It stays the same when rows move. */
  id: idSchema,
  name: z.string(),
  /** Depth in the outline, from 0. A row followed by a deeper one is a summary, and its own estimate is not used. */
  level: z.int().min(0),
  /** The 50% estimate. 0 makes a milestone. */
  estimate: z.int(),
  /** Nobody gave an estimate, so this one is a default. */
  estimateAssumed: z.boolean(),
  uncertainty: uncertaintySchema,
  links: z.array(linkSchema),
  assignments: z.array(assignmentSchema),
  notBefore: plainDateSchema.nullable(),
  notes: z.string(),
  /** A wait with nobody on it, whose estimate runs through days off: a day's worth of minutes is one calendar day. */
  elapsed: z.boolean().optional(),
  /** An event: it starts on the morning of this date, whatever precedes it. A summary's is not used. */
  on: plainDateSchema.nullable().optional(),
  /** It should be done by the end of this date. A summary's holds for every task under it. */
  deadline: plainDateSchema.nullable().optional(),
  /** It may be dropped to meet a date. It is planned like any other until then. A summary's or a milestone's is not used. */
  optional: z.boolean().optional(),
  /** What must be at hand before it starts: its full kit. */
  checklist: z
    .array(z.object({ text: z.string().max(500), done: z.boolean() }))
    .max(50)
    .optional(),
});
export type Task = z.infer<typeof taskSchema>;

/** Both dates are days off. */
const leaveSchema = z.object({ from: plainDateSchema, to: plainDateSchema });
export type Leave = z.infer<typeof leaveSchema>;

export const resourceSchema = z.object({
  id: idSchema,
  name: z.string(),
  capacity: z.number(),
  leave: z.array(leaveSchema),
  /** Their own week within the project's, Monday first. Other days are like leave. Null for all the project's days. */
  days: z.array(z.boolean()).length(7).nullable().optional(),
  /** The share of their time that goes to planned work. */
  focus: z.number().min(0.01).max(1).optional(),
  /** Their first and last day. Work that runs past the last is planned all the same, and flagged. */
  from: plainDateSchema.nullable().optional(),
  until: plainDateSchema.nullable().optional(),
  roles: z.array(roleSchema).max(100).optional(),
});
export type Resource = z.infer<typeof resourceSchema>;

/** A `yearly` holiday falls on the same day and month in every year. */
const holidaySchema = z.object({ date: plainDateSchema, name: z.string(), yearly: z.boolean() });
export type Holiday = z.infer<typeof holidaySchema>;

export const calendarSchema = z.object({
  /** Monday first. */
  workdays: z.array(z.boolean()).length(7),
  minutesPerDay: z.int().min(30).max(1440),
  holidays: z.array(holidaySchema),
  /** Dates that are worked, whatever their weekday or a holiday says. */
  extraDays: z.array(plainDateSchema).optional(),
});
export type Calendar = z.infer<typeof calendarSchema>;

/** What is to be done, by whom, in what order and on which days: all that decides a schedule. */
export const scopeSchema = z.object({
  startDate: plainDateSchema,
  calendar: calendarSchema,
  tasks: z.array(taskSchema),
  resources: z.array(resourceSchema),
  /** The activity list that the plan is built from. Planning adds tasks that it lacks and mends what links forbid. */
  order: z.array(idSchema),
});
export type Scope = z.infer<typeof scopeSchema>;
