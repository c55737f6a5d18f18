import { parseEstimate, tryParseDuration } from '../../../src-shared/model/durations.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { UNITS } from './table.ts';
import { keyOf, means, UNIT_TERMS } from './vocabulary/index.ts';

const UNIT_WORDS = /(?<=\d[.,]?\s?)\p{L}+(?:\(s\))?(?: \p{L}+)?\.?/gu;

/** Rewrites the units of any language, as in `3 個工作日` or `2 jours`, so that `parseDuration` reads them. */
export function withKnownUnits(text: string): string {
  return text.replace(UNIT_WORDS, (words) => {
    const [whole, first] = [words, words.split(' ')[0]].map((each) => UNIT_TERMS.get(keyOf(each.replace('(s)', ''))));
    return whole ?? (first ? words.replace(/^\S+/, first) : words);
  });
}

const ELAPSED =
  /(?<![\d.,])(\d+(?:[.,]\d+)?) ?(?:(?:e ?|elapsed |calendar |cal\.? ?)(mo|m|h|d|w)(?:ins?|(?:ou)?rs?|a?ys?|(?:ee)?ks?|n(?:th)?s?)?\b|(\p{L}+(?: \p{L}+)?))/giu;
const ELAPSED_MINUTES: Record<string, number> = { m: 1, h: 60, d: 1440, w: 7 * 1440, mo: 30 * 1440 };

/** Rewrites each time on the clock, such as `3 edays`, `2 calendar weeks` or `7 Kalendertage`, from its minutes. */
export function replaceElapsed(text: string, write: (minutes: number) => string): string {
  return text.replace(ELAPSED, (all, amount: string, unit?: string, words?: string) =>
    unit || means(words ?? '', 'calendarDays')
      ? write(Number(amount.replace(',', '.')) * ELAPSED_MINUTES[unit?.toLowerCase() ?? 'd'])
      : all,
  );
}

/** With every elapsed time as `7ed`. */
export function withWaits(text: string): string {
  return replaceElapsed(text, (minutes) => `${(minutes / 1440).toFixed(10)}ed`);
}

/** A cell as `parseEstimate` takes it: without the marks of a rough guess, and with `4:30` as hours and minutes. */
export function timeText(cell: string): string {
  const text = cell
    .normalize('NFKC')
    .replace(/(?<=.)[?.]$|^[~≈] ?/g, '')
    // French for a person's day.
    .replace(/(?<=\d ?)j[/.]h$/i, 'd')
    .replace(/(?<=\p{L}) (?:&|and|\+) (?=\d)/gu, ' ')
    .replace(/^(\d+):([0-5]\d)(:00)?$/, '$1h $2m');
  return /^\d[.,]?\d*e[+-]?\d\d?$/i.test(text) ? String(Number(text.replace(',', '.'))) : withKnownUnits(text);
}

/** For telling what a column holds. */
export function isDuration(cell: string): boolean {
  return cell.length < 40 && /\p{N}/u.test(cell) && tryParseDuration(timeText(cell), UNITS) !== null;
}

/** A duration, a range, three points or an elapsed time. */
export function isEstimate(cell: string): boolean {
  if (isDuration(cell)) return true;
  if (cell.length >= 40 || !/^\d/.test(cell)) return false;
  try {
    parseEstimate(timeText(replaceElapsed(cell, (minutes) => `${Math.round(minutes)}m`)), UNITS);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A plain number, with either decimal mark. */
export function numberOf(cell: string): number | undefined {
  const text = cell.normalize('NFKC').replace(',', '.');
  return /^(\d{1,15}\.?\d*|\.\d+)$/.test(text) ? Number(text) : undefined;
}

/** The 3 of `3`, `Week 3`, `W3` or `第3周`. */
export function periodOf(cell: string): number | undefined {
  const [, before = '', digits = '', after = ''] = /^第?(\p{L}*)\.? ?(\d{1,3})(?:\.0+)? ?(\p{L}*)$/u.exec(cell) ?? [];
  const word = before + after;
  return digits && (!word || word === 'S' || UNIT_TERMS.has(keyOf(word))) ? Number(digits) : undefined;
}

/** The ends of `Week 3`, `Weeks 3-5` or `Week 3 to Week 5`, as periods. The unit stands first, as it does in no duration. */
export function periodRangeOf(cell: string): [string, string] | undefined {
  const match =
    cell.length < 40 && /^(\p{L}+)\.? ?(\d{1,3})(?: ?(?:[-–—~&]|\p{L}{1,3} ) ?\p{L}* ?(\d{1,3}))?$/u.exec(cell);
  if (!match || !UNIT_TERMS.has(keyOf(match[1]))) return undefined;
  return [`${match[1]} ${match[2]}`, `${match[1]} ${match.at(3) ?? match[2]}`];
}

/** A time of day, which a workbook gives as minutes. */
export function isClockTime(cell: string): boolean {
  return /^\d+m$|^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$/.test(cell.replace(/[AP]M$/, 'am'));
}
