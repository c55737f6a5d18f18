import { posix } from 'node:path';
import { InputError } from '../../../src-shared/model/errors.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { PlacedError, quote } from '../reader.ts';
import { dateOfSerial } from './date-cells.ts';
import { HEADER_ROWS, indentOf, isBlank, isPastLimit, MAX_ROWS, type Sheet, type TableRow } from './table.ts';
import { visit, type Attributes } from './xlsx-parts.ts';
import { stylesOf, type CellStyle } from './xlsx-styles.ts';
import { Zip } from './zip.ts';

interface Workbook {
  zip: Zip;
  strings: string[];
  styles: CellStyle[];
  /** What to add to a date's serial number to count from 1900. */
  epoch: number;
}

/** Far more than any task list has. It bounds the memory that a few far-flung cells can take. */
const MAX_COLUMNS = 1000;
const SPACES_PER_INDENT = 3;
const DAYS_1900_TO_1904 = 1462;

/** Reads the values that the workbook was saved with. No formula is worked out. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const zip = new Zip(bytes);
  if (!zip.has('xl/workbook.xml')) {
    throw new InputError(
      'This archive is not an .xlsx workbook. Save a spreadsheet as .xlsx or CSV, or unpack an archive first.',
    );
  }
  const links = await elementsOf(zip, 'xl/_rels/workbook.xml.rels');
  const pathOf = (test: (link: Attributes) => unknown) => {
    const target = links.find(({ attributes }) => test(attributes))?.attributes.Target;
    return target && posix.resolve('/xl', target).slice(1);
  };
  const [strings, styles] = ['/sharedStrings', '/styles'].map((type) => pathOf(({ Type }) => Type?.endsWith(type)));
  const elements = await elementsOf(zip, 'xl/workbook.xml');
  const workbook: Workbook = {
    zip,
    strings: [],
    styles: styles && zip.has(styles) ? await stylesOf(zip, styles) : [],
    epoch: elements.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904 ?? '')) ? DAYS_1900_TO_1904 : 0,
  };
  const parts = new Map<string, Attributes>();
  for (const { attributes } of elements.filter(({ name }) => name === 'sheet')) {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const path = pathOf(({ Id }) => Id === id);
    if (!path || parts.has(path)) throw new InputError('The workbook is damaged: a sheet is missing.');
    parts.set(path, attributes);
    await checkLength(zip, path, attributes.name ?? path);
  }
  if (strings && zip.has(strings)) workbook.strings = await stringsOf(zip, strings);

  const sheets: Sheet[] = [];
  const hidden: Sheet[] = [];
  for (const [path, { name = path, state = 'visible' }] of parts) {
    const rows = await rowsOf(workbook, path, name);
    if (rows.length > 0) (state === 'visible' ? sheets : hidden).push({ name, rows, hidden: state !== 'visible' });
  }
  if (sheets.length + hidden.length === 0) throw new InputError('The workbook is empty.');
  return [...sheets, ...hidden];
}

function tooLong(sheet: string): PlacedError {
  return new PlacedError(
    `sheet ${quote(sheet)}`,
    `There are more rows than the limit of ${LIMITS.tasks.toLocaleString('en')} tasks.`,
    'limit',
  );
}

/** Counting the rows that hold a value takes a fraction of the time that parsing them and their texts does. */
async function checkLength(zip: Zip, path: string, sheet: string): Promise<void> {
  let count = 0;
  for await (const piece of zip.read(path)) {
    count += piece
      .split('</row>')
      .slice(0, -1)
      .filter((row) => /<v>[^<]|<t>[^<]/.test(row)).length;
    if (count > MAX_ROWS) throw tooLong(sheet);
  }
}

async function elementsOf(zip: Zip, path: string): Promise<{ name: string; attributes: Attributes }[]> {
  const elements: { name: string; attributes: Attributes }[] = [];
  await visit(zip, path, { open: (name, attributes) => elements.push({ name, attributes }) });
  return elements;
}

