import { parseDuration } from '../../src-shared/model/durations.ts';
import { InputError, located } from '../../src-shared/model/errors.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import { counted } from '../../src-shared/model/words.ts';
import { ENOUGH_ACTUALS, type Actual } from '../../src-shared/risk/lessons.ts';
import { listSome, named, PlacedError, quote } from './reader.ts';
import { meaningsOf, trackerOf, unitIn } from './table/headers.ts';
import { shareReader, stateOf } from './table/progress-cells.ts';
import { readSheets } from './table/sheets.ts';
import { HEADER_ROWS, NOTHING, UNITS, type TableRow } from './table/table.ts';
import { numberOf, timeText } from './table/time-cells.ts';
import { keyOf, means, UNIT_TERMS, wordsOf } from './table/vocabulary/index.ts';
import type { Unit } from './table/vocabulary/language.ts';

export interface History {
  /** Lengths are working days. */
  actuals: Actual[];
  /** What was left out or assumed, in sentences. */
  notes: string[];
}

const ACTUAL = new Set(
  (
    'actual, actuals, actual duration, actual time, actual effort, actual work, time spent, spent time, spent, ' +
    'time logged, logged, time taken, took, completed work, ist, ist-aufwand, ist-dauer, tatsächliche dauer, ' +
    'benötigte zeit, aufgewendete zeit, réel, durée réelle, temps passé, temps consacré, real, duración real, ' +
    'tiempo trabajado, tiempo dedicado, duração real, tempo gasto, durata effettiva, tempo impiegato, werkelijke duur, ' +
    'bestede tijd, факт, затраченное время, 实际工期, 实际工时, 耗费时间, 実績, 消費時間'
  )
    .split(',')
    .map(keyOf),
);
const MINUTES: Record<Unit, number> = {
  seconds: 1 / 60,
  minutes: 1,
  hours: 60,
  days: UNITS.minutesPerDay,
  weeks: UNITS.minutesPerDay * UNITS.daysPerWeek,
  months: UNITS.minutesPerDay * 20,
};
/** No task of a real record is outside these, in minutes. */
const [SHORTEST, LONGEST] = [1 / 60, 1e8];
/** Totals that differ by more than this factor are in different units. */
const MOST_RATIO = 4;
/** A row is pointed out if the ratio of totals changes by this factor without it, in a record of enough tasks. */
const MOST_SWAY = 1.5;

