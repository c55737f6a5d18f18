import { z } from 'zod';
import { scopeChangeSchema } from './scope-changes.ts';
import { idSchema, plainDateSchema, scopeSchema } from './scope.ts';

// What is recorded during execution. The current forecast is worked out from this, and is not stored.

/** A committed plan. Its times are working minutes in its own scope's calendar. */
export const baselineSchema = z.object({
  committedOn: plainDateSchema,
  /** The last status date before it, if there was one. It is the baseline of the statuses after that date. */
  asOf: plainDateSchema.nullable(),
  scope: scopeSchema,
  makespan: z.int().min(0),
  projectBuffer: z.number().min(0),
  finishDate: plainDateSchema,
  promiseDate: plainDateSchema,
  criticalChain: z.array(idSchema),
  feedingChains: z.array(
    z.object({ last: idSchema, feeds: idSchema.nullable(), buffer: z.number(), needed: z.number() }),
  ),
  /** `work` is what was left of the task: its estimate, unless it had started. A `morning` milestone opens its day. */
  tasks: z.array(
    z.object({
      id: idSchema,
      start: z.int(),
      finish: z.int(),
      work: z.int().min(0),
      fedBy: idSchema.optional(),
      morning: z.literal(true).optional(),
    }),
  ),
});
export type Baseline = z.infer<typeof baselineSchema>;

/** News of a task. `remaining` is working minutes, and 0 once it has finished. */
export const reportSchema = z.object({
  task: idSchema,
  started: plainDateSchema,
  /** For a cancelled task, the day on which it was cancelled. */
  finished: plainDateSchema.nullable(),
  remaining: z.int(),
  state: z.enum(['paused', 'cancelled']).optional(),
  /** No work was done on it, and `started` means nothing. Unless it is cancelled, this withdraws its earlier news. */
  unstarted: z.literal(true).optional(),
  /** Why it was paused, reopened or cancelled. */
  reason: z.string().optional(),
  /** The day on which a paused task goes on, if that is known. */
  resumes: plainDateSchema.optional(),
});
export type Report = z.infer<typeof reportSchema>;

/** How a project stands against its baseline. Shares are percentages, and lengths are working days. */
const pointSchema = z.object({
  chainComplete: z.number(),
  /** Can be negative, or over 100. */
  bufferConsumed: z.number(),
  /** The forecast end minus the baseline's. */
  used: z.number(),
  /** The forecast end, from the project's start. */
  forecastFinish: z.number(),
  forecastDate: z.iso.date(),
});
export type Point = z.infer<typeof pointSchema>;

/** Holds as of the end of its date. It keeps the scope and the point of its time, so that nothing later rewrites it. */
export const statusSchema = z.object({
  date: plainDateSchema,
  reports: z.array(reportSchema),
  /** From the scope of the status before it or, for the first, of the first baseline. */
  change: scopeChangeSchema,
  point: pointSchema,
});
export type Status = z.infer<typeof statusSchema>;

/** What was done before the first commit, which makes it the first status. */
export const progressSchema = statusSchema.pick({ date: true, reports: true });

const percent = z.number().min(0).max(200);

/** The fever chart's lines: the buffer consumed, in percent, at which a zone begins with 0 and 100% of the chain done. */
export const zonesSchema = z.object({ yellow: z.tuple([percent, percent]), red: z.tuple([percent, percent]) });
export type Zones = z.infer<typeof zonesSchema>;
export type Zone = 'green' | 'yellow' | 'red';

export const trackingSchema = z.object({
  /** Oldest first. The last one holds the promise. */
  baselines: z.array(baselineSchema).min(1),
  /** In date order. */
  statuses: z.array(statusSchema),
  zones: zonesSchema,
});
export type Tracking = z.infer<typeof trackingSchema>;

export const DEFAULT_ZONES: Zones = { yellow: [15, 75], red: [30, 90] };

export function zoneOf(chainComplete: number, bufferConsumed: number, zones: Zones): Zone {
  const isAbove = ([first, last]: Zones['red']) =>
    bufferConsumed > first + ((last - first) * chainComplete) / 100 + 1e-9;
  return isAbove(zones.red) ? 'red' : isAbove(zones.yellow) ? 'yellow' : 'green';
}

export function currentBaseline({ baselines }: Tracking): Baseline {
  return baselines[baselines.length - 1];
}

/** The index of the baseline that a status of this date is measured against. */
export function baselineIndexOn({ baselines }: Pick<Tracking, 'baselines'>, date: string): number {
  return Math.max(
    0,
    baselines.findLastIndex(({ asOf }) => asOf === null || asOf < date),
  );
}
