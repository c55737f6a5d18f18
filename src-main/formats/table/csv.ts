import Papa from 'papaparse';
import { InputError } from '../../../src-shared/model/errors.ts';
import { checkCount } from '../../../src-shared/model/validate.ts';
import { PlacedError, type Source } from '../reader.ts';
import { findHeader } from './header-row.ts';
import { layoutOf } from './layout.ts';
import { tableSource } from './source.ts';
import { HEADER_ROWS, indentOf, isBlank, isPastLimit, unguardFormula, type TableRow } from './table.ts';

/** The comma comes last, since lists and decimals hold commas in files of every kind. */
const SEPARATORS = ['\t', ';', '|', ','];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?=\n)/i;
/** As many as Excel has. */
const MAX_COLUMNS = 16_384;

export function isCsv(text: string): boolean {
  const { rows } = sniff(text);
  if ((findHeader(rows)?.known ?? 0) > 1) return true;
  const { fields } = layoutOf(rows);
  return rows.length > 1 && fields.includes('name') && fields.includes('estimate');
}

export function openCsv(text: string): Source {
  const { rows, fault } = parse(text, sniff(text).separator, (index, cells) => {
    if (isPastLimit(index, cells)) checkCount(index, 'tasks');
    if (cells.length > MAX_COLUMNS)
      throw new InputError(`A row has more than ${MAX_COLUMNS.toLocaleString('en')} columns.`);
    return false;
  });
  if (fault) throw fault;
  checkLastRow(text, rows);
  return tableSource([{ name: '', rows }]);
}

/** The rows of any table. `score` says how much sense a row makes as its header, which settles the separator. */
export function readCsvRows(text: string, score: (cells: string[]) => number): TableRow[] {
  const { separator } = sniff(text, (rows) => Math.max(0, ...rows.map(({ cells }) => score(cells))));
  const { rows, fault } = parse(text, separator);
  if (fault) throw fault;
  return rows;
}

/** The separator is the one under which the header makes most sense or, failing that, most rows are equally long. */
function sniff(text: string, sense = (rows: TableRow[]) => findHeader(rows)?.known ?? 0) {
  const stated = SEPARATOR_LINE.exec(text)?.[1];
  const head = text.slice(0, 100_000);
  return (stated ? [stated] : SEPARATORS)
    .map((separator) => {
      const { rows } = parse(head, separator, (index) => index >= HEADER_ROWS);
      const widths = Map.groupBy(rows, ({ cells }) => cells.length);
      widths.delete(1);
      const even = Math.max(0, ...Array.from(widths.values(), ({ length }) => length)) / (rows.length + 1);
      return { separator, rows, score: sense(rows) + even };
    })
    .reduce((best, other) => (other.score > best.score ? other : best));
}

/** Leaves out blank rows. */
function parse(text: string, separator: string, stopsAt?: (index: number, cells: string[]) => boolean) {
  const rows: TableRow[] = [];
  let fault: PlacedError | undefined;
  let line = 1;
  let afterGap = false;
  Papa.parse<string[]>(text.replace(SEPARATOR_LINE, ''), {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step({ data, errors }, parser) {
      const row: TableRow = { place: `line ${line}`, cells: data.map((cell) => unguardFormula(cell.trim())), afterGap };
      if (data.some((cell) => /^\s/.test(cell))) row.indents = data.map(indentOf);
      afterGap = isBlank(row);
      if (errors.length > 0) {
        fault = new PlacedError(
          row.place,
          errors[0].code === 'MissingQuotes'
            ? 'A quotation mark is never closed. The file may be cut off.'
            : 'Text follows a closing quotation mark. Inside quotation marks, write each one twice.',
        );
      }
      line++;
      for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      if (!isBlank(row)) rows.push(row);
      if (fault || (!isBlank(row) && stopsAt?.(rows.length - 1, row.cells))) parser.abort();
    },
  });
  return { rows, fault };
}

/** CSV has no end mark. The one sign of a cut is a last row that stops short where every other row is whole. */
function checkLastRow(text: string, rows: TableRow[]): void {
  const header = findHeader(rows);
  const last = rows.at(-1);
  if (!header || header.known < 2 || !last || /\n[\s,;|]*$/.test(text.slice(-1000))) return;
  const width = rows[header.row].cells.length;
  if (last.cells.length < width && rows.slice(header.row, -1).every(({ cells }) => cells.length >= width)) {
    throw new PlacedError(
      last.place,
      `The file looks cut off: its last row has ${last.cells.length} of ${width} cells. If the row is whole, end it with a line break.`,
    );
  }
}
