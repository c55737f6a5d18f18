import type { Field, Question } from '../../../src-shared/api/files.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { listSome, quote, type Advice, type ReadOptions, type Source } from '../reader.ts';
import { dateRangeOf, needsDateOrder } from './date-cells.ts';
import { findHeader } from './header-row.ts';
import { guessWarning, layoutOf } from './layout.ts';
import { ACTUAL_FIELDS, DATE_FIELDS } from './row-dates.ts';
import { samplesOf, type Sheet } from './table.ts';
import { readTaskList } from './task-list.ts';
import { TaskSheet } from './task-sheet.ts';

const SAMPLES = 3;

/** Reads tasks from one of a file's sheets: the one that is named, or else the one with the clearest header. */
export function tableSource(sheets: Sheet[]): Source {
  const senses = new Map(sheets.map((sheet) => [sheet, findHeader(sheet.rows)?.known ?? 0]));
  const sense = (sheet: Sheet) => Math.min(senses.get(sheet) ?? 0, sheet.hidden ? 1.5 : Infinity);
  const likeliest = sheets.reduce((best, other) => (sense(other) > sense(best) ? other : best));
  const names = sheets.map(({ name }) => name).filter(Boolean);
  const sheetFor = ({ sheet: wanted }: ReadOptions): Sheet => {
    if (wanted === undefined || names.length === 0) return likeliest;
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (!sheet)
      throw new InputError(`There is no sheet ${quote(wanted)}. The sheets are ${listSome(names.map(quote))}.`);
    return sheet;
  };

  return {
    draft(options) {
      const { name, rows } = sheetFor(options);
      const layout = layoutOf(rows, options);
      const draft = readTaskList(new TaskSheet(rows, layout, options));
      const others = names.filter((other) => other !== name).map(quote);
      const isOpen = options.sheet === undefined && sheets.filter((sheet) => sense(sheet) > 1).length > 1;
      const skipped: Advice = {
        text: `The sheet ${quote(name)} was read, and these were left out: ${listSome(others)}.`,
        flags: '--sheet NAME for another',
        ...(isOpen && { about: 'sheet' }),
      };
      return {
        ...draft,
        warnings: [...(others.length > 0 ? [skipped] : []), ...guessWarning(layout), ...draft.warnings],
      };
    },
    describe(options) {
      const { name, rows } = sheetFor(options);
      const { headers, first, fields, guessed } = layoutOf(rows, options);
      const body = rows.slice(first);
      const samples = samplesOf(body, SAMPLES);
      const columnsOf = (...wanted: Field[]) =>
        fields.flatMap((field, index) =>
          field !== 'none' && wanted.includes(field) && samples.has(index) ? [index] : [],
        );
      const dates = columnsOf(...DATE_FIELDS, ...(options.progress === 'keep' ? ACTUAL_FIELDS : []))
        .flatMap((index) => body.map(({ cells }) => cells[index] ?? ''))
        .flatMap((cell) => dateRangeOf(cell) ?? cell);
      const asks: Partial<Record<Question, boolean>> = {
        dateOrder: options.dateOrder !== undefined || needsDateOrder(dates),
        taskStarts: !fields.includes('row-type') && columnsOf('start').length > 0,
        pointDays: columnsOf('points').length > 0,
      };
      const columns = fields.map((field, index) => ({
        title: headers?.[index].slice(0, 100) ?? '',
        field,
        guessed: guessed.has(index),
        samples: (samples.get(index) ?? []).map((cell) => cell.slice(0, 100)),
      }));
      return {
        table: { sheets: names, sheet: name, hasHeader: headers !== null, columns },
        questions: (Object.keys(asks) as Question[]).filter((question) => asks[question]),
      };
    },
  };
}
