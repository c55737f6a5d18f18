import type { Field } from '../../../src-shared/api/files.ts';
import { addDays, toDayNumber } from '../../../src-shared/model/dates.ts';
import {
  fromThreePoints,
  parseDuration,
  parseEstimate,
  parseUncertainty,
  tryParseElapsed,
} from '../../../src-shared/model/durations.ts';
import { InputError, located } from '../../../src-shared/model/errors.ts';
import type { Task, Uncertainty } from '../../../src-shared/model/project.ts';
import { quote, workingShare, type FileDates } from '../reader.ts';
import { countingOf, HORIZON, type Unit } from './counting.ts';
import { unitIn } from './headers.ts';
import type { RowDates } from './row-dates.ts';
import { FORMULA_ERROR, type TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { isEstimate, numberOf, timeText, withWaits } from './time-cells.ts';
import { means } from './vocabulary/index.ts';

type Length = Pick<Task, 'estimate' | 'estimateAssumed' | 'uncertainty' | 'elapsed'>;

/** The share of a table's estimates that may be slips. */
const MOST_SLIPS = 0.1;

const isLength = (cell: string) => numberOf(cell) !== undefined || (cell[0] !== '-' && isEstimate(cell));

/** Finds a task's length in the first of its estimates, milestone mark, safe estimate, points and dates that has one. */
export class LengthReader {
  /** The dates of each row, with `finish` as the last day worked. */
  readonly dates: FileDates[];
  readonly #sheet: TaskSheet;
  readonly #unit: Unit;
  readonly #isCalendar: boolean;
  readonly #isDifference: boolean;
  readonly #endsBefore: boolean;
  readonly #hasSpans: boolean;
  /** A bad estimate costs only its cell where few are bad, and no link passes its error on to other tasks. */
  readonly #isLenient: boolean;
  /** A tracker writes 0 for an estimate that was never made. */
  readonly #isUnfilled: boolean;
  #usedPoints = false;

  constructor(sheet: TaskSheet, times: RowDates) {
    const { dates } = times;
    const { unit, countsCalendar, endsBefore, isDifference = false } = countingOf(sheet, times);
    [this.#sheet, this.#unit, this.#isCalendar] = [sheet, unit, countsCalendar];
    [this.#isDifference, this.#endsBefore] = [isDifference, endsBefore];
    this.#hasSpans = !sheet.isExport && dates.some(({ start, finish }) => start && finish);
    const written = sheet.texts('estimate');
    this.#isUnfilled = sheet.tracker !== undefined && written.length > 1 && written.every((cell) => cell === '0');
    this.#isLenient =
      !sheet.isExport &&
      [...sheet.texts('predecessors'), ...sheet.texts('successors')].length === 0 &&
      written.filter((cell) => !isLength(cell)).length <= MOST_SLIPS * written.length;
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
    const duration = (field: Field) =>
      this.#time(row, field, id, (text) => parseDuration(outerEnd(text, field), sheet.calendar));
    const cell = this.#isVoid(index, hasPeople)
      ? undefined
      : this.#time(row, 'estimate', id, (text) => parseEstimate(text, sheet.calendar));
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

  /** Whether to take the estimate's cell as empty. A duration that is worked out from the dates breaks with them. */
  #isVoid(index: number, hasPeople: boolean): boolean {
    const sheet = this.#sheet;
    const row = sheet.rows[index];
    const written = sheet.text(row, 'estimate');
    const { start, finish } = this.dates[index];
    if (this.#isUnfilled) return true;
    if (!written || !(this.#hasSpans || this.#isLenient)) return false;
    if (this.#hasSpans && FORMULA_ERROR.test(written)) return true;
    if (this.#hasSpans && numberOf(written) === 0) {
      if (!start || !finish) return !start && !finish && !sheet.has('predecessors');
      // Such a formula also gives 0 for a task of one day, or of a weekend.
      if (finish > start || (this.#isDifference && (hasPeople || !this.#endsBefore))) return true;
      return hasPeople && !sheet.calendar.isWorkingDay(toDayNumber(start));
    }
    // With one date missing, it gives the other one's serial number.
    const isSerial = this.#hasSpans && !start !== !finish && /^-?\d{5}$/.test(written) && this.#unit.endsWith('days');
    const isBad = isSerial || (!isLength(written) && (this.#isLenient || Boolean(start && finish)));
    if (isBad) sheet.skip(row, 'estimate', 'is no duration');
    return isBad;
  }

  remaining(index: number, id: string): number | undefined {
    const { rows, calendar } = this.#sheet;
    return this.#time(rows[index], 'remaining', id, (text) => parseDuration(text, calendar));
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
      const tracked = field === 'remaining' && !this.#sheet.options.unit ? this.#sheet.tracker?.unit : undefined;
      const unit = (field === 'estimate' ? undefined : unitIn(this.#sheet.header(field))) ?? tracked ?? this.#unit;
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

/** A worst case of `2-3 days` is 3 days, and a best case 2. */
function outerEnd(text: string, field: Field): string {
  if (field === 'safe') return text;
  return text.replace(/^([\d.]+) ?[-–] ?([\d.]+)/, field === 'optimistic' ? '$1' : '$2');
}
