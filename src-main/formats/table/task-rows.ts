import type { Field } from '../../../src-shared/api/files.ts';
import { FOUND, PlacedError, shortPlace } from '../reader.ts';
import { knownFields } from './header-row.ts';
import { meaningsOf } from './headers.ts';
import type { Layout } from './layout.ts';
import { BUFFER_ROW, type TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { beginsWith, means } from './vocabulary/index.ts';

const REMARKS = 'Left out as totals or remarks';
const TEMPLATE = "Left out as a template's empty rows or instructions";
/** `[Task]` or `. . [ Level 3 Task ]`. */
const PLACEHOLDER = /^[.\s]*(\[[^\]]*\]|<[^<>=]*>)$/;
const SECOND_ROWS = 'Left out as the second row of a task, such as its actual dates';
/** Heads the rows that Vertex42's templates offer for copying. */
const SAMPLE_ROWS = /^template rows\b/i;
const TIMED: readonly Field[] = ['estimate', 'start', 'finish'];

/** Picks the rows that are tasks or headings, and reports the others. */
export function taskRows(sheet: TaskSheet, table: readonly TableRow[], layout: Layout): TableRow[] {
  const { headers, from, first, fields } = layout;
  const report = (kind: string, { place }: TableRow) => sheet.findings.add(kind, shortPlace(place));
  const namesSame = (cell: string, at: number) =>
    !cell || ['none', 'notes'].includes(fields[at]) || meaningsOf(cell).some(({ field }) => field === fields[at]);
  const repeats = (row: TableRow) =>
    headers !== null &&
    (table[first - 1].cells.every((cell, at) => cell === (row.cells[at] ?? '')) ||
      (startsTable(sheet, row) && row.cells.every(namesSame)));
  const body = table.slice(first);
  // Where every group repeats the header, the first group's heading stands above it.
  const title = from > 0 ? table[from - 1] : undefined;
  const isGrouped = body.some((row, at) => at > 0 && body[at - 1].afterGap && isTitle(body[at - 1]) && repeats(row));
  if (isGrouped && title && isTitle(title)) body.unshift(title);
  // A title or two is expected, but a longer stretch may be tasks.
  for (const row of table.slice(0, from)) {
    if (row.cells.filter(Boolean).length > 2) report('Left out above the header', row);
  }

  // A link by number may count rows, so no row that could be a task may go.
  const isCounted = body.some((row) => /^\d/.test(sheet.text(row, 'predecessors')));
  // "Activity 13" with nothing beside it, after the last real task, is a row that a template came with.
  const lastWork = body.findLastIndex((row) => !isIdle(sheet, row));
  const hasOwnNames = body.some((row) => !isIdle(sheet, row) && !isNumbered(sheet.text(row, 'name')));
  const rows: TableRow[] = [];
  const unnamed: TableRow[] = [];
  const emptied = new Set<TableRow | undefined>();
  for (const [at, row] of body.entries()) {
    if (repeats(row)) continue;
    if (headers && rows.length > 0 && startsTable(sheet, row)) {
      report('A second table was left out, with its header', row);
      break;
    }
    if (row.cells.slice(fields.length).some(Boolean)) {
      throw new PlacedError(
        row.place,
        `The row has ${row.cells.length} cells and the header ${fields.length}. Put quotation marks round a cell that holds the separator.`,
      );
    }
    const name = sheet.text(row, 'name');
    if (rows.length > 0 && SAMPLE_ROWS.test(sheet.text(row, 'id') || name) && sheet.isBare(row)) {
      for (const sample of body.slice(at)) report(TEMPLATE, sample);
      break;
    }
    if (BUFFER_ROW.test(sheet.text(row, 'row-type'))) sheet.findings.add(FOUND.buffers);
    else if (sheet.text(row, 'row-type')) rows.push(row);
    else if (beginsWith(name || sheet.text(row, 'id'), 'instruction') && sheet.isBare(row)) report(TEMPLATE, row);
    else if (!isCounted && (isUnused(sheet, row, name) || (at > lastWork && hasOwnNames && isNumbered(name)))) {
      report(TEMPLATE, row);
      if (name || sheet.text(row, 'id')) emptied.add(rows.at(-1));
    } else if (isHeadingAside(sheet, row, body.at(at + 1))) rows.push(asHeading(row, fields.indexOf('name')));
    else if (isRemark(sheet, row, isCounted && at < body.length - 1)) {
      report(REMARKS, row);
      if (!name && /[1-9]/.test(sheet.text(row, 'estimate') + sheet.text(row, 'start'))) unnamed.push(row);
    } else if (!isCounted && isSecondRow(sheet, row, rows.at(-1))) report(SECOND_ROWS, row);
    else rows.push(row);
  }
  if (unnamed.length > Math.max(2, rows.length / 3)) {
    const text = `${unnamed.length} rows have times but no name, and were left out, from ${shortPlace(unnamed[0].place)} on.`;
    sheet.guess('columns', text, '--column NUMBER=name if their names stand in another column');
  }
  if (sheet.isExport || sheet.tracker) return rows;

  const end = legendStart(sheet, rows);
  return rows.filter((row, at) => {
    const isEmptied = emptied.has(row) && sheet.isBare(row) && (at + 1 >= end || sheet.isBare(rows[at + 1]));
    if (at >= end || isEmptied) report(isEmptied ? TEMPLATE : REMARKS, row);
    return at < end && !isEmptied;
  });
}

