import type { Zone } from '../../src-shared/model/tracking.ts';
import type { TrackingView } from '../../src-shared/tracking/view.ts';
import { signalOf, type Signal } from '../../src-shared/tracking/wording.ts';

export const ZONE_TONES = { green: 'good', yellow: 'warn', red: 'bad' } as const satisfies Record<Zone, string>;

export const SIGNAL_TONES = { ...ZONE_TONES, stale: 'warn', conflict: 'warn' } as const satisfies Record<
  Signal,
  string
>;

/** Old news is red if the project is, had nothing moved since. */
export function toneOf(view: TrackingView): 'good' | 'warn' | 'bad' {
  if (!view.outOfDate) return SIGNAL_TONES[signalOf(view)];
  return (view.outOfDate.idle?.zone ?? 'red') === 'red' ? 'bad' : 'warn';
}
