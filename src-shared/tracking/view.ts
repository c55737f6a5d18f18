import type { PlainDate } from '../model/dates.ts';
import type { Plan } from '../model/plan.ts';
import type { Point, Report, Zone } from '../model/tracking.ts';

/** A pause with no date to resume is taken to last this many calendar days from the last status. */
export const OPEN_PAUSE_DAYS = 7;

/** A point, with the baseline that it is measured against and its colour. */
export interface Standing extends Point {
  /** An index into `Tracking.baselines`. */
  baseline: number;
  zone: Zone;
  /** The committed buffer, in working days. */
  buffer: number;
}

export interface StatusPoint extends Standing {
  date: PlainDate;
}

/** The last news of a task that has started or was cancelled. Its remainder is in the project's minutes. */
export interface TaskProgress extends Report {
  reportedOn: PlainDate;
  /** It is running, or its pause should be over, and the last status said nothing of it. */
  stale: boolean;
}

/** A feeding buffer of the baseline. Lengths are working days. */
export interface FeedingGauge {
  last: string;
  feeds: string | null;
  buffer: number;
  /** The part of the buffer that is no longer spare: from 0 to all of it. */
  used: number;
  /** Its last task's float in the forecast. A late critical chain gives it room beyond its buffer. */
  spare: number;
  /** Its last task has finished. */
  closed: boolean;
}

/** The last status is over a week old, so its colour and its chance no longer hold. */
export interface OutOfDate {
  /** The last status date or, if there is none, the project's first day. */
  since: PlainDate;
  /** Calendar days from then to today. */
  days: number;
  /** How the project stands today if nothing has moved since. Null if that is past the limit of a plan. */
  idle: Standing | null;
}

/** All that follows from a committed project's records. */
export interface TrackingView {
  /** Null before the first status. */
  statusDate: PlainDate | null;
  /** One point for each status, each with the scope of its time. */
  history: StatusPoint[];
  /** The last status with today's scope. */
  now: Standing;
  /** Null while the news is fresh, and once the project has finished. */
  outOfDate: OutOfDate | null;
  /** How many fixed dates the forecast does not keep, the project's deadline included. The zone knows nothing of them. */
  datesAtRisk: number;
  /** Its critical chain is the one that drives the end now, and its project buffer is what the work left calls for. */
  forecast: Plan;
  /** The driving chain holds work that the committed chain did not. */
  chainChanged: boolean;
  progress: TaskProgress[];
  feeding: FeedingGauge[];
}

/** One reason why the forecast end moved. `days` is positive for buffer used, and negative for buffer won back. */
export interface BufferCause {
  kind: 'task' | 'scope';
  /** The task's name, or what changed. */
  subject: string;
  /** Completes the subject, as in "took longer". */
  event: string;
  days: number;
  /** Set if this is what happened to the task. */
  news?: 'paused' | 'reopened' | 'cancelled';
}

export function finishedCount({ progress }: TrackingView): number {
  return progress.filter(({ finished }) => finished).length;
}

export function isFinished(view: TrackingView | null): boolean {
  return view !== null && finishedCount(view) === view.forecast.tasks.length;
}

/** The share of a buffer used, in percent. A buffer of nothing is measured as one day. */
export function consumedShare(used: number, buffer: number): number {
  return (100 * used) / (buffer > 0 ? buffer : 1);
}

/** The share of a feeding buffer that is used, in percent. One of nothing is all used unless its chain has room. */
export function feedingShare({ used, buffer, spare }: FeedingGauge): number {
  return buffer > 0 ? (100 * used) / buffer : spare > 0 ? 0 : 100;
}

export const ZONE_WORDS: Record<Zone, string> = { green: 'On track', yellow: 'Watch', red: 'Act now' };
