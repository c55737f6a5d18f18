import { addDays, toDayNumber, type PlainDate } from '../../../src-shared/model/dates.ts';
import { isoDateOf } from '../reader.ts';
import { unitIn } from './headers.ts';
import type { Layout } from './layout.ts';
import type { TableRow } from './table.ts';
import { periodOf } from './time-cells.ts';
import { keyOf, monthOf, UNIT_TERMS } from './vocabulary/index.ts';
import type { Unit } from './vocabulary/language.ts';

// A chart drawn by hand gives a task's time only as marked or coloured cells under a ruler.

const SHORTEST_RULER = 4;
/** How far from the header a ruler's rows may be. */
export const REACH = 3;

export interface Ruler {
  /** Each step's first column, and then the column past the last. */
  edges: number[];
  /** Each step's first day and then the day past the last, if the ruler has dates. */
  dates?: PlainDate[];
  unit?: Unit;
}

/** The finest row of dates, periods or months near the header, over columns that hold no field. */
export function findRuler(table: readonly TableRow[], { fields, from, first }: Layout): Ruler | undefined {
  const near = table.slice(Math.max(0, from - REACH), first + REACH);
  const left = fields.lastIndexOf('name');
  const rulers = near.flatMap(({ cells }, index): Ruler[] => {
    if (index + Math.max(0, from - REACH) >= first && cells[left]) return [];
    const columnsOf = (test: (cell: string) => unknown) =>
      cells.flatMap((cell, at) => (at > left && (fields[at] ?? 'none') === 'none' && cell && test(cell) ? at : []));
    const closed = (edges: number[]) => [...edges, 2 * edges[edges.length - 1] - edges[edges.length - 2]];
    // A day may have one column for the plan and one for the facts.
    const dated = columnsOf(isoDateOf).filter((at) => cells[at] !== cells[at - 1]);
    const dates = dated.map((at) => cells[at].slice(0, 10));
    if (dates.length >= SHORTEST_RULER && dates.every((date, at) => at === 0 || date > dates[at - 1])) {
      const [before, last] = dates.slice(-2);
      return [{ edges: closed(dated), dates: [...dates, addDays(last, toDayNumber(last) - toDayNumber(before))] }];
    }
    const [periods, months] = [columnsOf((cell) => periodOf(cell) !== undefined), columnsOf(monthOf)];
    if (periods.length >= SHORTEST_RULER && new Set(periods.map((at) => cells[at])).size > 2) {
      return [
        {
          edges: closed(periods),
          unit: unitOfRuler(
            periods.map((at) => cells[at]),
            near,
          ),
        },
      ];
    }
    return months.length >= SHORTEST_RULER ? [{ edges: closed(months), unit: 'months' }] : [];
  });
  const fineness = ({ edges, dates }: Ruler) => edges.length + (dates ? 0.5 : 0);
  const finest = rulers.sort((a, b) => fineness(b) - fineness(a)).at(0);
  const dated = rulers.find(({ dates }) => dates);
  return finest && dated?.dates && !finest.dates
    ? { edges: finest.edges, dates: datesAt(finest.edges, dated.edges, dated.dates) }
    : finest;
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
  const named = near.flatMap(({ cells }) => cells.flatMap((cell) => (/\d/.test(cell) ? [] : (unitIn(cell) ?? []))));
  return (
    named.find((unit) => unit === 'weeks' || unit === 'months' || unit === 'days') ??
    (labels.length > 26 ? 'days' : 'weeks')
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
  return rows.map((row) => {
    const band = fillOf(row, name);
    const isBand = columns.filter((at) => fillOf(row, at) === band).length > 0.5 * columns.length;
    const isColoured = (at: number, index: number) =>
      !['', shades[index], isBand ? band : ''].includes(fillOf(row, at));
    const coloured = columns.filter(isColoured);
    const marked =
      coloured.length > 0 ? coloured : columns.filter((at) => !/^(0|-|false)?$/i.test(row.cells[at] ?? ''));
    const stepOf = (column: number) => edges.findLastIndex((edge) => edge <= column);
    return marked.length > 0 ? [stepOf(marked[0]), stepOf(marked[marked.length - 1])] : undefined;
  });
}
