import type { Zone } from '../../src-shared/model/tracking.ts';
import type { TrackingView } from '../../src-shared/tracking/view.ts';

export const ZONE_TONES = { green: 'good', yellow: 'warn', red: 'bad' } as const satisfies Record<Zone, string>;

/** Old news is never green. It is red if the project is, had nothing moved since. */
export function toneOf({ now, outOfDate }: Pick<TrackingView, 'now' | 'outOfDate'>): 'good' | 'warn' | 'bad' {
  if (!outOfDate) return ZONE_TONES[now.zone];
  return (outOfDate.idle?.zone ?? 'red') === 'red' ? 'bad' : 'warn';
}
