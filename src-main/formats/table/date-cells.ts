import {
  addDays,
  dateFrom,
  fromDayNumber,
  isPlainDate,
  partsOf,
  toDayNumber,
  weekdayOf,
  type PlainDate,
} from '../../../src-shared/model/dates.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { quote, type DateOrder } from '../reader.ts';
import { monthOf, weekdaysOf } from './vocabulary/index.ts';

const TIME = /[T\s]\d\d?:\d\d.*$/;
/** What stands between the parts of a date and says nothing: "3rd", "15 de marzo", "2027 г.", a weekday in brackets. */
const FILLER = /(?<=\d)(st|nd|rd|th|er)\b|\b(de|of)\b|\sг\.?$|\(.*\)|(星期|周|週).$|[年月日]/gi;
/** Spreadsheets count days so that 1 January 1970 is this one. */
const SERIAL_1970 = 25_569;
/** From 1982 to 2091: smaller numbers are more likely anything else. */
const SERIAL = /^[3-6]\d{4}([.,]\d+)?$/;
/** Stands in for a missing year. It has a 29 February. */
const ANY_YEAR = 1904;
/** A list with no years may begin this much after its earliest date. */
const DAYS_BEFORE_FIRST = 90;
const ORDERS = ['day-first', 'month-first'] as const;

export function dateOfSerial(serial: number): PlainDate {
  return fromDayNumber(Math.floor(serial) - SERIAL_1970);
}

type Readings = Record<DateOrder, PlainDate | undefined> & { weekday?: string };

/** The dates that a cell may mean, under each order. Only a form such as 3/4/2027 has two. */
function readingsOf(cell: string): Readings {
  const only = (text: PlainDate | undefined) => ({ 'day-first': text, 'month-first': text });
  if (cell.length > 100 || !/\p{N}/u.test(cell)) return only(undefined);
  if (SERIAL.test(cell)) return only(dateOfSerial(parseInt(cell, 10)));
  const words: string[] =
    cell
      .normalize('NFKC')
      .replace(TIME, '')
      // Primavera marks an actual date.
      .replace(/ A$/, '')
      .replace(FILLER, ' ')
      .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
      .match(/\d+|\p{L}+(?:-feira)?/gu) ?? [];
  if (words.length < 2 || words.length > 4) return only(undefined);
  const isWord = (word: string) => !/\d/.test(word);
  const leads = isWord(words[0]) && (words.length === 4 || words.filter(isWord).length === 2);
  const weekday = leads ? words.shift() : undefined;
  if (words.length > 3 || (weekday && weekdaysOf(weekday).length === 0)) return only(undefined);
  const date = (year: number, month: number, day: number) => {
    const text = dateFrom(year < 100 ? year + (year < 80 ? 2000 : 1900) : year, month, day);
    return isPlainDate(text) ? text : undefined;
  };
  const [a, b, c = ANY_YEAR] = words.map((word) => (isWord(word) ? (monthOf(word) ?? 0) : Number(word)));
  const named = words.findIndex(isWord);
  if (a > 31) return only(date(a, b, c));
  if (named === 0 || (words.length === 2 && cell.includes('月'))) return only(date(c, a, b));
  if (named > 0) return only(named === 1 ? date(c, b, a) : undefined);
  // 3.10 is a number, and 1-3 a range.
  if (words.length === 2 && !/^\d\d?\/\d\d?$|^\d\d?\.\d\d?\.$/.test(cell)) return only(undefined);
  return { 'day-first': date(c, b, a), 'month-first': date(c, a, b), weekday };
}

/** For telling what a column holds. `1.2.3` is a WBS number. */
export function isDate(cell: string): boolean {
  if (!/\p{N}\p{N}|\p{L}|^\d\/\d$/u.test(cell)) return false;
  const readings = readingsOf(cell);
  return ORDERS.some((order) => readings[order]);
}

/** The two ends of `2027-03-01 - 2027-03-05`, if the cell is such a range. */
export function dateRangeOf(cell: string): [string, string] | undefined {
  const ends =
    cell.length > 100
      ? []
      : cell
          .replace(/\([^()]*\)$/, '')
          .split(/ - | to |[–—→~～至]|(?<=[./]\d+)-(?=\d+[./])/)
          .map((end) => end.trim());
  return ends.length === 2 && ends.every(isDate) ? [ends[0], ends[1]] : undefined;
}

export function lacksYear(cell: string): boolean {
  const readings = readingsOf(cell);
  return ORDERS.some((order) => readings[order]?.startsWith(`${ANY_YEAR}`));
}

function survey(column: readonly string[]) {
  const cells = new Map(Array.from(new Set(column), (cell) => [cell, readingsOf(cell)]));
  const readings = [...cells.values()].filter((reading) => reading['day-first'] ?? reading['month-first']);
  const valid = ORDERS.filter((order) => readings.every((each) => each[order]));
  const byWeekday = valid.filter((order) =>
    readings.every(
      ({ weekday, [order]: date = '' }) => !weekday || weekdaysOf(weekday).includes(weekdayOf(toDayNumber(date))),
    ),
  );
  return {
    cells,
    possible: byWeekday.length > 0 ? byWeekday : valid,
    differ: readings.some((reading) => reading['day-first'] !== reading['month-first']),
  };
}

export function needsDateOrder(column: readonly string[]): boolean {
  const { possible, differ } = survey(column);
  return differ && possible.length === 2;
}

/**
 * Makes the reader of a column of dates. One cell such as 25/3/2027, or the weekdays, settle the order for all of them.
 * Dates without a year are read only if `year` is given: the first is in that year, and the others follow it.
 */
export function dateReader(column: readonly string[], stated?: DateOrder, year?: number): (cell: string) => PlainDate {
  const { cells, possible } = survey(column);
  const order = stated ?? (possible.length === 1 ? possible[0] : undefined);
  const first = cells.values().find((reading) => reading[order ?? 'day-first'])?.[order ?? 'day-first'];
  const withYear = (date: PlainDate): PlainDate | undefined => {
    if (year === undefined || !first) return undefined;
    const from = partsOf(first).year === ANY_YEAR ? `${year}${first.slice(4, 8)}01` : first;
    const earliest = addDays(from, -DAYS_BEFORE_FIRST);
    const dates = [0, 1].map((step) => `${partsOf(earliest).year + step}${date.slice(4)}`);
    return dates.find((each) => each >= earliest && isPlainDate(each));
  };
  return (cell) => {
    const reading = cells.get(cell) ?? readingsOf(cell);
    if (!order && reading['day-first'] !== reading['month-first']) {
      if (possible.length === 0)
        throw new InputError('Some dates have the day first and some the month. Write them like 2027-03-01.');
      throw new InputError(`${quote(cell)} could have the day or the month first.`, {
        kind: 'ambiguous',
        flags: '--date-order day-first or --date-order month-first',
      });
    }
    const read = reading[order ?? 'day-first'];
    const date = read?.startsWith(`${ANY_YEAR}`) ? withYear(read) : read;
    if (!date)
      throw new InputError(`${quote(cell)} is not a ${stated ? `${stated} ` : ''}date. Write it like 2027-03-01.`);
    return date;
  };
}

/** Undefined for what is no date, and empty where the user must say which date is meant. */
export function tryDate(readDate: (cell: string) => PlainDate, cell: string): PlainDate | undefined {
  try {
    return readDate(cell);
  } catch (error) {
    if (error instanceof InputError) return error.kind === 'ambiguous' ? '' : undefined;
    throw error;
  }
}