/** Gathers the runs of a text, without the pronunciation that Japanese Excel adds. */
function textRuns() {
  let [runs, inPhonetics] = ['', false];
  return {
    open: (name: string) => (inPhonetics ||= name === 'rPh'),
    close(name: string, text: string) {
      if (name === 'rPh') inPhonetics = false;
      if (name === 't' && !inPhonetics) runs += text;
    },
    take() {
      const text = runs.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
      runs = '';
      return text.replace(/\r\n?/g, '\n').trimEnd().normalize('NFC');
    },
  };
}

async function stringsOf(zip: Zip, path: string): Promise<string[]> {
  const strings: string[] = [];
  const runs = textRuns();
  await visit(zip, path, {
    open: runs.open,
    close: (name, text) => (name === 'si' ? strings.push(runs.take()) : runs.close(name, text)),
  });
  return strings;
}

async function rowsOf(workbook: Workbook, path: string, sheet: string): Promise<TableRow[]> {
  const rows: TableRow[] = [];
  const runs = textRuns();
  let [number, column, value, hasFormula] = [0, -1, '', false];
  let row: TableRow = { place: '', cells: [] };
  let lastFilled = 0;
  let cell: Attributes = {};
  const place = () => `sheet ${quote(sheet)}, row ${number}`;
  await visit(workbook.zip, path, {
    open(name, attributes) {
      if (name === 'row') {
        [number, column] = [Number(attributes.r ?? number + 1), -1];
        row = {
          place: place(),
          cells: [],
          afterGap: number > lastFilled + 1,
          group: Number(attributes.outlineLevel) || 0,
        };
      } else if (name === 'c')
        [cell, column, value, hasFormula] = [attributes, columnOf(attributes.r) ?? column + 1, '', false];
      else if (name === 'f') hasFormula = true;
      else runs.open(name);
    },
    close(name, text) {
      if (name === 'v') value = text.trim();
      else if (name === 'c') {
        // Some libraries write a formula without its result, which must not pass for an empty cell.
        const isUnworked = hasFormula && !value && cell.t !== 'str';
        const shown = runs.take() || (isUnworked ? '#FORMULA WITH NO SAVED VALUE' : valueOf(workbook, cell, value));
        const [content, style, { cells }] = [shown.trim(), workbook.styles.at(Number(cell.s ?? 0)), row];
        if (style?.look && column < MAX_COLUMNS) (row.looks ??= [])[column] = style.look;
        if (!content) return;
        if (column >= MAX_COLUMNS)
          throw new PlacedError(place(), `The row has more than ${MAX_COLUMNS.toLocaleString('en')} columns.`);
        while (cells.length < column) cells.push('');
        cells[column] = content;
        const indent = indentOf(shown) + SPACES_PER_INDENT * (style?.indent ?? 0);
        if (indent > 0) (row.indents ??= [])[column] = indent;
      } else if (name === 'row') {
        if (isBlank(row)) return;
        if (isPastLimit(rows.length, row.cells)) throw tooLong(sheet);
        lastFilled = number;
        rows.push(row);
      } else runs.close(name, text);
    },
  });
  // A sheet's empty cells are not stored, and a column may lack a header.
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  for (const row of rows.slice(0, HEADER_ROWS)) while (row.cells.length < width) row.cells.push('');
  return rows;
}

function columnOf(reference?: string): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function valueOf({ strings, styles, epoch }: Workbook, { t: type = 'n', s: style }: Attributes, value: string): string {
  if (!value) return '';
  if (type === 's') return strings[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  // Fifteen digits are all that a spreadsheet shows, so 1.1 + 0.1 stays the id 1.2.
  const number = Number(Number(value).toPrecision(15));
  if (type !== 'n' || !Number.isFinite(number)) return value;
  const format = styles.at(Number(style ?? 0))?.format ?? '';
  if (/[dy]|mmm/.test(format) && number > 0 && number < 400_000) return dateOfSerial(number + epoch);
  if (format.includes('h')) return `${Math.round(number * 1440)}m`;
  if (format.includes('%')) return `${Number((number * 100).toPrecision(15))}%`;
  // The zeros that a format shows are part of an id such as 3.10 or 007.
  const [, whole, decimals = ''] = /^(0+)(?:\.(0{1,9}))?$/.exec(format) ?? [];
  const shown = whole && number.toFixed(decimals.length).padStart(whole.length, '0');
  return shown && Number(shown) === number ? shown : String(number);
}
