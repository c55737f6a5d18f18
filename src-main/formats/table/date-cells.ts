import { dateFrom, fromDayNumber, isPlainDate, MONTHS, type PlainDate } from '../../../src-shared/model/dates.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { quote, type DateOrder } from '../reader.ts';

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const TIME = /[T\s]\d\d?:\d\d.*$/;
/** Spreadsheets count days so that 1 January 1970 is this one. */
const SERIAL_1970 = 25_569;
/** From 1982 to 2091: smaller numbers are more likely anything else. */
const SERIAL = /^[3-6]\d{4}([.,]\d+)?$/;

export function dateOfSerial(serial: number): PlainDate {
  return fromDayNumber(Math.floor(serial) - SERIAL_1970);
}

type Readings = Record<DateOrder, PlainDate | undefined>;

/** The dates that a cell may mean, under each order. Only a form such as 3/4/2027 has two. */
function readingsOf(cell: string): Readings {
  const only = (text: PlainDate | undefined) => ({ 'day-first': text, 'month-first': text });
  if (cell.length > 100) return only(undefined);
  if (SERIAL.test(cell)) return only(dateOfSerial(parseInt(cell, 10)));
  const words =
    cell
      .normalize('NFKC')
      .replace(WEEKDAY, '')
      .replace(TIME, '')
      .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
      .match(/\d+|\p{L}{3,}/gu) ?? [];
  const date = (year: number, month: number, day: number) => {
    const text = dateFrom(year < 100 ? year + (year < 80 ? 2000 : 1900) : year, month, day);
    return words.length === 3 && isPlainDate(text) ? text : undefined;
  };
  const [a, b, c] = words.map((word) =>
    /\d/.test(word)
      ? Number(word)
      : MONTHS.findIndex((month) => month.toLowerCase().startsWith(word.toLowerCase())) + 1,
  );
  if (a > 31) return only(date(a, b, c));
  const named = words.findIndex((word) => !/\d/.test(word));
  if (named >= 0) return only(named === 0 ? date(c, a, b) : date(c, b, a));
  return { 'day-first': date(c, b, a), 'month-first': date(c, a, b) };
}

/** For telling what a column holds. `1.2.3` is a WBS number. */
export function isDate(cell: string): boolean {
  return /\d\d/.test(cell) && Object.values(readingsOf(cell)).some(Boolean);
}

function survey(column: readonly string[]) {
  const cells = new Map(Array.from(new Set(column), (cell) => [cell, readingsOf(cell)]));
  const readings = [...cells.values()].filter((reading) => reading['day-first'] ?? reading['month-first']);
  const possible = (['day-first', 'month-first'] as const).filter((order) => readings.every((each) => each[order]));
  return { cells, possible, differ: readings.some((reading) => reading['day-first'] !== reading['month-first']) };
}

export function needsDateOrder(column: readonly string[]): boolean {
  const { possible, differ } = survey(column);
  return differ && possible.length === 2;
}

/** Makes the reader of a column of dates. One cell such as 25/3/2027 settles the order for all of them. */
export function dateReader(column: readonly string[], stated?: DateOrder): (cell: string) => PlainDate {
  const { cells, possible } = survey(column);
  const order = stated ?? (possible.length === 1 ? possible[0] : undefined);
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
    const date = reading[order ?? 'day-first'];
    if (!date)
      throw new InputError(`${quote(cell)} is not a ${stated ? `${stated} ` : ''}date. Write it like 2027-03-01.`);
    return date;
  };
}
