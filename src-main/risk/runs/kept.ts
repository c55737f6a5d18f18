import type { Target } from '../targets.ts';

/** Absorbs the rounding error of a time that should be equal to another. */
export const EPSILON = 1e-6;

export function isKept({ limits }: Target, run: Record<'start' | 'finish', Float64Array>): boolean {
  return limits.every(({ task, edge, by }) => run[edge][task] <= by + EPSILON);
}
