import type { Field } from '../../../src-shared/api/files.ts';
import { addDays, formatDate, partsOf, toDayNumber, type PlainDate } from '../../../src-shared/model/dates.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { shortPlace, type DateOrder, type FileDates } from '../reader.ts';
import { dateRangeOf, dateReader, isDate, lacksYear, needsDateOrder, tryDate } from './date-cells.ts';
import { unitIn } from './headers.ts';
import { FORMULA_ERROR, type TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { numberOf, periodOf, periodRangeOf } from './time-cells.ts';
import { keyOf, UNIT_TERMS } from './vocabulary/index.ts';

export const DATE_FIELDS: readonly Field[] = ['start', 'finish', 'not-before', 'on', 'deadline'];
export const ACTUAL_FIELDS: readonly Field[] = ['actual-start', 'actual-finish'];
const PERIODS = ['hours', 'days', 'weeks', 'months'] as const;
/** The share of a table's dates that may be slips. */
const MOST_SLIPS = 0.25;
const FURTHEST_DAYS = 30 * 365;
export type Period = (typeof PERIODS)[number];

export interface RowDates {
  /** One for each row. */
  dates: FileDates[];
  readDate: (cell: string) => PlainDate;
  /** What the table counts in, if it has numbers in place of dates. */
  period?: Period;
}

/** The start and finish of every row: from dates, from numbered periods or from the bars of a chart. */
export function datesOfRows(sheet: TaskSheet): RowDates {
  const ends = sheet.rows.map((row) => endsOf(sheet, row));
  const times = ends.flat().filter(Boolean);
  const cells = [...times, ...(['not-before', 'on', 'deadline'] as const).flatMap((field) => sheet.texts(field))];
  const hasYears = ![...new Set(cells)].some(lacksYear);
  const { year } = partsOf(sheet.startDate);
  const order = sheet.options.dateOrder ?? (needsDateOrder(cells) ? orderOfSpans(sheet, ends, cells) : undefined);
  const readDate = dateReader(cells, order, year);
  if (sheet.chart) return { readDate, dates: fromBars(sheet, sheet.chart) };
  if (times.filter((cell) => periodOf(cell) !== undefined).length > times.length / 2) {
    return { readDate, ...fromPeriods(sheet, ends) };
  }

  const dates = fromDates(sheet, ends, readDate);
  const first = dates.find(({ start }) => start)?.start;
  if (!hasYears && first) {
    sheet.guesses.push({
      about: 'startDate',
      text: `Some dates have no year. The first start was taken as ${formatDate(first)}, and the others follow it.`,
      flags: '--start DATE for another year',
    });
  }
  return { readDate, dates };
}

/** A few slips among many good dates cost their own cells. More than that is a fault of the column, and is refused. */
function fromDates(sheet: TaskSheet, ends: [string, string][], readDate: RowDates['readDate']): FileDates[] {
  const times = ends.flat().filter((cell) => /\p{N}/u.test(cell));
  const known = new Map([...new Set(times)].filter(isDate).map((cell) => [cell, tryDate(readDate, cell)]));
  const read = times
    .flatMap((cell) => known.get(cell) ?? [])
    .filter(Boolean)
    .sort();
  const middle = toDayNumber(read.at(read.length >> 1) ?? sheet.startDate);
  const isSlip = (cell: string) => {
    const date = known.get(cell);
    return !date || Math.abs(toDayNumber(date) - middle) > FURTHEST_DAYS;
  };
  const isReversed = ([start, finish]: [string, string]) =>
    !isSlip(start) && !isSlip(finish) && String(known.get(finish)) < String(known.get(start));
  const slips = times.filter(isSlip).length + 2 * ends.filter(isReversed).length;
  // A date that waits for its order to be chosen is no slip.
  const isLenient =
    !sheet.isExport && slips <= MOST_SLIPS * times.length && known.values().every((date) => date !== '');

  return sheet.rows.map((row, index) => {
    const [start, finish] = (['start', 'finish'] as const).map((field, side) => {
      const cell = ends[index][side];
      if (!cell) return undefined;
      const holder = sheet.text(row, field) ? field : side ? 'start' : 'finish';
      // "Ongoing" or a broken formula is no date, but one with digits is a date gone wrong.
      if ((known.size > 0 && !/\p{N}/u.test(cell)) || FORMULA_ERROR.test(cell))
        sheet.findings.add('Cells that hold no date were taken as empty', shortPlace(row.place));
      else if (isLenient && isSlip(cell))
        sheet.skip(row, holder, known.get(cell) ? 'is decades from the other dates' : 'is no date');
      else if (isLenient && side === 1 && isReversed(ends[index])) sheet.skip(row, holder, 'is before the start');
      else return sheet.read(row, holder, () => readDate(cell));
      return undefined;
    });
    return { start, finish };
  });
}

/** One cell may hold both. With no other length, a task under "Week 3" takes that week. */
function endsOf(sheet: TaskSheet, row: TableRow): [string, string] {
  const [start, finish] = [sheet.text(row, 'start'), sheet.text(row, 'finish')];
  if (start && finish) return [start, finish];
  const periods = periodRangeOf(start);
  if (periods && (periods[0] !== periods[1] || !(sheet.has('estimate') || sheet.has('finish')))) return periods;
  return dateRangeOf(start || finish) ?? [start, finish];
}

/** The one order, if there is one, under which no task ends before it starts and the durations fit the dates. */
function orderOfSpans(sheet: TaskSheet, ends: [string, string][], cells: string[]): DateOrder | undefined {
  const fitting = (['day-first', 'month-first'] as const).filter((order) => {
    const readDate = dateReader(cells, order, partsOf(sheet.startDate).year);
    return ends.every(([start, finish], index) => {
      if (!isDate(start) || !isDate(finish)) return true;
      try {
        const days = toDayNumber(readDate(finish)) - toDayNumber(readDate(start));
        const isInDays = /^(calendar-)?days$/.test(unitIn(sheet.header('estimate')) ?? 'days');
        const stated = isInDays
          ? numberOf(sheet.text(sheet.rows[index], 'estimate').replace(/ ?d\w*$/, ''))
          : undefined;
        return days >= 0 && (stated === undefined || (days >= stated - 1 && days <= stated * 1.4 + 4));
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    });
  });
  if (fitting.length !== 1) return undefined;
  const [part, other] = fitting[0] === 'day-first' ? ['day', 'month'] : ['month', 'day'];
  sheet.guess(
    'dateOrder',
    `Dates were read with the ${part} first, since only then do the starts, finishes and durations fit together.`,
    `--date-order ${other}-first to change that`,
  );
  return fitting[0];
}

/** Turns periods, counted from 0 at the project's start, into the first day of one and the last day before another. */
function periodDates({ calendar }: TaskSheet, period: Period, from?: number, to?: number): FileDates {
  const length =
    calendar.minutesPerDay *
    { hours: 60 / calendar.minutesPerDay, days: 1, weeks: calendar.daysPerWeek, months: 4 * calendar.daysPerWeek }[
      period
    ];
  return {
    start: from === undefined ? undefined : calendar.startDate(from * length),
    finish: to === undefined ? undefined : calendar.finishDate(to * length),
  };
}

function choosePeriod(sheet: TaskSheet, found: string | undefined): Period {
  return PERIODS.find((each) => each === sheet.options.unit) ?? PERIODS.find((each) => each === found) ?? 'days';
}

function fromPeriods(sheet: TaskSheet, ends: [string, string][]): Omit<RowDates, 'readDate'> {
  const word = keyOf(ends.flat().find(Boolean) ?? '').replace(/[\d第]/g, '');
  const inCells = { s: 'weeks', m: 'months' }[word] ?? UNIT_TERMS.get(word);
  const named =
    inCells ?? (['start', 'finish', 'estimate'] as const).map((field) => unitIn(sheet.header(field))).find(Boolean);
  const period = choosePeriod(sheet, named);
  const numbers = ends.map((pair) => pair.map(periodOf));
  numbers.forEach((pair, index) => {
    const side = pair.findIndex((number, at) => number === undefined && ends[index][at]);
    if (side >= 0) sheet.skip(sheet.rows[index], side ? 'finish' : 'start', 'is no numbered period');
  });
  const lowest = numbers.reduce((least, [start]) => Math.min(least, start ?? least), Infinity);
  const gaps = numbers.flatMap(([start, finish], index) => {
    const stated = numberOf(sheet.text(sheet.rows[index], 'estimate'));
    return start === undefined || finish === undefined || stated === undefined ? [] : finish - start - stated;
  });
  // Times that count from 0 are instants, so a task's finish is the next one's start.
  const isInstant = gaps.length > 0 ? gaps.filter((gap) => gap === 0).length > gaps.length / 2 : lowest === 0 && !word;
  const origin = Number.isFinite(lowest) ? lowest : 1;
  const text = `Starts and finishes are numbers, and were read as ${period} from the project's start`;
  if (named === period) sheet.findings.add(text);
  else sheet.guess('unit', `${text}.`, '--unit weeks or --unit months to change that');
  const dates = numbers.map(([start, finish]) =>
    periodDates(
      sheet,
      period,
      start === undefined ? start : start - origin,
      finish === undefined ? finish : finish - origin + Number(!isInstant),
    ),
  );
  return { dates, period };
}

function fromBars(sheet: TaskSheet, { ruler, bars }: NonNullable<TaskSheet['chart']>): FileDates[] {
  const period = choosePeriod(sheet, ruler.unit);
  const text = "No column gives the tasks' times, so each runs from its first to its last marked or coloured cell";
  if (ruler.dates)
    sheet.guesses.push({ about: 'columns', text: `${text}.`, flags: '--column NUMBER=estimate to use a column' });
  else
    sheet.guess('unit', `${text}, with the ruler counting ${period}.`, '--unit days, weeks or months to change that');
  const origin = sheet.rows.reduce((least, row) => Math.min(least, bars.get(row)?.[0] ?? least), Infinity);
  return sheet.rows.map((row) => {
    const bar = bars.get(row);
    if (!bar) return {};
    return ruler.dates
      ? { start: ruler.dates[bar[0]], finish: addDays(ruler.dates[bar[1] + 1], -1) }
      : periodDates(sheet, period, bar[0] - origin, bar[1] + 1 - origin);
  });
}
