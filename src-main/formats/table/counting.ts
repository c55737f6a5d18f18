import type { ImportChoices } from '../../../src-shared/api/files.ts';
import { addDays, toDayNumber } from '../../../src-shared/model/dates.ts';
import { tryParseDuration } from '../../../src-shared/model/durations.ts';
import { DEFAULT_CALENDAR } from '../../../src-shared/model/project.ts';
import { horizonMinutes } from '../../../src-shared/model/validate.ts';
import { quote, type FileDates } from '../reader.ts';
import { unitIn } from './headers.ts';
import type { RowDates } from './row-dates.ts';
import type { TaskSheet } from './task-sheet.ts';
import { numberOf, timeText } from './time-cells.ts';
import { keyOf, means } from './vocabulary/index.ts';

export type Unit = NonNullable<ImportChoices['unit']>;

export const HORIZON = horizonMinutes({ calendar: DEFAULT_CALENDAR });
/** Headers that say how much work there is, which is as often hours as days. */
const VAGUE =
  /^(effort|work|time|aufwand|zeitaufwand|zeit|soll|arbeit|temps|travail|tiempo|trabajo|esfuerzo|tempo|trabalho|esforco|lavoro|трудозатраты|трудоемкость|время|工数)$/;

/** What a plain number in the estimates counts, going by the header, the program that wrote it and the dates. */
export function countingOf(sheet: TaskSheet, { dates, period }: RowDates): Counting & { unit: Unit } {
  const header = sheet.header('estimate');
  const spans = sheet.isExport ? [] : spansOf(sheet, dates);
  const hasNumbers = sheet.texts('estimate').some((cell) => numberOf(cell));
  const stated = sheet.options.unit ?? unitIn(header) ?? period ?? trackerUnit(sheet);
  const shown = !stated && hasNumbers ? unitOfSpans(spans) : undefined;
  const unit = stated ?? shown ?? 'days';
  const counting =
    unit === 'days' && !period && dates.every(({ finish }) => !finish)
      ? countingByStarts(sheet, dates)
      : countingBySpans(unit.endsWith('days') ? spans : [], dates);
  const isOpen = !sheet.options.unit && unit === 'days';
  if (shown) {
    sheet.guess('unit', `${quote(header)} counts ${shown}, as the file's dates show.`, '--unit days to change that');
  } else if (isOpen && counting.countsCalendar) {
    const text =
      "The durations count calendar days, as the file's dates show, so each task takes the working days among them.";
    sheet.guess('unit', text, '--unit days to take them as working days');
  } else if (isOpen && counting.isUnsettled && !/work|business/i.test(header)) {
    const text = 'No finish dates show whether the durations count weekends. They were read as working days.';
    sheet.guess('unit', text, '--unit calendar-days to change that');
  } else if (!stated && hasNumbers && (VAGUE.test(keyOf(header)) || mayBePoints(sheet))) {
    sheet.guess('unit', `${quote(header)} names no unit, and was read as days.`, '--unit hours to change that');
  } else if (isOpen && counting.isAtOdds && !sheet.endsAtDeadline) {
    const text = `Most durations in ${quote(header)} do not fit their dates. They were read as working days.`;
    sheet.guess('unit', text, '--unit UNIT to change that, or --column HEADER=none to go by the dates');
  }
  return { ...counting, unit, countsCalendar: unit === 'calendar-days' || (isOpen && counting.countsCalendar) };
}

