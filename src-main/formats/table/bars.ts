import { addDays, toDayNumber, type PlainDate } from '../../../src-shared/model/dates.ts';
import { dateRangeOf, dateReader, isDate, tryDate } from './date-cells.ts';
import { labelOf, numberedAlike } from './header-row.ts';
import { unitIn } from './headers.ts';
import type { Layout } from './layout.ts';
import type { TableRow } from './table.ts';
import { periodOf } from './time-cells.ts';
import { keyOf, monthOf, UNIT_TERMS } from './vocabulary/index.ts';
import type { Unit } from './vocabulary/language.ts';

// A chart drawn by hand gives a task's time only as marked or coloured cells under a ruler.

const SHORTEST_RULER = 4;
/** A longer ruler that names no unit counts days. */
const MOST_WEEKS = 26;
/** How far from the header a ruler's rows may be. */
export const REACH = 3;

export interface Ruler {
  /** Each step's first column, and then the column past the last. */
  edges: number[];
  /** Each step's first day and then the day past the last, if the ruler has dates. */
  dates?: PlainDate[];
  unit?: Unit;
  /** Nothing says how long a step is. */
  isVague?: boolean;
}

/** The finest row of dates, periods or months near the header, over columns that hold no field. */
export function findRuler(
  table: readonly TableRow[],
  { fields, from, first }: Layout,
  year: number,
): Ruler | undefined {
  const near = table.slice(Math.max(0, from - REACH), first + REACH);
  const left = fields.lastIndexOf('name');
  const rulers = near.flatMap(({ cells }, index): Ruler[] => {
    if (index + Math.max(0, from - REACH) >= first && cells[left]) return [];
    const columnsOf = (test: (cell: string) => unknown) =>
      cells.flatMap((cell, at) => (at > left && (fields[at] ?? 'none') === 'none' && cell && test(cell) ? at : []));
    const closed = (edges: number[]) => [...edges, 2 * edges[edges.length - 1] - edges[edges.length - 2]];
    // A day may have one column for the plan and one for the facts.
    const dated = columnsOf((cell) => isDate(firstDayOf(cell))).filter((at) => cells[at] !== cells[at - 1]);
    const dates =
      dated.length < SHORTEST_RULER
        ? undefined
        : rising(
            dated.map((at) => firstDayOf(cells[at])),
            year,
          );
    if (dates) {
      const [before, last] = dates.slice(-2);
      return [{ edges: closed(dated), dates: [...dates, addDays(last, toDayNumber(last) - toDayNumber(before))] }];
    }
    const [periods, months] = [
      columnsOf((cell) => periodOf(labelOf(cell)) !== undefined),
      columnsOf((cell) => monthOf(cell.replace(/[ '-]+\d+$/, ''))),
    ];
    if (periods.length >= SHORTEST_RULER && new Set(periods.map((at) => cells[at])).size > 2) {
      return [
        {
          edges: closed(periods),
          unit: unitOfRuler(
            periods.map((at) => labelOf(cells[at])),
            near,
          ),
        },
      ];
    }
    if (months.length >= SHORTEST_RULER) return [{ edges: closed(months), unit: 'months' }];
    // Dates that are out of order, or sprints, are steps of a length that the user is asked for.
    const steps = [dated, numberedAlike(cells).filter((at) => at > left)].find(
      ({ length }) => length >= SHORTEST_RULER,
    );
    return steps ? [{ edges: closed(steps), unit: 'weeks', isVague: true }] : [];
  });
  const fineness = ({ edges, dates, isVague }: Ruler) => (isVague ? 0 : edges.length + (dates ? 0.5 : 0));
  const finest = rulers.sort((a, b) => fineness(b) - fineness(a)).at(0);
  const dated = rulers.find(({ dates }) => dates);
  return finest && dated?.dates && !finest.dates
    ? { edges: finest.edges, dates: datesAt(finest.edges, dated.edges, dated.dates) }
    : (finest ?? bareRuler(table.slice(first), fields.findLastIndex((field) => field !== 'none') + 1));
}

/** With no ruler, empty cells that are coloured from a different column in row after row are still a chart. */
function bareRuler(rows: readonly TableRow[], from: number): Ruler | undefined {
  const painted = rows.map(({ cells, looks = [] }) =>
    looks.flatMap((look, at) => (at >= from && look?.fill && !cells[at] ? at : [])),
  );
  if (new Set(painted.flatMap((columns) => columns.at(0) ?? [])).size < SHORTEST_RULER) return undefined;
  const count = painted.reduce((most, columns) => Math.max(most, columns.at(-1) ?? 0), 0) + 1 - from;
  const edges = Array.from({ length: count + 1 }, (_, at) => from + at);
  return { edges, unit: count > MOST_WEEKS ? 'days' : 'weeks', isVague: true };
}

function firstDayOf(cell: string): string {
  return dateRangeOf(cell)?.[0] ?? cell;
}

/** The labels as dates, in the order of day and month under which they rise, and by the least. */
function rising(labels: string[], year: number): PlainDate[] | undefined {
  const span = (dates: PlainDate[]) => toDayNumber(dates[dates.length - 1]) - toDayNumber(dates[0]);
  return (['day-first', 'month-first'] as const)
    .map((order) => dateReader(labels, order, year))
    .map((readDate) => labels.map((label) => tryDate(readDate, label) ?? ''))
    .filter((dates) => dates.every((date, at) => date > (dates[at - 1] ?? '')))
    .sort((a, b) => span(a) - span(b))
    .at(0);
}

/** Shares out the days of a coarse ruler, such as months, among the columns of a finer one. */
function datesAt(columns: number[], edges: number[], dates: PlainDate[]): PlainDate[] {
  return columns.map((column) => {
    const step = Math.min(
      edges.length - 2,
      Math.max(
        0,
        edges.findLastIndex((edge) => edge <= column),
      ),
    );
    const days = toDayNumber(dates[step + 1]) - toDayNumber(dates[step]);
    return addDays(dates[step], Math.round((days * (column - edges[step])) / (edges[step + 1] - edges[step])));
  });
}

function unitOfRuler(labels: string[], near: readonly TableRow[]): Unit {
  const word = keyOf(labels[0]).replace(/[\d第]/g, '');
  if (word) return word === 'm' ? 'months' : (UNIT_TERMS.get(word) ?? 'weeks');
  const numbers = labels.map(Number);
  const restart = numbers.findIndex((number, at) => number < numbers[at - 1]);
  // Numbers that begin again count the days of a month, or its weeks.
  if (restart > 0) return numbers[restart - 1] >= 28 && numbers[restart - 1] <= 31 ? 'days' : 'weeks';
  // So do numbers that stand several to a named week.
  const weeks = near.map(({ cells }) => cells.filter((cell) => /\d/.test(cell) && unitIn(cell) === 'weeks').length);
  if (weeks.some((count) => count > 1 && numbers.length >= 4 * count)) return 'days';
  const named = near.flatMap(({ cells }) => cells.flatMap((cell) => (/\d/.test(cell) ? [] : (unitIn(cell) ?? []))));
  return (
    named.find((unit) => unit === 'weeks' || unit === 'months' || unit === 'days') ??
    (labels.length > MOST_WEEKS ? 'days' : 'weeks')
  );
}

/** The first and last step of each row's bar, if it has one. */
export function barsOf(rows: readonly TableRow[], { edges }: Ruler, name: number): ([number, number] | undefined)[] {
  const columns = Array.from({ length: edges[edges.length - 1] - edges[0] }, (_, at) => edges[0] + at);
  const fillOf = (row: TableRow, at: number) => row.looks?.[at]?.fill ?? '';
  // The colour of a weekend runs down its column, and that of a heading or a stripe along its row.
  const shades = columns.map((at) => {
    const groups = [...Map.groupBy(rows, (row) => fillOf(row, at))];
    return rows.length > 2 ? groups.find(([, group]) => group.length > 0.75 * rows.length)?.[0] : undefined;
  });
  const all = rows.flatMap((row) => columns.map((at) => fillOf(row, at)));
  const ground = [...Map.groupBy(all, (fill) => fill)].find(([, cells]) => cells.length > all.length / 2)?.[0];
  // The colour of most cells is the paper's, unless the rest have none.
  const paper =
    all.some((fill) => fill && fill !== ground) && all.filter((fill) => !fill).length < all.length / 10 ? ground : '';
  return rows.map((row) => {
    const band = fillOf(row, name);
    const isBand = columns.filter((at) => fillOf(row, at) === band).length > 0.5 * columns.length;
    const isColoured = (at: number, index: number) =>
      !['', paper, shades[index], isBand ? band : ''].includes(fillOf(row, at));
    const coloured = columns.filter(isColoured);
    const marked =
      coloured.length > 0 ? coloured : columns.filter((at) => !/^(0|-|false)?$/i.test(row.cells[at] ?? ''));
    const stepOf = (column: number) => edges.findLastIndex((edge) => edge <= column);
    return marked.length > 0 ? [stepOf(marked[0]), stepOf(marked[marked.length - 1])] : undefined;
  });
}
