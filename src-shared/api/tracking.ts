import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import { editSchema, type TaskChange } from '../model/edits.ts';
import type { Place } from '../model/errors.ts';
import { calendarSchema, idSchema, plainDateSchema } from '../model/project.ts';
import { zonesSchema, type Zones } from '../model/tracking.ts';
import type { BufferCause, OutOfDate, Standing, StatusPoint, TrackingView } from '../tracking/view.ts';
import { call } from './contract.ts';
import { fileSchema, importChoicesSchema } from './files.ts';
import { projectRef, revisionRef, type Snapshot } from './projects.ts';

export const REPORTED_STATES = ['running', 'done', 'paused', 'reopened', 'cancelled', 'unstarted'] as const;

/** What is left out is taken from earlier updates. A remainder of 0 with no finish date means the status date. */
const reportInputSchema = z.object({
  task: idSchema,
  started: plainDateSchema.nullable(),
  finished: plainDateSchema.nullable(),
  remaining: z.int().nullable(),
  /**
   * Without it, the dates and the remainder say whether the task is running or done. `running` also ends a pause.
   * `running` and `paused` keep the last remainder if none is given. `unstarted` withdraws all news of the task.
   */
  state: z.enum(REPORTED_STATES).optional(),
  reason: z.string().max(500).optional(),
  resumes: plainDateSchema.nullable().optional(),
  /** The resources that are doing it, one for each of its needs, if they are not the planned ones. It changes the project too. */
  people: z.array(idSchema).max(100).optional(),
});
export type ReportInput = z.infer<typeof reportInputSchema>;

/** The news of one status date. `place` is where a file has a report, for messages. */
export interface Update {
  date: PlainDate;
  reports: (ReportInput & { place?: Place })[];
  /** The day that the remainders are counted in. If left out, that of the status's own scope. */
  minutesPerDay?: number;
}

/** A committed project that is neither archived nor deleted. */
export interface PortfolioEntry {
  id: number;
  name: string;
  statusDate: PlainDate | null;
  promiseDate: PlainDate;
  /** Every task has finished. */
  finished: boolean;
  now: Standing;
  outOfDate: OutOfDate | null;
  datesAtRisk: number;
  /** The statuses under the current baseline. */
  trail: StatusPoint[];
  zones: Zones;
  /** The name of the first unfinished task on the chain that drives the end. */
  driver: string | null;
}

export type ForecastReply = Omit<Snapshot, 'project' | 'plan'> & {
  tracking: TrackingView;
  order: string[];
  staffing: TaskChange[];
};

export const trackingCalls = {
  /** `project.edit` for a committed project. It neither builds nor sends the plan as if nothing had started. */
  'tracking.edit': call<ForecastReply>()(
    revisionRef.extend({ label: z.string().max(200), edits: z.array(editSchema) }),
  ),
  /** Also re-commits. `buffer` is working minutes; without it, the project's settings size it. */
  'tracking.commit': call<Snapshot>()(revisionRef.extend({ buffer: z.number().min(0).optional() })),
  /** Records the status of a date, in place of any that it had. Before the first commit, that is the project's `progress`. */
  'tracking.update': call<Snapshot>()(
    revisionRef.extend({
      date: plainDateSchema,
      reports: z.array(reportInputSchema),
      minutesPerDay: calendarSchema.shape.minutesPerDay.optional(),
    }),
  ),
  /** Adds news to today's status, or to the last if that is later. Remainders are in the project's minutes. */
  'tracking.report': call<Snapshot>()(
    revisionRef.extend({ label: z.string().max(200), reports: z.array(reportInputSchema) }),
  ),
  'tracking.removeUpdate': call<Snapshot>()(revisionRef.extend({ date: plainDateSchema })),
  /** All or nothing. */
  'tracking.importUpdates': call<Snapshot & { warnings: string[] }>()(
    revisionRef.extend({ file: fileSchema, dateOrder: importChoicesSchema.shape.dateOrder }),
  ),
  'tracking.setZones': call<Snapshot>()(revisionRef.extend({ zones: zonesSchema })),
  /** What changed the buffer at the status of a date or, for null, since the last status. */
  'tracking.causes': call<BufferCause[]>()(projectRef.extend({ date: plainDateSchema.nullable() })),
  /** Worst first. */
  'tracking.portfolio': call<PortfolioEntry[]>()(z.object({})),
};