/** A board's "Estimate" counts whatever its team likes. */
function mayBePoints(sheet: TaskSheet): boolean {
  const isBoard = sheet.columnsOf('none').some((at) => /^"(url|labels|cycle)/i.test(sheet.title(at)));
  return isBoard && sheet.has('status') && keyOf(sheet.header('estimate')) === 'estimate';
}

/** Trackers head their estimates alike, and count them in seconds or in hours. */
function trackerUnit(sheet: TaskSheet): Unit | undefined {
  const header = sheet.header('estimate');
  const numbers = sheet.texts('estimate').flatMap((cell) => numberOf(cell) || []);
  if (!means(header, 'trackerEstimate') || numbers.length === 0) return undefined;
  const { tracker } = sheet;
  if (tracker) {
    sheet.findings.add(
      `${tracker.name}'s estimates were read as ${tracker.unit} of work, with ${sheet.calendar.minutesPerDay / 60} hours to a day`,
    );
    return tracker.unit;
  }
  const isSeconds = numbers.every((number) => number >= 900 && number % 60 === 0);
  // Textbooks give "Estimated time" in days or weeks.
  const unit = isSeconds ? 'seconds' : /original/i.test(header) || sheet.has('status') ? 'hours' : 'days';
  sheet.guess('unit', `${quote(header)} names no unit, and was read as ${unit}.`, '--unit UNIT to change that');
  return unit;
}

interface Counting {
  countsCalendar: boolean;
  /** A finish is the day after the last one worked. */
  endsBefore: boolean;
  /** A duration is the finish less the start, so a task of one day has 0. */
  isDifference?: boolean;
  /** It matters, and the file does not show it. */
  isUnsettled?: boolean;
  /** Most durations fit their dates in no way. */
  isAtOdds?: boolean;
}

/** With no finishes, the signs are tasks that start on days off, and tasks that start just as another would end. */
function countingByStarts(sheet: TaskSheet, dates: FileDates[]): Counting {
  const { calendar } = sheet;
  const starts = new Set(dates.flatMap(({ start }) => start ?? []));
  let [byCalendar, byWork, crossing] = [0, 0, 0];
  dates.forEach(({ start }, index) => {
    const days = numberOf(sheet.text(sheet.rows[index], 'estimate'));
    if (!start || !days || !Number.isInteger(days) || days * calendar.minutesPerDay > HORIZON) return;
    const [next, nextWorking] = [
      addDays(start, days),
      calendar.startDate(calendar.startOf(start) + days * calendar.minutesPerDay),
    ];
    if (calendar.startOf(next) === calendar.startOf(nextWorking)) return;
    crossing++;
    byCalendar += Number(starts.has(next));
    byWork += Number(starts.has(nextWorking));
  });
  const off = [...starts].filter((start) => !calendar.isWorkingDay(toDayNumber(start))).length;
  // Among many starts, a few fit either way by chance.
  const isByWork = byWork > byCalendar && byWork > crossing / 2;
  const countsCalendar = crossing > 0 && (byCalendar > byWork + 1 || (off > 1 && !isByWork));
  return { countsCalendar, endsBefore: false, isUnsettled: crossing > 0 && !isByWork };
}

/** A row's stated days, and the four ways to count its dates: working and calendar days, with and without the last. */
interface Span {
  days: number;
  counts: number[];
}

function spansOf(sheet: TaskSheet, dates: FileDates[]): Span[] {
  const { calendar } = sheet;
  return dates.flatMap(({ start, finish }, index) => {
    if (!start || !finish) return [];
    const minutes = tryParseDuration(timeText(sheet.text(sheet.rows[index], 'estimate').slice(0, 40)), calendar);
    // A task of one day fits any calendar.
    if (!minutes || (minutes <= calendar.minutesPerDay && start === finish)) return [];
    const between = toDayNumber(finish) - toDayNumber(start);
    const working = [calendar.endOf(finish), calendar.startOf(finish)].map(
      (end) => (end - calendar.startOf(start)) / calendar.minutesPerDay,
    );
    return { days: minutes / calendar.minutesPerDay, counts: [...working, between + 1, between] };
  });
}

/** Another working week fits by chance now and then, so a reading other than the usual one needs nearly every row. */
function nearlyAll(spans: Span[], test: (span: Span) => boolean): boolean {
  return spans.filter(test).length > 0.7 * spans.length;
}

/** Weeks or months, where the dates are that far apart. */
function unitOfSpans(spans: Span[]): Unit | undefined {
  const fits = (length: number) =>
    nearlyAll(spans, ({ days, counts }) => Math.abs(counts[3] - days * length) <= 0.15 * length + 2 && counts[3] > 3);
  if (spans.length < 3) return undefined;
  return fits(7) ? 'weeks' : fits(30.4) ? 'months' : undefined;
}

/** Which way of counting from start to finish gives the stated durations most often. A tie goes to working days. */
function countingBySpans(spans: Span[], dates: FileDates[]): Counting {
  const votes = [0, 1, 2, 3].map((way) => spans.filter(({ days, counts }) => days === counts[way]).length);
  const way = votes.indexOf(Math.max(...votes));
  const fits =
    way > 1 ? nearlyAll(spans, ({ days, counts }) => counts.includes(days, 2)) : votes[way] > spans.length / 2;
  if (!fits) {
    // People write 30 days for any month.
    const gap = ({ days, counts }: Span, at: number) => Math.abs(days - counts[at]);
    const isNear = (span: Span, at: number) => gap(span, at) <= 1 + span.days / 10;
    const isMany = spans.length > 2;
    const countsCalendar = isMany && nearlyAll(spans, (span) => isNear(span, 3) && gap(span, 3) + 1 < gap(span, 0));
    const isAtOdds = isMany && spans.filter((span) => isNear(span, 0)).length < spans.length / 2;
    return { countsCalendar, endsBefore: false, isAtOdds };
  }
  // "End less start" is the usual formula even where the last day is worked. Then the next task starts the day after.
  const starts = new Set(dates.map(({ start }) => start));
  const followed = (gap: number) =>
    dates.filter(({ start, finish }) => finish && finish !== start && starts.has(addDays(finish, gap))).length;
  return {
    countsCalendar: way > 1,
    endsBefore: way === 1 || (way === 3 && followed(0) > followed(1)),
    isDifference: way % 2 === 1,
  };
}
