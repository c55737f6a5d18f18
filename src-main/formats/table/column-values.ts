import type { Field } from '../../../src-shared/api/files.ts';
import { splitList } from '../../../src-shared/model/notation.ts';
import { dateRangeOf, isDate } from './date-cells.ts';
import { isPercent, stateOf } from './progress-cells.ts';
import { isDuration, isEstimate, numberOf, periodOf, periodRangeOf } from './time-cells.ts';
import { means, weekdaysOf } from './vocabulary/index.ts';

// What a cell looks like, for telling what its column holds.

const isNumber = (cell: string) => numberOf(cell) !== undefined;
export const isWords = (cell: string) =>
  /\p{L}/u.test(cell) && !isDuration(cell) && !isDate(cell) && !periodRangeOf(cell);
export const isCode = (cell: string) => /^(\S{1,2}|\S*\d\S*)$/.test(cell) && !isDate(cell);
export const isWhen = (cell: string) => isDate(cell) || dateRangeOf(cell) !== undefined;
export const isWhenOrPeriod = (cell: string) => isWhen(cell) || (periodOf(cell) ?? periodRangeOf(cell)) !== undefined;
/** A date that has gone wrong is refused in its cell. */
const isDateLike = (cell: string) => isDate(cell) || /^\d+([-./])\d+\1\d+$/.test(cell);
export const isOccasion = (cell: string) =>
  isWhen(cell) || periodRangeOf(cell) !== undefined || (cell.length > 2 && weekdaysOf(cell).length > 0);
export const isMark = (cell: string) =>
  means(cell, 'yes') || /^(0|n|no|false|nein|non|não|nee|нет|否|falso|faux|falsch)$/i.test(cell);

/** What a cell of each field looks like. Any cell suits the others. */
export const SUITS: Partial<Record<Field, (cell: string) => boolean>> = {
  name: (cell) => isWords(cell) && !isMark(cell),
  wbs: (cell) => /\d|^\S{1,4}$/.test(cell),
  level: isNumber,
  estimate: isEstimate,
  optimistic: isDuration,
  pessimistic: isDuration,
  safe: isDuration,
  remaining: isDuration,
  points: isNumber,
  milestone: isMark,
  start: isWhenOrPeriod,
  finish: isWhenOrPeriod,
  'not-before': (cell) => !isNumber(cell) || isDate(cell),
  on: isDateLike,
  deadline: isDateLike,
  'actual-start': isDate,
  'actual-finish': isDate,
  percent: isPercent,
  status: (cell) => isWords(cell) || stateOf(cell) !== undefined,
};

export function refersTo(cell: string, labels: { has(label: string): boolean }): boolean {
  const isLink = (item: string) =>
    labels.has(item) || labels.has(item.replace(/ ?(FS|SS|FF|SF)?( ?[+-][^+-]*)?$/i, ''));
  return cell.length < 1000 && splitList(cell).every((item) => isLink(item) || item.split(' ').every(isLink));
}