/** It has no time but the zeros that a formula leaves, and no links. */
function isIdle(sheet: TaskSheet, row: TableRow): boolean {
  const timed = TIMED.map((field) => sheet.text(row, field)).filter(Boolean);
  const isZero = timed.length > 0 && timed.every((cell) => cell === '0');
  return sheet.isBare(row) || (isZero && !sheet.text(row, 'predecessors') && !sheet.text(row, 'successors'));
}

/** It has dates and no name, under a row with a name and the same people. */
function isSecondRow(sheet: TaskSheet, row: TableRow, above?: TableRow): boolean {
  if (!above || sheet.text(row, 'id') || sheet.text(row, 'name') || !sheet.text(row, 'start')) return false;
  return sheet.text(above, 'name') !== '' && sheet.text(above, 'resources') === sheet.text(row, 'resources');
}

function isNumbered(name: string): boolean {
  return /^\p{L}+ ?\d+$/u.test(name) && meaningsOf(name.replace(/\d+$/, '')).some(({ field }) => field === 'name');
}

function isTitle({ cells }: TableRow): boolean {
  return cells.filter(Boolean).length === 1;
}

/** A header has words where the tasks have numbers or dates. */
function startsTable(sheet: TaskSheet, row: TableRow): boolean {
  const timed = TIMED.map((field) => sheet.text(row, field)).filter(Boolean);
  if (timed.some((cell) => /\d/.test(cell)) || (timed.length === 0 && !row.afterGap) || sheet.isExport) return false;
  const label = sheet.text(row, 'id') || sheet.text(row, 'name');
  return (
    !/\d/.test(label) &&
    knownFields(row.cells) > (row.afterGap || timed.length > 1 ? 1 : 2) &&
    (knownFields([label]) > 0 || timed.length > 0)
  );
}

/** A placeholder for a name, or a number that waits for one. */
function isUnused(sheet: TaskSheet, row: TableRow, name: string): boolean {
  if (name) return PLACEHOLDER.test(name) && /task|phase|name|activity|tarea|tâche|aufgabe|задач|任务/i.test(name);
  const id = sheet.text(row, 'id');
  const isEmpty = sheet.isBare(row) || (sheet.has('start') && isIdle(sheet, row));
  return sheet.has('name') && /^[\d.]+$/.test(id) && isEmpty && !sheet.tracker && !sheet.text(row, 'notes');
}

/** Words alone in the column of ids, above a task. */
function isHeadingAside(sheet: TaskSheet, row: TableRow, next?: TableRow): boolean {
  const id = sheet.text(row, 'id');
  if (!isTitle(row) || !sheet.has('name') || !next || !/\p{L}{4}|\p{sc=Han}{2}/u.test(id) || id.length > 80)
    return false;
  return (
    !means(id, 'total') &&
    /^[\d.]+$|^\S{0,4}\d$/.test(sheet.text(next, 'id')) &&
    !/^\S+\d$/.test(id) &&
    sheet.text(next, 'name') !== '' &&
    !sheet.has('predecessors')
  );
}

function asHeading(row: TableRow, name: number): TableRow {
  const cells = Array.from({ length: name + 1 }, (_, at) => (at === name ? (row.cells.find(Boolean) ?? '') : ''));
  return { ...row, cells, looks: cells.map(() => ({ bold: true, fill: '' })), indents: undefined };
}

function isRemark(sheet: TaskSheet, row: TableRow, isCounted: boolean): boolean {
  const [id, name] = [sheet.text(row, 'id'), sheet.text(row, 'name')];
  // "Total hours" is a sum, and "Total station survey" a task.
  const [first, ...rest] = (id + name).split(' ');
  const isSum = means(first, 'total') && rest.every((word) => knownFields([word]) > 0 || means(word, 'other'));
  if (isSum || means(id + name, 'total')) return true;
  // Units under the header, a ruler, or a group's sums.
  if (!id && !name) {
    const isWork = isCounted || sheet.text(row, 'resources') || sheet.text(row, 'predecessors');
    return !isWork || !TIMED.some((field) => /[1-9]/.test(sheet.text(row, field)));
  }
  const filled = row.cells.filter(Boolean);
  if (filled.length === 1 && /^[`*=_~#-]{3,}$/.test(filled[0])) return true;
  // A sentence or a row of symbols, alone in the id's column.
  return sheet.has('id') && sheet.has('name') && filled.length === 1 && /\s|^[^\p{L}\d]+$/u.test(id);
}

/** Where the words begin that stand apart under a table of timed tasks: a legend, or footnotes. */
function legendStart(sheet: TaskSheet, rows: readonly TableRow[]): number {
  const tail =
    rows.findLastIndex((row) => !sheet.isBare(row) || (sheet.text(row, 'id') && sheet.text(row, 'name'))) + 1;
  const isSpaced = rows.slice(1, tail).filter(({ afterGap }) => afterGap).length >= (tail - 1) / 2;
  const start = rows.findIndex((row, at) => at >= tail && row.afterGap);
  return start < 0 || isSpaced || tail < rows.length / 3 ? rows.length : start;
}
