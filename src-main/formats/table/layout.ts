import { FIELDS, type Field } from '../../../src-shared/api/files.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { listSome, quote, type ReadOptions, type Warning } from '../reader.ts';
import { REACH } from './bars.ts';
import { judgeColumns, LIST_FIELDS, type Columns } from './columns.ts';
import { findHeader, headerAt, isRuler, looksLikeHeader } from './header-row.ts';
import { HEADER_ROWS, type TableRow } from './table.ts';

export interface Layout extends Columns {
  /** Null if there is no header row. */
  headers: string[] | null;
  /** The index of the header's first row, and of the first row of tasks. */
  from: number;
  first: number;
}

export function layoutOf(rows: readonly TableRow[], options: ReadOptions = {}): Layout {
  const found = findHeader(rows);
  // Titles have one cell.
  const firstWide = rows.slice(0, HEADER_ROWS).findIndex(({ cells }) => cells.filter(Boolean).length > 1);
  const ruler = (found?.known ?? 0) > 1 ? -1 : rows.slice(0, HEADER_ROWS).findIndex(isRuler);
  // Far below a ruler, a lone "Deliverables" is a heading among the tasks.
  const top = ruler >= 0 && (found?.row ?? Infinity) > ruler + REACH ? ruler : (found?.row ?? Math.max(0, firstWide));
  const hasHeader = options.header
    ? options.header === 'yes'
    : found !== undefined || ruler >= 0 || looksLikeHeader(rows, top);
  const { titles, from, first } = hasHeader ? headerAt(rows, top) : { titles: null, from: top, first: top };
  // A spreadsheet's header often breaks its line.
  const headers = titles?.map((title) => title.replace(/\s+/g, ' ')) ?? null;
  const width = headers?.length ?? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const { fields, guessed } = judgeColumns(headers, rows.slice(first), width);

  for (const [column, field] of options.columns ?? []) {
    const index = columnIndex(column, headers, width);
    fields.forEach((other, at) => {
      if (other === field && (!LIST_FIELDS.includes(field) || guessed.has(at))) fields[at] = 'none';
    });
    fields[index] = field;
    guessed.delete(index);
  }
  return {
    headers,
    from,
    first,
    fields,
    guessed: new Set([...guessed].filter((at) => fields[at] !== 'none').sort((a, b) => a - b)),
  };
}

export function guessWarning({ headers, fields, guessed }: Layout): Warning[] {
  if (guessed.size === 0) return [];
  const list = Array.from(
    guessed,
    (at) =>
      `${headers?.[at] ? quote(headers[at]) : `column ${at + 1}`} as ${FIELDS[fields[at] as Field].toLowerCase()}`,
  );
  const reason = headers ? 'Some headers are not known' : 'There is no header row';
  return [
    {
      text: `${reason}, so columns were read by what they hold: ${list.join(', ')}.`,
      flags: '--column NUMBER=FIELD to change that',
      about: 'columns',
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
