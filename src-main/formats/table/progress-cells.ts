import { numberOf } from './time-cells.ts';
import { means } from './vocabulary/index.ts';

const STATES = ['cancelled', 'done', 'started', 'waiting'] as const;
export type State = (typeof STATES)[number];

/** What a status, a resolution or a tick says. Undefined for a word of the team's own. */
export function stateOf(cell: string): State | undefined {
  if (isPause(cell)) return 'waiting';
  return STATES.find((state) => means(cell, state)) ?? (means(cell, 'yes') ? 'done' : undefined);
}

export function isPause(cell: string): boolean {
  return means(cell, 'paused');
}

export function isPercent(cell: string): boolean {
  return (numberOf(cell.replace(/\s?%$/, '')) ?? Infinity) <= 100;
}

/** Makes the reader of a column of per cent complete, which gives 0 to 1. If no bare number is over 1, they are shares. */
export function shareReader(column: readonly string[]): (cell: string) => number | undefined {
  const whole = column.some((cell) => (numberOf(cell) ?? 0) > 1) ? 100 : 1;
  return (cell) =>
    isPercent(cell) ? Number(numberOf(cell.replace(/\s?%$/, ''))) / (cell.endsWith('%') ? 100 : whole) : undefined;
}
