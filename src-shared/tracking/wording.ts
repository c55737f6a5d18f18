// How progress reads, on screen, on paper and in exports alike.
import { formatDate, type PlainDate } from '../model/dates.ts';
import { formatDays, type TimeUnits } from '../model/durations.ts';
import type { Zone } from '../model/tracking.ts';
import { counted, days } from '../model/words.ts';
import { ZONE_WORDS, type FeedingGauge, type Standing, type TaskProgress, type TrackingView } from './view.ts';

/** A zone, or that the news is too old to have one, or that the zone is green but a fixed date is not kept. */
export type Signal = Zone | 'stale' | 'conflict';

export const SIGNAL_WORDS: Record<Signal, string> = { ...ZONE_WORDS, stale: 'Out of date', conflict: 'Date at risk' };

type Standings = Pick<TrackingView, 'now' | 'outOfDate' | 'statusDate' | 'datesAtRisk'>;

export function signalOf({ now, outOfDate, datesAtRisk }: Standings): Signal {
  if (outOfDate) return 'stale';
  return now.zone === 'green' && datesAtRisk > 0 ? 'conflict' : now.zone;
}

/** The zone, for where `atRiskWords` stand beside it. */
export function zoneWords(signal: Signal): string {
  return signal === 'conflict' ? 'Buffer holds' : SIGNAL_WORDS[signal];
}

export function atRiskWords(datesAtRisk: number): string {
  return `${counted(datesAtRisk, 'date')} at risk`;
}

/** Where a project is drawn and listed today. With old news, that is where it is if nothing has moved since. */
export function standingToday(view: Standings): Omit<Standing, 'zone'> & { zone: Signal } {
  return { ...(view.outOfDate?.idle ?? view.now), zone: signalOf(view) };
}

/** Two sentences on how old the news is, and what that may mean. Empty while it is fresh. */
export function outOfDateWords({ outOfDate, statusDate }: Standings): string {
  if (!outOfDate) return '';
  const { since, days, idle } = outOfDate;
  const date = formatDate(since, 'long');
  const age =
    since === statusDate
      ? `The last update was on ${date}, ${days} days ago.`
      : `Nothing has been reported since the start on ${date}, ${days} days ago.`;
  const end = idle ? `on ${formatDate(idle.forecastDate, 'long')}` : 'past the limit of a plan';
  return `${age} If nothing has moved since, the work ends ${end}.`;
}

/** How much of a feeding buffer is gone. What a late critical chain adds to it is spare, and never "used". */
export function feedingWords({ buffer, used, spare, closed }: FeedingGauge): string {
  if (closed) return 'Done';
  if (spare < 0.05) return buffer < 0.05 ? 'No room to slip' : `${days(buffer)}, used up`;
  if (used < 0.05) return `${days(spare)} to spare`;
  return `${days(used).split(' ')[0]} of ${days(buffer)} used`;
}

/** A pause or a cancellation, with its date and reason. Empty for other news. A date to resume before `day` is past. */
export function interruptionWords({ state, resumes, reason, finished }: TaskProgress, day: PlainDate = ''): string {
  if (!state) return '';
  const why = reason ? ` (${reason})` : '';
  if (finished) return `cancelled on ${formatDate(finished, 'short')}${why}`;
  if (!resumes) return `paused${why}, with no date to resume`;
  const date = formatDate(resumes, 'short');
  return resumes < day ? `paused${why}, and was to resume on ${date}` : `paused until ${date}${why}`;
}

export function leftWords({ remaining }: TaskProgress, units: Pick<TimeUnits, 'minutesPerDay'>): string {
  return `${formatDays(remaining, units)} left`;
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
