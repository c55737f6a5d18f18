import { FIELDS, type ColumnChoice } from '../../../src-shared/api/files.ts';
import { tryParseDuration } from '../../../src-shared/model/durations.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { splitList } from '../../../src-shared/model/notation.ts';
import { listSome, quote, type ReadOptions, type Warning } from '../reader.ts';
import { fieldsOf, knownFields, LIST_FIELDS } from './columns.ts';
import { isDate } from './date-cells.ts';
import { HEADER_ROWS, NOTHING, UNITS, type TableRow } from './table.ts';

/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 200;

export interface Layout {
  /** Null if there is no header row. */
  headers: string[] | null;
  /** The index of the first row of tasks. */
  first: number;
  /** One for each column. */
  fields: ColumnChoice[];
  /** The columns that were judged by what they hold, and not by a header or the user. */
  guessed: number[];
}

const isDuration = (cell: string) => cell.length < 40 && tryParseDuration(cell.replace(/\?$/, ''), UNITS) !== null;
const isWords = (cell: string) => /\p{L}/u.test(cell) && !isDuration(cell) && !isDate(cell);
const filled = ({ cells }: TableRow) => cells.filter(Boolean);

/** The row near the top that names the most fields, if it names two or more. */
export function findHeader(rows: readonly TableRow[]): { row: number; known: number } | undefined {
  let best: { row: number; known: number } | undefined;
  rows.slice(0, HEADER_ROWS).forEach(({ cells }, row) => {
    const known = knownFields(cells);
    // A task may well be called "Start" or "Estimate", but a header does not begin with a number.
    if (known > (best?.known ?? 1) && (known > 2 || !isDuration(cells[0]))) best = { row, known };
  });
  return best;
}

export function layoutOf(rows: readonly TableRow[], options: ReadOptions = {}): Layout {
  const found = findHeader(rows);
  // Titles have one cell.
  const top =
    found?.row ??
    Math.max(
      0,
      rows.slice(0, HEADER_ROWS).findIndex((row) => filled(row).length > 1),
    );
  const hasHeader = options.header ? options.header === 'yes' : found !== undefined || looksLikeHeader(rows, top);
  const headers = hasHeader ? (rows.at(top)?.cells ?? []) : null;
  const first = top + Number(hasHeader);
  const width = headers?.length ?? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const named = headers ? fieldsOf(headers) : Array.from({ length: width }, (): ColumnChoice => 'none');

  const fields = [...named];
  const isUnderstood = found && headers;
  if (!isUnderstood || !(['id', 'name', 'wbs'] as const).some((field) => named.includes(field))) {
    guessFields(rows.slice(first), fields, isUnderstood ? 'name' : 'all');
  }
  const chosen = new Set<number>();
  for (const [column, field] of options.columns ?? []) {
    const index = columnIndex(column, headers, width);
    fields.forEach((other, at) => {
      if (other === field && (!LIST_FIELDS.includes(field) || (named[at] === 'none' && !chosen.has(at))))
        fields[at] = 'none';
    });
    fields[index] = field;
    chosen.add(index);
  }
  const guessed = fields.flatMap((field, at) =>
    field === 'none' || field === named[at] || chosen.has(at) ? [] : [at],
  );
  return { headers, first, fields, guessed };
}

export function guessWarning({ headers, fields, guessed }: Layout): Warning[] {
  if (guessed.length === 0) return [];
  const list = guessed.map(
    (at) =>
      `${headers?.[at] ? quote(headers[at]) : `column ${at + 1}`} as ${FIELDS[fields[at] as keyof typeof FIELDS].toLowerCase()}`,
  );
  const reason = headers ? 'Some headers are not known' : 'There is no header row';
  return [
    {
      text: `${reason}, so columns were read by what they hold: ${list.join(', ')}.`,
      flags: '--column NUMBER=FIELD to change that',
    },
  ];
}

function columnIndex(column: number | string, headers: string[] | null, width: number): number {
  const index =
    typeof column === 'number'
      ? column - 1
      : (headers ?? []).findIndex((header) => header.toLowerCase() === column.toLowerCase());
  if (index >= 0 && index < width) return index;
  const known = headers ? `The headers are ${listSome(headers.map(quote))}.` : `The columns run from 1 to ${width}.`;
  throw new InputError(`There is no column ${quote(String(column))}. ${known}`);
}

/** All words, where one of them is known or stands over numbers or dates. */
function looksLikeHeader(rows: readonly TableRow[], top: number): boolean {
  const cells = rows.at(top)?.cells ?? [];
  if (cells.some((cell) => isDuration(cell) || isDate(cell))) return false;
  const below = rows.slice(top + 1, top + 10);
  const overValues = (cell: string, at: number) =>
    cell && below.some((row) => isDuration(row.cells[at] ?? '') || isDate(row.cells[at] ?? ''));
  return knownFields(cells) > 0 || cells.some(overValues);
}

/** Fills in the fields that are missing, taking the usual order: id, name, estimate, deviation, predecessors, people. */
function guessFields(rows: readonly TableRow[], fields: ColumnChoice[], wanted: 'name' | 'all'): void {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const values = fields.map((_, at) =>
    sample.map(({ cells }) => cells[at]).filter((cell) => cell && !NOTHING.test(cell)),
  );
  const mostly = (at: number, test: (cell: string) => boolean) =>
    values[at]?.filter(test).length > values[at]?.length / 2;
  const isFull = (at: number) => values[at].length === sample.length;
  const take = (field: ColumnChoice, test: (at: number) => boolean): number => {
    if (fields.includes(field)) return fields.indexOf(field);
    const index = fields.findIndex((taken, at) => taken === 'none' && values[at].length > 0 && test(at));
    if (index >= 0) fields[index] = field;
    return index;
  };
  const firstUsed = values.findIndex((column) => column.length > 0);
  const isCode = (cell: string) => /^(\S{1,2}|\S*\d\S*)$/.test(cell) && !isDate(cell);
  const id = take('id', (at) => wanted === 'all' && at === firstUsed && mostly(at, isCode) && mostly(at + 1, isWords));
  const name = take('name', (at) => mostly(at, isWords));
  if (wanted === 'name') return;

  const labels = new Set(rows.flatMap(({ cells }, row) => [cells[id] ?? String(row + 1), cells[name]]));
  const isLink = (item: string) =>
    labels.has(item) || labels.has(item.replace(/ ?(FS|SS|FF|SF)?( ?[+-][^+-]*)?$/i, ''));
  take('start', (at) => mostly(at, isDate));
  take('finish', (at) => mostly(at, isDate));
  // Some task has no predecessor, so a column of links always has a gap.
  const isLinks = (at: number) =>
    !isFull(at) && mostly(at, (cell) => cell.length < 1000 && splitList(cell).every(isLink));
  const hasDates = fields.includes('finish');
  const estimate = take('estimate', (at) => mostly(at, isDuration) && !(hasDates && isLinks(at)));
  take('sd', (at) => estimate >= 0 && at === estimate + 1 && mostly(at, isDuration) && !isLinks(at));
  take('predecessors', isLinks);
  take('resources', (at) => at > Math.max(name, estimate) && mostly(at, (cell) => isWords(cell) && cell.length < 40));
}
