import { feverRange } from '../chart/fever.ts';
import { percent } from '../model/words.ts';
import type { Signal } from './wording.ts';

/** The most of the buffer, in percent, that a point with old news stretches a chart to. */
const STALE_CEILING = 195;

interface Point {
  bufferConsumed: number;
  zone: Signal;
  label?: string;
}

/**
 * The range of a fever chart. Weeks without news can come to many times the buffer, which would flatten every measured
 * point. So `fit` holds such a point at the top edge, and adds its figure to its label.
 */
export function feverFrame(points: readonly Point[]) {
  const range = feverRange(
    points.map(({ zone, bufferConsumed }) => Math.min(bufferConsumed, zone === 'stale' ? STALE_CEILING : Infinity)),
  );
  const fit = <Whole extends Point>(point: Whole): Whole =>
    point.bufferConsumed > range.high
      ? {
          ...point,
          bufferConsumed: range.high,
          label: point.label && `${point.label}: ${percent(point.bufferConsumed)}`,
        }
      : point;
  return { ...range, fit };
}
