import type { Field, ImportChoices } from '../../../src-shared/api/files.ts';
import { addDays, toDayNumber } from '../../../src-shared/model/dates.ts';
import {
  fromThreePoints,
  parseDuration,
  parseEstimate,
  parseUncertainty,
  tryParseDuration,
  tryParseElapsed,
} from '../../../src-shared/model/durations.ts';
import { InputError, located } from '../../../src-shared/model/errors.ts';
import { DEFAULT_CALENDAR, type Task, type Uncertainty } from '../../../src-shared/model/project.ts';
import { horizonMinutes } from '../../../src-shared/model/validate.ts';
import { quote, workingShare, type FileDates } from '../reader.ts';
import { unitIn } from './headers.ts';
import type { RowDates } from './row-dates.ts';
import { FORMULA_ERROR, type TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { numberOf, timeText, withWaits } from './time-cells.ts';
import { keyOf, means } from './vocabulary/index.ts';

type Unit = NonNullable<ImportChoices['unit']>;
type Length = Pick<Task, 'estimate' | 'estimateAssumed' | 'uncertainty' | 'elapsed'>;

const HORIZON = horizonMinutes({ calendar: DEFAULT_CALENDAR });
/** Headers that say how much work there is, which is as often hours as days. */
const VAGUE =
  /^(effort|work|time|aufwand|zeitaufwand|zeit|soll|arbeit|temps|travail|tiempo|trabajo|esfuerzo|tempo|trabalho|esforco|lavoro|трудозатраты|трудоемкость|время|工数)$/;

/** Finds a task's length in the first of its estimates, milestone mark, safe estimate, points and dates that has one. */
export class LengthReader {
  /** The dates of each row, with `finish` as the last day worked. */
  readonly dates: FileDates[];
  readonly #sheet: TaskSheet;
  readonly #unit: Unit;
  readonly #isCalendar: boolean;
  readonly #hasSpans: boolean;
  #usedPoints = false;

  constructor(sheet: TaskSheet, { dates, period }: RowDates) {
    this.#sheet = sheet;
    const stated = sheet.options.unit ?? unitIn(sheet.header('estimate'));
    const found = stated ?? period ?? trackerUnit(sheet);
    const { countsCalendar, endsBefore, isUnsettled } = countingOf(sheet, dates, found ?? 'days');
    const isOpen = !sheet.options.unit && (found ?? 'days') === 'days';
    this.#isCalendar = found === 'calendar-days' || (isOpen && countsCalendar);
    this.#hasSpans = !sheet.isExport && dates.some(({ start, finish }) => start && finish);
    this.#unit = found ?? 'days';
    if (isOpen && countsCalendar) {
      const text =
        "The durations count calendar days, as the file's dates show, so each task takes the working days among them.";
      sheet.guess('unit', text, '--unit days to take them as working days');
    } else if (isOpen && isUnsettled && !/work|business/i.test(sheet.header('estimate'))) {
      const text = 'No finish dates show whether the durations count weekends. They were read as working days.';
      sheet.guess('unit', text, '--unit calendar-days to change that');
    } else if (
      !found &&
      VAGUE.test(keyOf(sheet.header('estimate'))) &&
      sheet.texts('estimate').some((cell) => numberOf(cell))
    ) {
      sheet.guess(
        'unit',
        `${quote(sheet.header('estimate'))} names no unit, and was read as days.`,
        '--unit hours to change that',
      );
    }
    this.dates = dates.map(({ start, finish }) => ({
      start,
      finish: endsBefore && start && finish && finish > start ? addDays(finish, -1) : finish,
    }));
  }

  /** A task that `hasPeople` cannot be a wait. */
  read(index: number, id: string, hasPeople: boolean): Length {
    const sheet = this.#sheet;
    const row = sheet.rows[index];
    const { start, finish } = this.dates[index];
    const wait = hasPeople ? undefined : this.#wait(row);
    if (wait) return wait;
    const duration = (field: Field) => this.#time(row, field, id, (text) => parseDuration(text, sheet.calendar));
    // A duration that is worked out from the dates breaks with them, and is 0 where they are empty.
    const written = sheet.text(row, 'estimate');
    const isBroken =
      this.#hasSpans &&
      (FORMULA_ERROR.test(written) || (written === '0' && !start && !finish && !sheet.has('predecessors')));
    const cell = isBroken ? undefined : this.#time(row, 'estimate', id, (text) => parseEstimate(text, sheet.calendar));
    const [least, most, safe] = [duration('optimistic'), duration('pessimistic'), duration('safe')];
    let stated: { estimate: number; uncertainty?: Uncertainty } | undefined = cell;
    if (least !== undefined && most !== undefined) {
      try {
        stated = fromThreePoints({ least, likely: cell?.estimate, most }, sheet.calendar);
      } catch (error) {
        throw located(error, { at: sheet.placeOf(row, 'pessimistic') });
      }
    } else if ((least ?? most) !== undefined)
      sheet.findings.add('A range needs both its ends, so one alone was left out, for tasks', id);
    if (stated?.uncertainty)
      sheet.findings.add('Three points and ranges became an estimate and a deviation, for tasks', id);
    if (stated && this.#isCalendar) stated = this.#inWorkingDays(stated, index, id);

    const deviation = this.#time(row, 'sd', id, (text) => parseUncertainty(text, sheet.calendar));
    if (finish && !start && !sheet.isExport && !sheet.endsAtDeadline)
      sheet.findings.add('Finish dates with no start were left out', id);
    if (stated?.estimate === 0 && sheet.tracker) sheet.findings.add('An estimate of 0 makes a milestone', id);
    const estimate = stated?.estimate ?? this.#derive(index, id, safe);
    return {
      estimate: estimate ?? sheet.calendar.minutesPerDay,
      estimateAssumed: estimate === undefined,
      uncertainty:
        deviation ??
        (safe === undefined ? (stated?.uncertainty ?? { kind: 'assumed' }) : { kind: 'safe', minutes: safe }),
    };
  }

  /** A wait's deviation and safe estimate count calendar days too, however they are written. */
  #wait(row: TableRow): Length | undefined {
    const sheet = this.#sheet;
    const { calendar } = sheet;
    const estimate = sheet.read(row, 'estimate', (cell) => tryParseElapsed(timeText(withWaits(cell)), calendar));
    if (!estimate || estimate < 0) return undefined;
    const inDays = (cell: string) => timeText(withWaits(cell).replace(/(?<=\d)ed/g, 'd'));
    const safe = sheet.read(row, 'safe', (cell) => parseDuration(inDays(cell), calendar));
    const uncertainty: Uncertainty =
      sheet.read(row, 'sd', (cell) => parseUncertainty(inDays(cell), calendar)) ??
      (safe === undefined ? { kind: 'assumed' } : { kind: 'safe', minutes: safe });
    return { estimate, estimateAssumed: false, uncertainty, elapsed: true };
  }

  /** A bare number takes the unit in its own header, or else the estimate's. */
  #time<T>(row: TableRow, field: Field, id: string, parse: (text: string) => T): T | undefined {
    const sheet = this.#sheet;
    return sheet.read(row, field, (cell) => {
      const text = timeText(sheet.inWorkingTime(cell, id));
      const time = /\d$/.test(text) ? text + this.#suffix(field) : text;
      if (/^[1-9]\d{0,2}(,\d{3}\s*(h|mi)|[.,]\d{3}\s*sec)/i.test(time)) {
        throw new InputError(
          `The ${cell.includes(',') ? 'comma' : 'point'} in ${quote(cell)} could mark thousands or decimals. Write it without one.`,
        );
      }
      try {
        return parse(time);
      } catch (error) {
        // The message must quote the cell as it was written.
        if (time !== cell) parse(cell);
        throw error;
      }
    });
  }

  readonly #suffixes = new Map<Field, string>();
  #suffix(field: Field): string {
    let suffix = this.#suffixes.get(field);
    if (suffix === undefined) {
      const unit = (field === 'estimate' ? undefined : unitIn(this.#sheet.header(field))) ?? this.#unit;
      this.#suffixes.set(field, (suffix = unit.endsWith('days') ? '' : unit));
    }
    return suffix;
  }

  #inWorkingDays(stated: { estimate: number; uncertainty?: Uncertainty }, index: number, id: string): typeof stated {
    const { calendar, findings, rows } = this.#sheet;
    const days = stated.estimate / calendar.minutesPerDay;
    if (
      days < 1 ||
      stated.estimate > HORIZON ||
      /\p{L}/u.test(timeText(this.#sheet.text(rows[index], 'estimate')).replace('days', ''))
    )
      return stated;
    const { start, finish } = this.dates[index];
    let estimate: number;
    if (start) {
      const agrees = finish && Math.abs(toDayNumber(finish) - toDayNumber(start) + 0.5 - days) <= 0.5;
      estimate = calendar.endOf(agrees ? finish : addDays(start, Math.ceil(days) - 1)) - calendar.startOf(start);
    } else {
      findings.add('Calendar days with no start date became the working days that they hold on average, for tasks', id);
      estimate = Math.round(workingShare(days * 1440, calendar) / calendar.minutesPerDay) * calendar.minutesPerDay;
    }
    return { ...stated, estimate: Math.max(calendar.minutesPerDay, estimate) };
  }

  #derive(index: number, id: string, safe?: number): number | undefined {
    const sheet = this.#sheet;
    const { calendar, findings } = sheet;
    const row = sheet.rows[index];
    if (means(sheet.text(row, 'milestone'), 'yes') || /^milestone$/i.test(sheet.text(row, 'row-type'))) return 0;
    if (sheet.isExport) return undefined;
    if (safe !== undefined) {
      findings.add('Tasks with only a safe estimate were given half of it', id);
      return Math.ceil(safe / 2);
    }
    const points = sheet.read(row, 'points', (text) => {
      const number = Number(text.normalize('NFKC').replace(',', '.'));
      if (!(number >= 0 && number < 1e6)) throw new InputError(`${quote(text)} is not a number of story points.`);
      return number;
    });
    if (points !== undefined) {
      const { pointDays = 1 } = sheet.options;
      if (!this.#usedPoints) {
        const text = `A story point was taken as ${pointDays} working ${pointDays === 1 ? 'day' : 'days'}.`;
        sheet.guesses.push({
          text,
          flags: '--point-days N to change that',
          ...(!sheet.options.pointDays && { about: 'pointDays' }),
        });
      }
      this.#usedPoints = true;
      return Math.round(points * pointDays * calendar.minutesPerDay);
    }
    const { start, finish } = this.dates[index];
    if (!start || !finish) return undefined;
    if (finish < start) {
      throw new InputError(`The task ends on ${finish}, before its start on ${start}.`, {
        place: { at: sheet.placeOf(row, 'finish') },
      });
    }
    findings.add('Estimates were counted from start to finish, in working days, with both days', id);
    return Math.max(calendar.minutesPerDay, calendar.endOf(finish) - calendar.startOf(start));
  }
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
  /** It matters, and the file does not show it. */
  isUnsettled?: boolean;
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
  const countsCalendar = crossing > 0 && (byCalendar > byWork + 1 || (off > 1 && byCalendar >= byWork));
  return { countsCalendar, endsBefore: false, isUnsettled: crossing > 0 && byWork <= byCalendar };
}

/** Which way of counting from start to finish gives the stated durations most often. A tie goes to working days. */
function countingOf(sheet: TaskSheet, dates: FileDates[], unit: Unit): Counting {
  const { calendar } = sheet;
  const votes = [0, 0, 0, 0];
  let [voters, byCalendar] = [0, 0];
  dates.forEach(({ start, finish }, index) => {
    if (!start || !finish || !unit.endsWith('days')) return;
    const minutes = tryParseDuration(timeText(sheet.text(sheet.rows[index], 'estimate').slice(0, 40)), calendar);
    // A task of one day fits any calendar.
    if (!minutes || (minutes <= calendar.minutesPerDay && start === finish)) return;
    const between = toDayNumber(finish) - toDayNumber(start);
    const working = [calendar.endOf(finish), calendar.startOf(finish)].map(
      (end) => (end - calendar.startOf(start)) / calendar.minutesPerDay,
    );
    [...working, between + 1, between].forEach(
      (days, way) => (votes[way] += Number(days === minutes / calendar.minutesPerDay)),
    );
    voters++;
    byCalendar += Number([between, between + 1].includes(minutes / calendar.minutesPerDay));
  });
  if (unit === 'days' && dates.every(({ finish }) => !finish)) return countingByStarts(sheet, dates);
  const way = votes.indexOf(Math.max(...votes));
  // Another working week fits calendar days by chance, so they need nearly every row.
  if (way > 1 ? byCalendar <= 0.7 * voters : votes[way] <= voters / 2)
    return { countsCalendar: false, endsBefore: false };
  // "End less start" is the usual formula even where the last day is worked. Then the next task starts the day after.
  const starts = new Set(dates.map(({ start }) => start));
  const followed = (gap: number) =>
    dates.filter(({ start, finish }) => finish && finish !== start && starts.has(addDays(finish, gap))).length;
  return { countsCalendar: way > 1, endsBefore: way === 1 || (way === 3 && followed(0) > followed(1)) };
}