const BRACKETS = /[([（].*/s;

function isActual(title: string): boolean {
  // Jira's sums over subtasks would count their time twice.
  if (title.startsWith('Σ')) return false;
  const words = wordsOf(title.replace(BRACKETS, ''));
  return [words, words.filter((word) => !UNIT_TERMS.has(word) && word !== 'in')].some((form) =>
    ACTUAL.has(form.join('')),
  );
}

/** The columns that a field may be in, the likeliest first. */
function columnsOf(titles: string[], field: string): number[] {
  return titles
    .flatMap((title, at) =>
      isActual(title) ? [] : meaningsOf(title).flatMap((each) => (each.field === field ? { ...each, at } : [])),
    )
    .filter(({ sure }) => sure)
    .sort((a, b) => a.rank - b.rank)
    .map(({ at }) => at);
}

/**
 * The estimate and the actual. Microsoft Project overwrites Duration and Work with what a finished task took, so the
 * baseline goes first. It also has both, and work is not compared with a duration.
 */
function pairIn(titles: string[]): [number, number] {
  const keys = titles.map((title) => keyOf(title.replace(BRACKETS, '')));
  for (const baseline of ['baseline', '']) {
    for (const kind of ['duration', 'work']) {
      const [estimate, actual] = [keys.indexOf(baseline + kind), keys.indexOf(`actual${kind}`)];
      if (estimate >= 0 && actual >= 0 && (baseline || !keys.includes('estimate'))) return [estimate, actual];
    }
  }
  return [columnsOf(titles, 'estimate')[0] ?? -1, titles.findIndex(isActual)];
}

const score = (titles: string[]) => pairIn(titles).filter((at) => at >= 0).length;

/** Reads finished tasks from a CSV or XLSX table of estimates and actuals, or from a tracker's export with time spent. */
export async function readHistory(file: { name: string; bytes: Uint8Array }, encoding?: string): Promise<History> {
  try {
    const sheets = (await readSheets(file, score, encoding)).sheets.filter(({ hidden }) => !hidden);
    for (const { rows } of sheets) {
      const top = rows.slice(0, HEADER_ROWS).findIndex(({ cells }) => score(cells) === 2);
      if (top >= 0) return parse(rows[top], rows.slice(top + 1));
    }
    const rows = sheets[0]?.rows.slice(0, HEADER_ROWS) ?? [];
    const nearest = rows.find(({ cells }) => score(cells) > 0) ?? rows.at(0);
    if (!nearest) throw new InputError('The file is empty.');
    throw new PlacedError(
      nearest.place,
      'A history needs a header with the columns estimate and actual or, from Jira, Original Estimate and Time Spent.',
    );
  } catch (error) {
    throw named(file.name, error);
  }
}

function parse({ cells: titles, place: top }: TableRow, rows: TableRow[]): History {
  if (rows.length > LIMITS.tasks) {
    throw new InputError(`A history may have ${LIMITS.tasks.toLocaleString('en')} rows at most.`, { kind: 'limit' });
  }
  const columns = pairIn(titles);
  const sums = columns.map((at) =>
    titles.findIndex((title) => keyOf(title) === keyOf(`Σ ${titles[at]}`) && title.startsWith('Σ')),
  );
  const [name] = [...columnsOf(titles, 'name'), ...columnsOf(titles, 'id')];
  const stated = columns.map((at) => unitIn(titles[at])).map((unit) => (unit === 'calendar-days' ? 'days' : unit));
  const units = stated.map((unit, side) => unit ?? trackerOf(titles)?.unit ?? stated[1 - side] ?? 'days');
  const isFinished = finishedTest(titles, rows);

  const actuals: Actual[] = [];
  const [taken, unfinished, unmeasured, parents]: TableRow[][] = [[], [], [], []];
  for (const row of rows) {
    const { cells, place } = row;
    if (cells.slice(titles.length).some(Boolean))
      throw new PlacedError(place, 'The row has more cells than the header.');
    if (means(cells[name ?? 0] ?? '', 'total') || columns.every((at) => cells[at] === titles[at])) continue;
    const [estimate, own, allEstimated, allSpent] = [...columns, ...sums].map((at, side) => {
      try {
        return daysOf(cells[at] ?? '', units[side % 2]);
      } catch (error) {
        throw located(error, { at: `${place}, column ${titles[at]}` });
      }
    });
    // An issue's own time lacks what was logged on its sub-tasks. If they have estimates, they are the tasks to learn from.
    const actual = Math.max(own, allSpent);
    if (!(isFinished?.(row) ?? actual > 0)) unfinished.push(row);
    else if (estimate === 0 || actual === 0) unmeasured.push(row);
    else if (allSpent > own && allEstimated !== estimate) parents.push(row);
    else {
      taken.push(row);
      actuals.push({ name: cells[name] || place, estimate, actual });
    }
  }

  const leftOut = (left: TableRow[], why: string) =>
    left.length > 0
      ? `Left out ${counted(left.length, 'row')} ${why}: ${listSome(
          left.map(({ place }) => place),
          3,
        )}.`
      : [];
  const notes = [
    leftOut(unfinished, 'of work that was not finished'),
    leftOut(unmeasured, 'with no estimate or no actual'),
    leftOut(parents, 'whose time was logged on sub-tasks'),
  ].flat();
  if (actuals.length === 0) {
    throw new PlacedError(top, ['No finished task has both an estimate and an actual.', ...notes].join(' '));
  }
  const typical = actuals.map(({ estimate, actual }) => actual / estimate).sort((a, b) => a - b)[actuals.length >> 1];
  if (typical > MOST_RATIO || typical < 1 / MOST_RATIO) {
    notes.push(
      `A typical actual is ${Number(typical.toPrecision(2))} times its estimate. If the columns have different units, name them in the header, as in "Actual (hours)".`,
    );
  }
  notes.push(...swayNotes(actuals, taken));
  if (!isFinished && trackerOf(titles))
    notes.push('The export has no status such as Done, so all work with time spent counts as finished.');
  return { actuals, notes };
}

/** A record goes by totals, so one mistyped figure can outweigh thousands. */
function swayNotes(actuals: Actual[], rows: TableRow[]): string[] {
  if (actuals.length < ENOUGH_ACTUALS) return [];
  const [estimated, spent] = (['estimate', 'actual'] as const).map((side) =>
    actuals.reduce((sum, each) => sum + each[side], 0),
  );
  const times = (ratio: number) => Number(ratio.toPrecision(2));
  return actuals.flatMap(({ estimate, actual }, at) => {
    const [all, without] = [spent / estimated, (spent - actual) / (estimated - estimate)];
    return Math.max(all / without, without / all) > MOST_SWAY
      ? `Check ${rows[at].place}: the work took ${times(all)} times its estimates with it, and ${times(without)} without.`
      : [];
  });
}

/** 0 for an empty cell. A bare number is not rounded to minutes. */
function daysOf(cell: string, unit: Unit): number {
  if (!cell || NOTHING.test(cell)) return 0;
  if (/^[1-9]\d{0,2}([,.' \u00a0\u202f])\d{3}(\1\d{3})*$/.test(cell) && unit === 'seconds')
    cell = cell.replace(/\D/g, '');
  // Jira writes "1 week, 2 days".
  const text = timeText(cell.replace(/(?<=\p{L}), /gu, ' '));
  const number = numberOf(text);
  const minutes = number === undefined ? parseDuration(text.slice(0, 60), UNITS) : number * MINUTES[unit];
  if (minutes > LONGEST || (minutes > 0 && minutes < SHORTEST)) {
    throw new InputError(`${quote(cell)} is too ${minutes > LONGEST ? 'long' : 'short'} to be the time of a task.`);
  }
  return minutes / UNITS.minutesPerDay;
}

/** Time spent on open work is only part of its actual, and would flatter the record. Undefined if no column tells. */
function finishedTest(titles: string[], rows: TableRow[]): ((row: TableRow) => boolean) | undefined {
  const texts = (at: number) => rows.map(({ cells }) => cells[at] ?? '');
  const percent = columnsOf(titles, 'percent').find((at) =>
    texts(at).some((cell) => /\d/.test(cell) && !stateOf(cell)),
  );
  const statuses = columnsOf(titles, 'status').filter((at) => texts(at).some(stateOf));
  const [finish] = columnsOf(titles, 'actual-finish').filter((at) => !statuses.includes(at) && at !== percent);
  if (statuses.length === 0 && (percent ?? finish) === undefined) {
    const remaining = columnsOf(titles, 'remaining').at(0);
    return remaining === undefined ? undefined : ({ cells }) => !/[1-9]/.test(cells[remaining] ?? '');
  }
  const shareOf = shareReader(percent === undefined ? [] : texts(percent));
  return ({ cells }) => {
    const states = statuses.flatMap((at) => stateOf(cells[at] ?? '') ?? []);
    // A reopened issue may keep its resolution, and a done one may never get any, so the status goes first.
    if (states.length > 0) return states[0] === 'done' && !states.includes('cancelled');
    return percent === undefined ? !NOTHING.test(cells[finish] || '-') : shareOf(cells[percent] ?? '') === 1;
  };
}
